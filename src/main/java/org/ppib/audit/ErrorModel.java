package org.ppib.audit;

/**
 * What a careful implementation of a given precision may lose. A formula is good to {@link #arithmetic} of its terms,
 * and an inner solver stops within {@link #entry} of a true solution. Every allowance is carried from these two.
 */
final class ErrorModel {
    private static final double ULP = Math.ulp(1.0);
    private static final double SINGLE_ULP = Math.ulp(1.0f);

    final Precision precision;
    /** Entries within {@link #entry} of the floor count as on it. */
    final NormalCone cone;
    /** Whether the precision at least doubles the error of an entry. */
    final boolean coarse;
    /** The relative error of a sum over X, with a few more operations around it. */
    final double arithmetic;
    /** The absolute error of an entry of x or z: an iteration stalls well before its last bit. */
    final double entry;
    /** The error of x, and of z in the norm of diag(p_X) ⊗ I. */
    final double x;
    /** The error of z. */
    final double z;
    /** The error of z in the norm of Q. */
    final double metricZ;
    /** The error of Qz. */
    final double weightedZ;
    /** The error of Ax − Bz, and so of Bz. A row of b sums to at most 2 in absolute value. */
    final double residual;
    /** The part of that error which is due to arithmetic alone. */
    final double computedResidual;

    private final double printedMultipliers;

    ErrorModel(AnalysisConstants condition, int symbols, Precision precision) {
        this.precision = precision;
        int inputs = condition.metric.length;
        // The worst case that doubles can afford would leave single precision no digit to check, so its sums get the
        // typical error, which grows as a square root.
        arithmetic = precision.single() ? (2 + Math.sqrt(inputs)) * SINGLE_ULP : (32 + inputs) * ULP;
        double stall = precision.single() ? 16 * SINGLE_ULP : 1000 * ULP;
        entry = arithmetic + stall + precision.printError();
        coarse = precision.single() || precision.printError() > arithmetic + stall;
        cone = new NormalCone(symbols, condition.parameters.floor() + entry);
        x = entry * Math.sqrt(symbols);
        z = x * Math.sqrt(inputs);
        metricZ = x * Math.sqrt(AuditMath.sum(condition.metric));
        weightedZ = x * AuditMath.norm(condition.metric);
        double spread = 2 * Math.sqrt((double) symbols * condition.problem.constraints.length);
        residual = entry * spread;
        computedResidual = (arithmetic + precision.printError()) * spread;
        printedMultipliers = precision.printError() * spread;
    }

    /** Returns what printing does to two λ whose norms have this sum, with fixed decimals or with fixed digits. */
    double printed(double dualNorms) {
        return printedMultipliers + 10 * precision.printError() * dualNorms;
    }
}
