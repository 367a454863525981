package org.ppib.data;

import java.util.List;
import java.util.stream.IntStream;
import org.ppib.io.table.TextMatching;

/** Finds the fit's targets and groups in another table, which may spell them differently. */
final class LabelMatching {
    private LabelMatching() {}

    /** Returns the place in the fit of each label: that of the same text, else of its only look-alike, else -1. */
    static int[] places(List<List<String>> labels, List<List<String>> fitted) {
        List<List<String>> folded = fitted.stream().map(LabelMatching::fold).toList();
        int[] places = new int[labels.size()];
        for (int i = 0; i < places.length; i++) {
            List<String> label = fold(labels.get(i));
            places[i] = fitted.indexOf(labels.get(i));
            if (places[i] < 0 && folded.indexOf(label) == folded.lastIndexOf(label)) {
                places[i] = folded.indexOf(label);
            }
        }
        return places;
    }

    /** Gives each value the fit's spelling of the same number or truth value, where its column has just one. */
    static List<List<String>> respelt(List<List<String>> labels, List<List<String>> fitted) {
        return labels.stream()
                .map(label -> IntStream.range(0, label.size())
                        .mapToObj(c -> respelt(label.get(c), c, fitted))
                        .toList())
                .toList();
    }

    private static String respelt(String value, int column, List<List<String>> fitted) {
        String key = TextMatching.valueKey(value);
        List<String> equal = fitted.stream()
                .filter(label -> column < label.size())
                .map(label -> label.get(column))
                .filter(other -> TextMatching.valueKey(other).equals(key))
                .distinct()
                .toList();
        return equal.size() == 1 ? equal.get(0) : value;
    }

    private static List<String> fold(List<String> label) {
        return label.stream().map(TextMatching::foldLabel).toList();
    }
}
