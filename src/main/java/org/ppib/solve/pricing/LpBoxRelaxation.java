package org.ppib.solve.pricing;

import java.util.Arrays;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.lp.Polytope;
import org.ppib.solve.lp.RevisedSimplex;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.WorkMeter;

/**
 * The relaxation of a {@link BoxCell} when rate is free: the largest a·w − s·t over the private w whose t = Tw is in
 * the box, with s for the secants' slopes. The dual simplex method starts from the best vertex without the box.
 *
 * <p>It only proposes a slope. The bound for that slope comes from {@link RevisedSimplex}, so rounding here can cost
 * cells but not truth. The unknowns are those of the {@link Polytope}, scaled, and then t.
 *
 * <p>Lemke, "The dual method of solving the linear programming problem", Naval Research Logistics Quarterly 1 (1954).
 */
final class LpBoxRelaxation {
    private static final double FEASIBLE = 1e-13;
    private static final double LEAST_PIVOT = 1e-10;

    /** A bound is taken this far below what is needed, if it goes so far, so that its leaf can serve other boxes. */
    private static final double SPARE = 0.02;

    private final RevisedSimplex simplex;
    private final WorkMeter meter;
    private final int count;
    private final int vertexRows;

    /** The constraints on the scaled shares, and −T for them, padded to the width of the tableau. */
    private final double[][] constraints;

    private final double[][] negatedTargets;

    private final double[][] tableau;
    private final double[] values;
    private final int[] basic;
    private final double[] reducedCosts;

    /** The way in which each unknown can move: 1 from its lower end, −1 from its upper, 0 if it is basic. */
    private final int[] way;

    LpBoxRelaxation(RevisedSimplex simplex, WorkMeter meter) {
        Polytope polytope = simplex.polytope;
        ReducedProblem problem = polytope.problem;
        this.simplex = simplex;
        this.meter = meter;
        count = polytope.unknowns;
        vertexRows = polytope.equations;
        tableau = new double[vertexRows + problem.targets][count + problem.targets];
        values = new double[tableau.length];
        basic = new int[tableau.length];
        reducedCosts = new double[count + problem.targets];
        way = new int[reducedCosts.length];
        constraints = new double[vertexRows][way.length];
        for (int i = 0; i < vertexRows; i++) {
            for (int a = 0; a < count; a++) {
                constraints[i][a] = polytope.entry(i, a);
            }
        }
        negatedTargets = new double[problem.targets][way.length];
        for (int y = 0; y < problem.targets; y++) {
            for (int a = 0; a < problem.count; a++) {
                negatedTargets[y][a] = -problem.targetByClass[y][a] / polytope.size(a);
            }
        }
    }

    /**
     * Moves {@code slope} from the secants' to a better one, and returns the best t. The simplex method must be at the
     * best vertex for the scores a − s·T.
     *
     * @param surplus how far the bound at the secants' slope is above what is needed
     */
    double[] improve(BoxCell box, double[] slope, double surplus) {
        load();
        double wanted = surplus + SPARE;
        for (int step = 0; step < 10 * tableau.length && wanted > 0; step++) {
            int row = -1;
            double miss = 0;
            for (int i = 0; i < tableau.length; i++) {
                int y = basic[i] - count;
                double below = (y < 0 ? 0 : box.lower[y]) - values[i];
                double off = below > 0 ? below : y < 0 ? 0 : Math.min(box.upper[y] - values[i], 0);
                if (Math.abs(off) > Math.max(FEASIBLE, Math.abs(miss))) {
                    miss = off;
                    row = i;
                }
            }
            if (row < 0) {
                break;
            }
            wanted -= leave(box, row, miss, wanted);
        }
        double[] best = new double[slope.length];
        for (int y = 0; y < slope.length; y++) {
            slope[y] += reducedCosts[count + y];
            best[y] = way[count + y] > 0 ? box.lower[y] : box.upper[y];
        }
        for (int i = 0; i < tableau.length; i++) {
            if (basic[i] >= count) {
                best[basic[i] - count] = values[i];
            }
        }
        return best;
    }

    private void load() {
        Arrays.fill(way, 1);
        Arrays.fill(reducedCosts, count, way.length, 0);
        for (int a = 0; a < count; a++) {
            double gain = simplex.lastGain(a);
            reducedCosts[a] = gain < 0 ? gain / simplex.polytope.size(a) : 0;
        }
        for (int i = 0; i < vertexRows; i++) {
            Arrays.fill(tableau[i], 0);
            double[] factors = simplex.inverseRow(i);
            DoubleArrays.addRows(tableau[i], factors, 0, constraints);
            makeBasic(i, simplex.member(i), factors[0]);
        }
        for (int y = 0; y < negatedTargets.length; y++) {
            double[] row = tableau[vertexRows + y];
            System.arraycopy(negatedTargets[y], 0, row, 0, row.length);
            double value = 0;
            for (int j = 0; j < vertexRows; j++) {
                double factor = -row[basic[j]];
                DoubleArrays.addScaled(row, factor, tableau[j], 0, count);
                value += factor * values[j];
            }
            makeBasic(vertexRows + y, count + y, value);
        }
        meter.spend(tableau.length * (30 + count * (0.7 + 0.4 * vertexRows)));
    }

    private void makeBasic(int row, int unknown, double value) {
        basic[row] = unknown;
        values[row] = value;
        way[unknown] = 0;
        tableau[row][unknown] = 1;
    }

    /** Moves a basic unknown by {@code miss}, to the end that it is beyond. Returns how far the bound falls. */
    private double leave(BoxCell box, int row, double miss, double wanted) {
        double[] pivotRow = tableau[row];
        double sign = Math.signum(miss);
        double length = wanted / Math.abs(miss);
        int entering = -1;
        for (int j = 0; j < way.length; j++) {
            double pivot = -sign * way[j] * pivotRow[j];
            if (pivot > LEAST_PIVOT && Math.abs(reducedCosts[j]) < length * pivot) {
                length = Math.abs(reducedCosts[j]) / pivot;
                entering = j;
            }
        }
        DoubleArrays.addScaled(reducedCosts, -sign * length, pivotRow, 0, way.length);
        meter.spend(tableau.length * (15 + 0.3 * way.length) + 2.0 * way.length);
        if (entering < 0) {
            return wanted;
        }
        double move = -miss / pivotRow[entering];
        double start = entering < count ? 0 : (way[entering] > 0 ? box.lower : box.upper)[entering - count];
        for (int i = 0; i < tableau.length; i++) {
            values[i] -= move * tableau[i][entering];
        }
        double scale = 1 / pivotRow[entering];
        for (int j = 0; j < pivotRow.length; j++) {
            pivotRow[j] *= scale;
        }
        for (int i = 0; i < tableau.length; i++) {
            if (i != row) {
                DoubleArrays.addScaled(tableau[i], -tableau[i][entering], pivotRow, 0, way.length);
            }
        }
        way[basic[row]] = (int) sign;
        way[entering] = 0;
        reducedCosts[entering] = 0;
        basic[row] = entering;
        values[row] = start + move;
        return length * Math.abs(miss);
    }
}
