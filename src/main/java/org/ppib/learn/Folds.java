package org.ppib.learn;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Deals a sample into folds. Equal values of X are scored by one fold's trees. If X has few values, those trees would
 * never have met the value, and could say nothing of it. So the records of a value that could fill a leaf alone are dealt
 * to all folds for training. Each is then one of many behind its score.
 *
 * <p>The rows of a cluster share a fold, whatever their values.
 */
final class Folds {
    /** For each record, the fold whose trees score it, as in the {@link Encoder}. */
    final int[] scoring;

    /** How many rows are worth one independent row if those of a cluster are alike: Σm²/Σm over their sizes m. */
    final double clusterSize;

    private final int[] leftOutOf;

    Folds(BinnedRecords data, long[] clusters, int seed) {
        long[] hashes = new long[data.size];
        int[] bins = new int[data.features.size()];
        for (int i = 0; i < hashes.length; i++) {
            hashes[i] = Encoder.hash(data.row(i, bins), clusters[i], seed);
        }
        long[] sorted = hashes.clone();
        Arrays.sort(sorted);
        int[] equals = new int[sorted.length];
        for (int from = 0, to = 1; from < sorted.length; to++) {
            if (to == sorted.length || sorted[to] != sorted[from]) {
                Arrays.fill(equals, from, to, to - from);
                from = to;
            }
        }
        scoring = new int[hashes.length];
        leftOutOf = new int[hashes.length];
        double sizes = 0;
        for (int i = 0; i < hashes.length; i++) {
            int size = equals[Arrays.binarySearch(sorted, hashes[i])];
            sizes += clusters[i] == 0 ? 1 : size;
            boolean common = clusters[i] == 0 && size >= TreeGrower.LEAF_RECORDS;
            scoring[i] = Encoder.fold(hashes[i]);
            leftOutOf[i] = common ? Encoder.fold(Hashing.mix(hashes[i], i)) : scoring[i];
        }
        clusterSize = sizes / hashes.length;
    }

    /** Returns the records that a fold's trees are validated on, or else those that they are trained on. */
    int[] records(int fold, boolean validation) {
        return IntStream.range(0, leftOutOf.length)
                .filter(i -> (leftOutOf[i] == fold) == validation)
                .toArray();
    }
}
