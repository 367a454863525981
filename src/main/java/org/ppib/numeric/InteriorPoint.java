package org.ppib.numeric;

import java.util.Arrays;

/**
 * Minimises c·x subject to [A I] x = 1 and x ≥ 0, for a sparse A with entries from 0 to 1 and positive costs. Every
 * iterate's dual solution is feasible, so a search may stop early, and then has prices that are well centred.
 *
 * <p>The central path is weighted by the costs: a row of cost 1e-10 is solved as accurately, for its size, as any other.
 *
 * <p>Mehrotra, "On the implementation of a primal-dual interior point method", SIAM Journal on Optimization 2 (1992).
 */
public final class InteriorPoint {
    /** A step goes this share of the way to the boundary. */
    private static final double TO_BOUNDARY = 0.995;

    private final int rows;
    private final int[][] supports;
    private final double[][] entries;
    private final double[] costs;
    private final boolean stable;
    private final SparseCholesky normal;
    private final double[] primal;
    private final double[] dual;
    private final double[] reducedCosts;

    private record Limits(double primal, double dual) {}

    /**
     * From each column's rows, in rising order, and entries; and the costs of the columns and then of the slacks.
     *
     * @param stable whether to take slower steps that still see unknowns under 1e-7, which the normal equations lose
     */
    public InteriorPoint(int rows, int[][] supports, double[][] entries, double[] costs, boolean stable) {
        this.stable = stable;
        this.rows = rows;
        this.supports = supports;
        this.entries = entries;
        this.costs = costs;
        normal = new SparseCholesky(rows, supports, entries);
        dual = new double[rows];
        reducedCosts = costs.clone();
        primal = new double[costs.length];
        Arrays.fill(primal, 1);
        double[] sums = times(primal);
        for (int j = 0; j < supports.length; j++) {
            for (int row : supports[j]) {
                primal[j] = Math.min(primal[j], 1 / sums[row]);
            }
        }
        double[] missing = residual(primal);
        for (int row = 0; row < rows; row++) {
            primal[supports.length + row] += missing[row];
        }
    }

    /** Returns about how many nanoseconds a step takes. */
    public double stepWork() {
        return (stable ? normal.rotationWork() : normal.work) + 60.0 * costs.length;
    }

    /** Returns the duality gap. */
    public double gap() {
        return DoubleArrays.dot(primal, reducedCosts);
    }

    /** Returns the largest amount by which the iterate misses a row. Only rounding makes it do so. */
    public double infeasibility() {
        return DoubleArrays.maxAbs(residual(primal));
    }

    public double[] dual() {
        return dual.clone();
    }

    /** Takes a predictor-corrector step, or returns false if rounding allows none. */
    public boolean step() {
        int size = costs.length;
        double[] scaling = new double[size];
        double[] wanted = new double[size];
        for (int j = 0; j < size; j++) {
            scaling[j] = primal[j] / reducedCosts[j];
            wanted[j] = -primal[j];
        }
        factorise(scaling);
        double[] primalStep = new double[size];
        double[] costStep = new double[size];
        direction(scaling, wanted, primalStep, costStep);
        Limits limits = new Limits(longest(primal, primalStep), longest(reducedCosts, costStep));
        double predicted = 0;
        for (int j = 0; j < size; j++) {
            predicted += (primal[j] + limits.primal * primalStep[j]) * (reducedCosts[j] + limits.dual * costStep[j]);
        }
        double centre = Math.pow(predicted / gap(), 3) * gap() / DoubleArrays.sum(costs);
        for (int j = 0; j < size; j++) {
            wanted[j] += (centre * costs[j] - primalStep[j] * costStep[j]) / reducedCosts[j];
        }
        double[] dualStep = direction(scaling, wanted, primalStep, costStep);
        double primalLength = TO_BOUNDARY * longest(primal, primalStep);
        double dualLength = TO_BOUNDARY * longest(reducedCosts, costStep);
        if (!(primalLength + dualLength > 1e-8 && Double.isFinite(DoubleArrays.dot(primalStep, costStep)))) {
            return false;
        }
        DoubleArrays.addScaled(primal, primalLength, primalStep, 0, size);
        DoubleArrays.addScaled(reducedCosts, dualLength, costStep, 0, size);
        DoubleArrays.addScaled(dual, dualLength, dualStep, 0, rows);
        return true;
    }

    /** Solves Δx + scaling·Δs = wanted, with both feasibility conditions, and returns the step of the dual solution. */
    private double[] direction(double[] scaling, double[] wanted, double[] primalStep, double[] costStep) {
        double[] dualStep = new double[rows];
        System.arraycopy(wanted, 0, primalStep, 0, wanted.length);
        Arrays.fill(costStep, 0);
        // The later passes are iterative refinement.
        for (int pass = 0; pass < (stable ? 3 : 1); pass++) {
            double[] right = residual(primal);
            DoubleArrays.addScaled(right, -1, times(primalStep), 0, rows);
            double[] change = normal.solve(right);
            DoubleArrays.addScaled(dualStep, 1, change, 0, rows);
            for (int j = 0; j < costs.length; j++) {
                double product = columnTimes(j, change);
                costStep[j] -= product;
                primalStep[j] += scaling[j] * product;
            }
        }
        return dualStep;
    }

    private void factorise(double[] scaling) {
        if (stable) {
            normal.factoriseByRotations(scaling);
        } else {
            normal.factorise(scaling);
        }
    }

    private static double longest(double[] values, double[] step) {
        double length = 1;
        for (int j = 0; j < values.length; j++) {
            if (values[j] + length * step[j] < 0) {
                length = -values[j] / step[j];
            }
        }
        return length;
    }

    /** Returns the iterate. It has no zeros. */
    public double[] solution() {
        return primal.clone();
    }

    /**
     * Returns the iterate with zeros for the unknowns that tend to zero, and the rest moved to meet the rows again.
     * Near the optimum that is the optimum, to rounding. Further away it may miss the rows.
     */
    public double[] rounded() {
        double[] kept = new double[costs.length];
        for (int j = 0; j < kept.length; j++) {
            kept[j] = primal[j] > reducedCosts[j] / costs[j] ? primal[j] : 0;
        }
        for (int pass = 0; pass < 3; pass++) {
            double[] scaling = new double[kept.length];
            Arrays.setAll(scaling, j -> kept[j] / costs[j]);
            factorise(scaling);
            double[] correction = normal.solve(residual(kept));
            for (int j = 0; j < kept.length; j++) {
                kept[j] = Math.max(0, kept[j] + scaling[j] * columnTimes(j, correction));
            }
        }
        return kept;
    }

    private double[] residual(double[] values) {
        double[] residual = times(values);
        for (int row = 0; row < rows; row++) {
            residual[row] = 1 - residual[row];
        }
        return residual;
    }

    private double[] times(double[] values) {
        double[] sums = Arrays.copyOfRange(values, supports.length, values.length);
        for (int j = 0; j < supports.length; j++) {
            for (int i = 0; i < supports[j].length; i++) {
                sums[supports[j][i]] += values[j] * entries[j][i];
            }
        }
        return sums;
    }

    private double columnTimes(int column, double[] values) {
        if (column >= supports.length) {
            return values[column - supports.length];
        }
        double sum = 0;
        for (int i = 0; i < supports[column].length; i++) {
            sum += entries[column][i] * values[supports[column][i]];
        }
        return sum;
    }
}
