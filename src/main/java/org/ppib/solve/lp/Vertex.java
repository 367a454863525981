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
    }

    /**
     * Returns the place in {@link #support} of the one that runs out first, given how much there is of each merged
     * input.
     */
    int bottleneck(double[] supply) {
        int first = 0;
        for (int i = 1; i < support.length; i++) {
            first = supply[support[i]] / shares[i] < supply[support[first]] / shares[first] ? i : first;
        }
        return first;
    }

    /** Returns the most weight that this vertex can have. */
    public double capacity(double[] supply) {
        int first = bottleneck(supply);
        return supply[support[first]] / shares[first];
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
