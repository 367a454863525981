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

    /** So many pivot rows are applied to the rest of the matrix together, while they are in the cache. */
    private static final int PANEL = 24;

    private static final Jobs IN_TURN = (count, work, job) -> {
        for (int i = 0; i < count; i++) {
            job.accept(i);
        }
    };

    private SymmetricElimination() {}

    /** Returns about how many nanoseconds it takes to eliminate {@code count} unknowns of a matrix of this size. */
    public static double work(int count, int size) {
        double rest = size - count;
        return ((double) size * size * size - rest * rest * rest) / 30 + 3.0 * count * size;
    }

    public static void semidefinite(double[][] matrix, int count, int size) {
        semidefinite(matrix, count, size, IN_TURN);
    }

    /**
     * Eliminates the first {@code count} unknowns of a positive semidefinite matrix of the given size. Pivots lost to
     * rounding are raised to that level.
     */
    public static void semidefinite(double[][] matrix, int count, int size, Jobs jobs) {
        eliminate(matrix, count, size, true, jobs);
    }

    /** Eliminates every unknown, or returns false if the matrix is not safely positive definite. */
    public static boolean definite(double[][] matrix, int size, Jobs jobs) {
        return eliminate(matrix, size, size, false, jobs);
    }

    private static boolean eliminate(double[][] matrix, int count, int size, boolean raise, Jobs jobs) {
        double[] least = new double[count];
        for (int i = 0; i < count; i++) {
            least[i] = LOST * Math.abs(matrix[i][i]);
        }
        double[] inverses = new double[count];
        double[] factors = new double[Math.min(PANEL, count)];
        for (int start = 0; start < count; start += PANEL) {
            int end = Math.min(start + PANEL, count);
            for (int i = start; i < end; i++) {
                reduceRow(matrix, i, size, start, i, inverses, factors);
                if (raise) {
                    matrix[i][i] = Math.max(matrix[i][i], Math.max(least[i], 1e-100));
                } else if (!(matrix[i][i] > least[i])) {
                    return false;
                }
                inverses[i] = 1 / matrix[i][i];
            }
            if (size - end > PANEL) {
                reduceRest(matrix, size, start, end, inverses, jobs);
            } else {
                for (int i = end; i < size; i++) {
                    reduceRow(matrix, i, size, start, end, inverses, factors);
                }
            }
        }
        return true;
    }

    private static void reduceRest(double[][] matrix, int size, int start, int end, double[] inverses, Jobs jobs) {
        jobs.run((size - end + PANEL - 1) / PANEL, work(end - start, size - start), job -> {
            double[] factors = new double[end - start];
            for (int i = end + job * PANEL; i < Math.min(end + (job + 1) * PANEL, size); i++) {
                reduceRow(matrix, i, size, start, end, inverses, factors);
            }
        });
    }

    /** Takes the pivot rows from {@code start} to just before {@code end} out of a later row. */
    private static void reduceRow(
            double[][] matrix, int row, int size, int start, int end, double[] inverses, double[] factors) {
        for (int pivot = start; pivot < end; pivot++) {
            factors[pivot - start] = -matrix[pivot][row] * inverses[pivot];
        }
        DoubleArrays.addRows(matrix[row], row, size, factors, -start, matrix, start, end);
    }

    /** Overwrites the right-hand side with the solution, after {@code size} unknowns were eliminated. */
    public static void solve(double[][] eliminated, double[] values, int size) {
        forward(eliminated, values, size);
        substitute(eliminated, values, size, size);
    }

    static void forward(double[][] eliminated, double[] values, int size) {
        forward(eliminated, values, size, size);
    }

    /** Does to a right-hand side what eliminating {@code count} unknowns did to the rows. */
    public static void forward(double[][] eliminated, double[] values, int count, int size) {
        for (int i = 0; i < count; i++) {
            DoubleArrays.addScaled(values, -values[i] / eliminated[i][i], eliminated[i], i + 1, size);
        }
    }

    /** Back substitution for the first {@code count} unknowns, with the rest given in {@code values}. */
    public static void substitute(double[][] eliminated, double[] values, int count, int size) {
        for (int i = count - 1; i >= 0; i--) {
            double[] row = eliminated[i];
            values[i] = (values[i] - DoubleArrays.longDot(row, values, i + 1, size)) / row[i];
        }
    }
}
