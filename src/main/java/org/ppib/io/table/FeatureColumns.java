package org.ppib.io.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.Messages;
import org.ppib.learn.ColumnValues;
import org.ppib.learn.Encoder;

/** Reads the columns of X for an encoder. A number is read by its value, however it is written, and text as it is. */
public final class FeatureColumns {
    private final Table table;
    private final List<String> names;
    private final int[] indices;
    private final List<NumberColumn> numbers = new ArrayList<>();
    private final @Nullable Binning[] bins;
    private final long[] missing;
    private final List<NewValues> newValues = new ArrayList<>();

    public FeatureColumns(Table table) {
        this.table = table;
        names = table.options().inputs();
        indices = names.stream().mapToInt(table::column).toArray();
        bins = new Binning[indices.length];
        missing = new long[indices.length];
        Encoder saved = table.options().encoder();
        for (int c = 0; c < indices.length; c++) {
            numbers.add(new NumberColumn(table, indices[c]));
            bins[c] = Column.binsOf(table, indices[c]);
            if (saved != null) {
                newValues.add(new NewValues(names.get(c), saved.features().get(c)));
            }
        }
    }

    /** Returns the cell of the table's current record. */
    public int cell(Encoder saved) {
        ColumnValues values = binned(read());
        for (int c = 0; c < newValues.size(); c++) {
            newValues.get(c).note(values, c, table.cell(indices[c]));
        }
        return saved.cell(values);
    }

    public ColumnValues read() {
        ColumnValues values = new ColumnValues(indices.length);
        for (int c = 0; c < indices.length; c++) {
            String cell = table.cell(indices[c]);
            if (TextMatching.isMissing(cell)) {
                missing[c]++;
            } else if (bins[c] == null && Double.isNaN(NumberParser.parseEither(cell))) {
                values.set(c, cell);
            } else {
                values.set(c, numbers.get(c).read());
            }
        }
        return values;
    }

    /** Replaces each number in a column that the user binned by the place of its bin. */
    public ColumnValues binned(ColumnValues values) {
        for (int c = 0; c < indices.length; c++) {
            Binning binning = bins[c];
            if (binning != null && !values.isMissing(c)) {
                values.set(c, binning.indexOf(values.number(c)));
            }
        }
        return values;
    }

    /** Sets the edges that were found for the quantiles of a column of the table. */
    public void setBins(int column, Binning found) {
        for (int c = 0; c < indices.length; c++) {
            bins[c] = indices[c] == column ? found : bins[c];
        }
    }

    /** Returns the place among X's columns of a column of the table, or -1. */
    public int placeOf(int column) {
        for (int c = 0; c < indices.length; c++) {
            if (indices[c] == column) {
                return c;
            }
        }
        return -1;
    }

    /** Returns, for each column that has any, the records whose value is missing. */
    public Map<String, Long> missing() {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (int c = 0; c < indices.length; c++) {
            if (missing[c] > 0) {
                counts.put(names.get(c), missing[c]);
            }
        }
        return counts;
    }

    /** After the last {@link #cell}, warns of values that the fit did not have, and refuses a table made of them. */
    public void reportNewValues() {
        List<NewValues> telling = newValues.stream().filter(NewValues::wasKnown).toList();
        if (!telling.isEmpty() && telling.stream().noneMatch(NewValues::anyKnown)) {
            throw table.error("no record has a value that the mechanism was fitted on: are " + Messages.quote(names)
                    + " the right columns?");
        }
        for (NewValues column : newValues) {
            if (column.numbersBecameText()) {
                throw table.error(column.describe() + ", which had numbers there: write them without units or signs");
            }
            if (column.isSurprising()) {
                table.warn(column.describe() + ", and count as rare ones");
            }
        }
    }
}
