package org.ppib.solve.exact;

import java.util.Arrays;
import org.ppib.model.Information;

/** A private posterior on few atoms: a column of the linear programme. Two are equal if they use the same atoms. */
final class LpColumn {
    /** The atoms, in rising order, and their probabilities. */
    final int[] atoms;

    final double[] shares;

    /** H(Y) under this posterior. */
    final double entropy;

    /** From shares that may be zero, in any order. */
    LpColumn(ReducedProblem problem, int[] members, double[] weights) {
        int[] kept = new int[members.length];
        int count = 0;
        double total = 0;
        for (int i = 0; i < members.length; i++) {
            if (weights[i] > 0) {
                kept[count++] = members[i];
                total += weights[i];
            }
        }
        atoms = Arrays.copyOf(kept, count);
        Arrays.sort(atoms);
        shares = new double[count];
        double[] target = new double[problem.targets];
        for (int i = 0; i < members.length; i++) {
            if (weights[i] > 0) {
                shares[Arrays.binarySearch(atoms, members[i])] = weights[i] / total;
                for (int y = 0; y < target.length; y++) {
                    target[y] += weights[i] / total * problem.target[members[i] * target.length + y];
                }
            }
        }
        entropy = Information.entropy(target);
    }

    /** Returns the place in {@link #atoms} of the one that runs out first, given how much there is of each atom. */
    int bottleneck(double[] supply) {
        int first = 0;
        for (int i = 1; i < atoms.length; i++) {
            first = supply[atoms[i]] / shares[i] < supply[atoms[first]] / shares[first] ? i : first;
        }
        return first;
    }

    /** Returns the most weight that this vertex can have. */
    double capacity(double[] supply) {
        int first = bottleneck(supply);
        return supply[atoms[first]] / shares[first];
    }

    /** Returns a·w − H(Tw): how fast giving this posterior weight raises the utility, at the prices a. */
    double worth(double[] prices) {
        double worth = -entropy;
        for (int i = 0; i < atoms.length; i++) {
            worth += shares[i] * prices[atoms[i]];
        }
        return worth;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof LpColumn vertex && Arrays.equals(atoms, vertex.atoms);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(atoms);
    }
}
