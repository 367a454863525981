package org.ppib.io.count;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.Limits;
import org.ppib.model.ExactWeights;
import org.ppib.model.JointDistribution;

/** The weight of each (s, x, y) while the alphabets are still growing. */
final class JointCounts {
    private static final int MOST_DECIMALS = 100_000;

    private final double[][] weights = new double[Limits.SECRETS * Limits.TARGETS][];

    /** The sums that a double may not hold exactly. Null once there are too many to keep. */
    private @Nullable Map<Long, BigDecimal> decimals = new HashMap<>();

    void add(int s, int x, int y, double weight) {
        double[] alongInputs = weights[s * Limits.TARGETS + y];
        if (alongInputs == null || x >= alongInputs.length) {
            int length = x + x / 2 + 1;
            alongInputs = alongInputs == null ? new double[length] : Arrays.copyOf(alongInputs, length);
            weights[s * Limits.TARGETS + y] = alongInputs;
        }
        if (decimals != null
                && (!decimals.isEmpty() || weight != Math.rint(weight) || alongInputs[x] + weight >= 0x1p53)) {
            long key = key(s, x, y);
            BigDecimal before = decimals.get(key);
            decimals.put(
                    key, (before == null ? new BigDecimal(alongInputs[x]) : before).add(ExactWeights.decimal(weight)));
            decimals = decimals.size() > MOST_DECIMALS ? null : decimals;
        }
        alongInputs[x] += weight;
    }

    private static long key(int s, int x, int y) {
        return ((long) x * Limits.SECRETS + s) * Limits.TARGETS + y;
    }

    /** The distribution with its letters in the given orders. The tally is emptied, to make room for it. */
    JointDistribution drain(int[] secrets, int[] inputs, int[] targets) {
        double[] cells = new double[secrets.length * inputs.length * targets.length];
        for (int s = 0; s < secrets.length; s++) {
            for (int y = 0; y < targets.length; y++) {
                double[] alongInputs = weights[secrets[s] * Limits.TARGETS + targets[y]];
                for (int x = 0; alongInputs != null && x < inputs.length; x++) {
                    if (inputs[x] < alongInputs.length) {
                        cells[(s * inputs.length + x) * targets.length + y] = alongInputs[inputs[x]];
                    }
                }
            }
        }
        Arrays.fill(weights, null);
        Map<Long, BigDecimal> sums = decimals;
        ExactWeights exact = sums == null
                ? null
                : (s, x, y) -> sums.getOrDefault(
                        key(secrets[s], inputs[x], targets[y]),
                        new BigDecimal(cells[(s * inputs.length + x) * targets.length + y]));
        return JointDistribution.of(secrets.length, inputs.length, targets.length, cells)
                .withExactWeights(exact);
    }
}
