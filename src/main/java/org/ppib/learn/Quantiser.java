package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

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

    private final int[][] inputs;
    private final double[] weights;
    private final int firstScore;
    private final double[] importance;
    private final int fewest;
    private final List<int[]> nodes = new ArrayList<>();
    private final List<Cell> cells = new ArrayList<>();

    private record Cut(double gain, int input, int below) {}

    /**
     * For records as {@link Encoder#withScores} gives them.
     *
     * @param firstScore the input at which the probabilities start
     * @param targetClasses how many of them are the target's
     * @param fewest the fewest records that a cut may leave in a cell
     */
    Quantiser(int[][] inputs, double[] weights, int firstScore, int targetClasses, int fewest) {
        this.inputs = inputs;
        this.weights = weights;
        this.firstScore = firstScore;
        this.fewest = fewest;
        importance = new double[inputs[0].length - firstScore];
        Arrays.setAll(importance, k -> k < targetClasses ? 1 : OTHER_WEIGHT);
    }

    /** Returns the tree of cells, none of which mixes the values of the known columns. */
    Tree quantise(int[] knownColumns) {
        nodes.add(new int[0]);
        cells.add(new Cell(0, IntStream.range(0, inputs.length).toArray()));
        for (int column : knownColumns) {
            List.copyOf(cells).forEach(cell -> separate(cell, column));
        }
        while (cells.size() < MOST_CELLS) {
            Cell best = cells.stream()
                    .max(Comparator.comparingDouble(cell -> cell.best.gain()))
                    .orElseThrow();
            if (best.best.gain() <= 0) {
                break;
            }
            divide(best, Tree.split(best.best.input(), nodes.size(), best.best.below(), new int[0]));
        }
        for (int cell = 0; cell < cells.size(); cell++) {
            nodes.set(cells.get(cell).node, new int[] {Tree.LEAF, cell});
        }
        return new Tree(nodes);
    }

    /** Splits off each value but the commonest, which is where a new value then goes. */
    private void separate(Cell cell, int column) {
        Map<Integer, Integer> counts = new TreeMap<>();
        Arrays.stream(cell.records).forEach(i -> counts.merge(inputs[i][column], 1, Integer::sum));
        List<Integer> values = new ArrayList<>(counts.keySet());
        values.sort(Comparator.comparing(value -> counts.getOrDefault(value, 0)));
        Cell rest = cell;
        for (int value : values.subList(0, values.size() - 1)) {
            rest = divide(rest, Tree.split(column, nodes.size(), 0, new int[] {value}));
        }
    }

    /** Replaces a cell by its two parts, and returns the second. */
    private Cell divide(Cell cell, int[] split) {
        nodes.set(cell.node, split);
        cells.remove(cell);
        for (boolean first : new boolean[] {true, false}) {
            int[] part = Arrays.stream(cell.records)
                    .filter(i -> Tree.goesFirst(split, inputs[i]) == first)
                    .toArray();
            cells.add(new Cell(nodes.size(), part));
            nodes.add(new int[0]);
        }
        return cells.get(cells.size() - 1);
    }

    private Cut bestCut(int[] records) {
        Cut best = new Cut(0, 0, 0);
        double[] total = new double[importance.length + 1];
        for (int i : records) {
            add(total, i);
        }
        double whole = entropy(total);
        double[] rest = new double[total.length];
        for (int input = firstScore; input < inputs[0].length && records.length >= 2 * fewest; input++) {
            long[] sorted = new long[records.length];
            for (int n = 0; n < sorted.length; n++) {
                sorted[n] = (long) inputs[records[n]][input] << Integer.SIZE | records[n];
            }
            Arrays.sort(sorted);
            double[] first = new double[total.length];
            int next = fewest;
            for (int n = 1; n <= sorted.length - fewest; n++) {
                add(first, (int) sorted[n - 1]);
                int low = (int) (sorted[n - 1] >> Integer.SIZE);
                int high = (int) (sorted[n] >> Integer.SIZE);
                if (n >= next && low < high) {
                    next = n + sorted.length / CUTS_TRIED;
                    Arrays.setAll(rest, k -> total[k] - first[k]);
                    double gain = whole - entropy(first) - entropy(rest);
                    best = gain > best.gain() ? new Cut(gain, input, (low + high + 1) / 2) : best;
                }
            }
        }
        return best;
    }

    /** Adds a record's weighted probabilities, and in the last place its weight. */
    private void add(double[] sums, int record) {
        for (int k = 0; k < importance.length; k++) {
            sums[k] += weights[record] * inputs[record][firstScore + k] / Encoder.PARTS;
        }
        sums[importance.length] += weights[record];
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

    private final class Cell {
        final int node;
        final int[] records;
        final Cut best;

        Cell(int node, int[] records) {
            this.node = node;
            this.records = records;
            best = bestCut(records);
        }
    }
}
