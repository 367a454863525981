package org.ppib.learn;

import static org.ppib.learn.Derivatives.count;
import static org.ppib.learn.Derivatives.curvature;
import static org.ppib.learn.Derivatives.gradient;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds a column's best split in a leaf's histogram. The gain is the rise in the sum over the outputs of G²/(H + λ). */
final class SplitSearch {
    /** λ, which shrinks the step of a leaf with little curvature. */
    private static final double RIDGE = 10;

    private static final int[] NO_BINS = {};

    /** As in {@link Tree#split}. There is none unless the gain is positive. */
    @SuppressWarnings("ArrayRecordComponent") // Splits are never compared.
    record Split(double gain, int cut, int[] members) {
        static final Split NONE = new Split(0, 0, NO_BINS);
    }

    private final double ridge;
    private final int[] inOrder;
    private final int[] order;
    private final long[] keys;
    private final double[] scores;
    private long[][] histogram = {};
    private long[] total = {};
    private double unsplit;
    private double bestScore;

    SplitSearch(BinnedRecords data) {
        ridge = RIDGE * Derivatives.units(data.size);
        int most = data.features.stream().mapToInt(Feature::bins).max().orElse(0);
        inOrder = IntStream.range(0, most).toArray();
        order = new int[most];
        keys = new long[most];
        scores = new double[most];
    }

    /** Returns Newton's step for a sum of derivatives, in nats. */
    double step(long sum) {
        return -gradient(sum) / (curvature(sum) + ridge);
    }

    /** Turns to the leaf that has this histogram and total for each output. */
    void enter(long[][] leafHistogram, long[] leafTotal) {
        histogram = leafHistogram;
        total = leafTotal;
        unsplit = 0;
        for (long sum : total) {
            unsplit -= gradient(sum) * step(sum);
        }
    }

    /** Returns the best split of the column whose bins start here. */
    Split best(Feature feature, int start) {
        bestScore = unsplit;
        int[] others = occupiedOthers(feature, start);
        Split best = tryCuts(feature, start, NO_BINS, Split.NONE);
        if (others.length > 0) {
            best = tryCuts(feature, start, others, best);
            for (long[] output : histogram) {
                best = trySets(start, others, output, best);
            }
        }
        return best;
    }

    /** The bins that are not intervals, and have records here. */
    private int[] occupiedOthers(Feature feature, int start) {
        int found = 0;
        for (int bin = feature.intervals(); bin < feature.bins(); bin++) {
            order[found] = bin;
            found += histogram[0][start + bin] == 0 ? 0 : 1;
        }
        return found == 0 ? NO_BINS : Arrays.copyOf(order, found);
    }

    /** Tries each cut between intervals, with some other bins on the lower side. */
    private Split tryCuts(Feature feature, int start, int[] others, Split best) {
        int cut = bestPrefix(start, others, inOrder, feature.intervals(), count(total[0]) - TreeGrower.LEAF_RECORDS);
        return cut == 0 ? best : new Split(bestScore - unsplit, cut, others);
    }

    /** For one output, the best set of labels is at an end of their order by Newton's step. */
    private Split trySets(int start, int[] others, long[] output, Split best) {
        int size = others.length;
        for (int i = 0; i < size; i++) {
            int bits = Float.floatToRawIntBits((float) step(output[start + others[i]]));
            keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | others[i];
        }
        Arrays.sort(keys, 0, size);
        Split found = best;
        for (int end = 0; end < 2; end++) {
            for (int i = 0; i < size; i++) {
                order[i] = (int) keys[end == 0 ? i : size - 1 - i];
            }
            // The smaller side is the one listed, so that a new label goes with the majority.
            int taken = bestPrefix(start, NO_BINS, order, size, count(total[0]) / 2);
            if (taken > 0) {
                int[] members = Arrays.copyOf(order, taken);
                Arrays.sort(members);
                found = new Split(bestScore - unsplit, 0, members);
            }
        }
        return found;
    }

    /**
     * Returns how many of some bins should go first with the fixed ones, or 0 if no choice beats the best score so far.
     *
     * @param most the most records that may go first
     */
    private int bestPrefix(int start, int[] fixed, int[] bins, int length, int most) {
        Arrays.fill(scores, 0, length, 0);
        for (int k = 1; k < histogram.length; k++) {
            addScores(histogram[k], start, bins, length, sum(histogram[k], start, fixed), total[k]);
        }
        long[] sums = histogram[0];
        long whole = total[0];
        long first = sum(sums, start, fixed);
        double best = bestScore;
        int taken = 0;
        for (int i = 0; i < length; i++) {
            first += sums[start + bins[i]];
            double score = scores[i] + score(first, whole);
            if (score > best && count(first) >= TreeGrower.LEAF_RECORDS && count(first) <= most) {
                best = score;
                taken = i + 1;
            }
        }
        bestScore = best;
        return taken;
    }

    private void addScores(long[] sums, int start, int[] bins, int length, long before, long whole) {
        long first = before;
        for (int i = 0; i < length; i++) {
            first += sums[start + bins[i]];
            scores[i] += score(first, whole);
        }
    }

    private double score(long first, long whole) {
        double g = gradient(first);
        double h = curvature(first) + ridge;
        double restG = gradient(whole) - g;
        double restH = curvature(whole) + 2 * ridge - h;
        return (g * g * restH + restG * restG * h) / (h * restH);
    }

    private static long sum(long[] sums, int start, int[] bins) {
        long sum = 0;
        for (int bin : bins) {
            sum += sums[start + bin];
        }
        return sum;
    }
}
