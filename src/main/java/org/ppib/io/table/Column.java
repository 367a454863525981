package org.ppib.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.Messages;

/** A column that serves as X, Y or S, read in two steps, since quantile bins are known only after the last record. */
public sealed interface Column {
    /** Stands for the cell of the current record. */
    double read();

    /** The letter of the column for what {@link #read} returned. */
    int code(double value);

    /** The label of each code. */
    List<String> texts();

    /** The place of each code in sorted order. */
    int[] ranks();

    /** The number of cells read that were missing. */
    long missing();

    /** The bins that the options give a column, under whichever of its names. */
    static @Nullable Binning binsOf(Table table, int index) {
        Binning found = null;
        for (Map.Entry<String, Binning> binned : table.options().bins().entrySet()) {
            if (table.has(binned.getKey()) && table.column(binned.getKey()) == index) {
                if (found != null && !found.equals(binned.getValue())) {
                    throw table.error("column " + Messages.quote(table.name(index)) + " is binned in two ways");
                }
                found = binned.getValue();
            }
        }
        return found;
    }

    /** Cells as they are written. */
    record Text(Table table, int index, ValueCodes labels) implements Column {
        @Override
        public double read() {
            return labels.add(table.cell(index));
        }

        @Override
        public int code(double value) {
            return (int) value;
        }

        @Override
        public List<String> texts() {
            return labels.texts();
        }

        @Override
        public int[] ranks() {
            return labels.ranks();
        }

        @Override
        public long missing() {
            return labels.missing(table.missing());
        }
    }

    /** Numbers in bins. */
    final class Binned implements Column {
        private final NumberColumn numbers;
        private Binning bins;
        private long missing;

        public Binned(Table table, int index, Binning bins) {
            numbers = NumberColumn.binned(table, index, bins);
            this.bins = bins;
        }

        public Binning bins() {
            return bins;
        }

        public void setBins(Binning found) {
            bins = found;
        }

        @Override
        public double read() {
            double value = numbers.read();
            missing += Double.isNaN(value) ? 1 : 0;
            return value;
        }

        @Override
        public int code(double value) {
            return bins.indexOf(value);
        }

        @Override
        public List<String> texts() {
            List<String> texts = new ArrayList<>();
            for (int bin = 0; bin < bins.size(); bin++) {
                texts.add(bins.label(bin));
            }
            return texts;
        }

        @Override
        public int[] ranks() {
            return IntStream.range(0, bins.size()).toArray();
        }

        @Override
        public long missing() {
            return missing;
        }
    }
}
