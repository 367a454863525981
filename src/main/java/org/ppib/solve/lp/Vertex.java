package org.ppib.solve.lp;

import java.util.Arrays;
import org.ppib.model.Information;
import org.ppib.solve.projection.ReducedProblem;

/**
 * A private posterior on few merged inputs: a column of the linear programme. Two are equal if they use the same merged
 * inputs.
 */
public final class Vertex {
    /** The merged inputs, in rising order, and their probabilities. */
    public final int[] support;

    public final double[] shares;

    /** P(Y) and H(Y) under this posterior. */
    final double[] target;

    final double entropy;

    /** The most weight that this vertex can have within P(X). */
    final double capacity;

    /** From shares that may be zero, in any order. */
    Vertex(ReducedProblem problem, int[] members, double[] weights) {
        int[] kept = new int[members.length];
        int count = 0;
        double total = 0;
        for (int i = 0; i < members.length; i++) {
            if (weights[i] > 0) {
                kept[count++] = members[i];
                total += weights[i];
            }
        }
        support = Arrays.copyOf(kept, count);
        Arrays.sort(support);
        shares = new double[count];
        target = new double[problem.targets];
        for (int i = 0; i < members.length; i++) {
            if (weights[i] > 0) {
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
    public double capacityWithin(double[] supply) {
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
        return other instanceof Vertex vertex && Arrays.equals(support, vertex.support);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(support);
    }
}
