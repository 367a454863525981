package org.ppib.solve.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.WorkMeter;

/** The columns of the linear programme that are at hand. */
public final class VertexPool {
    /** Forgetting vertices without this share of the gap closed since the last time could go round in a circle. */
    private static final double PROGRESS = 0.01;

    /** A pool with this many times its room is pruned even so. */
    private static final int OVERFULL = 4;

    /** The first vertices are found so many at a time, among the inputs that were nearest to entering. */
    private static final int BATCH = 48;

    private final Set<Vertex> vertices = new LinkedHashSet<>();
    private final int room;
    private double utilityWhenPruned = Double.NEGATIVE_INFINITY;

    /** Starts with private vertices of which P(X) is a mixture, found greedily, so that a programme leaves nothing. */
    public VertexPool(Polytope polytope, WorkMeter meter) {
        ReducedProblem problem = polytope.problem;
        room = 4 * problem.count + 200;
        RevisedSimplex simplex = RevisedSimplex.atFirstVertex(polytope.independent(), meter);
        double[] left = problem.weight.clone();
        double[] scores = new double[polytope.unknowns];
        System.arraycopy(problem.targetByClass[0], 0, scores, 0, problem.count);
        while (takeBest(simplex, simplex.all, scores, left)) {
            int[] among = nearest(simplex, BATCH * (4 + polytope.equations));
            int taken = 0;
            while (taken < BATCH && takeBest(simplex, among, scores, left)) {
                taken++;
            }
        }
    }

    /** Takes as much as it can of the best vertex out of what is left of P(X), and returns whether that was any. */
    private boolean takeBest(RevisedSimplex simplex, int[] among, double[] scores, double[] left) {
        simplex.maximise(scores, among);
        Vertex vertex = simplex.vertex();
        vertices.add(vertex);
        double taken = vertex.capacityWithin(left);
        for (int i = 0; i < vertex.support.length; i++) {
            int input = vertex.support[i];
            left[input] -= taken * vertex.shares[i];
            if (left[input] <= 1e-12 * simplex.polytope.problem.weight[input]) {
                left[input] = 0;
                scores[input] = -1e6 * simplex.polytope.size(input);
            }
        }
        return taken > 0;
    }

    /** Returns about so many unknowns that are nearest to entering the basis, with the basis. */
    private static int[] nearest(RevisedSimplex simplex, int count) {
        if (2 * count > simplex.all.length) {
            return simplex.all;
        }
        double[] gains = new double[simplex.all.length];
        for (int a : simplex.all) {
            gains[a] = simplex.lastGain(a) / simplex.polytope.size(a);
        }
        double[] sorted = gains.clone();
        Arrays.sort(sorted);
        double least = sorted[sorted.length - count];
        return Arrays.stream(simplex.all)
                .filter(a -> gains[a] >= least || simplex.isMember(a))
                .toArray();
    }

    public List<Vertex> list() {
        return new ArrayList<>(vertices);
    }

    public int size() {
        return vertices.size();
    }

    /** Adds vertices, and returns whether any was new. */
    public boolean addAll(List<Vertex> found) {
        return vertices.addAll(found);
    }

    /**
     * Keeps the programme small by forgetting the vertices that are furthest from being used. A degenerate programme's
     * prices swing, so those near use at the prices of the best bound stay too.
     *
     * @param gap how far the best bound is above the best utility
     */
    public void prune(MasterProblem programme, double[] bestPrices, double gap) {
        boolean progress = programme.utility > utilityWhenPruned + PROGRESS * gap;
        if (vertices.size() <= (progress ? room : OVERFULL * room)) {
            return;
        }
        utilityWhenPruned = programme.utility;
        record Ranked(Vertex vertex, double gain) {}
        List<Ranked> ranked = new ArrayList<>();
        for (Vertex vertex : vertices) {
            ranked.add(
                    new Ranked(vertex, Math.max(vertex.reducedGain(programme.prices), vertex.reducedGain(bestPrices))));
        }
        ranked.sort(Comparator.comparingDouble(entry -> -entry.gain));
        vertices.clear();
        vertices.addAll(programme.used.size() <= room / 2 ? programme.used : List.of());
        for (Ranked entry : ranked.subList(0, room * 3 / 4)) {
            vertices.add(entry.vertex);
        }
    }
}
