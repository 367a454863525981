package org.ppib.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Appraises cells for the linear programme, where rate is free: the worth of a posterior r of Y is the largest
 * a·w + (Tw)·ln r over the private w. On the way it keeps the best vertex seen for each atom.
 */
final class VertexPricing implements Survey.Appraiser {
    private final Atoms atoms;
    private final VertexWalk walk;
    private final double[] prices;
    private final double[] scores;
    private final @Nullable Vertex[] best;
    private final double[] bestWorth;

    /** Keeps only vertices worth more than {@code least}. */
    VertexPricing(Atoms atoms, VertexWalk walk, double[] prices, double least) {
        this.atoms = atoms;
        this.walk = walk;
        this.prices = prices;
        scores = new double[atoms.count];
        best = new Vertex[atoms.count];
        bestWorth = new double[atoms.count];
        Arrays.fill(bestWorth, least);
    }

    @Override
    public boolean appraise(Region region, double[] inherited, double enough, double slack) {
        for (int a = 0; a < scores.length; a++) {
            scores[a] = prices[a] + Vectors.dot(region.logCentre, atoms.target, a * atoms.targets);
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

    private void offer(@Nullable Vertex vertex) {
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
    List<Vertex> found() {
        List<Vertex> found = new ArrayList<>();
        for (Vertex vertex : best) {
            if (vertex != null) {
                found.add(vertex);
            }
        }
        return found;
    }
}
