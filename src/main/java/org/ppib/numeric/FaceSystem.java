package org.ppib.numeric;

import java.util.Arrays;

/**
 * Newton's step within the span of a few sparse directions, with some unknowns keeping their signs. It follows the step
 * to the first unknown that reaches zero, holds that there, and goes on with the rest.
 *
 * <p>Holding an unknown is a rank-one update of the elimination, as in Gentleman, "Least squares computations by Givens
 * transformations without square roots", IMA Journal of Applied Mathematics 12 (1973).
 */
public final class FaceSystem {
    /** A held unknown is this much stiffer than it was. */
    private static final double RIGID = 1e18;

    private final int unknowns;

    /** Direction j is 1 at {@code own[j]} and {@code factor[j]} at {@code partner[j]}. */
    private final int[] own;

    private final int[] partner;
    private final double[] factor;
    private int pairs;

    /** A last direction of any form, if it has places. */
    private int[] lastPlaces = {};

    private double[] lastEntries = {};
    private double stretch;
    private double lowest;
    private double highest;

    private final int[] signs;
    private final double[] values;
    private double[][] matrix = {};
    private double[] diagonal = {};
    private boolean blocked;
    private double work;

    public FaceSystem(int unknowns) {
        this.unknowns = unknowns;
        own = new int[unknowns];
        partner = new int[unknowns];
        factor = new double[unknowns];
        signs = new int[unknowns];
        values = new double[unknowns];
    }

    /** Forgets the directions and the signs. */
    public void clear() {
        pairs = 0;
        lastPlaces = new int[0];
        Arrays.fill(signs, 0);
    }

    /** Lets an unknown move, and another with it by this factor. The first may be in no other such pair. */
    public void addDirection(int unknown, int other, double otherFactor) {
        own[pairs] = unknown;
        partner[pairs] = other;
        factor[pairs++] = otherFactor;
    }

    /** Adds a direction whose own step is stretched, and then kept within limits. It excludes {@link #keepSign}. */
    public void addLast(int[] places, double[] entries, double byFactor, double least, double most) {
        lastPlaces = places;
        lastEntries = entries;
        stretch = byFactor;
        lowest = least;
        highest = most;
    }

    /** Keeps an unknown, which has this value now, from crossing zero out of the side with this sign. */
    public void keepSign(int unknown, int sign, double value) {
        signs[unknown] = sign;
        values[unknown] = value;
    }

    /** Returns the number of directions. */
    public int size() {
        return pairs + (lastPlaces.length > 0 ? 1 : 0);
    }

    /** Whether the last step ended at a zero or at the lower limit, so that more may lie beyond it. */
    public boolean blocked() {
        return blocked;
    }

    /** Returns about how many nanoseconds the last reduction and solution took. */
    public double work() {
        return work;
    }

    /**
     * Writes a Hessian, given by its upper triangle, in the directions and then in {@code further} unknowns that follow
     * all the others. Eliminates the directions, and returns the matrix.
     */
    public double[][] reduce(double[][] hessian, int further, Jobs jobs) {
        int count = size();
        int size = count + further;
        if (matrix.length < size) {
            matrix = new double[size][size];
            diagonal = new double[size];
        }
        double[] product = new double[unknowns + further];
        for (int j = 0; j < count; j++) {
            Arrays.fill(product, 0);
            if (j < pairs) {
                addRow(hessian, own[j], 1, product);
                addRow(hessian, partner[j], factor[j], product);
            }
            for (int k = 0; j == pairs && k < lastPlaces.length; k++) {
                addRow(hessian, lastPlaces[k], lastEntries[k], product);
            }
            for (int l = j; l < count; l++) {
                matrix[j][l] = along(l, product);
            }
            System.arraycopy(product, unknowns, matrix[j], count, further);
            diagonal[j] = matrix[j][j];
        }
        for (int j = 0; j < further; j++) {
            System.arraycopy(hessian[unknowns + j], unknowns + j, matrix[count + j], count + j, further - j);
        }
        SymmetricElimination.semidefinite(matrix, count, size, jobs);
        work = 50 + 3.0 * count * product.length + SymmetricElimination.work(count, size);
        return matrix;
    }

    private static void addRow(double[][] upper, int row, double times, double[] sum) {
        for (int i = 0; i < row; i++) {
            sum[i] += times * upper[i][row];
        }
        DoubleArrays.addScaled(sum, times, upper[row], row, sum.length);
    }

    private double along(int direction, double[] vector) {
        if (direction < pairs) {
            return vector[own[direction]] + factor[direction] * vector[partner[direction]];
        }
        double sum = 0;
        for (int k = 0; k < lastPlaces.length; k++) {
            sum += lastEntries[k] * vector[lastPlaces[k]];
        }
        return sum;
    }

    /** Returns the change of the unknowns for so much of each direction. */
    public double[] expand(double[] amounts) {
        double[] change = new double[unknowns];
        for (int j = 0; j < pairs; j++) {
            change[own[j]] += amounts[j];
            change[partner[j]] += factor[j] * amounts[j];
        }
        for (int k = 0; k < lastPlaces.length; k++) {
            change[lastPlaces[k]] += lastEntries[k] * amounts[pairs];
        }
        return change;
    }

    /** Turns minus the gradient into the step, after {@link #reduce}. */
    public void solve(double[] step) {
        int count = size();
        double[] right = new double[count];
        for (int j = 0; j < count; j++) {
            right[j] = along(j, step);
        }
        Arrays.fill(step, 0);
        blocked = false;
        boolean[] held = new boolean[unknowns];
        // After a share of Newton's step, that share of the gradient is gone in every direction that is still free.
        for (double left = 1; ; ) {
            double[] change = expand(amounts(right, held));
            work += 30 + count * (4.0 + count);
            double length = left;
            int first = -1;
            for (int i = 0; i < unknowns; i++) {
                if (!held[i] && signs[i] * (values[i] + step[i] + length * change[i]) < 0 && signs[i] * change[i] < 0) {
                    length = Math.max(0, -(values[i] + step[i]) / change[i]);
                    first = i;
                }
            }
            for (int i = 0; i < unknowns; i++) {
                step[i] += held[i] ? 0 : length * change[i];
            }
            if (first < 0) {
                return;
            }
            left -= length;
            blocked |= values[first] != 0;
            step[first] = -values[first];
            held[first] = true;
            hold(first);
        }
    }

    private double[] amounts(double[] right, boolean[] held) {
        double[] amounts = right.clone();
        SymmetricElimination.forward(matrix, amounts, amounts.length);
        if (amounts.length > pairs) {
            double wanted = stretch * amounts[pairs] / matrix[pairs][pairs];
            blocked = wanted < lowest;
            amounts[pairs] = Math.max(lowest, Math.min(wanted, highest));
        }
        SymmetricElimination.substitute(matrix, amounts, pairs, amounts.length);
        for (int j = 0; j < pairs; j++) {
            amounts[j] = held[own[j]] ? 0 : amounts[j];
        }
        return amounts;
    }

    private void hold(int unknown) {
        double[] row = new double[pairs];
        double softness = 0;
        for (int j = 0; j < pairs; j++) {
            row[j] = (own[j] == unknown ? 1 : 0) + (partner[j] == unknown ? factor[j] : 0);
            softness += row[j] * row[j] / Math.max(diagonal[j], 1e-100);
        }
        double weight = RIGID / softness;
        for (int j = 0; j < pairs; j++) {
            if (row[j] != 0) {
                double pivot = matrix[j][j];
                for (int l = j + 1; l < pairs; l++) {
                    double before = matrix[j][l];
                    matrix[j][l] += weight * row[j] * row[l];
                    row[l] -= row[j] * before / pivot;
                }
                matrix[j][j] += weight * row[j] * row[j];
                weight *= pivot / matrix[j][j];
            }
        }
    }
}
