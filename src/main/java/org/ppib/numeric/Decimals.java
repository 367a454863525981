package org.ppib.numeric;

/** Rounds numbers so that they are short when written. */
public final class Decimals {
    /** Powers of ten up to this are exact. */
    private static final int MAX_PLACES = 22;

    private Decimals() {}

    /** Returns the number of decimal places whose last is worth at most {@code step}. It may be negative. */
    public static int places(double step) {
        return (int) Math.min(Math.ceil(-Math.log10(step)), MAX_PLACES + 1);
    }

    /** Rounds to this many places, or not at all if they are more than a double can tell. */
    public static double round(double value, int places) {
        if (Math.abs(places) > MAX_PLACES) {
            return value;
        }
        double power = 1;
        for (int i = 0; i < Math.abs(places); i++) {
            power *= 10;
        }
        // Adding zero turns −0 into 0.
        return 0.0 + (places >= 0 ? Math.rint(value * power) / power : Math.rint(value / power) * power);
    }

    public static double[] round(double[] values, int places) {
        double[] rounded = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            rounded[i] = round(values[i], places);
        }
        return rounded;
    }
}
