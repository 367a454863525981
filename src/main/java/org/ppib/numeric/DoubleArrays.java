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

    /** Adds each row times its factor to {@code sum}. The factors begin at {@code offset}. */
    public static void addRows(double[] sum, double[] factors, int offset, double[][] rows) {
        addRows(sum, 0, sum.length, factors, offset, rows, 0, rows.length);
    }

    /** The same on a range of the sum and a range of the rows. Four rows at a time spare most passes over the sum. */
    static void addRows(
            double[] sum, int from, int to, double[] factors, int offset, double[][] rows, int firstRow, int endRow) {
        int row = firstRow;
        for (; row + 4 <= endRow; row += 4) {
            double a = factors[offset + row];
            double b = factors[offset + row + 1];
            double c = factors[offset + row + 2];
            double d = factors[offset + row + 3];
            if (a != 0 || b != 0 || c != 0 || d != 0) {
                addFour(sum, from, to, a, rows[row], b, rows[row + 1], c, rows[row + 2], d, rows[row + 3]);
            }
        }
        for (; row < endRow; row++) {
            addScaled(sum, factors[offset + row], rows[row], from, to);
        }
    }

    private static void addFour(
            double[] sum,
            int from,
            int to,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s) {
        for (int i = from; i < to; i++) {
            sum[i] = sum[i] + a * p[i] + b * q[i] + c * r[i] + d * s[i];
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

    /** Returns the product of long arrays. Four partial sums keep each addition from waiting for the last. */
    public static double longDot(double[] a, double[] b) {
        return longDot(a, b, 0, a.length);
    }

    /** The same on a range. */
    static double longDot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            first += a[i] * b[i];
        }
        return first + second + (third + fourth);
    }

    /** Sets each entry of {@code product} to that of {@code a} times that of {@code b}. */
    public static void multiply(double[] product, double[] a, double[] b) {
        for (int i = 0; i < product.length; i++) {
            product[i] = a[i] * b[i];
        }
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
