package org.ppib.solve.admm;

import org.ppib.model.JointDistribution;

/**
 * The modulus ω of one step, as the driver needs it; the auditor has its own. It is the least number from zero up for
 * which H⁰ meets both inequalities of weak convexity between two iterates, in the norm of diag(P(X)) ⊗ I.
 */
final class StepModulus {
    /** Entries, and changes of them, are known to about this. A step that changes none by more has no modulus. */
    private static final double ROUNDING = 2e-13;

    private final double[] marginal;
    private final double[] targetMarginal;
    private final double[][] targetInput;

    StepModulus(JointDistribution joint) {
        marginal = joint.inputMarginal();
        targetMarginal = joint.targetMarginal();
        targetInput = joint.targetInput();
    }

    double between(double[] from, double[] to, double beta) {
        int symbols = from.length / marginal.length;
        double[] sums = new double[2];
        double square = 0;
        double longest = 0;
        for (int i = 0; i < from.length; i++) {
            double change = to[i] - from[i];
            add(sums, -marginal[i / symbols], from[i], to[i], change);
            square += marginal[i / symbols] * change * change;
            longest = Math.max(longest, Math.abs(change));
        }
        for (int y = 0; y < targetMarginal.length; y++) {
            for (int u = 0; u < symbols; u++) {
                double before = 0;
                double after = 0;
                double change = 0;
                for (int input = 0; input < marginal.length; input++) {
                    double given = targetInput[y][input] / targetMarginal[y];
                    int i = u + symbols * input;
                    before += given * from[i];
                    after += given * to[i];
                    change += given * (to[i] - from[i]);
                }
                add(sums, beta * targetMarginal[y], before, after, change);
            }
        }
        return longest <= ROUNDING ? 0 : Math.max(0, Math.max(sums[0], sums[1]) / square);
    }

    /** Adds the curvature of weight·v ln v over a step: as the change of its slope, and as its gap to the tangent. */
    private static void add(double[] sums, double weight, double from, double to, double difference) {
        double before = Math.max(from, ROUNDING);
        double after = Math.max(to, ROUNDING);
        double change = Math.min(from, to) < ROUNDING ? after - before : difference;
        double logRatio = change > 0 ? Math.log1p(change / before) : -Math.log1p(-change / after);
        sums[0] += weight * change * logRatio;
        sums[1] += 2 * weight * (change - before * logRatio);
    }
}
