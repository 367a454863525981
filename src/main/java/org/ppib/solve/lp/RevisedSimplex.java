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
     * Each secret group's column (1, G), in units of parity and divided by its largest entry. So scaled,
     * a rare secret's tiny but essential share of a vertex is of ordinary size.
     */
    private final double[][] columns;

    /** That divisor for each merged input. */
    private final double[] sizes;

    private final int[] allInputs;

    /** The merged inputs of the current vertex. At first, −1 − i stands for the i-th unit vector. */
    private final int[] basis;

    private double[][] inverse;

    /** The dual solution, in the scaled units. */
    private final double[] dual;

    /** The same in plain units: no score exceeds {@code dual[0] − ν·G_x}. */
    private final double[] nu;

    /** The largest reduced cost beyond rounding at the last vertex priced, or 0. */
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

    private RevisedSimplex(ReducedProblem problem, WorkMeter meter) {
        this.problem = problem;
        this.meter = meter;
        rank = problem.basis.rank;
        nu = new double[rank];
        groupOf = problem.groupOf;
        shifts = new double[problem.secretGroups];
        gains = new double[problem.count];
        columns = new double[problem.secretGroups][rank + 1];
        sizes = new double[problem.count];
        dual = new double[rank + 1];
        allInputs = new int[problem.count];
        for (int a = 0; a < allInputs.length; a++) {
            allInputs[a] = a;
        }
        for (int c = 0; c < problem.secretGroups; c++) {
            columns[c][0] = 1;
            for (int j = 0; j < rank; j++) {
                columns[c][j + 1] = problem.basis.values[c * rank + j] * problem.basis.parityScale[j];
            }
            double size = DoubleArrays.maxAbs(columns[c]);
            Arrays.fill(sizes, problem.groupStart[c], problem.groupStart[c + 1], size);
            columns[c] = DoubleArrays.scaled(1 / size, columns[c]);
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

    /** Returns the scaled share of the vertex that a row has. */
    public double share(int row) {
        return inverse[row][0];
    }

    public boolean isMember(int input) {
        for (int member : basis) {
            if (member == input) {
                return true;
            }
        }
        return false;
    }

    /** Returns each merged input's scaled column, indexed [entry][input]. */
    public double[][] scaledColumns() {
        double[][] byEntry = new double[rank + 1][problem.count];
        for (int j = 0; j <= rank; j++) {
            for (int a = 0; a < problem.count; a++) {
                byEntry[j][a] = columns[groupOf[a]][j];
            }
        }
        return byEntry;
    }

    /** Returns the factors of the rows of {@link #scaledColumns} that give a row of the tableau. */
    public double[] inverseRow(int row) {
        return inverse[row].clone();
    }

    /** Returns an entry of the tableau. */
    private double coordinate(int row, int input) {
        return DoubleArrays.dot(inverse[row], columns[groupOf[input]]);
    }

    /** Returns how much larger than usual a merged input's score must be to have the usual effect on a vertex. */
    public double size(int input) {
        return sizes[input];
    }

    public Position position() {
        return new Position(basis.clone(), inverse);
    }

    /** Moves to a position of any instance for the same problem. */
    public void moveTo(Position position) {
        System.arraycopy(position.basis, 0, basis, 0, basis.length);
        inverse = position.inverse;
    }

    /** Returns every merged input, in rising order. */
    public int[] allInputs() {
        return allInputs;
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
        return maximise(scores, allInputs);
    }

    /** The same among some merged inputs, in rising order, which include the basis. Only their scores are read. */
    public double maximise(double[] scores, int[] inputs) {
        for (int step = 0; ; step++) {
            solveDual(scores);
            // Bland's rule takes over after enough pivots to suspect cycling.
            int entering = price(scores, inputs, step > 20 * (rank + 5));
            int row = entering < 0 || step > 200 * (rank + 5) ? -1 : leaving(entering);
            if (row < 0 || !pivot(row, entering)) {
                return dual[0] + mostGain;
            }
        }
    }

    private void solveDual(double[] scores) {
        Arrays.fill(dual, 0);
        for (int i = 0; i <= rank; i++) {
            DoubleArrays.addScaled(
                    dual, basis[i] < 0 ? -1 : scores[basis[i]] / size(basis[i]), inverse[i], 0, rank + 1);
        }
        for (int j = 0; j < rank; j++) {
            nu[j] = -dual[j + 1] * problem.basis.parityScale[j];
        }
    }

    /** Sets the reduced costs, and returns the merged input with the steepest, or the first, that gains; or −1. */
    private int price(double[] scores, int[] inputs, boolean first) {
        // A pass over all the groups uses vector units, and is quicker unless few are needed.
        boolean few = 4 * inputs.length < shifts.length;
        if (few) {
            for (int a : inputs) {
                shifts[groupOf[a]] = DoubleArrays.dot(nu, problem.basis.values, groupOf[a] * rank);
            }
        } else {
            Arrays.fill(shifts, 0);
            DoubleArrays.addRows(shifts, nu, 0, problem.basis.byFunction);
        }
        meter.spend(60 + 1.5 * inputs.length + rank * (few ? inputs.length : 0.3 * shifts.length));
        double level = dual[0];
        double magnitude = 1 + DoubleArrays.maxAbs(dual);
        int entering = -1;
        double steepest = 0;
        double most = 0;
        for (int a : inputs) {
            double gain = scores[a] + shifts[groupOf[a]] - level;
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
        return entering;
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

    /** Returns the dual solution d. A scaled reduced cost is the scaled score less d times the scaled column. */
    public double[] scaledDual() {
        return dual.clone();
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
