package org.ppib.learn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.ppib.learn.SplitSearch.Split;

/**
 * Grows regression trees for Newton steps of boosting, best leaf first, from histograms of the derivatives. A leaf has a
 * value for every output. Each thread has its own grower, whose arrays serve one tree after another.
 */
final class TreeGrower {
    /** The fewest records that a leaf's value may come from. */
    static final int LEAF_RECORDS = 20;

    private static final int LEAVES = 8;
    private static final double LEARNING_RATE = 0.15;

    /** Where a class is rare, Newton's step overshoots. This is the most that is taken, in nats. */
    private static final double LONGEST_STEP = 5;

    private static final int[] UNDECIDED = {};
    private static final long[][] NO_HISTOGRAM = {};

    /** The {@link Derivatives} for each output and record, which the caller sets before each tree. */
    final long[][] derivatives;

    /** For each column that the last tree could use, its best gain in any leaf. */
    final double[] gains;

    private final BinnedRecords data;
    private final int histogramLength;
    private final SplitSearch search;
    private final Deque<long[]> unused = new ArrayDeque<>();
    private final int[] training;
    private final int[] others;
    private final Partition partition;
    private final long[] workspace = ColumnBlocks.newWorkspace();

    /** A node with its stretch of the training records and of the others, and its best split. */
    private static final class Leaf {
        final int node;
        final long[] total;
        int from;
        int to;
        int othersFrom;
        int othersTo;
        long[][] histogram = NO_HISTOGRAM;
        Split split = Split.NONE;
        int place;

        Leaf(int node, int outputs) {
            this.node = node;
            total = new long[outputs];
        }

        int size() {
            return to - from;
        }
    }

    TreeGrower(BinnedRecords data, int mostOutputs) {
        this.data = data;
        gains = new double[data.features.size()];
        histogramLength = data.features.stream().mapToInt(Feature::bins).sum();
        search = new SplitSearch(data);
        derivatives = new long[mostOutputs][data.size];
        training = new int[data.size + ColumnBlocks.READ_AHEAD];
        others = new int[data.size];
        partition = new Partition(data.size);
    }

    /** Grows a tree on some columns and records, and adds its values to the log-odds of those and of the others. */
    Tree grow(ColumnBlocks columns, int[] trainingRecords, int[] otherRecords, int[][] logOdds) {
        Arrays.fill(gains, 0);
        System.arraycopy(trainingRecords, 0, training, 0, trainingRecords.length);
        System.arraycopy(otherRecords, 0, others, 0, otherRecords.length);
        Leaf root = new Leaf(0, logOdds.length);
        root.to = trainingRecords.length;
        root.othersTo = otherRecords.length;
        count(columns, root);
        for (int bin = 0; bin < columns.feature(0).bins(); bin++) {
            add(root.total, root.histogram, bin);
        }
        search(columns, root);
        List<int[]> nodes = new ArrayList<>(List.of(UNDECIDED));
        List<Leaf> leaves = new ArrayList<>(List.of(root));
        while (leaves.size() < LEAVES) {
            Leaf best = leaves.get(0);
            for (Leaf leaf : leaves) {
                best = leaf.split.gain() > best.split.gain() ? leaf : best;
            }
            if (best.split.gain() <= 0) {
                break;
            }
            leaves.remove(best);
            Leaf first = new Leaf(nodes.size(), logOdds.length);
            Leaf second = new Leaf(nodes.size() + 1, logOdds.length);
            leaves.add(first);
            leaves.add(second);
            int[] node = Tree.split(columns.column(best.place), first.node, best.split.cut(), best.split.members());
            nodes.set(best.node, node);
            nodes.add(UNDECIDED);
            nodes.add(UNDECIDED);
            divide(columns, best, node, first, second);
            if (leaves.size() < LEAVES) {
                searchChildren(columns, best, first, second);
            }
            release(best);
        }
        for (Leaf leaf : leaves) {
            release(leaf);
            nodes.set(leaf.node, takeStep(leaf, logOdds));
        }
        return new Tree(nodes);
    }

    private void divide(ColumnBlocks columns, Leaf parent, int[] node, Leaf first, Leaf second) {
        byte[] goesFirst = new byte[columns.feature(parent.place).bins()];
        for (int bin = 0; bin < goesFirst.length; bin++) {
            if (Tree.goesFirst(node, bin)) {
                goesFirst[bin] = 1;
                add(first.total, parent.histogram, columns.start(parent.place) + bin);
            }
        }
        for (int k = 0; k < first.total.length; k++) {
            second.total[k] = parent.total[k] - first.total[k];
        }
        char[] bins = data.column(columns.column(parent.place));
        first.from = parent.from;
        first.to = partition.part(training, parent.from, parent.to, bins, goesFirst);
        second.from = first.to;
        second.to = parent.to;
        first.othersFrom = parent.othersFrom;
        first.othersTo = partition.part(others, parent.othersFrom, parent.othersTo, bins, goesFirst);
        second.othersFrom = first.othersTo;
        second.othersTo = parent.othersTo;
    }

    /** Only the smaller child is counted: the other is the difference. */
    private void searchChildren(ColumnBlocks columns, Leaf parent, Leaf first, Leaf second) {
        Leaf smaller = first.size() <= second.size() ? first : second;
        Leaf larger = first.size() <= second.size() ? second : first;
        count(columns, smaller);
        larger.histogram = parent.histogram;
        parent.histogram = NO_HISTOGRAM;
        for (int k = 0; k < larger.histogram.length; k++) {
            subtract(larger.histogram[k], smaller.histogram[k], columns.histogramLength());
        }
        search(columns, smaller);
        search(columns, larger);
    }

    private void count(ColumnBlocks columns, Leaf leaf) {
        leaf.histogram = new long[leaf.total.length][];
        for (int k = 0; k < leaf.total.length; k++) {
            leaf.histogram[k] = unused.isEmpty() ? new long[histogramLength] : unused.pop();
        }
        columns.sum(training, leaf.from, leaf.to, derivatives, leaf.histogram, workspace);
    }

    private void search(ColumnBlocks columns, Leaf leaf) {
        search.enter(leaf.histogram, leaf.total);
        for (int place = 0; place < columns.count() && leaf.size() >= 2 * LEAF_RECORDS; place++) {
            Split split = search.best(columns.feature(place), columns.start(place));
            gains[columns.column(place)] = Math.max(gains[columns.column(place)], split.gain());
            if (split.gain() > leaf.split.gain()) {
                leaf.split = split;
                leaf.place = place;
            }
        }
        if (leaf.split.gain() <= 0) {
            release(leaf);
        }
    }

    private void release(Leaf leaf) {
        for (long[] sums : leaf.histogram) {
            unused.push(sums);
        }
        leaf.histogram = NO_HISTOGRAM;
    }

    private int[] takeStep(Leaf leaf, int[][] logOdds) {
        int[] node = new int[logOdds.length + 1];
        node[0] = Tree.LEAF;
        for (int k = 0; k < logOdds.length; k++) {
            double step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, search.step(leaf.total[k])));
            node[k + 1] = (int) Math.round(LEARNING_RATE * step * ScoreModel.UNITS_PER_NAT);
            raise(logOdds[k], training, leaf.from, leaf.to, node[k + 1]);
            raise(logOdds[k], others, leaf.othersFrom, leaf.othersTo, node[k + 1]);
        }
        return node;
    }

    private static void raise(int[] logOdds, int[] records, int from, int to, int step) {
        for (int i = from; i < to; i++) {
            logOdds[records[i]] += step;
        }
    }

    private static void add(long[] total, long[][] histogram, int at) {
        for (int k = 0; k < total.length; k++) {
            total[k] += histogram[k][at];
        }
    }

    private static void subtract(long[] whole, long[] part, int length) {
        for (int i = 0; i < length; i++) {
            whole[i] -= part[i];
        }
    }
}
