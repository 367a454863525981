package org.ppib.audit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ppib.audit.UpdateRule.Operand;
import org.ppib.model.ErrorSchedule;

/** The three updates of one step. They need no condition on the parameters. */
final class UpdateChecks {
    private final AnalysisConstants condition;
    private final UpdateRule rule;
    private final ErrorModel rounding;
    private final ClaimTally.ByClaim tallies;
    private final double rho;
    private final double gamma;

    /**
     * One block's subproblem.
     *
     * @param entropies picks the gradient of the block's entropies
     * @param quadratic Δᵀ·Hessian·Δ for the other terms
     * @param length ‖Δ‖
     * @param sizes of the terms of the entropies' gradient, at both ends of the step
     * @param error the allowance for the residual
     */
    private record Block(
            Function<EvaluatedIterate, FirstOrderResidual> residual,
            Function<EvaluatedIterate, double[]> point,
            Function<EvaluatedIterate, double[]> entropies,
            double quadratic,
            ValueWithError length,
            double sizes,
            double error) {}

    UpdateChecks(AnalysisConstants condition, UpdateRule rule, ErrorModel rounding, ClaimTally.ByClaim tallies) {
        this.condition = condition;
        this.rule = rule;
        this.rounding = rounding;
        this.tallies = tallies;
        rho = condition.parameters.penalty();
        gamma = condition.parameters.proximalWeight();
    }

    /**
     * Returns the residuals of the dual update, x and z.
     *
     * @param older iterate k − 2, which the paper's rule does not use
     */
    List<UpdateResidual> check(EvaluatedIterate older, StepDifferences step) {
        ErrorSchedule errors = condition.parameters.errors();
        if (step.k == 1 && errors.scale() > 0 && errors.power() <= 0.5) {
            tallies.of(Claim.ERROR_SUMMABILITY).fail(1, "1/2 < declared power of the errors", 0.5, errors.power());
        }
        EvaluatedIterate[] byLag = {step.to, step.from, older};
        Function<Operand, EvaluatedIterate> seen = operand -> byLag[rule.lag(operand)];
        return List.of(
                dual(step, seen),
                optimality(
                        Claim.X_OPTIMALITY,
                        "residual of the x-subproblem <= E_k",
                        "rise of the x-subproblem's objective <= E_k |dx|",
                        step,
                        xBlock(step, seen)),
                optimality(
                        Claim.Z_OPTIMALITY,
                        "residual of the z-subproblem <= E_k",
                        "rise of the z-subproblem's objective <= E_k |dz|",
                        step,
                        zBlock(step, seen)));
    }

    private UpdateResidual dual(StepDifferences step, Function<Operand, EvaluatedIterate> seen) {
        double[] updated = multipliers(step.from, seen.apply(Operand.X_IN_DUAL), seen.apply(Operand.Z_IN_DUAL));
        double[] miss = AuditMath.combine(1, step.to.lambda, -1, updated);
        String statement = "|lambda - (1 - tau) previous lambda - rho (Ax - Bz)| <= 0";
        tallies.of(Claim.DUAL_UPDATE).check(step.k, statement, AuditMath.norm(miss), 0, step.dualError);
        return new UpdateResidual(Claim.DUAL_UPDATE, step.k, step.dualError, false, () -> miss, step.dual::value);
    }

    private Block xBlock(StepDifferences step, Function<Operand, EvaluatedIterate> seen) {
        EvaluatedIterate lambda = seen.apply(Operand.LAMBDA_IN_X);
        EvaluatedIterate z = seen.apply(Operand.Z_IN_X);
        return new Block(
                at -> FirstOrderResidual.ofX(rounding.cone, at, multipliers(lambda, at, z)),
                at -> at.x,
                at -> at.xGradient,
                rho * step.x.squared().value(),
                step.x,
                step.from.xGradientSize + step.to.xGradientSize,
                step.xError);
    }

    private Block zBlock(StepDifferences step, Function<Operand, EvaluatedIterate> seen) {
        EvaluatedIterate lambda = seen.apply(Operand.LAMBDA_IN_Z);
        EvaluatedIterate x = seen.apply(Operand.X_IN_Z);
        double[] centre = seen.apply(Operand.Z_IN_PROXIMAL_TERM).z;
        return new Block(
                at -> FirstOrderResidual.ofZ(
                        rounding.cone,
                        at,
                        multipliers(lambda, x, at),
                        gamma,
                        AuditMath.weighted(condition.metric, AuditMath.combine(1, at.z, -1, centre))),
                at -> at.z,
                at -> at.zGradient,
                rho * step.imageSquare.value() + gamma * step.metricSquare.value(),
                step.z,
                step.from.zGradientSize + step.to.zGradientSize,
                step.zError);
    }

    /** Returns (1−τ)λ + ρ(Ax − Bz), with each of λ, x and z from its own iterate. */
    private double[] multipliers(EvaluatedIterate lambda, EvaluatedIterate x, EvaluatedIterate z) {
        double[] residual = AuditMath.combine(1, Arrays.copyOf(x.x, z.image.length), -1, z.image);
        return AuditMath.combine(1 - condition.parameters.perturbation(), lambda.lambda, rho, residual);
    }

    private UpdateResidual optimality(
            Claim claim, String stationary, String noRise, StepDifferences step, Block block) {
        ClaimTally tally = tallies.of(claim);
        FirstOrderResidual residual = block.residual.apply(step.to);
        double allowance = residual.allowance(residual.value, step.declared, block.error);
        tally.check(step.k, stationary, residual.value, step.declared, allowance);
        tallies.of(Claim.ERROR_SUMMABILITY).check(step.k, stationary, residual.value, step.declared, allowance);

        double[] old = block.point.apply(step.from);
        // An entropy is the inner product of its argument with its gradient.
        double rise = AuditMath.dot(residual.gradient, AuditMath.combine(1, residual.point, -1, old))
                + AuditMath.dot(
                        old, AuditMath.combine(1, block.entropies.apply(step.to), -1, block.entropies.apply(step.from)))
                - block.quadratic / 2;
        double slack = step.declared * block.length.value();
        double riseError = block.length.error() * (AuditMath.norm(residual.gradient) + block.sizes)
                + 2 * block.error * (block.length.value() + block.length.error());
        boolean rose = rise - slack > riseError;
        // An inexact run promises only a small residual, and where the subproblem is not convex such a point may be
        // higher. But the logarithm of zero excuses any residual, so there the objective is all that can be checked.
        if (rose && (step.declared == 0 || Arrays.stream(residual.point).anyMatch(v -> v <= rounding.entry))) {
            tally.check(step.k, noRise, rise, slack, riseError);
        }

        double bound = step.declared + block.error;
        UpdateResidual result = new UpdateResidual(
                claim,
                step.k,
                bound,
                rose,
                residual::unexcused,
                () -> AuditMath.norm(block.residual.apply(step.from).unexcused()));
        // Held to double precision, a block that stays where it is has been shown to be right.
        if (step.declared > 0 || rounding.coarse) {
            tally.compareUnchanged(() -> result.unchanged().getAsDouble() <= bound);
        }
        return result;
    }
}
