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
    private final SparseColumns matrix;
    private final double[] costs;
    private final boolean stable;
    private final SparseCholesky normal;
    private final double[] primal;
    private final double[] dual;
    private final double[] reducedCosts;

    /** Scratch space, with an entry for each unknown. */
    private final double[] scaling;

    private final double[] primalStep;
    private final double[] costStep;
    private final double[] products;

    /**
     * From A, and the costs of its columns and then of the slacks.
     *
     * @param stable whether to take slower steps that still see unknowns under 1e-7, which the normal equations lose
     */
    public InteriorPoint(SparseColumns matrix, double[] costs, boolean stable) {
        this.matrix = matrix;
        this.costs = costs;
        this.stable = stable;
        rows = matrix.height;
        normal = new SparseCholesky(matrix);
        dual = new double[rows];
        reducedCosts = costs.clone();
        primal = new double[costs.length];
        scaling = new double[costs.length];
        primalStep = new double[costs.length];
        costStep = new double[costs.length];
        products = new double[costs.length];
        Arrays.fill(primal, 1);
        double[] sums = times(primal);
        for (int j = 0; j < matrix.width; j++) {
            for (int i = matrix.start[j]; i < matrix.start[j + 1]; i++) {
                primal[j] = Math.min(primal[j], 1 / sums[matrix.rows[i]]);
            }
        }
        double[] missing = residual(primal);
        for (int row = 0; row < rows; row++) {
            primal[matrix.width + row] += missing[row];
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
        for (int j = 0; j < size; j++) {
            scaling[j] = primal[j] / reducedCosts[j];
            primalStep[j] = -primal[j];
        }
        factorise();
        double[] missing = residual(primal);
        direction(missing);
        aimAtCentre();
        double[] dualStep = direction(missing);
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

    /** Replaces the predictor's primal step with the right side of the corrector. */
    private void aimAtCentre() {
        double primalLength = longest(primal, primalStep);
        double dualLength = longest(reducedCosts, costStep);
        double predicted = 0;
        for (int j = 0; j < costs.length; j++) {
            predicted += (primal[j] + primalLength * primalStep[j]) * (reducedCosts[j] + dualLength * costStep[j]);
        }
        double gap = gap();
        double centre = Math.pow(predicted / gap, 3) * gap / DoubleArrays.sum(costs);
        for (int j = 0; j < costs.length; j++) {
            primalStep[j] = (centre * costs[j] - primalStep[j] * costStep[j]) / reducedCosts[j] - primal[j];
        }
    }

    /**
     * Solves Δx + scaling·Δs = what {@link #primalStep} holds, with both feasibility conditions. Returns the step of the
     * dual solution.
     */
    private double[] direction(double[] missing) {
        double[] dualStep = new double[rows];
        Arrays.fill(costStep, 0);
        // The later passes are iterative refinement.
        for (int pass = 0; pass < (stable ? 3 : 1); pass++) {
            double[] right = missing.clone();
            DoubleArrays.addScaled(right, -1, times(primalStep), 0, rows);
            double[] change = normal.solve(right);
            DoubleArrays.addScaled(dualStep, 1, change, 0, rows);
            multiplyColumns(change);
            for (int j = 0; j < costs.length; j++) {
                costStep[j] -= products[j];
                primalStep[j] += scaling[j] * products[j];
            }
        }
        return dualStep;
    }

    private void factorise() {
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
            for (int j = 0; j < kept.length; j++) {
                scaling[j] = kept[j] / costs[j];
            }
            factorise();
            multiplyColumns(normal.solve(residual(kept)));
            for (int j = 0; j < kept.length; j++) {
                kept[j] = Math.max(0, kept[j] + scaling[j] * products[j]);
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
        double[] sums = Arrays.copyOfRange(values, matrix.width, values.length);
        matrix.addProduct(sums, values);
        return sums;
    }

    /** Sets {@link #products} to those of each column of [A I] with the values. */
    private void multiplyColumns(double[] values) {
        matrix.columnProducts(products, values);
        System.arraycopy(values, 0, products, matrix.width, rows);
    }
}
