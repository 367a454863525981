package org.ppib.numeric;

/** The few loops over arrays that the solvers repeat. */
public final class DoubleArrays {
    private DoubleArrays() {}

    /** Adds {@code factor * source} to {@code sum} on a range. Equal indices let the compiler use vector units. */
    public static void addScaled(double[] sum, double factor, double[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += factor * source[i];
        }
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0);
    }

    /** Returns the product of {@code a} with the stretch of {@code b} that begins at {@code offset}. */
    public static double dot(double[] a, double[] b, int offset) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[offset + i];
        }
        return sum;
    }

    public static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double maxAbs(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    public static double[] scaled(double factor, double[] values) {
        double[] scaled = new double[values.length];
        addScaled(scaled, factor, values, 0, values.length);
        return scaled;
    }

    /** Returns {@code (1 − share) a + share b}. */
    public static double[] between(double[] a, double[] b, double share) {
        double[] mixed = scaled(1 - share, a);
        addScaled(mixed, share, b, 0, b.length);
        return mixed;
    }
}
