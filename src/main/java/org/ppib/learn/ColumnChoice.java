package org.ppib.learn;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/**
 * The columns that one booster's trees may split. Every fifth tree sees them all, and those between see about 2√n of n
 * columns. A fold's own records have no say in the choice.
 *
 * <p>Half are those that offered the last tree the most gain in any leaf. The others offered the most in the past:
 * columns that matter only together show their gain only in the trees that happen to split one of them.
 */
final class ColumnChoice {
    private static final int ALL_EVERY = 5;

    /** A tree has seven splits, so fewer columns than this leave it too little choice. */
    private static final int FEWEST = 2 * ColumnBlocks.LANES;

    /** What a round leaves of a past gain. */
    private static final double FADING = 0.99;

    private final ColumnBlocks all;
    private final ColumnBlocks best;
    private final int kept;
    private final double[] pastGains;

    ColumnChoice(BinnedRecords data, ColumnBlocks all) {
        this.all = all;
        kept = Math.max(FEWEST, ColumnBlocks.LANES * (int) Math.ceil(2 * Math.sqrt(all.count()) / ColumnBlocks.LANES));
        best = kept < all.count() ? new ColumnBlocks(data) : all;
        pastGains = new double[all.count()];
    }

    ColumnBlocks forRound(int round) {
        return round % ALL_EVERY == 0 ? all : best;
    }

    /** Takes note of each column's gain in the tree of a round. */
    void note(int round, double[] gains) {
        for (int c = 0; c < gains.length; c++) {
            pastGains[c] = Math.max(FADING * pastGains[c], gains[c]);
        }
        if (round % ALL_EVERY == 0 && kept < all.count()) {
            best.choose(inOldPlaces(IntStream.concat(ranked(gains).limit(kept / 2), ranked(pastGains))
                    .distinct()
                    .limit(kept)
                    .toArray()));
        }
    }

    /** Orders some columns so that those already held stay where they are, and need not be copied again. */
    private int[] inOldPlaces(int[] chosen) {
        BitSet waiting = new BitSet();
        Arrays.stream(chosen).forEach(waiting::set);
        int[] placed = new int[kept];
        Arrays.setAll(
                placed, place -> place < best.count() && waiting.get(best.column(place)) ? best.column(place) : -1);
        Arrays.stream(placed).filter(column -> column >= 0).forEach(waiting::clear);
        PrimitiveIterator.OfInt next = waiting.stream().iterator();
        return Arrays.stream(placed)
                .map(column -> column < 0 ? next.nextInt() : column)
                .toArray();
    }

    private static IntStream ranked(double[] gains) {
        long[] keys = new long[gains.length];
        Arrays.setAll(keys, c -> (long) -Float.floatToRawIntBits((float) gains[c]) << Integer.SIZE | c);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key);
    }
}
