package org.ppib.io.count;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.ppib.io.text.Limits;

/** Σ_c w(c, s) w(c, s′) over the clusters c, for each two letters of the secret. The rows must come cluster by cluster. */
final class ClusterProducts {
    private final double[][] products = new double[Limits.SECRETS][Limits.SECRETS];
    private final Map<Integer, Double> current = new TreeMap<>();
    private final double scale;
    private long cluster;

    /** Weights are divided by the scale, since their squares could overflow. */
    ClusterProducts(double scale) {
        this.scale = scale;
    }

    void add(long rowCluster, int secret, double weight) {
        if (rowCluster != cluster) {
            endCluster();
            cluster = rowCluster;
        }
        current.merge(secret, weight / scale, Double::sum);
    }

    private void endCluster() {
        current.forEach((s, first) -> current.forEach((t, second) -> products[s][t] += first * second));
        current.clear();
    }

    /** Returns the sums with the letters in the given order, for weights as shares of the given total. */
    double[][] ofShares(int[] order, double total) {
        endCluster();
        double ratio = scale / total;
        double[][] ordered = new double[order.length][];
        Arrays.setAll(
                ordered,
                s -> Arrays.stream(order)
                        .mapToDouble(t -> products[order[s]][t] * ratio * ratio)
                        .toArray());
        return ordered;
    }
}
