package org.ppib.learn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The records that cells are learned from: all of a small table, and a systematic sample of a large one. Records must
 * be offered in an order that depends on their contents alone, such as that of a hash. Nothing that is learned then
 * depends on the order of the file.
 */
public final class TrainingSample {
    private static final int MOST_RECORDS = 100_000;
    private static final int MOST_VALUES = 3_000_000;

    record Example(ColumnValues values, List<String> outcomes, double weight) {}

    private final List<Example> examples = new ArrayList<>();
    private final Map<String, String> sharedLabels = new HashMap<>();
    private final Map<List<String>, List<String>> sharedOutcomes = new HashMap<>();
    private final double step;
    private final double start;
    private double passed;

    /** For a table of this many records and columns of X. */
    public TrainingSample(double records, int columns, long seed) {
        step = Math.max(1, records / Math.min(MOST_RECORDS, MOST_VALUES / columns));
        start = step == 1 ? 0 : step * Hashing.uniform(Hashing.mix(seed, "sample"));
    }

    /** Offers some equal records, each of the given weight. The values are kept, so the caller must not reuse them. */
    public void offer(ColumnValues values, List<String> outcomes, double copies, double weight) {
        passed += copies;
        while (start + step * examples.size() < passed) {
            for (int c = 0; c < values.size(); c++) {
                if (!values.label(c).isEmpty()) {
                    values.set(c, sharedLabels.computeIfAbsent(values.label(c), label -> label));
                }
            }
            examples.add(new Example(values, sharedOutcomes.computeIfAbsent(outcomes, same -> same), weight));
        }
    }

    public int size() {
        return examples.size();
    }

    List<Example> examples() {
        return examples;
    }

    /** Returns the weights, scaled to a mean of one. */
    double[] weights() {
        double mean = 0;
        for (Example example : examples) {
            mean += example.weight() / examples.size();
        }
        double[] weights = new double[examples.size()];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = examples.get(i).weight() / mean;
        }
        return weights;
    }
}
