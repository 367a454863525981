package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Grows one regression tree for a Newton step of boosting, best leaf first, from histograms of the gradients. A leaf
 * has a value for every output, and a split's gain is the sum over the outputs of G²/(H + λ).
 */
final class TreeGrower {
    /** The fewest records that a leaf's value may come from. */
    static final int LEAF_RECORDS = 20;

    private static final int LEAVES = 8;
    private static final double LEARNING_RATE = 0.15;

    /** λ, which shrinks the step of a leaf with little curvature. */
    private static final double RIDGE = 10;

    /** Where a class is rare, Newton's step overshoots. This is the most that is taken, in nats. */
    private static final double LONGEST_STEP = 5;

    private static final int[] NO_MEMBERS = {};

    private final int[][] bins;
    private final List<Feature> features;
    private final int outputs;

    /** A bin of a histogram holds a gradient and a curvature for each output, and then a count. */
    private final int width;

    private final int[] offsets;
    private final double[] derivatives;
    private final int[] spare;

    /** For binned records, with a gradient and a curvature for each record and output, which the caller updates. */
    TreeGrower(int[][] bins, List<Feature> features, int outputs, double[] derivatives) {
        this.bins = bins;
        this.features = features;
        this.outputs = outputs;
        this.derivatives = derivatives;
        width = 2 * outputs + 1;
        spare = new int[bins.length];
        offsets = new int[features.size() + 1];
        for (int c = 0; c < features.size(); c++) {
            offsets[c + 1] = offsets[c] + width * features.get(c).bins();
        }
    }

    /** Grows a tree on some records, and adds its values to their log-odds. */
    Tree grow(int[] training, long[] logOdds) {
        int[] records = training.clone();
        List<int[]> nodes = new ArrayList<>(List.of(NO_MEMBERS));
        List<Leaf> leaves = new ArrayList<>();
        leaves.add(new Leaf(0, 0, records.length, histogram(records, 0, records.length)));
        while (leaves.size() < LEAVES) {
            Leaf best = leaves.stream()
                    .max(Comparator.comparingDouble(leaf -> leaf.gain))
                    .orElseThrow();
            if (best.gain <= 0) {
                break;
            }
            int child = nodes.size();
            int[] split = Tree.split(best.column, child, best.cut, best.members);
            nodes.set(best.node, split);
            nodes.addAll(List.of(NO_MEMBERS, NO_MEMBERS));
            int middle = partition(records, best.from, best.to, split);
            // Only the smaller child is counted: the other is the difference.
            boolean firstSmaller = middle - best.from <= best.to - middle;
            double[] smaller = histogram(records, firstSmaller ? best.from : middle, firstSmaller ? middle : best.to);
            double[] larger = best.histogram;
            for (int i = 0; i < larger.length; i++) {
                larger[i] -= smaller[i];
            }
            leaves.remove(best);
            leaves.add(new Leaf(child, best.from, middle, firstSmaller ? smaller : larger));
            leaves.add(new Leaf(child + 1, middle, best.to, firstSmaller ? larger : smaller));
        }
        for (Leaf leaf : leaves) {
            int[] node = leaf.values();
            nodes.set(leaf.node, node);
            for (int i = leaf.from; i < leaf.to; i++) {
                for (int k = 0; k < outputs; k++) {
                    logOdds[records[i] * outputs + k] += node[k + 1];
                }
            }
        }
        return new Tree(nodes);
    }

    private int partition(int[] records, int from, int to, int[] split) {
        int middle = from;
        int others = 0;
        for (int i = from; i < to; i++) {
            int record = records[i];
            int first = Tree.goesFirst(split, bins[record]) ? 1 : 0;
            // Writing to both sides saves a branch that cannot be predicted.
            records[middle] = record;
            spare[others] = record;
            middle += first;
            others += 1 - first;
        }
        System.arraycopy(spare, 0, records, middle, others);
        return middle;
    }

    private double[] histogram(int[] records, int from, int to) {
        double[] sums = new double[offsets[features.size()]];
        for (int i = from; i < to; i++) {
            int[] row = bins[records[i]];
            for (int k = 0; k < outputs; k++) {
                double gradient = derivatives[2 * (records[i] * outputs + k)];
                double curvature = derivatives[2 * (records[i] * outputs + k) + 1];
                boolean last = k == outputs - 1;
                for (int c = 0; c < row.length; c++) {
                    int at = offsets[c] + row[c] * width + 2 * k;
                    sums[at] += gradient;
                    sums[at + 1] += curvature;
                    if (last) {
                        sums[at + 2]++;
                    }
                }
            }
        }
        return sums;
    }

    /** A stretch of the records, and its best split. */
    private final class Leaf {
        final int node;
        final int from;
        final int to;
        final double[] histogram;
        final double[] total = new double[width];
        final double unsplit;
        double gain;
        int column;
        int cut;
        int[] members = NO_MEMBERS;

        Leaf(int node, int from, int to, double[] histogram) {
            this.node = node;
            this.from = from;
            this.to = to;
            this.histogram = histogram;
            for (int bin = 0; bin < features.get(0).bins(); bin++) {
                add(total, 0, bin);
            }
            unsplit = score(new double[width]);
            for (int c = 0; c < features.size() && to - from >= 2 * LEAF_RECORDS; c++) {
                int[] others = occupiedOthers(c);
                tryCuts(c, NO_MEMBERS);
                if (others.length > 0) {
                    tryCuts(c, others);
                    for (int k = 0; k < outputs; k++) {
                        trySets(c, others, k);
                    }
                }
            }
        }

        /** The bins that are not intervals, and have records here. */
        private int[] occupiedOthers(int c) {
            return IntStream.range(features.get(c).intervals(), features.get(c).bins())
                    .filter(bin -> histogram[offsets[c] + bin * width + width - 1] > 0)
                    .toArray();
        }

        /** Tries each cut between intervals, with some other bins on the lower side. */
        private void tryCuts(int c, int[] others) {
            double[] first = new double[width];
            for (int bin : others) {
                add(first, c, bin);
            }
            for (int bin = 0; bin < features.get(c).intervals(); bin++) {
                add(first, c, bin);
                if (improves(first)) {
                    choose(c, bin + 1, others);
                }
            }
        }

        /** For one output, the best set of labels is at an end of their order by Newton's step. */
        private void trySets(int c, int[] others, int output) {
            int[] order = Arrays.stream(others)
                    .boxed()
                    .sorted(Comparator.comparingDouble(bin -> step(histogram, offsets[c] + bin * width + 2 * output)))
                    .mapToInt(bin -> bin)
                    .toArray();
            for (boolean rising : new boolean[] {true, false}) {
                double[] first = new double[width];
                for (int size = 1; size <= order.length; size++) {
                    add(first, c, order[rising ? size - 1 : order.length - size]);
                    // The smaller side is the one listed, so that a new label goes with the majority.
                    if (2 * first[width - 1] <= to - from && improves(first)) {
                        int start = rising ? 0 : order.length - size;
                        int[] set = Arrays.copyOfRange(order, start, start + size);
                        Arrays.sort(set);
                        choose(c, 0, set);
                    }
                }
            }
        }

        private void add(double[] sums, int c, int bin) {
            for (int i = 0; i < width; i++) {
                sums[i] += histogram[offsets[c] + bin * width + i];
            }
        }

        private boolean improves(double[] first) {
            double count = first[width - 1];
            double found = count < LEAF_RECORDS || to - from - count < LEAF_RECORDS ? 0 : score(first) - unsplit;
            boolean better = found > gain;
            gain = better ? found : gain;
            return better;
        }

        private void choose(int c, int below, int[] set) {
            column = c;
            cut = below;
            members = set;
        }

        private double score(double[] first) {
            double sum = 0;
            for (int i = 0; i < width - 1; i += 2) {
                double rest = total[i] - first[i];
                sum += first[i] * first[i] / (first[i + 1] + RIDGE)
                        + rest * rest / (total[i + 1] - first[i + 1] + RIDGE);
            }
            return sum;
        }

        int[] values() {
            int[] leaf = new int[outputs + 1];
            leaf[0] = Tree.LEAF;
            for (int k = 0; k < outputs; k++) {
                double step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step(total, 2 * k)));
                leaf[k + 1] = (int) Math.round(LEARNING_RATE * step * ScoreModel.UNITS_PER_NAT);
            }
            return leaf;
        }
    }

    private static double step(double[] sums, int at) {
        return -sums[at] / (sums[at + 1] + RIDGE);
    }
}
