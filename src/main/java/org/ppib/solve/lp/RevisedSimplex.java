package org.ppib.solve.lp;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.WorkMeter;

/**
 * A small revised simplex method. It maximises a linear score over the polytope of private posteriors
 * {w ≥ 0, Σw = 1, Gᵀw = 0}.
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

    private final ReducedProblem problem;
    private final WorkMeter meter;
    private final int rank;
    private final int[] groupOf;

    /** ν·G on each secret group, and each merged input's reduced cost, at the last vertex priced. */
    private final double[] shifts;

    private final double[] gains;

    /**
     * Each secret group's column (1, G), in units of parity and divided by its largest entry; and that divisor. So
     * scaled, a rare secret's tiny but essential share of a vertex is of ordinary size.
     */
    private final double[][] columns;

    private final double[] sizes;

    /** The merged inputs of the current vertex. At first, −1 − i stands for the i-th unit vector. */
    private final int[] basis;

    private double[][] inverse;

    /** The dual solution: no score exceeds {@code level − ν·G_x}. */
    private double level;

    private final double[] nu;

    /** The size of the dual solution, in the scaled units. */
    private double magnitude;

    private RevisedSimplex(ReducedProblem problem, WorkMeter meter) {
        this.problem = problem;
        this.meter = meter;
        rank = problem.basis.rank;
        nu = new double[rank];
        groupOf = problem.groupOf;
        shifts = new double[problem.secretGroups];
        gains = new double[problem.count];
        columns = new double[problem.secretGroups][rank + 1];
        sizes = new double[problem.secretGroups];
        for (int c = 0; c < problem.secretGroups; c++) {
            columns[c][0] = 1;
            for (int j = 0; j < rank; j++) {
                columns[c][j + 1] = problem.basis.values[c * rank + j] * problem.basis.parityScale[j];
            }
            sizes[c] = DoubleArrays.maxAbs(columns[c]);
            columns[c] = DoubleArrays.scaled(1 / sizes[c], columns[c]);
        }
        basis = new int[rank + 1];
        inverse = new double[rank + 1][rank + 1];
        for (int i = 0; i <= rank; i++) {
            basis[i] = -1 - i;
            inverse[i][i] = 1;
        }
    }

    /** Returns the method at a vertex of the polytope, which its first phase finds. */
    public static RevisedSimplex atFirstVertex(ReducedProblem problem, WorkMeter meter) {
        RevisedSimplex simplex = new RevisedSimplex(problem, meter);
        simplex.phaseOne();
        return simplex;
    }

    private void phaseOne() {
        // The first unit vector is P(X) itself. The others leave at no cost, and then it is driven out.
        for (int i = 1; i <= rank; i++) {
            pivotOnLargest(i);
        }
        maximise(new double[problem.count]);
        if (basis[0] < 0) {
            pivotOnLargest(0);
        }
    }

    private void pivotOnLargest(int row) {
        int best = 0;
        for (int a = 1; a < problem.count; a++) {
            best = Math.abs(coordinate(row, a)) > Math.abs(coordinate(row, best)) ? a : best;
        }
        pivot(row, best);
    }

    /** Returns the merged input in a row of the basis. */
    public int member(int row) {
        return basis[row];
    }

    /** Returns its scaled share of the vertex. */
    public double share(int row) {
        return inverse[row][0];
    }

    /** Returns an entry of the tableau. */
    public double coordinate(int row, int input) {
        return DoubleArrays.dot(inverse[row], columns[groupOf[input]]);
    }

    /** Returns how much larger than usual a merged input's score must be to have the usual effect on a vertex. */
    public double size(int input) {
        return sizes[groupOf[input]];
    }

    private boolean pivot(int row, int entering) {
        double[][] matrix = new double[rank + 1][rank + 1];
        for (int i = 0; i <= rank; i++) {
            int input = i == row ? entering : basis[i];
            for (int j = 0; j <= rank; j++) {
                matrix[j][i] = input >= 0 ? columns[groupOf[input]][j] : j == -1 - input ? 1 : 0;
            }
        }
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), ZERO).getSolver();
        if (solver.isNonSingular()) {
            inverse = solver.getInverse().getData();
            basis[row] = entering;
        }
        meter.spend(400 + 1.5 * Math.pow(rank + 1, 3));
        return solver.isNonSingular();
    }

    /** Moves to the best vertex, and returns the bound on all scores that {@link #nu} proves, but for rounding. */
    public double maximise(double[] scores) {
        for (int step = 0; ; step++) {
            price(scores);
            // Bland's rule takes over after enough pivots to suspect cycling.
            boolean bland = step > 20 * (rank + 5);
            int entering = -1;
            double steepest = 0;
            double most = 0;
            for (int a = 0; a < problem.count; a++) {
                gains[a] = scores[a] + shifts[groupOf[a]] - level;
                if (gains[a] <= 0) {
                    continue;
                }
                double gain = gains[a] - NOISE * (Math.abs(scores[a]) + magnitude * size(a));
                if (gain > steepest * size(a) && !(bland && entering >= 0)) {
                    steepest = gain / size(a);
                    entering = a;
                }
                most = Math.max(most, gain);
            }
            meter.spend(60 + 1.5 * problem.count + 0.3 * rank * shifts.length);
            int row = entering < 0 || step > 200 * (rank + 5) ? -1 : leaving(entering);
            if (row < 0 || !pivot(row, entering)) {
                return level + most;
            }
        }
    }

    private void price(double[] scores) {
        double[] dual = new double[rank + 1];
        for (int i = 0; i <= rank; i++) {
            DoubleArrays.addScaled(
                    dual, basis[i] < 0 ? -1 : scores[basis[i]] / size(basis[i]), inverse[i], 0, rank + 1);
        }
        level = dual[0];
        magnitude = 1 + DoubleArrays.maxAbs(dual);
        for (int j = 0; j < rank; j++) {
            nu[j] = -dual[j + 1] * problem.basis.parityScale[j];
        }
        Arrays.fill(shifts, 0);
        DoubleArrays.addRows(shifts, nu, 0, problem.basis.byFunction);
    }

    /** Returns the reduced cost of a merged input in the last {@link #maximise}: at the optimum, none is positive. */
    public double lastGain(int input) {
        return gains[input];
    }

    /** The ratio test. Ties go to the lowest merged input, as Bland's rule needs. */
    private int leaving(int entering) {
        int row = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= rank; i++) {
            double coordinate = coordinate(i, entering);
            double ratio = (inverse[i][0] > ZERO ? inverse[i][0] : 0) / coordinate;
            if (coordinate > LEAST_PIVOT && (ratio < least || (ratio == least && basis[i] < basis[row]))) {
                least = ratio;
                row = i;
            }
        }
        return row;
    }

    public double[] nu() {
        return nu.clone();
    }

    public Vertex vertex() {
        double[] shares = new double[rank + 1];
        for (int i = 0; i <= rank; i++) {
            shares[i] = inverse[i][0];
        }
        return unscaled(basis, shares);
    }

    /** Returns the vertex one edge away that uses this merged input, or null if there is none. */
    @Nullable
    public Vertex neighbour(int entering) {
        int row = leaving(entering);
        if (row < 0 || basis[row] == entering || inverse[row][0] <= ZERO) {
            return null;
        }
        double length = inverse[row][0] / coordinate(row, entering);
        int[] members = basis.clone();
        double[] shares = new double[rank + 1];
        for (int i = 0; i <= rank; i++) {
            shares[i] = inverse[i][0] - length * coordinate(i, entering);
        }
        members[row] = entering;
        shares[row] = length;
        meter.spend(100 + 2.0 * rank * rank);
        return unscaled(members, shares);
    }

    private Vertex unscaled(int[] members, double[] shares) {
        for (int i = 0; i <= rank; i++) {
            shares[i] = shares[i] > ZERO ? shares[i] / size(members[i]) : 0;
        }
        return new Vertex(problem, members, shares);
    }
}
