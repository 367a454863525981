package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.Progress;
import org.ppib.solve.search.Parallel;

/** Fits an {@link Encoder}. The same sample and seed give the same one, on any number of threads. */
public final class Learner {
    /** The rarest classes beyond this many share one score, which bounds the time and memory. */
    private static final int MOST_CLASSES = 16;

    /** The fewest effective records in a cell of a large table. */
    private static final int CELL_RECORDS = 100;

    /** On a small table, coarse cells lose more than thin ones do. There a cell needs this many times √n records. */
    private static final double CELL_RECORDS_PER_ROOT = 0.7;

    /** Why a column deserves a second look. */
    public enum Doubt {
        IDENTIFIER,
        COPY_OF_TARGET,
        RARE_LABELS,
        TEXT_AMONG_NUMBERS
    }

    /** A column of X, and the doubt about it. */
    public record Suspect(int column, Doubt doubt) {}

    /**
     * What was learned.
     *
     * @param predictive whether X predicts the target better than chance; if not, there is one cell
     */
    public record Result(Encoder encoder, boolean predictive, List<Suspect> suspects) {}

    @SuppressWarnings("ArrayRecordComponent") // Columns are never compared.
    private record BinnedColumn(Feature feature, char[] bins, List<Doubt> doubts) {}

    private Learner() {}

    /**
     * Learns cells from a sample that is not empty.
     *
     * @param target what U should predict
     * @param others what the rows of the constraint depend on
     */
    public static Result learn(
            TrainingSample sample,
            Response.Estimated target,
            List<Response> others,
            long seed,
            int threads,
            Progress progress) {
        List<int[]> estimated = new ArrayList<>(List.of(classes(sample.outcome(target.outcome()))));
        List<Integer> known = new ArrayList<>();
        for (Response response : others) {
            if (response instanceof Response.Known given) {
                known.add(given.column());
            } else if (response instanceof Response.Estimated outcome) {
                estimated.add(classes(sample.outcome(outcome.outcome())));
            }
        }
        double[] weights = sample.weights();

        // Bin the columns.
        progress.update("binning the columns", 0, 0);
        int[] targets = estimated.get(0);
        ColumnWarnings warnings =
                new ColumnWarnings(targets, Arrays.stream(targets).max().orElse(0) + 1, weights);
        List<BinnedColumn> columns = Parallel.map(
                IntStream.range(0, sample.inputs().size()).boxed().toList(),
                c -> bin(sample.inputs().get(c), known.contains(c) ? 1 : Feature.FEWEST_RECORDS, warnings),
                threads);
        List<Feature> features = columns.stream().map(BinnedColumn::feature).toList();
        BinnedRecords data = new BinnedRecords(
                features, columns.stream().map(BinnedColumn::bins).toList());
        List<Suspect> suspects = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            for (Doubt doubt : columns.get(c).doubts()) {
                suspects.add(new Suspect(c, doubt));
            }
        }

        // Score the responses.
        int foldSeed = (int) Hashing.mix(seed, "folds");
        Folds folds = new Folds(data, sample.clusters(), foldSeed);
        List<CrossFitting.Fit> fits = new CrossFitting(data, folds, weights).fit(estimated, threads, progress);
        if (!fits.get(0).isPredictive()) {
            Tree oneCell = new Tree(List.of(new int[] {Tree.LEAF, 0}));
            return new Result(new Encoder(foldSeed, features, List.of(), oneCell), false, suspects);
        }
        fits = fits.stream().filter(CrossFitting.Fit::isPredictive).toList();
        List<ScoreModel> scores = fits.stream().map(CrossFitting.Fit::model).toList();

        // Cut the scores into cells.
        progress.update("cutting the scores into cells", 0, 0);
        List<int[]> parts = Parallel.map(fits, CrossFitting.Fit::parts, threads).stream()
                .flatMap(Arrays::stream)
                .toList();
        int fewest = cellRecords(weights, folds.clusterSize);
        Tree cells = new Quantiser(data, parts, weights, scores.get(0).classes(), fewest, threads).quantise(known);
        return new Result(new Encoder(foldSeed, features, scores, cells), true, suspects);
    }

    private static BinnedColumn bin(SampleColumn column, int fewest, ColumnWarnings warnings) {
        double[] numbers = column.sortedNumbers();
        Map<String, Integer> labels = column.labelCounts();
        Feature feature = Feature.of(numbers, labels, column.size(), fewest);
        char[] bins = column.bins(feature);
        return new BinnedColumn(feature, bins, warnings.find(numbers, labels, feature, bins));
    }

    /** Unequal weights and clusters make each record worth less, by Kish's design effect. */
    private static int cellRecords(double[] weights, double clusterSize) {
        double designEffect = clusterSize * DoubleArrays.dot(weights, weights) / weights.length;
        double effective = Math.min(CELL_RECORDS, CELL_RECORDS_PER_ROOT * Math.sqrt(weights.length / designEffect));
        return Math.max(TreeGrower.LEAF_RECORDS, (int) Math.round(effective * designEffect));
    }

    /** Numbers the labels of an outcome, the commonest first. */
    private static int[] classes(SampleColumn outcome) {
        Map<String, Integer> numbers = new HashMap<>();
        new TreeMap<>(outcome.labelCounts())
                .entrySet().stream()
                        .sorted((a, b) -> b.getValue() - a.getValue())
                        .limit(MOST_CLASSES - 1)
                        .forEachOrdered(label -> numbers.put(label.getKey(), numbers.size()));
        int[] classes = new int[outcome.size()];
        Arrays.setAll(classes, i -> numbers.getOrDefault(outcome.label(i), MOST_CLASSES - 1));
        return classes;
    }
}
