package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The records that cells are learned from: all of a small table, and a systematic sample of a large one. Records must
 * be offered in an order that depends on their contents alone, such as that of a hash. Nothing that is learned then
 * depends on the order of the file.
 */
public final class TrainingSample {
    private static final int MOST_RECORDS = 100_000;
    private static final int MOST_VALUES = 3_000_000;

    /** The columns of X, and then the outcomes. */
    private final List<SampleColumn> columns = new ArrayList<>();

    private final int inputs;
    private final double start;
    private double step;
    private double passed;
    private double[] weights;
    private long[] clusters;
    private int size;

    /** For a table of about this many records, and these columns of X. */
    public TrainingSample(double records, int inputs, long seed) {
        this.inputs = inputs;
        step = Math.max(1, records / Math.min(MOST_RECORDS, MOST_VALUES / inputs));
        start = step == 1 ? 0 : step * Hashing.uniform(Hashing.mix(seed, "sample"));
        weights = new double[(int) (records / step) + 1];
        clusters = new long[weights.length];
    }

    /** Offers some equal records, each of the given weight. */
    public void offer(ColumnValues values, List<String> outcomes, double copies, double weight) {
        passed += copies;
        while (start + step * size < passed) {
            if (size == Derivatives.MOST_RECORDS) {
                halve();
            } else {
                add(values, outcomes, weight);
            }
        }
    }

    private void add(ColumnValues values, List<String> outcomes, double weight) {
        if (columns.isEmpty()) {
            Stream.generate(SampleColumn::new).limit(inputs + outcomes.size()).forEach(columns::add);
        }
        if (size == weights.length) {
            weights = Arrays.copyOf(weights, size + size / 8 + 1);
            clusters = Arrays.copyOf(clusters, weights.length);
        }
        for (int c = 0; c < inputs; c++) {
            columns.get(c).add(values.number(c), values.label(c), weights.length);
        }
        for (int k = 0; k < outcomes.size(); k++) {
            columns.get(inputs + k).add(Double.NaN, outcomes.get(k), weights.length);
        }
        weights[size] = weight;
        clusters[size++] = values.cluster();
    }

    /** Keeps every second record. A few large clusters can leave a fit with far more than its expected share. */
    private void halve() {
        step *= 2;
        size = (size + 1) / 2;
        columns.replaceAll(column -> {
            SampleColumn half = new SampleColumn();
            for (int i = 0; i < size; i++) {
                half.add(column.number(2 * i), column.label(2 * i), weights.length);
            }
            return half;
        });
        for (int i = 0; i < size; i++) {
            weights[i] = weights[2 * i];
            clusters[i] = clusters[2 * i];
        }
    }

    public int size() {
        return size;
    }

    List<SampleColumn> inputs() {
        return columns.subList(0, inputs);
    }

    SampleColumn outcome(int outcome) {
        return columns.get(inputs + outcome);
    }

    long[] clusters() {
        return Arrays.copyOf(clusters, size);
    }

    /** Returns the weights, scaled to a mean of one. */
    double[] weights() {
        double mean = 0;
        for (int i = 0; i < size; i++) {
            mean += weights[i] / size;
        }
        double[] scaled = new double[size];
        for (int i = 0; i < size; i++) {
            scaled[i] = weights[i] / mean;
        }
        return scaled;
    }
}
