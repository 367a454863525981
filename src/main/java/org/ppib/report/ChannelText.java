package org.ppib.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.ppib.io.Dataset;
import org.ppib.io.TableOptions;
import org.ppib.io.text.Messages;
import org.ppib.model.Mechanism;
import org.ppib.model.Predictions;

/** A mechanism and its meaning as tables. A large one is cut down to its commonest letters and symbols. */
final class ChannelText {
    private static final int MOST_ROWS = 20;
    private static final int MOST_COLUMNS = 12;
    private static final int LONGEST_LABEL = 48;
    private static final int CELL = 8;

    private ChannelText() {}

    /** Prints P(u|x), unless the inputs are learned cells, whose numbers mean nothing to a reader. Then prints P(y|u). */
    static void print(PrintWriter out, Mechanism mechanism, Dataset data) {
        double[] input = data.joint().inputMarginal();
        double[] released = mechanism.marginal(input);
        String symbols = Messages.count(released.length, "symbol");
        if (!data.isLearned()) {
            out.println("Mechanism P(u|x), with " + symbols + ":");
            print(
                    out,
                    new Rows(data.inputNames(), "inputs", data.inputLabels(), input),
                    mechanism::probability,
                    released);
            out.println();
        }
        double[][] predictions = Predictions.of(data.joint(), mechanism);
        List<String> target = data.table().map(TableOptions::targets).orElse(List.of("y"));
        out.println("What u says of the target, P(y|u)" + (data.isLearned() ? ", with " + symbols : "") + ":");
        print(
                out,
                new Rows(target, "targets", data.targetLabels(), data.joint().targetMarginal()),
                (y, u) -> predictions[u][y],
                released);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Rows(List<String> names, String plural, List<List<String>> labels, double[] weights) {}

    private static void print(
            PrintWriter out, Rows letters, ToDoubleBiFunction<Integer, Integer> entry, double[] released) {
        int[] rows = commonest(letters.weights(), MOST_ROWS);
        int[] columns = commonest(released, MOST_COLUMNS);

        List<String> labels = new ArrayList<>();
        labels.add(label(letters.names()));
        for (int row : rows) {
            labels.add(label(letters.labels().get(row)));
        }
        labels.add("P(u)");
        int width = 0;
        for (String label : labels) {
            width = Math.max(width, length(label));
        }

        for (int i = 0; i < labels.size(); i++) {
            StringBuilder line = new StringBuilder("  " + labels.get(i) + " ".repeat(width - length(labels.get(i))));
            for (int u : columns) {
                String cell = i == 0
                        ? "u=" + u
                        : probability(i > rows.length ? released[u] : entry.applyAsDouble(rows[i - 1], u));
                line.append(" ".repeat(CELL - cell.length())).append(cell);
            }
            out.println(line);
        }
        List<String> shown = new ArrayList<>();
        if (rows.length < letters.labels().size()) {
            shown.add(rows.length + " commonest of " + letters.labels().size() + " " + letters.plural());
        }
        if (columns.length < released.length) {
            shown.add(columns.length + " commonest of " + released.length + " symbols");
        }
        if (!shown.isEmpty()) {
            out.println("  These are the " + String.join(" and the ", shown)
                    + "; the mechanism file and the JSON have all.");
        }
    }

    /** The places of the largest probabilities, in their own order. Ties go to the first. */
    private static int[] commonest(double[] probabilities, int most) {
        int[] places = new int[Math.min(most, probabilities.length)];
        double[] left = probabilities.clone();
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < left.length; j++) {
                if (left[j] > left[places[i]]) {
                    places[i] = j;
                }
            }
            left[places[i]] = -1;
        }
        Arrays.sort(places);
        return places;
    }

    private static String label(List<String> cells) {
        List<String> shown = new ArrayList<>();
        for (String cell : cells) {
            shown.add(cell.isEmpty() ? "(missing)" : Messages.printable(cell));
        }
        String label = String.join(", ", shown);
        return length(label) <= LONGEST_LABEL
                ? label
                : label.substring(0, label.offsetByCodePoints(0, LONGEST_LABEL - 3)) + "...";
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    private static String probability(double value) {
        long units = Math.round(value * 10_000);
        return units / 10_000 + "." + String.valueOf(10_000 + units % 10_000).substring(1);
    }
}
