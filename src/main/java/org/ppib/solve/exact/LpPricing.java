package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;

/**
 * Bounds cells for the linear programme, where rate is free: the reduced gain of a posterior r of Y is the largest
 * a·w + (Tw)·ln r over the private w. On the way it keeps the best vertex seen for each merged input.
 */
final class LpPricing implements PricingTree.CellBound {
    private final ReducedProblem problem;
    private final LpPricingSimplex simplex;
    private final double[] prices;
    private final double[] scores;
    private final @Nullable LpColumn[] best;
    private final double[] bestReducedGain;

    /** Keeps only vertices whose reduced gain is above {@code least}. */
    LpPricing(ReducedProblem problem, LpPricingSimplex simplex, double[] prices, double least) {
        this.problem = problem;
        this.simplex = simplex;
        this.prices = prices;
        scores = new double[problem.count];
        best = new LpColumn[problem.count];
        bestReducedGain = new double[problem.count];
        Arrays.fill(bestReducedGain, least);
    }

    @Override
    public boolean evaluate(PricingCell cell, double[] inherited, double enough, double slack) {
        for (int a = 0; a < scores.length; a++) {
            scores[a] = prices[a] + DoubleArrays.dot(cell.logCentre, problem.target, a * problem.targets);
        }
        cell.reducedGain = simplex.maximise(scores);
        cell.nu = simplex.nu();
        offer(simplex.vertex());
        // One new column for each row, not one for each cell, makes the rounds few.
        double near = -8 * (slack + cell.reducedGain);
        for (int a = 0; cell.reducedGain > 0 && a < scores.length; a++) {
            if (simplex.gain(scores, a) > near) {
                offer(simplex.neighbour(a));
            }
        }
        return true;
    }

    private void offer(@Nullable LpColumn vertex) {
        if (vertex == null) {
            return;
        }
        double reducedGain = vertex.reducedGain(prices);
        for (int input : vertex.support) {
            if (reducedGain > bestReducedGain[input]) {
                bestReducedGain[input] = reducedGain;
                best[input] = vertex;
            }
        }
    }

    /** Returns the vertices kept, some more than once. */
    List<LpColumn> found() {
        List<LpColumn> found = new ArrayList<>();
        for (LpColumn vertex : best) {
            if (vertex != null) {
                found.add(vertex);
            }
        }
        return found;
    }
}
