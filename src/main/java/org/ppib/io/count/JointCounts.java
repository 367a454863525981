package org.ppib.io.count;

import java.util.Arrays;
import org.ppib.io.text.Limits;
import org.ppib.model.JointDistribution;

/** The weight of each (s, x, y) while the alphabets are still growing. */
final class JointCounts {
    private final double[][] weights = new double[Limits.SECRETS * Limits.TARGETS][];

    void add(int s, int x, int y, double weight) {
        double[] alongInputs = weights[s * Limits.TARGETS + y];
        if (alongInputs == null || x >= alongInputs.length) {
            int length = x + x / 2 + 1;
            alongInputs = alongInputs == null ? new double[length] : Arrays.copyOf(alongInputs, length);
            weights[s * Limits.TARGETS + y] = alongInputs;
        }
        alongInputs[x] += weight;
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
        return JointDistribution.of(secrets.length, inputs.length, targets.length, cells);
    }
}
