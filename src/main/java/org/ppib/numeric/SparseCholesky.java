package org.ppib.numeric;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Solves (E + A D Aᵀ) v = b for a fixed sparse A and changing diagonals D and E. The unknowns are eliminated in the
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
    private final int[][] supports;
    private final double[][] entries;

    /** The row eliminated at each step, and the step of each row. */
    private final int[] order;

    private final int[] stepOf;

    /** For each step, the later steps that it touches, in rising order, and the factor's entries there. */
    private final int[][] pattern;

    private final double[][] factor;
    private final double[] inversePivot;

    /** For each step, the earlier steps that touch it, and the columns of A that hold its row. */
    private final int[][] earlier;

    private final int[][] columnsOf;

    /** From the rows and the entries of each column of A. */
    SparseCholesky(int size, int[][] supports, double[][] entries) {
        this.size = size;
        this.supports = supports;
        this.entries = entries;
        order = new int[size];
        stepOf = new int[size];
        pattern = eliminationPattern();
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
        for (int[] support : supports) {
            total += support.length * (10.0 + support.length);
        }
        work = total;
        earlier = transposed(pattern);
        columnsOf = transposed(supports);
    }

    private int[][] eliminationPattern() {
        BitSet[] neighbours = new BitSet[size];
        Arrays.setAll(neighbours, row -> new BitSet(size));
        for (int[] support : supports) {
            for (int row : support) {
                for (int other : support) {
                    neighbours[row].set(other);
                }
            }
        }
        int[] degree = new int[size];
        Arrays.setAll(degree, row -> neighbours[row].cardinality());
        int[][] touched = new int[size][];
        for (int step = 0; step < size; step++) {
            int next = 0;
            for (int row = 1; row < size; row++) {
                next = degree[row] < degree[next] ? row : next;
            }
            order[step] = next;
            stepOf[next] = step;
            degree[next] = Integer.MAX_VALUE;
            neighbours[next].clear(next);
            touched[step] = neighbours[next].stream().toArray();
            for (int row : touched[step]) {
                neighbours[row].or(neighbours[next]);
                neighbours[row].clear(next);
                degree[row] = neighbours[row].cardinality();
            }
        }
        return touched;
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
        int[] used = new int[size];
        for (int step = 0; step < size; step++) {
            int row = order[step];
            column[step] = diagonal[supports.length + row];
            for (int j : columnsOf[row]) {
                double weight = diagonal[j] * entries[j][Arrays.binarySearch(supports[j], row)];
                for (int i = 0; i < supports[j].length; i++) {
                    if (stepOf[supports[j][i]] >= step) {
                        column[stepOf[supports[j][i]]] += weight * entries[j][i];
                    }
                }
            }
            double least = LOST * column[step];
            for (int before : earlier[step]) {
                int[] places = pattern[before];
                double[] values = factor[before];
                int from = used[before]++;
                double multiple = values[from] * inversePivot[before];
                for (int i = from; i < places.length; i++) {
                    column[places[i]] -= multiple * values[i];
                }
            }
            inversePivot[step] = column[step] > least ? 1 / column[step] : 0;
            for (int i = 0; i < pattern[step].length; i++) {
                factor[step][i] = column[pattern[step][i]];
                column[pattern[step][i]] = 0;
            }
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
            pivots[step] = diagonal[supports.length + order[step]];
            Arrays.fill(factor[step], 0);
        }
        double[] sums = pivots.clone();
        double[] column = new double[size];
        for (int j = 0; j < supports.length; j++) {
            int first = size;
            for (int i = 0; i < supports[j].length; i++) {
                int step = stepOf[supports[j][i]];
                column[step] = entries[j][i];
                sums[step] += diagonal[j] * entries[j][i] * entries[j][i];
                first = Math.min(first, step);
            }
            rotateIn(column, first, diagonal[j], pivots);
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
        for (int[] support : supports) {
            double longest = 0;
            for (int row : support) {
                longest = Math.max(longest, toRoot[stepOf[row]]);
            }
            total += longest;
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
