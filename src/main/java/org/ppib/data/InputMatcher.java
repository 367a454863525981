package org.ppib.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ppib.io.MechanismFile;
import org.ppib.io.count.CountedTable;
import org.ppib.io.table.NumberParser;
import org.ppib.io.table.TextMatching;
import org.ppib.io.text.Messages;
import org.ppib.learn.Feature;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;

/** Finds the row of a mechanism for a record's cell values, and keeps examples of those that it has none for. */
@Internal
public final class InputMatcher {
    private static final int MOST_EXAMPLES = 5;

    private final double[][] channel;
    private final double[] released;
    private final Map<List<String>, Integer> rows = new HashMap<>();
    private final List<Values> columns = new ArrayList<>();
    private final Map<String, String> respelled = new LinkedHashMap<>();
    private final Map<String, String> strange = new LinkedHashMap<>();

    /** For records whose X is in columns of these names. The inputs of an unlabelled mechanism are 0, 1, 2, …. */
    public InputMatcher(MechanismFile file, List<String> names) {
        double[] stated = file.released().orElse(new double[0]);
        double sum = Arrays.stream(stated).sum();
        released = Arrays.stream(stated).map(p -> p / sum).toArray();
        channel = file.mechanism().toArray();
        List<List<String>> inputs = file.inputs().orElse(CountedTable.numbered(channel.length));
        names.forEach(name -> columns.add(new Values(name, new HashSet<>(), new HashMap<>())));
        for (int x = 0; x < inputs.size(); x++) {
            List<String> cells = inputs.get(x);
            if (cells.size() != names.size()) {
                throw new InvalidInputException("the mechanism reads " + Messages.count(cells.size(), "column")
                        + " of X, but the data give " + names.size());
            }
            rows.put(cells, x);
            for (int c = 0; c < cells.size(); c++) {
                columns.get(c).add(cells.get(c));
            }
        }
    }

    /** Returns the index of the row for these cells, as {@link #respelt} returns them, or -1. */
    public int find(List<String> cells) {
        return rows.getOrDefault(cells, -1);
    }

    /** Gives a value that the fit never saw the one spelling in which it saw that number or truth value. */
    List<String> respelt(List<String> cells) {
        if (rows.containsKey(cells)) {
            return cells;
        }
        List<String> known = new ArrayList<>(cells);
        for (int c = 0; c < cells.size(); c++) {
            Values column = columns.get(c);
            String cell = cells.get(c);
            if (!column.texts.contains(cell)) {
                List<String> twins = column.byFold.getOrDefault(TextMatching.foldLabel(cell), List.of());
                String example = Messages.quote(cell) + " in " + Messages.quote(column.name);
                if (twins.size() == 1
                        && (Feature.isTruthValue(cell) || !Double.isNaN(NumberParser.parseEither(cell)))) {
                    known.set(c, twins.get(0));
                    note(respelled, example, " as " + Messages.quote(twins));
                } else {
                    note(strange, example, twins.isEmpty() ? "" : " (the fit has " + Messages.quote(twins) + ")");
                }
            }
        }
        return known;
    }

    private static void note(Map<String, String> examples, String example, String remark) {
        if (examples.size() < MOST_EXAMPLES) {
            examples.put(example, example + remark);
        }
    }

    /** Returns P(U|x) for what {@link #find} returned: P(U) for an unseen x. The caller must not change it. */
    public double[] distribution(int row) {
        if (row < 0 && released.length == 0) {
            throw new InvalidInputException(
                    "a value of X is unseen, and the mechanism has no pU to draw from" + examples());
        }
        return row < 0 ? released : channel[row];
    }

    /** Returns what to tell a user when so much of the data was unseen, given as in "3 of 100 records". */
    public List<String> warnings(boolean anyUnseen, String amount) {
        List<String> warnings = new ArrayList<>();
        if (anyUnseen) {
            warnings.add("the value of X did not occur in the fit for " + amount + ", so U is drawn from P(U) there"
                    + examples());
        }
        if (!respelled.isEmpty()) {
            warnings.add("numbers or truth values are written differently than in the fit: read "
                    + String.join("; ", respelled.values()));
        }
        return warnings;
    }

    /** Returns the error for data of which the mechanism knows nothing. */
    public InvalidInputException nothingSeen() {
        return new InvalidInputException(
                "no record has a value of X that the mechanism was fitted on: are these the right columns?"
                        + examples());
    }

    private String examples() {
        return strange.isEmpty() ? "" : " [new values include " + String.join("; ", strange.values()) + "]";
    }

    private record Values(String name, Set<String> texts, Map<String, List<String>> byFold) {
        void add(String text) {
            if (texts.add(text)) {
                byFold.computeIfAbsent(TextMatching.foldLabel(text), fold -> new ArrayList<>(1))
                        .add(text);
            }
        }
    }
}
