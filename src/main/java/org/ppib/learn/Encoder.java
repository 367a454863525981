package org.ppib.learn;

import java.util.Arrays;
import java.util.List;
import org.ppib.model.InvalidInputException;

/**
 * One fixed function from a record's values to a cell: the values are binned, a hash of the bins or of the record's cluster chooses a fold, that
 * fold's trees give the scores, and one more tree gives the cell. It uses whole numbers, comparisons and {@link
 * StrictMath}, so every machine finds the same cell.
 */
public final class Encoder {
    static final int FOLDS = 5;

    /** The tree of cells reads probabilities as whole numbers of this many parts. */
    static final int PARTS = 1_000_000;

    private final int seed;
    private final List<Feature> features;
    private final List<ScoreModel> scores;

    /** For each score and fold. */
    private final List<List<Forest>> forests;

    private final int inputs;
    private final Tree cellTree;
    private final int cells;

    /**
     * From saved parts, which need not be trusted.
     *
     * @param cellTree reads the bins and then every score's probabilities; its leaves hold 0, 1, 2, …, once each
     * @throws InvalidInputException unless the parts make a function that gives every record a cell
     */
    public Encoder(int seed, List<Feature> features, List<ScoreModel> scores, Tree cellTree) {
        this.seed = seed;
        this.features = List.copyOf(features);
        this.scores = List.copyOf(scores);
        this.cellTree = cellTree;
        for (ScoreModel score : scores) {
            int outputs = score.prior().length;
            score.folds().forEach(fold -> fold.forEach(tree -> tree.requireShape(features.size(), outputs)));
        }
        forests = scores.stream()
                .map(score -> score.folds().stream()
                        .map(trees -> new Forest(score.prior(), trees, features))
                        .toList())
                .toList();
        inputs = features.size() + scores.stream().mapToInt(ScoreModel::classes).sum();
        cellTree.requireShape(inputs, 1);
        int[] leaves = cellTree.nodes().stream()
                .filter(node -> node[0] == Tree.LEAF)
                .mapToInt(node -> node[1])
                .sorted()
                .toArray();
        cells = leaves.length;
        for (int cell = 0; cell < cells; cell++) {
            if (leaves[cell] != cell) {
                throw new InvalidInputException("the cells must be numbered from 0 to " + (cells - 1) + ", once each");
            }
        }
    }

    /** Returns a record's cell. */
    public int cell(ColumnValues values) {
        return cell(bins(features, values), values.cluster());
    }

    /** Returns the cell of a record with these bins, and this {@link ColumnValues#cluster}. */
    public int cell(int[] bins, long cluster) {
        return cellTree.leaf(withScores(bins, cluster))[1];
    }

    /** Returns the bin of each value. */
    public static int[] bins(List<Feature> features, ColumnValues values) {
        int[] bins = new int[features.size()];
        for (int c = 0; c < bins.length; c++) {
            bins[c] = features.get(c).bin(values, c);
        }
        return bins;
    }

    static long hash(int[] bins, long cluster, int seed) {
        long hash = Hashing.mix(0, seed);
        if (cluster != 0) {
            return Hashing.mix(hash, cluster);
        }
        for (int bin : bins) {
            hash = Hashing.mix(hash, bin);
        }
        return hash;
    }

    static int fold(long hash) {
        return Math.floorMod(hash, FOLDS);
    }

    static int parts(double probability) {
        return (int) Math.round(probability * PARTS);
    }

    /** Returns what the tree of cells reads. */
    private int[] withScores(int[] bins, long cluster) {
        int fold = fold(hash(bins, cluster, seed));
        int[] read = Arrays.copyOf(bins, inputs);
        int next = bins.length;
        for (List<Forest> score : forests) {
            for (double probability : ScoreModel.softmax(score.get(fold).logOdds(bins))) {
                read[next++] = parts(probability);
            }
        }
        return read;
    }

    public int cells() {
        return cells;
    }

    public int seed() {
        return seed;
    }

    public List<Feature> features() {
        return features;
    }

    public List<ScoreModel> scores() {
        return scores;
    }

    public Tree cellTree() {
        return cellTree;
    }
}
