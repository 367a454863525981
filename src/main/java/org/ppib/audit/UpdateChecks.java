package org.ppib.audit;

import java.util.function.Supplier;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;

/** The claims about one step's first-order conditions. They need no condition on the parameters. */
final class UpdateChecks {
    private final AnalysisConstants condition;
    private final ClaimTally.ByClaim tallies;
    private final NormalCone cone;
    private final double[][] constraints;
    private final double rho;
    private final double tau;
    private final double gamma;
    private final double subgradientConstant;
    private final double arithmetic;

    /** The KKT residuals of stationarity. */
    record Stationarity(double x, double z) {}

    /** One block's dist(0, gradient + normal cone). */
    private final class Residual {
        private final double[] point;
        private final double[] gradient;
        private final Supplier<double[]> sensitivity;
        private final double value;

        Residual(double[] point, double[] gradient, Supplier<double[]> sensitivity) {
            this.point = point;
            this.gradient = gradient;
            this.sensitivity = sensitivity;
            value = cone.distance(point, gradient, gradient);
        }

        /**
         * Returns how much of the value the logarithms of tiny entries can explain. Each entry is excused on its own, so
         * that one near zero does not hide a fault in the others.
         */
        double excused() {
            double[] shifts = sensitivity.get();
            return value
                    - cone.distance(
                            point,
                            AuditMath.combine(1, gradient, -1, shifts),
                            AuditMath.combine(1, gradient, 1, shifts));
        }
    }

    UpdateChecks(AnalysisConstants condition, ErrorModel rounding, int symbols, ClaimTally.ByClaim tallies) {
        this.condition = condition;
        this.tallies = tallies;
        AdmmParameters parameters = condition.parameters;
        cone = new NormalCone(symbols, parameters.floor() + rounding.entry);
        constraints = condition.problem.constraints;
        rho = parameters.penalty();
        tau = parameters.perturbation();
        gamma = parameters.proximalWeight();
        subgradientConstant = condition.subgradientConstant();
        arithmetic = rounding.arithmetic;
    }

    Stationarity check(StepDifferences step) {
        double[] updated = AuditMath.combine(1 - tau, step.from.lambda, rho, step.to.residual);
        double miss = AuditMath.norm(AuditMath.combine(1, step.to.lambda, -1, updated));
        tallies.of(Claim.DUAL_UPDATE)
                .check(step.k, "|lambda - (1 - tau) previous lambda - rho (Ax - Bz)| <= 0", miss, 0, step.dualError);
        optimality(step, updated);
        subgradient(step);
        return kkt(step);
    }

    private void optimality(StepDifferences step, double[] updated) {
        ErrorSchedule errors = condition.parameters.errors();
        if (step.k == 1 && errors.scale() > 0 && errors.power() <= 0.5) {
            tallies.of(Claim.ERROR_SUMMABILITY).fail(1, "1/2 < declared power of the errors", 0.5, errors.power());
        }
        // The x-update saw the previous z, whose residual is r + BΔz.
        Residual x = xResidual(step.to, AuditMath.combine(1, updated, rho, step.imageChange));
        Residual z = zResidual(step.to, updated, gamma, step.weightedChange);
        within(Claim.X_OPTIMALITY, step, "residual of the x-subproblem <= E_k", x, step.xError);
        within(Claim.Z_OPTIMALITY, step, "residual of the z-subproblem <= E_k", z, step.zError);
    }

    private void within(Claim claim, StepDifferences step, String statement, Residual residual, double error) {
        double allowance = allowance(residual.value, step.declared, error, residual);
        tallies.of(claim).check(step.k, statement, residual.value, step.declared, allowance);
        tallies.of(Claim.ERROR_SUMMABILITY).check(step.k, statement, residual.value, step.declared, allowance);
    }

    private Stationarity kkt(StepDifferences step) {
        ClaimTally tally = tallies.of(Claim.KKT);
        Residual x = xResidual(step.to, step.to.lambda);
        double xBound = rho * condition.crossNorm() * step.z.value() + step.declared;
        double xAllowance = allowance(x.value, xBound, step.xError + step.dualError, x);
        tally.check(step.k, "r_x <= rho |A'B| |dz| + E_k", x.value, xBound, xAllowance);

        Residual z = zResidual(step.to, step.to.lambda, 0, step.weightedChange);
        double zBound = gamma * condition.metricNorm() * step.z.value() + step.declared;
        double zAllowance = allowance(z.value, zBound, step.zError + condition.constraintNorm() * step.dualError, z);
        tally.check(step.k, "r_z <= gamma |Q| |dz| + E_k", z.value, zBound, zAllowance);

        tally.check(
                step.k,
                "|Ax - Bz| <= (|dlambda| + tau |previous lambda|) / rho",
                step.to.residualNorm,
                (step.dual.value() + tau * step.from.dualNorm) / rho,
                step.dualError / rho);
        return new Stationarity(x.value, z.value);
    }

    /** Takes the subgradient of P in each of x, z, λ, the previous z and the previous λ. */
    private void subgradient(StepDifferences step) {
        EvaluatedIterate at = step.to;
        double d = condition.d();
        double[] multipliers = AuditMath.combine(1 - tau, at.lambda, rho, at.residual);
        double[] pull = AuditMath.combine(
                2 * d * rho * condition.eta1(),
                AuditMath.applyTransposed(constraints, step.imageChange),
                d * gamma,
                step.weightedChange);
        double dualPull = d * (1 - tau) / rho;
        Residual x = xResidual(at, multipliers);
        Residual z = zResidual(at, multipliers, 1, pull);
        double[] drift = AuditMath.combine(1, at.residual, -tau / rho, at.lambda);
        double dual = AuditMath.norm(AuditMath.combine(1 - tau, drift, dualPull, step.dualChange));
        double distance = AuditMath.norm(
                new double[] {x.value, z.value, dual, AuditMath.norm(pull), dualPull * step.dual.value()});
        double bound = subgradientConstant * Math.sqrt(step.lengthSquare().value()) + 2 * step.declared;
        double error = step.stationarityError + step.residualError + arithmetic * bound;
        tallies.of(Claim.SUBGRADIENT_BOUND)
                .check(
                        step.k,
                        "dist(0, subdifferential of P) <= C2 |du| + 2 E_k",
                        distance,
                        bound,
                        allowance(distance, bound, allowance(distance, bound, error, x), z));
    }

    /** Returns the residual of ∇F⁰ + Aᵀ·multipliers. */
    private Residual xResidual(EvaluatedIterate at, double[] multipliers) {
        return new Residual(at.x, AuditMath.combine(1, at.xGradient, 1, multipliers), at::xSensitivity);
    }

    /** Returns the residual of ∇H⁰ − Bᵀ·multipliers + weight·pull. */
    private Residual zResidual(EvaluatedIterate at, double[] multipliers, double weight, double[] pull) {
        double[] rest = AuditMath.combine(weight, pull, -1, AuditMath.applyTransposed(constraints, multipliers));
        return new Residual(at.z, AuditMath.combine(1, at.zGradient, 1, rest), at::zSensitivity);
    }

    /** Adds the excuse of tiny entries only where it is needed, since it costs as much as the rest of the check. */
    private static double allowance(double left, double right, double error, Residual residual) {
        return left - right > error ? error + residual.excused() : error;
    }
}
