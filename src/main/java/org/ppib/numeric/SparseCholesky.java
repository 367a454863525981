package org.ppib.numeric;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Solves (E + A D Aᵀ) v = b for a fixed sparse A with no empty column, and changing diagonals D and E. The unknowns are eliminated in the
 * order of minimum degree. An unknown whose pivot is lost to rounding is set to zero, as an interior-point method needs
 * where rows are dependent; a library's factorisation would fail there.
 *
 * <p>George and Liu, "The evolution of the minimum degree ordering algorithm", SIAM Review 31 (1989).
 */
final class SparseCholesky {
    private static final double LOST = 1e-14;

    /** About how many nanoseconds a factorisation takes. */
    final double work;

    private final int size;

    /** A with its rows numbered by step, and its transpose. */
    private final SparseColumns columns;

    private final SparseColumns rows;

    /** The row eliminated at each step, and the step of each row. */
    private final int[] order;

    private final int[] stepOf;

    /** For each step, the later steps that it touches, in rising order, and the factor's entries there. */
    private final int[][] pattern;

    private final double[][] factor;
    private final double[] inversePivot;

    /** For each step, the earlier steps that touch it. */
    private final int[][] earlier;

    SparseCholesky(SparseColumns matrix) {
        size = matrix.height;
        order = new int[size];
        stepOf = new int[size];
        pattern = eliminationPattern(matrix);
        rows = matrix.transposed(stepOf);
        int[] unchanged = new int[matrix.width];
        Arrays.setAll(unchanged, j -> j);
        columns = rows.transposed(unchanged);
        factor = new double[size][];
        inversePivot = new double[size];
        double total = 0;
        for (int step = 0; step < size; step++) {
            for (int i = 0; i < pattern[step].length; i++) {
                pattern[step][i] = stepOf[pattern[step][i]];
            }
            Arrays.sort(pattern[step]);
            factor[step] = new double[pattern[step].length];
            total += 30 + pattern[step].length * (12 + 0.3 * pattern[step].length);
        }
        for (int j = 0; j < columns.width; j++) {
            int length = columns.start[j + 1] - columns.start[j];
            total += length * (10.0 + length);
        }
        work = total;
        earlier = transposed(pattern);
    }

    private int[][] eliminationPattern(SparseColumns matrix) {
        BitSet[] neighbours = new BitSet[size];
        Arrays.setAll(neighbours, row -> new BitSet(size));
        for (int j = 0; j < matrix.width; j++) {
            for (int i = matrix.start[j]; i < matrix.start[j + 1]; i++) {
                for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
                    neighbours[matrix.rows[i]].set(matrix.rows[k]);
                }
            }
        }
        int[] degree = new int[size];
        Arrays.setAll(degree, row -> neighbours[row].cardinality());
        int[][] touched = new int[size][];
        for (int step = 0; step < size; step++) {
            int next = placeOfLeast(degree);
            order[step] = next;
            stepOf[next] = step;
            degree[next] = Integer.MAX_VALUE;
            BitSet clique = neighbours[next];
            clique.clear(next);
            touched[step] = new int[clique.cardinality()];
            for (int i = 0, row = -1; i < touched[step].length; i++) {
                row = clique.nextSetBit(row + 1);
                touched[step][i] = row;
                neighbours[row].or(clique);
                neighbours[row].clear(next);
                degree[row] = neighbours[row].cardinality();
            }
        }
        return touched;
    }

    private static int placeOfLeast(int[] values) {
        int least = Integer.MAX_VALUE;
        int place = 0;
        for (int i = 0; i < values.length; i++) {
            if (values[i] < least) {
                least = values[i];
                place = i;
            }
        }
        return place;
    }

    private int[][] transposed(int[][] lists) {
        int[] counts = new int[size];
        for (int[] list : lists) {
            for (int member : list) {
                counts[member]++;
            }
        }
        int[][] holders = new int[size][];
        Arrays.setAll(holders, member -> new int[counts[member]]);
        for (int i = lists.length - 1; i >= 0; i--) {
            for (int member : lists[i]) {
                holders[member][--counts[member]] = i;
            }
        }
        return holders;
    }

    /** Factorises for a diagonal that holds D and then E. */
    void factorise(double[] diagonal) {
        double[] column = new double[size];
        int[] unusedInFactor = new int[size];
        int[] unusedInColumn = columns.start.clone();
        for (int step = 0; step < size; step++) {
            column[step] = diagonal[columns.width + order[step]];
            addProducts(column, step, diagonal, unusedInColumn);
            double least = LOST * column[step];
            subtractEarlier(column, step, unusedInFactor);
            inversePivot[step] = column[step] > least ? 1 / column[step] : 0;
            for (int i = 0; i < pattern[step].length; i++) {
                factor[step][i] = column[pattern[step][i]];
                column[pattern[step][i]] = 0;
            }
        }
    }

    /** Adds a step's column of A D Aᵀ, from the diagonal down. */
    private void addProducts(double[] column, int step, double[] diagonal, int[] unused) {
        for (int place = rows.start[step]; place < rows.start[step + 1]; place++) {
            int j = rows.rows[place];
            double weight = diagonal[j] * rows.entries[place];
            for (int i = unused[j]++; i < columns.start[j + 1]; i++) {
                column[columns.rows[i]] += weight * columns.entries[i];
            }
        }
    }

    /** Subtracts the earlier steps. Four with the same pattern from here on share one pass over the column. */
    private void subtractEarlier(double[] column, int step, int[] unused) {
        int[] steps = earlier[step];
        for (int k = 0; k < steps.length; ) {
            int before = steps[k];
            if (k + 3 < steps.length
                    && nested(before, steps[k + 1])
                    && nested(steps[k + 1], steps[k + 2])
                    && nested(steps[k + 2], steps[k + 3])) {
                subtractFour(column, steps, k, unused);
                k += 4;
            } else {
                int[] places = pattern[before];
                double[] values = factor[before];
                int from = unused[before]++;
                double multiple = values[from] * inversePivot[before];
                for (int i = from; i < places.length; i++) {
                    column[places[i]] -= multiple * values[i];
                }
                k++;
            }
        }
    }

    /** Returns whether a step touches the later one, and otherwise just what that touches. */
    private boolean nested(int step, int later) {
        return pattern[step][0] == later && pattern[step].length == pattern[later].length + 1;
    }

    private void subtractFour(double[] column, int[] steps, int first, int[] unused) {
        double[] p = factor[steps[first]];
        double[] q = factor[steps[first + 1]];
        double[] r = factor[steps[first + 2]];
        double[] s = factor[steps[first + 3]];
        int from = unused[steps[first + 3]];
        double a = p[from + 3] * inversePivot[steps[first]];
        double b = q[from + 2] * inversePivot[steps[first + 1]];
        double c = r[from + 1] * inversePivot[steps[first + 2]];
        double d = s[from] * inversePivot[steps[first + 3]];
        int[] places = pattern[steps[first + 3]];
        for (int i = from; i < places.length; i++) {
            column[places[i]] = column[places[i]] - a * p[i + 3] - b * q[i + 2] - c * r[i + 1] - d * s[i];
        }
        for (int k = first; k < first + 4; k++) {
            unused[steps[k]]++;
        }
    }

    /**
     * Finds the same factor by rotating in each column of A, which is several times slower. It never forms A D Aᵀ, so
     * it keeps pivots down to the square of the rounding error.
     *
     * <p>Gentleman, "Least squares computations by Givens transformations without square roots", Journal of the
     * Institute of Mathematics and its Applications 12 (1973).
     */
    void factoriseByRotations(double[] diagonal) {
        double[] pivots = new double[size];
        for (int step = 0; step < size; step++) {
            pivots[step] = diagonal[columns.width + order[step]];
            Arrays.fill(factor[step], 0);
        }
        double[] sums = pivots.clone();
        double[] column = new double[size];
        for (int j = 0; j < columns.width; j++) {
            for (int i = columns.start[j]; i < columns.start[j + 1]; i++) {
                column[columns.rows[i]] = columns.entries[i];
                sums[columns.rows[i]] += diagonal[j] * columns.entries[i] * columns.entries[i];
            }
            rotateIn(column, columns.rows[columns.start[j]], diagonal[j], pivots);
        }
        for (int step = 0; step < size; step++) {
            inversePivot[step] = pivots[step] > LOST * LOST * sums[step] ? 1 / pivots[step] : 0;
            factor[step] = DoubleArrays.scaled(pivots[step], factor[step]);
        }
    }

    /** Adds weight · column · columnᵀ to a factor with a unit diagonal, and leaves the column zero. */
    private void rotateIn(double[] column, int first, double firstWeight, double[] pivots) {
        double weight = firstWeight;
        for (int step = first; step < size; step = pattern[step].length > 0 ? pattern[step][0] : size) {
            double entry = column[step];
            column[step] = 0;
            double pivot = pivots[step] + weight * entry * entry;
            if (entry != 0 && weight > 0 && pivot > 0) {
                double kept = pivots[step] / pivot;
                double added = weight * entry / pivot;
                for (int i = 0; i < pattern[step].length; i++) {
                    double later = column[pattern[step][i]];
                    column[pattern[step][i]] -= entry * factor[step][i];
                    factor[step][i] = kept * factor[step][i] + added * later;
                }
                pivots[step] = pivot;
                weight *= kept;
            }
        }
    }

    /** Returns about how many nanoseconds {@link #factoriseByRotations} takes. */
    double rotationWork() {
        double[] toRoot = new double[size];
        for (int step = size - 1; step >= 0; step--) {
            toRoot[step] = 10 + pattern[step].length + (pattern[step].length > 0 ? toRoot[pattern[step][0]] : 0);
        }
        double total = 0;
        for (int j = 0; j < columns.width; j++) {
            total += toRoot[columns.rows[columns.start[j]]];
        }
        return total;
    }

    double[] solve(double[] right) {
        double[] values = new double[size];
        for (int step = 0; step < size; step++) {
            values[step] += right[order[step]];
            double multiple = values[step] * inversePivot[step];
            for (int i = 0; i < pattern[step].length; i++) {
                values[pattern[step][i]] -= multiple * factor[step][i];
            }
        }
        double[] solution = new double[size];
        for (int step = size - 1; step >= 0; step--) {
            double sum = values[step];
            for (int i = 0; i < pattern[step].length; i++) {
                sum -= factor[step][i] * values[pattern[step][i]];
            }
            values[step] = sum * inversePivot[step];
            solution[order[step]] = values[step];
        }
        return solution;
    }
}
