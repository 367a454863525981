package org.ppib.io.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the columns of a sheet that are no part of its table: empty ones without a name, and the notes beyond them. */
final class SheetMargins {
    /** A column of notes has a value in at most one row of this many. */
    private static final int ROWS_TO_A_NOTE = 5;

    private SheetMargins() {}

    /** Returns such columns among those that the header reaches. */
    static BitSet of(List<String> names, List<List<String>> records) {
        int[] filled = new int[names.size()];
        for (List<String> cells : records) {
            for (int c = 0; c < Math.min(filled.length, cells.size()); c++) {
                filled[c] += cells.get(c).isEmpty() ? 0 : 1;
            }
        }
        BitSet margins = new BitSet();
        int[] full = IntStream.range(0, filled.length)
                .filter(c -> ROWS_TO_A_NOTE * filled[c] > records.size())
                .toArray();
        if (full.length > 0) {
            // The table runs on through named columns, however empty, up to the first that has no name.
            int left = full[0];
            int right = full[full.length - 1];
            while (left > 0 && !names.get(left - 1).isEmpty()) {
                left--;
            }
            while (right + 1 < filled.length && !names.get(right + 1).isEmpty()) {
                right++;
            }
            margins.set(0, left);
            margins.set(right + 1, filled.length);
        }
        return margins;
    }
}
