package org.ppib.numeric;

/**
 * Symmetric Gaussian elimination in place, on the upper triangle.
 *
 * <p>A library's Cholesky factorisation will not do: the Newton systems here are singular to rounding on flats, and
 * the elimination must stop half way to leave a Schur complement behind.
 */
public final class SymmetricElimination {
    /** A pivot that has shrunk by this factor is made of rounding errors. */
    private static final double LOST = 1e-14;

    private SymmetricElimination() {}

    /**
     * Eliminates the first {@code count} unknowns of a positive semidefinite matrix of the given size. Pivots lost to
     * rounding are raised to that level.
     */
    public static void semidefinite(double[][] matrix, int count, int size) {
        double[] least = new double[count];
        for (int i = 0; i < count; i++) {
            least[i] = Math.max(LOST * matrix[i][i], 1e-100);
        }
        for (int i = 0; i < count; i++) {
            matrix[i][i] = Math.max(matrix[i][i], least[i]);
            eliminate(matrix, i, size);
        }
    }

    /** Eliminates every unknown, or returns false if the matrix is not safely positive definite. */
    public static boolean definite(double[][] matrix, int size) {
        double[] diagonal = new double[size];
        for (int i = 0; i < size; i++) {
            diagonal[i] = Math.abs(matrix[i][i]);
        }
        for (int i = 0; i < size; i++) {
            if (!(matrix[i][i] > LOST * diagonal[i])) {
                return false;
            }
            eliminate(matrix, i, size);
        }
        return true;
    }

    private static void eliminate(double[][] matrix, int pivot, int size) {
        double[] pivotRow = matrix[pivot];
        double inverse = 1 / pivotRow[pivot];
        for (int i = pivot + 1; i < size; i++) {
            if (pivotRow[i] != 0) {
                DoubleArrays.addScaled(matrix[i], -pivotRow[i] * inverse, pivotRow, i, size);
            }
        }
    }

    /** Overwrites the right-hand side with the solution, after {@code size} unknowns were eliminated. */
    public static void solve(double[][] eliminated, double[] values, int size) {
        for (int i = 0; i < size; i++) {
            DoubleArrays.addScaled(values, -values[i] / eliminated[i][i], eliminated[i], i + 1, size);
        }
        substitute(eliminated, values, size, size);
    }

    /** Back substitution for the first {@code count} unknowns, with the rest given in {@code values}. */
    public static void substitute(double[][] eliminated, double[] values, int count, int size) {
        for (int i = count - 1; i >= 0; i--) {
            double[] row = eliminated[i];
            double sum = values[i];
            for (int j = i + 1; j < size; j++) {
                sum -= row[j] * values[j];
            }
            values[i] = sum / row[i];
        }
    }
}
