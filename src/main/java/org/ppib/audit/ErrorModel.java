package org.ppib.audit;

/**
 * What a careful implementation in double precision may lose. A formula is good to {@link #arithmetic} of its terms,
 * and an inner solver stops within {@link #entry} of a true solution. Every allowance is carried from these two.
 */
final class ErrorModel {
    private static final double ULP = Math.ulp(1.0);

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

    ErrorModel(AnalysisConstants condition, int symbols) {
        int inputs = condition.metric.length;
        arithmetic = (32 + inputs) * ULP;
        entry = arithmetic + 1000 * ULP;
        x = entry * Math.sqrt(symbols);
        z = x * Math.sqrt(inputs);
        metricZ = x * Math.sqrt(AuditMath.sum(condition.metric));
        weightedZ = x * AuditMath.norm(condition.metric);
        double spread = 2 * Math.sqrt((double) symbols * condition.problem.constraints.length);
        residual = entry * spread;
        computedResidual = arithmetic * spread;
    }
}
