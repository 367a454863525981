package org.ppib.audit;

import org.ppib.model.AdmmParameters;

/** The move from iterate k − 1 to iterate k: its differences, their norms, and what rounding may have added. */
final class StepDifferences {
    final long k;
    final EvaluatedIterate from;
    final EvaluatedIterate to;
    /** E_k. */
    final double declared;

    final double[] dualChange;
    /** BΔz. */
    final double[] imageChange;
    /** QΔz. */
    final double[] weightedChange;

    /** ‖Δx‖. */
    final ValueWithError x;
    /** ‖Δz‖. */
    final ValueWithError z;
    /** ‖Δλ‖. */
    final ValueWithError dual;
    /** ‖BΔz‖². */
    final ValueWithError imageSquare;
    /** ‖Δz‖² in the norm of Q. */
    final ValueWithError metricSquare;
    /** ‖Δz‖² in the norm of diag(p_X) ⊗ I. */
    final ValueWithError inputSquare;
    /** How far H⁰ is from convex over this step. */
    final StepCurvature curvature;
    /** ‖Δz‖²_Dz + (1−τ)/(2ρ)·‖Δλ‖²: what the Lyapunov function remembers of this step. */
    final ValueWithError memory;
    /** P(wᵏ). */
    final ValueWithError lyapunov;

    /** The allowance for the dual update. */
    final double dualError;
    /** The allowance for the first-order condition in x. */
    final double xError;
    /** The allowance for the first-order condition in z. */
    final double zError;
    /** The allowance for both, once the dual update is used to write them with λᵏ. */
    final double stationarityError;
    /** The allowance for the dual update, as an error in r, at the true solutions of the subproblems. */
    final double residualError;

    StepDifferences(
            AnalysisConstants condition, ErrorModel rounding, long k, EvaluatedIterate from, EvaluatedIterate to) {
        this.k = k;
        this.from = from;
        this.to = to;
        AdmmParameters parameters = condition.parameters;
        double rho = parameters.penalty();
        double gamma = parameters.proximalWeight();
        declared = parameters.errorBound(k);

        double[] zChange = AuditMath.combine(1, to.z, -1, from.z);
        dualChange = AuditMath.combine(1, to.lambda, -1, from.lambda);
        imageChange = AuditMath.apply(condition.problem.constraints, zChange);
        weightedChange = AuditMath.weighted(condition.metric, zChange);
        double duals = from.dualNorm + to.dualNorm;
        x = new ValueWithError(AuditMath.norm(AuditMath.combine(1, to.x, -1, from.x)), 2 * rounding.x);
        z = new ValueWithError(AuditMath.norm(zChange), 2 * rounding.z);
        dual = new ValueWithError(AuditMath.norm(dualChange), rounding.arithmetic * duals + rounding.printed(duals));
        imageSquare = square(imageChange, imageChange, rounding.residual);
        metricSquare = square(zChange, weightedChange, rounding.metricZ);
        inputSquare = square(zChange, AuditMath.weighted(condition.problem.input, zChange), rounding.x);
        curvature = StepCurvature.of(condition, rounding, from, to);
        memory = imageSquare
                .times(rho * condition.eta1())
                .plus(gamma / 2, metricSquare)
                .plus((1 - parameters.perturbation()) / (2 * rho), dual.squared());
        lyapunov = to.lagrangian.plus(condition.d(), memory);

        double norm = condition.constraintNorm();
        double multiplierError = rounding.entry * duals + rounding.printed(duals) + rho * rounding.residual;
        dualError = dual.error() + rho * rounding.computedResidual;
        xError = rounding.entry * to.xGradientSize + multiplierError;
        zError = rounding.entry * to.zGradientSize + norm * multiplierError + 2 * gamma * rounding.weightedZ;
        stationarityError = xError + zError + (1 + norm) * dualError;
        residualError = dualError / rho + rounding.residual;
    }

    /** Returns a squared norm of the difference of two points, each of which has the given error in that norm. */
    private static ValueWithError square(double[] change, double[] weighted, double error) {
        return new ValueWithError(Math.sqrt(AuditMath.dot(change, weighted)), 2 * error).squared();
    }

    /** Returns ‖Δu‖². */
    ValueWithError lengthSquare() {
        return x.squared().plus(z.squared()).plus(dual.squared());
    }

    /** Returns what the errors of a step, this or the one before, can add to an inequality at this step. */
    ValueWithError slackFrom(StepDifferences source) {
        ValueWithError primal = x.plus(z);
        return primal.times(source.declared)
                .widened(source.stationarityError * primal.value() + source.residualError * dual.value());
    }
}
