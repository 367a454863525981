package org.ppib.learn;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Some columns of a sample as bytes in blocks of eight, whose histograms fit the nearest cache. A byte is a lane. A
 * column with too many bins for one has several lanes, each for a stretch of them.
 */
final class ColumnBlocks {
    static final int LANES = Long.BYTES;

    /** How far past the end of a stretch {@link #sum} reads the records. */
    static final int READ_AHEAD = 2;

    private static final int LANE = 1 << Byte.SIZE;

    /** The byte of a record whose bin is in another lane. */
    private static final int ELSEWHERE = LANE - 1;

    private final BinnedRecords data;
    private int[] columns = {};
    private int[] columnStarts = {};
    private int[] laneStarts = {};
    private long[][] blocks = {};

    /** For each lane, its column in the high half and its first bin in the low one. */
    private long[] contents = {};

    ColumnBlocks(BinnedRecords data) {
        this.data = data;
    }

    /** Holds these columns from now on. */
    void choose(int[] chosen) {
        columns = chosen;
        columnStarts = new int[chosen.length + 1];
        IntStream.Builder starts = IntStream.builder();
        for (int c = 0; c < chosen.length; c++) {
            columnStarts[c + 1] = columnStarts[c] + feature(c).bins();
            for (int start = columnStarts[c]; start < columnStarts[c + 1]; start += ELSEWHERE) {
                starts.add(start);
            }
        }
        laneStarts = starts.add(histogramLength()).build().toArray();
        long[][] old = blocks;
        blocks = new long[(laneStarts.length - 2) / LANES + 1][];
        Arrays.setAll(blocks, b -> b < old.length ? old[b] : new long[data.size]);
        long[] oldContents = contents;
        contents = new long[laneStarts.length - 1];
        for (int lane = 0, c = 0; lane < laneStarts.length - 1; lane++) {
            c += laneStarts[lane] == columnStarts[c + 1] ? 1 : 0;
            int firstBin = laneStarts[lane] - columnStarts[c];
            contents[lane] = (long) chosen[c] << Integer.SIZE | firstBin;
            if (lane >= oldContents.length || contents[lane] != oldContents[lane]) {
                fill(blocks[lane / LANES], lane % LANES, data.column(chosen[c]), firstBin);
            }
        }
    }

    private static void fill(long[] block, int lane, char[] bins, int firstBin) {
        int shift = lane * Byte.SIZE;
        long others = ~((long) ELSEWHERE << shift);
        for (int i = 0; i < block.length; i++) {
            block[i] = (block[i] & others) | (long) Math.min((char) (bins[i] - firstBin), ELSEWHERE) << shift;
        }
    }

    int count() {
        return columns.length;
    }

    /** Returns the sample's number for the column in this place. */
    int column(int place) {
        return columns[place];
    }

    Feature feature(int place) {
        return data.features.get(columns[place]);
    }

    /** Returns where the bins of the column in this place start in a histogram. */
    int start(int place) {
        return columnStarts[place];
    }

    int histogramLength() {
        return columnStarts[columns.length];
    }

    static long[] newWorkspace() {
        return new long[LANES * LANE];
    }

    /** Sums the {@link Derivatives} of a stretch of some records into each of their bins, for each of the outputs. */
    void sum(int[] records, int from, int to, long[][] derivatives, long[][] histogram, long[] workspace) {
        for (int b = 0; b < blocks.length; b++) {
            for (int k = 0; k < histogram.length; k++) {
                Arrays.fill(workspace, 0);
                sum(blocks[b], records, from, to, derivatives[k], workspace);
                for (int lane = b * LANES; lane < Math.min((b + 1) * LANES, laneStarts.length - 1); lane++) {
                    int start = laneStarts[lane];
                    System.arraycopy(workspace, lane % LANES * LANE, histogram[k], start, laneStarts[lane + 1] - start);
                }
            }
        }
    }

    /**
     * A record is loaded before the one ahead of it is added. Where the processor may not guess that a load is
     * independent of earlier stores, as on many virtual machines, that nearly halves the time.
     */
    private static void sum(long[] block, int[] records, int from, int to, long[] values, long[] sums) {
        long value = values[records[from]];
        long bins = block[records[from]];
        int next = records[from + 1];
        for (int i = from; i < to; i++) {
            long nextValue = values[next];
            long nextBins = block[next];
            next = records[i + READ_AHEAD];
            int low = (int) bins;
            int high = (int) (bins >>> Integer.SIZE);
            sums[low & 255] += value;
            sums[LANE + (low >>> 8 & 255)] += value;
            sums[2 * LANE + (low >>> 16 & 255)] += value;
            sums[3 * LANE + (low >>> 24)] += value;
            sums[4 * LANE + (high & 255)] += value;
            sums[5 * LANE + (high >>> 8 & 255)] += value;
            sums[6 * LANE + (high >>> 16 & 255)] += value;
            sums[7 * LANE + (high >>> 24)] += value;
            value = nextValue;
            bins = nextBins;
        }
    }
}
