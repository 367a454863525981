package org.ppib.audit;

import org.ppib.audit.UpdateRule.Term;

/** An iterate with all that depends on it alone: F⁰ + H⁰, its gradients, and the residual of the constraint. */
final class EvaluatedIterate {
    final double[] x;
    final double[] z;
    final double[] lambda;
    /** P(u|y), stacked as z is. */
    final double[] decoder;
    /** Bz. */
    final double[] image;
    /** r = Ax − Bz. */
    final double[] residual;
    /** ∇F⁰, but for a constant, which the normal cone absorbs. */
    final double[] xGradient;
    /** ∇H⁰, but for a constant in each column. */
    final double[] zGradient;
    /** The norm of the terms that make up ∇F⁰, before they cancel. */
    final double xGradientSize;
    /** The same for ∇H⁰. */
    final double zGradientSize;

    final double residualNorm;
    final double dualNorm;
    /** F⁰(x) + H⁰(z). */
    final ValueWithError objective;
    /** L − τ(1−τ)/(2ρ)·‖λ‖², the bracket of Proposition 2. */
    final ValueWithError lagrangian;

    final ConstraintMatrices problem;
    private final double marginalWeight;
    private final double targetWeight;
    private final double entryError;

    EvaluatedIterate(
            AnalysisConstants condition,
            UpdateRule rule,
            ErrorModel rounding,
            double[] x,
            double[] z,
            double[] lambda) {
        this.x = x;
        this.z = z;
        this.lambda = lambda;
        problem = condition.problem;
        marginalWeight = rule.weight(Term.X_ENTROPY);
        targetWeight = rule.weight(Term.Z_TARGET_ENTROPY);
        double beta = condition.parameters.beta();
        entryError = rounding.entry;
        image = AuditMath.apply(problem.constraints, z);
        residual = new double[image.length];
        for (int i = 0; i < residual.length; i++) {
            residual[i] = (i < x.length ? x[i] : 0) - image[i];
        }
        residualNorm = AuditMath.norm(residual);
        dualNorm = AuditMath.norm(lambda);

        decoder = AuditMath.apply(problem.inputGivenTarget, z);
        double[] logX = logarithms(x);
        double[] inputPart = AuditMath.weighted(problem.input, logarithms(z));
        double[] targetPart = AuditMath.applyTransposed(problem.targetInput, logarithms(decoder));
        xGradient = AuditMath.scaled(marginalWeight, logX);
        zGradient = AuditMath.combine(rule.weight(Term.Z_INPUT_ENTROPY), inputPart, -targetWeight, targetPart);
        double root = Math.sqrt(x.length);
        xGradientSize = Math.abs(beta - 1) * (AuditMath.norm(logX) + root);
        zGradientSize =
                AuditMath.norm(inputPart) + beta * AuditMath.norm(targetPart) + (1 + beta) * root * problem.crossNorm;

        // An entropy is the inner product of its argument with the logarithms, so the gradients give the values.
        objective = new ValueWithError(
                AuditMath.dot(x, xGradient) + AuditMath.dot(z, zGradient),
                rounding.x * xGradientSize + rounding.z * zGradientSize);
        double rho = condition.parameters.penalty();
        double tau = condition.parameters.perturbation();
        double printed = rounding.printed(dualNorm);
        lagrangian = objective
                .plus(
                        1 - tau,
                        new ValueWithError(
                                AuditMath.dot(lambda, residual), dualNorm * rounding.residual + printed * residualNorm))
                .plus(rho / 2, new ValueWithError(residualNorm, rounding.residual).squared())
                .plus(
                        -tau * (1 - tau) / (2 * rho),
                        new ValueWithError(dualNorm, rounding.arithmetic * dualNorm + printed).squared());
    }

    /** An entry at or below zero counts as the least normal double, so that 0·ln 0 is 0 and nothing is NaN. */
    private static double positive(double entry) {
        return Math.max(entry, Double.MIN_NORMAL);
    }

    private static double[] logarithms(double[] entries) {
        double[] logarithms = new double[entries.length];
        for (int i = 0; i < entries.length; i++) {
            logarithms[i] = Math.log(positive(entries[i]));
        }
        return logarithms;
    }

    /** Returns how far each entry of ∇F⁰ moves when x moves by its rounding error. It is large where x is tiny. */
    double[] xSensitivity() {
        return AuditMath.scaled(Math.abs(marginalWeight), logarithmShifts(x));
    }

    /** Returns the same for ∇H⁰ and z. */
    double[] zSensitivity() {
        return AuditMath.combine(
                1,
                AuditMath.weighted(problem.input, logarithmShifts(z)),
                Math.abs(targetWeight),
                AuditMath.applyTransposed(problem.targetInput, logarithmShifts(decoder)));
    }

    private double[] logarithmShifts(double[] entries) {
        double[] shifts = new double[entries.length];
        for (int i = 0; i < entries.length; i++) {
            shifts[i] = logarithmShift(entries[i], entryError);
        }
        return shifts;
    }

    /** Returns how far the logarithm of an entry moves with the entry's rounding error. */
    static double logarithmShift(double entry, double entryError) {
        return Math.log1p(2 * entryError / positive(entry));
    }

    /** Returns the smallest entry of z, over the inputs that occur: W is zero on the others. */
    double smallestEntry() {
        double smallest = 1;
        for (int i = 0; i < z.length; i++) {
            if (problem.input[i / x.length] > 0) {
                smallest = Math.min(smallest, z[i]);
            }
        }
        return Math.max(smallest, 0);
    }
}
