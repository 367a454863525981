package org.ppib.learn;

import java.util.List;

/** The bins of a sample, by column. */
final class BinnedRecords {
    final List<Feature> features;
    final int size;
    private final char[][] columns;

    BinnedRecords(List<Feature> features, List<char[]> columns) {
        this.features = features;
        this.columns = columns.toArray(char[][]::new);
        size = this.columns[0].length;
    }

    char[] column(int column) {
        return columns[column];
    }

    /** Fills an array with a record's bins, and returns it. */
    int[] row(int record, int[] bins) {
        for (int c = 0; c < bins.length; c++) {
            bins[c] = columns[c][record];
        }
        return bins;
    }
}
