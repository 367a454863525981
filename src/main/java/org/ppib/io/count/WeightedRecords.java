package org.ppib.io.count;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ppib.io.table.NumberColumn;
import org.ppib.io.table.Table;
import org.ppib.io.table.TableSpec;
import org.ppib.io.table.TextMatching;
import org.ppib.io.text.Messages;

/** The records of a table that count, each with its weight. Whatever fits or measures reads a table through this. */
public final class WeightedRecords {
    private final Table table;
    private final @Nullable NumberColumn weights;
    private final int[] required;
    private double weight;
    private double total;

    private boolean whole = true;
    private long weightless;
    private long incomplete;

    public WeightedRecords(Table table) {
        this.table = table;
        TableSpec options = table.options();
        String column = options.weight().orElse(null);
        if (column != null && options.inheritedWeight() && !table.has(column)) {
            table.warn("there is no weight column " + Messages.quote(column) + " as in the fit: each row counts once");
            column = null;
        }
        weights = column == null ? null : new NumberColumn(table, table.column(column));
        required = options.variables().stream()
                .skip(options.inputs().size())
                .mapToInt(table::column)
                .toArray();
    }

    /** Moves the table to its next record that has weight and is not dropped. It is not called again after false. */
    public boolean next() {
        while (table.next()) {
            boolean lacking = isIncomplete();
            if (lacking && table.options().dropsMissing()) {
                incomplete++;
                continue;
            }
            weight = weights == null ? 1 : weights.readWeight();
            if (weight == 0) {
                weightless++;
                continue;
            }
            incomplete += lacking ? 1 : 0;
            addWeight();
            return true;
        }
        if (incomplete > 0) {
            String rows = Messages.count(incomplete, "row") + " whose " + roles() + " is missing";
            table.warn(
                    table.options().dropsMissing()
                            ? "left out " + rows
                            : "kept " + rows
                                    + ". Each way to write that is a value of its own, and hiding such small groups can cost all the utility: TableOptions.withDropMissing leaves them out");
        }
        return false;
    }

    private boolean isIncomplete() {
        for (int column : required) {
            if (TextMatching.isMissing(table.cell(column))) {
                return true;
            }
        }
        return false;
    }

    private void addWeight() {
        total += weight;
        if (total == Double.POSITIVE_INFINITY) {
            throw table.errorHere("the weights sum to more than a double holds");
        }
        whole &= weight == Math.rint(weight);
    }

    public double weight() {
        return weight;
    }

    boolean isWeighted() {
        return weights != null;
    }

    /** Whether a row stands for as many records as its weight says. */
    boolean areCounts() {
        return whole && !(isWeighted() && table.options().isSurvey());
    }

    double total() {
        return total;
    }

    void requireAny() {
        if (total == 0) {
            throw table.error(
                    incomplete > 0
                            ? "every row of any weight has a missing " + roles()
                            : weightless > 0 ? "every row has weight 0" : "there are no records");
        }
    }

    private String roles() {
        return table.options().secretColumns().given().isEmpty()
                ? "secret or target"
                : "secret, target or given column";
    }

    /** The counts of what was tallied, once every record is read. The secret's letters are in the given order. */
    CountedTable.Counts counts(Tally tally, int[] secrets, Map<String, Long> missing) {
        boolean split = table.options().holdout() > 0;
        return new CountedTable.Counts(
                split ? tally.rows : table.records(),
                split ? 0 : weightless,
                size(tally.all),
                missing,
                tally.all.total,
                tally.groups(secrets).stream().map(this::size).toList());
    }

    private double size(Tally.Size size) {
        return areCounts() ? size.total : table.options().isSurvey() ? size.effective : 0;
    }
}
