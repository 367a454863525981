package org.ppib.solve.lp;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.search.WorkMeter;

/**
 * A small revised simplex method. It maximises a linear score over a {@link Polytope}.
 *
 * <p>It is called for thousands of nearly equal scores, each a pivot or two from the last, and must name the vertices
 * next to the optimum too. A general solver for linear programmes offers neither.
 *
 * <p>The rule against cycling is from Bland, "New finite pivoting rules for the simplex method", Mathematics of
 * Operations Research 2 (1977).
 */
public final class RevisedSimplex {
    /** Scaled shares and pivots below these are rounding errors, as no entry of a column is above one. */
    private static final double ZERO = 1e-14;

    private static final double LEAST_PIVOT = 1e-11;

    /** The relative rounding error of a reduced cost. */
    private static final double NOISE = 1e-14;

    public final Polytope polytope;

    /** Every unknown, in rising order. */
    public final int[] all;

    private final WorkMeter meter;
    private final int rows;

    /** The unknowns of the current vertex. At first, −1 − i stands for the i-th unit vector. */
    private final int[] basis;

    /** It is replaced and never changed, so a {@link Position} may share it. */
    private double[][] inverse;

    /** At the last vertex priced: the dual solution, its product with each column, and each unknown's reduced cost. */
    private final double[] dual;

    private final double[] charges;
    private final double[] gains;

    /** The largest of those beyond rounding, or 0. */
    private double mostGain;

    /** A vertex to return to: its basis, and the inverse of that. */
    public static final class Position {
        private final int[] basis;
        private final double[][] inverse;

        private Position(int[] basis, double[][] inverse) {
            this.basis = basis;
            this.inverse = inverse;
        }
    }

    private RevisedSimplex(Polytope polytope, WorkMeter meter) {
        this.polytope = polytope;
        this.meter = meter;
        rows = polytope.equations;
        dual = new double[rows];
        charges = new double[polytope.scaled.length];
        gains = new double[polytope.unknowns];
        all = new int[polytope.unknowns];
        for (int a = 0; a < all.length; a++) {
            all[a] = a;
        }
        basis = new int[rows];
        inverse = new double[rows][rows];
        for (int i = 0; i < rows; i++) {
            basis[i] = -1 - i;
            inverse[i][i] = 1;
        }
    }

    /** Returns the method at a vertex of the polytope, which its first phase finds. */
    public static RevisedSimplex atFirstVertex(Polytope polytope, WorkMeter meter) {
        RevisedSimplex simplex = new RevisedSimplex(polytope, meter);
        simplex.phaseOne();
        return simplex;
    }

    private void phaseOne() {
        // Only the first unit vector has a share. The others leave at no cost, and then it is driven out.
        for (int i = 1; i < rows; i++) {
            pivotOnLargest(i);
        }
        maximise(new double[all.length], all);
        if (basis[0] < 0) {
            pivotOnLargest(0);
        }
    }

    private void pivotOnLargest(int row) {
        int best = 0;
        double largest = 0;
        for (int a : all) {
            double pivot = Math.abs(coordinate(row, a));
            if (pivot > largest) {
                largest = pivot;
                best = a;
            }
        }
        pivot(row, best);
    }

    /** Returns the unknown in a row of the basis. */
    public int member(int row) {
        return basis[row];
    }

    public boolean isMember(int unknown) {
        for (int member : basis) {
            if (member == unknown) {
                return true;
            }
        }
        return false;
    }

    /** Returns a row of the basis's inverse. Its first entry is that member's scaled share of the vertex. */
    public double[] inverseRow(int row) {
        return inverse[row].clone();
    }

    /** Returns an entry of the tableau. */
    private double coordinate(int row, int unknown) {
        return DoubleArrays.dot(inverse[row], polytope.scaled[polytope.columnOf[unknown]]);
    }

    public Position position() {
        return new Position(basis.clone(), inverse);
    }

    /** Moves to a position of any instance for the same polytope. */
    public void moveTo(Position position) {
        System.arraycopy(position.basis, 0, basis, 0, rows);
        inverse = position.inverse;
    }

    private boolean pivot(int row, int entering) {
        double[][] matrix = new double[rows][rows];
        for (int i = 0; i < rows; i++) {
            int unknown = i == row ? entering : basis[i];
            for (int j = 0; j < rows; j++) {
                matrix[j][i] = unknown >= 0 ? polytope.entry(j, unknown) : j == -1 - unknown ? 1 : 0;
            }
        }
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), ZERO).getSolver();
        if (solver.isNonSingular()) {
            inverse = solver.getInverse().getData();
            basis[row] = entering;
        }
        meter.spend(400 + 1.5 * rows * rows * rows);
        return solver.isNonSingular();
    }

    /**
     * Moves to the best vertex among some unknowns, and returns the bound on their scores that {@link #nu} proves, but
     * for rounding.
     *
     * @param among in rising order, with the basis among them; no other score is read
     */
    public double maximise(double[] scores, int[] among) {
        for (int step = 0; ; step++) {
            solveDual(scores);
            charge(among);
            // Bland's rule takes over after enough pivots to suspect cycling.
            int entering = price(scores, among, step > 20 * (rows + 4));
            int row = entering < 0 || step > 200 * (rows + 4) ? -1 : leaving(column(entering));
            if (row < 0 || !pivot(row, entering)) {
                return dual[0] + mostGain;
            }
        }
    }

    private void solveDual(double[] scores) {
        Arrays.fill(dual, 0);
        for (int i = 0; i < rows; i++) {
            DoubleArrays.addScaled(
                    dual, basis[i] < 0 ? -1 : scores[basis[i]] / polytope.sizes[basis[i]], inverse[i], 0, rows);
        }
    }

    private void charge(int[] among) {
        // A pass over all the columns uses vector units, and is quicker unless few are needed.
        if (4 * among.length < charges.length) {
            for (int a : among) {
                int column = polytope.columnOf[a];
                charges[column] = polytope.sizes[a] * DoubleArrays.dot(dual, polytope.scaled[column]);
            }
            meter.spend((double) rows * among.length);
        } else {
            Arrays.fill(charges, 0);
            DoubleArrays.addRows(charges, dual, 0, polytope.byEquation);
            meter.spend(0.3 * rows * charges.length);
        }
    }

    /** Sets the reduced costs, and returns the unknown with the steepest, or the first, that gains; or −1. */
    private int price(double[] scores, int[] among, boolean first) {
        int[] columnOf = polytope.columnOf;
        double[] sizes = polytope.sizes;
        double magnitude = 1 + DoubleArrays.maxAbs(dual);
        int entering = -1;
        double steepest = 0;
        double most = 0;
        for (int a : among) {
            double gain = scores[a] - charges[columnOf[a]];
            gains[a] = gain;
            if (gain > 0) {
                gain -= NOISE * (Math.abs(scores[a]) + magnitude * sizes[a]);
                if (gain > steepest * sizes[a] && !(first && entering >= 0)) {
                    steepest = gain / sizes[a];
                    entering = a;
                }
                most = gain > most ? gain : most;
            }
        }
        mostGain = most;
        meter.spend(60 + 1.5 * among.length);
        return entering;
    }

    /** Returns the reduced cost of an unknown in the last {@link #maximise}: at the optimum, none is positive. */
    public double lastGain(int unknown) {
        return gains[unknown];
    }

    /** Returns a column of the tableau. */
    private double[] column(int unknown) {
        double[] column = new double[rows];
        for (int i = 0; i < rows; i++) {
            column[i] = coordinate(i, unknown);
        }
        return column;
    }

    /** The ratio test. Ties go to the lowest unknown, as Bland's rule needs. */
    private int leaving(double[] column) {
        int row = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rows; i++) {
            double ratio = (inverse[i][0] > ZERO ? inverse[i][0] : 0) / column[i];
            if (column[i] > LEAST_PIVOT && (ratio < least || (ratio == least && basis[i] < basis[row]))) {
                least = ratio;
                row = i;
            }
        }
        return row;
    }

    /** Returns the dual solution. A scaled reduced cost is the scaled score less its product with the scaled column. */
    public double[] dual() {
        return dual.clone();
    }

    public double[] nu() {
        return polytope.nu(dual);
    }

    public Vertex vertex() {
        double[] shares = new double[rows];
        for (int i = 0; i < rows; i++) {
            shares[i] = inverse[i][0];
        }
        return unscaled(basis, shares);
    }

    /** Returns the vertex one edge away that uses this unknown, or null if there is none. */
    public @Nullable Vertex neighbour(int entering) {
        double[] column = column(entering);
        meter.spend(100 + (double) rows * rows);
        int row = leaving(column);
        if (row < 0 || basis[row] == entering || inverse[row][0] <= ZERO) {
            return null;
        }
        double length = inverse[row][0] / column[row];
        int[] members = basis.clone();
        double[] shares = new double[rows];
        for (int i = 0; i < rows; i++) {
            shares[i] = inverse[i][0] - length * column[i];
        }
        members[row] = entering;
        shares[row] = length;
        return unscaled(members, shares);
    }

    private Vertex unscaled(int[] members, double[] shares) {
        for (int i = 0; i < rows; i++) {
            shares[i] = shares[i] > ZERO ? shares[i] / polytope.sizes[members[i]] : 0;
        }
        return new Vertex(polytope.problem, members, shares);
    }
}
