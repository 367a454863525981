package org.ppib.audit;

/** The little vector arithmetic that the auditor needs. */
final class AuditMath {
    private AuditMath() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    static double[] scaled(double factor, double[] a) {
        return combine(factor, a, 0, a);
    }

    /** Returns s·a + t·b, as long as a. A longer b is cut, which applies Aᵀ to it. */
    static double[] combine(double s, double[] a, double t, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = s * a[i] + t * b[i];
        }
        return sum;
    }

    /** Returns (diag(weights) ⊗ I)·z. */
    static double[] weighted(double[] weights, double[] z) {
        int symbols = z.length / weights.length;
        double[] product = new double[z.length];
        for (int x = 0; x < weights.length; x++) {
            for (int i = x * symbols; i < (x + 1) * symbols; i++) {
                product[i] = weights[x] * z[i];
            }
        }
        return product;
    }

    /** Returns (matrix ⊗ I)·z. */
    static double[] apply(double[][] matrix, double[] z) {
        int symbols = z.length / matrix[0].length;
        double[] product = new double[matrix.length * symbols];
        for (int row = 0; row < matrix.length; row++) {
            double[] entries = matrix[row];
            for (int u = 0; u < symbols; u++) {
                double sum = 0;
                for (int x = 0; x < entries.length; x++) {
                    sum += entries[x] * z[u + symbols * x];
                }
                product[u + symbols * row] = sum;
            }
        }
        return product;
    }

    /** Returns (matrix ⊗ I)ᵀ·v. */
    static double[] applyTransposed(double[][] matrix, double[] v) {
        int symbols = v.length / matrix.length;
        double[] product = new double[matrix[0].length * symbols];
        for (int row = 0; row < matrix.length; row++) {
            double[] entries = matrix[row];
            for (int u = 0; u < symbols; u++) {
                double factor = v[u + symbols * row];
                for (int x = 0; x < entries.length; x++) {
                    product[u + symbols * x] += entries[x] * factor;
                }
            }
        }
        return product;
    }

    static double sum(double[] a) {
        double sum = 0;
        for (double entry : a) {
            sum += entry;
        }
        return sum;
    }

    static double max(double[] a) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double entry : a) {
            largest = Math.max(largest, entry);
        }
        return largest;
    }
}
