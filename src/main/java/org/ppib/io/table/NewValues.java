package org.ppib.io.table;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ppib.io.text.Messages;
import org.ppib.learn.ColumnValues;
import org.ppib.learn.Feature;

/** Counts the values of a column that an encoder has no bin for. Such a record still has a cell, but a poorer one. */
final class NewValues {
    private static final int MOST_EXAMPLES = 3;

    /** With fewer records, a column of nothing but text may be a few typing errors. */
    private static final int FEWEST_FOR_A_PATTERN = 20;

    private final String name;
    private final Feature feature;
    private final Map<String, String> labelsByFold = new HashMap<>();
    private final Set<String> examples = new LinkedHashSet<>();
    private final List<String> truthValues;
    private long records;
    private long known;
    private long unknown;
    private boolean respelled;

    NewValues(String name, Feature feature) {
        this.name = name;
        this.feature = feature;
        truthValues = feature.labels().stream().filter(Feature::isTruthValue).toList();
        feature.labels().forEach(label -> labelsByFold.putIfAbsent(TextMatching.foldLabel(label), label));
    }

    /** Returns the fit's one spelling of a truth value that it never saw so, and otherwise the label itself. */
    String respelt(String label) {
        if (!Feature.isTruthValue(label)) {
            return label;
        }
        List<String> twins =
                truthValues.stream().filter(label::equalsIgnoreCase).toList();
        return twins.size() == 1 ? twins.get(0) : label;
    }

    void note(ColumnValues values, int column, int bin) {
        records++;
        if (bin != feature.otherBin()) {
            known += values.isMissing(column) ? 0 : 1;
            return;
        }
        String cell = values.label(column).isEmpty()
                ? BigDecimal.valueOf(values.number(column)).stripTrailingZeros().toPlainString()
                : values.label(column);
        unknown++;
        String twin = labelsByFold.get(TextMatching.foldLabel(cell));
        if (twin != null && !respelled) {
            respelled = true;
            examples.clear();
        }
        if (examples.size() < MOST_EXAMPLES) {
            examples.add(Messages.quote(cell) + (twin == null ? "" : " (the fit has " + Messages.quote(twin) + ")"));
        }
    }

    /** Whether most values in the fit had a bin, as those of an identifier do not. */
    boolean wasKnown() {
        return feature.otherShare() < 0.5
                && (feature.numeric() || !feature.labels().isEmpty());
    }

    boolean anyKnown() {
        return known > 0;
    }

    boolean numbersBecameText() {
        return wasKnown() && feature.labels().isEmpty() && known == 0 && unknown >= FEWEST_FOR_A_PATTERN;
    }

    /** The fit had rare values too, and does not name them. Up to twice its share, and chance, is no news. */
    boolean isSurprising() {
        double expected = records * feature.otherShare();
        return respelled || unknown > 2 * expected + 3 * Math.sqrt(expected);
    }

    String describe() {
        return "in " + unknown + " of " + Messages.count(records, "record") + ", column " + Messages.quote(name)
                + " has values such as " + String.join(", ", examples) + " that are new to the fit";
    }
}
