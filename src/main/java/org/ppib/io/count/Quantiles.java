package org.ppib.io.count;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ppib.io.table.Binning;

/**
 * Exact weighted quantiles of a spooled column, in a fixed number of passes and memory that does not grow with the
 * rows: each pass settles eight more bits of every quantile.
 */
final class Quantiles {
    private static final int BITS = 8;
    private static final int DIGITS = 1 << BITS;

    private Quantiles() {}

    /**
     * Edge j is the least value that has at least j/count of the weight below it, or the greatest value if none has.
     * NaN is left out. The weight of a record is its last entry, and is positive.
     */
    static Binning bins(SpillFile spool, int column, int count) {
        double[] quantiles = select(spool, column, count);
        double[] next = new double[quantiles.length];
        Arrays.fill(next, Double.POSITIVE_INFINITY);
        double[] least = {Double.POSITIVE_INFINITY};
        spool.forEach(record -> {
            double value = record[column];
            if (!Double.isNaN(value)) {
                least[0] = Math.min(least[0], value);
                int found = Arrays.binarySearch(quantiles, value);
                int below = (found < 0 ? -found - 1 : found) - 1;
                if (below >= 0) {
                    next[below] = Math.min(next[below], value);
                }
            }
        });
        for (int j = 0; j < next.length; j++) {
            next[j] = Double.isFinite(next[j]) ? next[j] : quantiles[j];
        }
        return Binning.at(
                DoubleStream.of(next).filter(edge -> edge > least[0]).distinct().toArray());
    }

    /** The distinct least values with at least j/count of the weight at or below them. */
    private static double[] select(SpillFile spool, int column, int count) {
        long[] prefixes = new long[count - 1];
        double[] below = new double[count - 1];
        double total = 0;
        for (int shift = Long.SIZE - BITS; shift >= 0; shift -= BITS) {
            long[] distinct = Arrays.stream(prefixes).distinct().sorted().toArray();
            double[][] weights = histograms(spool, column, distinct, shift);
            if (total == 0) {
                total = Arrays.stream(weights[0]).sum();
            }
            if (total == 0) {
                return new double[0];
            }
            for (int j = 0; j < prefixes.length; j++) {
                double[] histogram = weights[Arrays.binarySearch(distinct, prefixes[j])];
                // Fractional weights round differently in each pass, so stay on digits that occur.
                int last = DIGITS - 1;
                while (histogram[last] == 0) {
                    last--;
                }
                int digit = 0;
                while (digit < last
                        && (histogram[digit] == 0 || (below[j] + histogram[digit]) / total < (j + 1.0) / count)) {
                    below[j] += histogram[digit++];
                }
                prefixes[j] |= (long) digit << shift;
            }
        }
        return Arrays.stream(prefixes)
                .mapToDouble(Quantiles::value)
                .distinct()
                .sorted()
                .toArray();
    }

    private static double[][] histograms(SpillFile spool, int column, long[] prefixes, int shift) {
        double[][] weights = new double[prefixes.length][DIGITS];
        long settled = (-1L << shift) << BITS;
        spool.forEach(record -> {
            if (!Double.isNaN(record[column])) {
                long key = key(record[column]);
                int found = Arrays.binarySearch(prefixes, key & settled);
                if (found >= 0) {
                    weights[found][(int) (key >>> shift) & (DIGITS - 1)] += record[record.length - 1];
                }
            }
        });
        return weights;
    }

    /** Bits whose unsigned order is the order of the values. */
    private static long key(double value) {
        long bits = Double.doubleToLongBits(value);
        return bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
    }

    private static double value(long key) {
        return Double.longBitsToDouble(key < 0 ? key ^ Long.MIN_VALUE : ~key);
    }
}
