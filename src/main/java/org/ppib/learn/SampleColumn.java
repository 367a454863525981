package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One column of a {@link TrainingSample}: for each record a number, a label, or neither. */
final class SampleColumn {
    private final Map<String, Integer> codesOfLabels = new HashMap<>();
    private final List<String> labels = new ArrayList<>(List.of(""));
    private double[] numbers = {};

    /** Places in {@code labels}. It ends with the last label, so a column of numbers has none. */
    private int[] codes = {};

    private int size;

    void add(double number, String label, int capacity) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, capacity);
        }
        if (!label.isEmpty()) {
            if (size >= codes.length) {
                codes = Arrays.copyOf(codes, capacity);
            }
            Integer code = codesOfLabels.get(label);
            if (code == null) {
                code = labels.size();
                codesOfLabels.put(label, code);
                labels.add(label);
            }
            codes[size] = code;
        }
        numbers[size++] = number;
    }

    int size() {
        return size;
    }

    /** Returns NaN unless the record has a number. */
    double number(int record) {
        return numbers[record];
    }

    /** Returns the empty text unless the record has a label. */
    String label(int record) {
        return labels.get(record < codes.length ? codes[record] : 0);
    }

    double[] sortedNumbers() {
        double[] present = new double[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            present[count] = numbers[i];
            count += Double.isNaN(numbers[i]) ? 0 : 1;
        }
        Arrays.sort(present, 0, count);
        return Arrays.copyOf(present, count);
    }

    /** Returns how many records have each label. */
    Map<String, Integer> labelCounts() {
        int[] counts = new int[labels.size()];
        for (int code : codes) {
            counts[code]++;
        }
        Map<String, Integer> byLabel = new HashMap<>();
        for (int code = 1; code < counts.length; code++) {
            byLabel.put(labels.get(code), counts[code]);
        }
        return byLabel;
    }

    /** Returns each record's bin. */
    char[] bins(Feature feature) {
        int[] ofLabels = labels.stream()
                .mapToInt(label -> feature.bin(Double.NaN, label))
                .toArray();
        char[] bins = new char[size];
        for (int i = 0; i < size; i++) {
            bins[i] = (char) (i < codes.length && codes[i] > 0 ? ofLabels[codes[i]] : feature.bin(numbers[i], ""));
        }
        return bins;
    }
}
