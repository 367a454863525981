package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;

/**
 * Appraises cells for the linear programme, where rate is free: the worth of a posterior r of Y is the largest
 * a·w + (Tw)·ln r over the private w. On the way it keeps the best vertex seen for each atom.
 */
final class LpPricing implements PricingTree.Appraiser {
    private final ReducedProblem atoms;
    private final LpPricingSimplex walk;
    private final double[] prices;
    private final double[] scores;
    private final @Nullable LpColumn[] best;
    private final double[] bestWorth;

    /** Keeps only vertices worth more than {@code least}. */
    LpPricing(ReducedProblem atoms, LpPricingSimplex walk, double[] prices, double least) {
        this.atoms = atoms;
        this.walk = walk;
        this.prices = prices;
        scores = new double[atoms.count];
        best = new LpColumn[atoms.count];
        bestWorth = new double[atoms.count];
        Arrays.fill(bestWorth, least);
    }

    @Override
    public boolean appraise(PricingCell region, double[] inherited, double enough, double slack) {
        for (int a = 0; a < scores.length; a++) {
            scores[a] = prices[a] + DoubleArrays.dot(region.logCentre, atoms.target, a * atoms.targets);
        }
        region.worth = walk.maximise(scores);
        region.tilt = walk.tilt();
        offer(walk.vertex());
        // One new column for each row, not one for each cell, makes the rounds few.
        double near = -8 * (slack + region.worth);
        for (int a = 0; region.worth > 0 && a < scores.length; a++) {
            if (walk.gain(scores, a) > near) {
                offer(walk.neighbour(a));
            }
        }
        return true;
    }

    private void offer(@Nullable LpColumn vertex) {
        if (vertex == null) {
            return;
        }
        double worth = vertex.worth(prices);
        for (int atom : vertex.atoms) {
            if (worth > bestWorth[atom]) {
                bestWorth[atom] = worth;
                best[atom] = vertex;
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
