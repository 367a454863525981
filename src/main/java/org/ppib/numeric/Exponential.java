package org.ppib.numeric;

/** The exponential of a logit that is not positive, to about one unit in the last place, at half the cost of Math's. */
public final class Exponential {
    /** The least logit allowed. */
    public static final int LEAST = -50;

    private static final int STEPS = 32;
    private static final double[] TABLE = new double[1 - LEAST * STEPS];

    static {
        for (int i = 0; i < TABLE.length; i++) {
            TABLE[i] = Math.exp(-(double) i / STEPS);
        }
    }

    private Exponential() {}

    /** From {@link #LEAST} to 0. The rest after the nearest entry is exact, and its series is cut below 5e-17. */
    public static double of(double logit) {
        int nearest = (int) (0.5 - STEPS * logit);
        double r = logit + nearest * (1.0 / STEPS);
        double square = r * r;
        double tail = 0.5 + r * (1.0 / 6) + square * (1.0 / 24 + r * (1.0 / 120) + square * (1.0 / 720));
        return TABLE[nearest] + TABLE[nearest] * (r + square * tail);
    }
}
