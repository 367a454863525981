package org.ppib.io.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The letters and weights of the records counted so far: of a whole table, or of one part of it. */
final class Tally {
    final TupleCodes inputs;
    final TupleCodes targets;
    final TupleCodes secrets;
    final JointCounts weights = new JointCounts();
    final Size all = new Size();
    private final List<Size> groups = new ArrayList<>();
    private double[][] targetSums = {};
    long rows;

    @Nullable
    ClusterProducts clusters;

    /** A sum of weights, and Kish's effective size (Σw)²/Σw². */
    static final class Size {
        double total;
        double effective;

        void add(double weight) {
            // From shares of the sum, since the squares of the weights could overflow.
            double sum = total + weight;
            double before = total / sum;
            double share = weight / sum;
            effective = total == 0 ? 1 : 1 / (before * before / effective + share * share);
            total = sum;
        }
    }

    /** Over these places of a record's codes. */
    Tally(int[] inputs, int[] targets, int[] secrets) {
        this.inputs = new TupleCodes(inputs);
        this.targets = new TupleCodes(targets);
        this.secrets = new TupleCodes(secrets);
    }

    int letters() {
        return secrets.size() + inputs.size() + targets.size();
    }

    void add(int s, int x, int y, double weight) {
        weights.add(s, x, y, weight);
        if (s == groups.size()) {
            groups.add(new Size());
        }
        groups.get(s).add(weight);
        all.add(weight);
        rows++;
    }

    /** Adds the value of a binned target, unless it is missing. */
    void addTarget(int x, double value, double weight) {
        if (targetSums.length == 0) {
            targetSums = new double[2][0];
        }
        if (x >= targetSums[0].length) {
            Arrays.setAll(targetSums, i -> Arrays.copyOf(targetSums[i], 2 * x + 1));
        }
        if (!Double.isNaN(value)) {
            targetSums[0][x] += weight * value;
            targetSums[1][x] += weight;
        }
    }

    /** Returns {@link RecordSums#targetSums}, with the inputs in the given order. */
    double[][] targetSums(int[] order) {
        return Arrays.stream(targetSums)
                .map(sums -> Arrays.stream(order)
                        .mapToDouble(x -> sums[x] / all.total)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns the sizes of the secret's letters, in the given order. */
    List<Size> groups(int[] order) {
        return Arrays.stream(order).mapToObj(groups::get).toList();
    }
}
