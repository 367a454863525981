package org.ppib.io.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.Messages;
import org.ppib.learn.ColumnValues;
import org.ppib.learn.Encoder;

/** Reads the columns of X for an encoder. A number is read by its value, however it is written, and so is text in its column's {@link Notation}. */
public final class FeatureColumns {
    private final Table table;
    private final List<String> names;
    private final int[] indices;
    private final List<NumberColumn> numbers = new ArrayList<>();
    private final @Nullable Binning[] bins;
    private final long[] missing;
    private final List<NewValues> newValues = new ArrayList<>();
    private final List<NotationVote> votes = new ArrayList<>();
    private final @Nullable Notation[] notations;
    private double[][] binWeights = {};

    public FeatureColumns(Table table) {
        this.table = table;
        names = table.options().inputs();
        indices = names.stream().mapToInt(table::column).toArray();
        bins = new Binning[indices.length];
        missing = new long[indices.length];
        notations = new Notation[indices.length];
        Encoder saved = table.options().encoder();
        for (int c = 0; c < indices.length; c++) {
            Binning binning = Column.binsOf(table, indices[c]);
            bins[c] = binning;
            numbers.add(new NumberColumn(table, indices[c]));
            notations[c] = table.notation(indices[c]).orElse(null);
            if (saved == null) {
                votes.add(new NotationVote());
            } else {
                newValues.add(new NewValues(names.get(c), saved.features().get(c)));
            }
        }
    }

    /** A record's values, with their bins and cell. */
    @SuppressWarnings("ArrayRecordComponent") // Records are never compared.
    public record Encoded(ColumnValues values, int[] bins, int cell) {}

    /** Finds the cell for what {@link #read} returned. Several threads may do so at once. */
    public Encoded encode(Encoder encoder, ColumnValues read) {
        ColumnValues values = resolved(read);
        int[] found = Encoder.bins(encoder.features(), values);
        // A cluster that is named only after the fit widens a bound, and must not change a cell.
        return new Encoded(
                values, found, encoder.cell(found, table.options().choices.foldsByCluster ? values.cluster() : 0));
    }

    /** Adds a weight to each bin of a record, and returns its cell. */
    public int count(Encoder encoder, Encoded record, double weight) {
        if (binWeights.length == 0) {
            binWeights = encoder.features().stream()
                    .map(feature -> new double[feature.bins()])
                    .toArray(double[][]::new);
        }
        for (int c = 0; c < record.bins.length; c++) {
            binWeights[c][record.bins[c]] += weight;
        }
        for (int c = 0; c < newValues.size(); c++) {
            newValues.get(c).note(record.values, c, record.bins[c]);
        }
        return record.cell;
    }

    /** Reads, encodes and counts the table's current record, and returns its cell. */
    public int cell(Encoder encoder, double weight) {
        return count(encoder, encode(encoder, read()), weight);
    }

    /** Returns the weight that {@link #count} has added to each bin of each column. */
    public double[][] binWeights() {
        return binWeights;
    }

    /** After the last {@link #read} of a fit, chooses each column's notation by all of its values. */
    public void settleNotations() {
        for (int c = 0; c < votes.size(); c++) {
            votes.get(c).settle(table, indices[c]);
            notations[c] = table.notation(indices[c]).orElse(null);
        }
    }

    /** Returns the values of the table's current record, with all text as it is written. */
    public ColumnValues read() {
        ColumnValues values = new ColumnValues(indices.length);
        values.setCluster(table.cluster());
        for (int c = 0; c < indices.length; c++) {
            String cell = table.cell(indices[c]);
            if (table.missing().contains(cell)) {
                missing[c]++;
                continue;
            }
            boolean voting = !votes.isEmpty() && bins[c] == null;
            if (bins[c] == null && Double.isNaN(NumberParser.parseEither(cell))) {
                values.set(c, cell);
                if (voting) {
                    votes.get(c).addText(cell);
                }
            } else {
                values.set(c, numbers.get(c).read(cell));
                if (voting) {
                    votes.get(c).addNumber();
                }
            }
        }
        return values;
    }

    /** Turns text in its column's notation into numbers, and each number that the user binned into the place of its bin. */
    public ColumnValues resolved(ColumnValues values) {
        for (int c = 0; c < indices.length; c++) {
            Binning binning = bins[c];
            Notation notation = notations[c];
            String label = values.label(c);
            double number = notation == null || label.isEmpty() ? Double.NaN : notation.read(label);
            if (binning != null && !values.isMissing(c)) {
                values.set(c, binning.indexOf(values.number(c)));
            } else if (!Double.isNaN(number)) {
                values.set(c, number);
            } else if (!label.isEmpty()
                    && !newValues.isEmpty()
                    && !table.options().isFittedFile()) {
                values.set(c, newValues.get(c).respelt(label));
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

    /** After the last {@link #count}, warns of values that the fit did not have, and refuses a table made of them. */
    public void reportNewValues() {
        List<NewValues> telling = newValues.stream().filter(NewValues::wasKnown).toList();
        if (!telling.isEmpty() && telling.stream().noneMatch(NewValues::anyKnown)) {
            throw table.error("no record has a value that the mechanism was fitted on: are " + Messages.quote(names)
                    + " the right columns?");
        }
        for (int c = 0; c < newValues.size(); c++) {
            NewValues column = newValues.get(c);
            Notation notation = notations[c];
            if (column.numbersBecameText()) {
                throw table.error(column.describe()
                        + (notation == null
                                ? ", which had numbers there: write them without units or signs"
                                : ", which read each as a " + notation.word() + ": write them as in the fit"));
            }
            if (column.isSurprising()) {
                table.warn(column.describe() + ", and count as rare ones");
            }
        }
    }
}
