package org.ppib.kernel.core;

/** The loops along X that the rest of the kernel is made of. */
public final class Vectors {
    private Vectors() {}

    /** Returns a·b. Adding four terms at a time shortens the chain of dependent additions. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        int i = 0;
        for (; i < a.length - 3; i += 4) {
            sum += (a[i] * b[i] + a[i + 1] * b[i + 1]) + (a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3]);
        }
        for (; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds factor·v to the sum. */
    public static void add(double[] sum, double factor, double[] v) {
        combine(sum, sum, factor, v);
    }

    /** Sets the result to base + factor·v. */
    static void combine(double[] result, double[] base, double factor, double[] v) {
        for (int i = 0; i < result.length; i++) {
            result[i] = base[i] + factor * v[i];
        }
    }

    /** Adds a∘b to the sum. Unlike a dot product this vectorises, so totals are taken once, at the end. */
    static void addProducts(double[] sum, double[] a, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    static double sum(double[] v) {
        double sum = 0;
        int i = 0;
        for (; i < v.length - 3; i += 4) {
            sum += (v[i] + v[i + 1]) + (v[i + 2] + v[i + 3]);
        }
        for (; i < v.length; i++) {
            sum += v[i];
        }
        return sum;
    }

    /** Raises each entry of the maximum to at least factor·v + offset. */
    static void raise(double[] maximum, double[] v, double factor, double offset) {
        for (int i = 0; i < maximum.length; i++) {
            maximum[i] = Math.max(maximum[i], factor * v[i] + offset);
        }
    }

    public static void fill(double[] v, double value) {
        for (int i = 0; i < v.length; i++) {
            v[i] = value;
        }
    }

    public static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }
}
