package org.ppib.model;

import java.util.Arrays;

/**
 * One point (x, z, λ) of an ADMM run, stacked as in the paper: {@code z[u + |U|·x]} and {@code lambda[u + |U|·row]},
 * with row 0 for the marginal and row 1 + s for the secret s. Nothing is validated: that is the auditor's job.
 */
public final class Iterate {
    private final double[] x;
    private final double[] z;
    private final double[] lambda;

    private Iterate(double[] x, double[] z, double[] lambda) {
        this.x = x;
        this.z = z;
        this.lambda = lambda;
    }

    /** From copies of the three arrays. */
    public static Iterate of(double[] x, double[] z, double[] lambda) {
        return new Iterate(x.clone(), z.clone(), lambda.clone());
    }

    /** Returns a copy of x, the marginal P(U). */
    public double[] x() {
        return x.clone();
    }

    /** Returns a copy of z, the mechanism P(U|X). */
    public double[] z() {
        return z.clone();
    }

    /** Returns a copy of λ, the multipliers. */
    public double[] lambda() {
        return lambda.clone();
    }

    @Override
    public String toString() {
        return "x = " + Arrays.toString(x) + ", z = " + Arrays.toString(z) + ", lambda = " + Arrays.toString(lambda);
    }
}
