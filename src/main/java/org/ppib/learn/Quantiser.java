package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ppib.solve.search.Parallel;

/**
 * Clusters records by their scores under KL divergence, from the top down. It first parts the values of the known
 * responses. Then it keeps making the cut, on one probability, that most lowers Σ KL(a record's scores ‖ its cell's
 * mean). It reads no record's own target, and no cut leaves a cell thin.
 */
final class Quantiser {
    private static final int MOST_CELLS = 128;

    /** The target's score is what U carries, while the others only price it, so they can be coarser. */
    private static final double OTHER_WEIGHT = 0.25;

    private static final int CUTS_TRIED = 64;

    private final BinnedRecords data;
    private final int[][] parts;
    private final double[] importance;
    private final int fewest;

    /** For each record in turn, its weighted probabilities and then its weight. */
    private final double[] masses;

    /** For each probability, the records in its order, but with those of each cell together. */
    private final List<int[]> orders;

    private final Partition partition;
    private final char[] sides;
    private final List<int[]> nodes = new ArrayList<>();
    private final List<Cell> cells = new ArrayList<>();

    private record Cut(double gain, int probability, int below) {}

    private record Cell(int node, int from, int to, Cut best) {}

    /**
     * For a sample and its scores.
     *
     * @param parts for each probability of each score, its value for each record
     * @param targetClasses how many of them, from the first, are the target's
     * @param fewest the fewest records that a cut may leave in a cell
     */
    Quantiser(BinnedRecords data, List<int[]> parts, double[] weights, int targetClasses, int fewest, int threads) {
        this.data = data;
        this.parts = parts.toArray(int[][]::new);
        this.fewest = fewest;
        importance = new double[parts.size()];
        Arrays.setAll(importance, k -> k < targetClasses ? 1 : OTHER_WEIGHT);
        int width = importance.length + 1;
        masses = new double[width * data.size];
        for (int i = 0; i < data.size; i++) {
            for (int k = 0; k < importance.length; k++) {
                masses[i * width + k] = weights[i] * this.parts[k][i] / Encoder.PARTS;
            }
            masses[i * width + importance.length] = weights[i];
        }
        orders = Parallel.map(parts, Quantiser::order, threads);
        partition = new Partition(data.size);
        sides = new char[data.size];
    }

    private static int[] order(int[] values) {
        long[] keys = new long[values.length];
        Arrays.setAll(keys, i -> (long) values[i] << Integer.SIZE | i);
        Arrays.sort(keys);
        int[] order = new int[values.length];
        Arrays.setAll(order, i -> (int) keys[i]);
        return order;
    }

    /** Returns the tree of cells, none of which mixes the values of the known columns. */
    Tree quantise(List<Integer> knownColumns) {
        addCell(0, data.size);
        for (int column : knownColumns) {
            List.copyOf(cells).forEach(cell -> separate(cell, column));
        }
        while (cells.size() < MOST_CELLS) {
            Cell best = cells.stream()
                    .max(Comparator.comparingDouble(cell -> cell.best.gain))
                    .orElseThrow();
            Cut cut = best.best;
            if (cut.gain <= 0) {
                break;
            }
            int[] split = Tree.split(data.features.size() + cut.probability, nodes.size(), cut.below, new int[0]);
            divide(best, split, i -> parts[cut.probability][i] < cut.below);
        }
        for (int cell = 0; cell < cells.size(); cell++) {
            nodes.set(cells.get(cell).node, new int[] {Tree.LEAF, cell});
        }
        return new Tree(nodes);
    }

    /** Splits off each value but the commonest, which is where a new value then goes. */
    private void separate(Cell cell, int column) {
        char[] bins = data.column(column);
        int[] counts = new int[data.features.get(column).bins()];
        Arrays.stream(orders.get(0), cell.from, cell.to).forEach(i -> counts[bins[i]]++);
        List<Integer> values = IntStream.range(0, counts.length)
                .filter(value -> counts[value] > 0)
                .boxed()
                .sorted(Comparator.comparing(value -> counts[value]))
                .toList();
        Cell rest = cell;
        for (int value : values.subList(0, values.size() - 1)) {
            rest = divide(rest, Tree.split(column, nodes.size(), 0, new int[] {value}), i -> bins[i] == value);
        }
    }

    /** Replaces a cell by its two parts, and returns the second. */
    private Cell divide(Cell cell, int[] split, IntPredicate isFirst) {
        nodes.set(cell.node, split);
        cells.removeIf(other -> other.node == cell.node);
        int[] records = orders.get(0);
        for (int n = cell.from; n < cell.to; n++) {
            sides[records[n]] = (char) (isFirst.test(records[n]) ? 0 : 1);
        }
        int middle = cell.from;
        for (int[] order : orders) {
            middle = partition.part(order, cell.from, cell.to, sides, new byte[] {1, 0});
        }
        addCell(cell.from, middle);
        return addCell(middle, cell.to);
    }

    private Cell addCell(int from, int to) {
        double[] total = new double[importance.length + 1];
        add(total, orders.get(0), from, to);
        Cut best = new Cut(0, 0, 0);
        for (int k = 0; k < parts.length; k++) {
            best = betterCut(best, k, from, to, total);
        }
        cells.add(new Cell(nodes.size(), from, to, best));
        nodes.add(new int[0]);
        return cells.get(cells.size() - 1);
    }

    private Cut betterCut(Cut known, int probability, int from, int to, double[] total) {
        int[] order = orders.get(probability);
        int[] values = parts[probability];
        double whole = entropy(total);
        double[] first = new double[total.length];
        double[] rest = new double[total.length];
        Cut best = known;
        int added = from;
        for (int n = from + fewest; n <= to - fewest; n++) {
            int low = values[order[n - 1]];
            int high = values[order[n]];
            if (low < high) {
                add(first, order, added, n);
                added = n;
                for (int k = 0; k < rest.length; k++) {
                    rest[k] = total[k] - first[k];
                }
                double gain = whole - entropy(first) - entropy(rest);
                best = gain > best.gain ? new Cut(gain, probability, (low + high + 1) / 2) : best;
                n += Math.max(0, (to - from) / CUTS_TRIED - 1);
            }
        }
        return best;
    }

    private void add(double[] sums, int[] records, int from, int to) {
        for (int n = from; n < to; n++) {
            int at = records[n] * sums.length;
            for (int k = 0; k < sums.length; k++) {
                sums[k] += masses[at + k];
            }
        }
    }

    /** A cell's weight times the entropy of its mean. A cut lowers it by as much as it lowers the divergence. */
    private double entropy(double[] sums) {
        double entropy = 0;
        for (int k = 0; k < importance.length; k++) {
            if (sums[k] > 0) {
                entropy -= importance[k] * sums[k] * StrictMath.log(sums[k] / sums[importance.length]);
            }
        }
        return entropy;
    }
}
