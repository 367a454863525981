package org.ppib.solve.lp;

import java.util.Arrays;
import org.ppib.model.Information;
import org.ppib.solve.projection.ReducedProblem;

/** A vertex of the {@link Polytope}: a posterior on few merged inputs, and a column of the linear programme. */
public final class Vertex {
    /** The merged inputs, in rising order, and their probabilities. */
    public final int[] support;

    public final double[] shares;

    /** P(Y) and H(Y) under this posterior. */
    final double[] target;

    final double entropy;

    /** The most weight that this vertex can have within P(X). */
    final double capacity;

    /** The unknowns that are not zero, in rising order. They name the vertex. */
    private final int[] unknowns;

    /** From unknowns in any order, whose values may be zero. */
    Vertex(ReducedProblem problem, int[] members, double[] weights) {
        int[] kept = new int[members.length];
        int count = 0;
        int inputs = 0;
        double total = 0;
        for (int i = 0; i < members.length; i++) {
            if (weights[i] > 0) {
                kept[count++] = members[i];
                inputs += members[i] < problem.count ? 1 : 0;
                total += members[i] < problem.count ? weights[i] : 0;
            }
        }
        unknowns = Arrays.copyOf(kept, count);
        Arrays.sort(unknowns);
        support = inputs == count ? unknowns : Arrays.copyOf(unknowns, inputs);
        shares = new double[inputs];
        target = new double[problem.targets];
        for (int i = 0; i < members.length; i++) {
            if (weights[i] > 0 && members[i] < problem.count) {
                shares[Arrays.binarySearch(support, members[i])] = weights[i] / total;
                for (int y = 0; y < target.length; y++) {
                    target[y] += weights[i] / total * problem.target[members[i] * target.length + y];
                }
            }
        }
        entropy = Information.entropy(target);
        capacity = capacityWithin(problem.weight);
    }

    /** Returns the most weight that this vertex can have, given how much there is of each merged input. */
    double capacityWithin(double[] supply) {
        double most = Double.POSITIVE_INFINITY;
        for (int i = 0; i < support.length; i++) {
            most = Math.min(most, supply[support[i]] / shares[i]);
        }
        return most;
    }

    /** Returns a·w − H(Tw): how fast giving this posterior weight raises the utility, at the prices a. */
    public double reducedGain(double[] prices) {
        double reducedGain = -entropy;
        for (int i = 0; i < support.length; i++) {
            reducedGain += shares[i] * prices[support[i]];
        }
        return reducedGain;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Vertex vertex && Arrays.equals(unknowns, vertex.unknowns);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(unknowns);
    }
}
