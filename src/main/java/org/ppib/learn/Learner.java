package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ppib.learn.TrainingSample.Example;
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
        List<Example> examples = sample.examples();
        List<int[]> estimated = new ArrayList<>(List.of(classes(examples, target)));
        List<Integer> known = new ArrayList<>();
        for (Response response : others) {
            if (response instanceof Response.Known given) {
                known.add(given.column());
            } else if (response instanceof Response.Estimated outcome) {
                estimated.add(classes(examples, outcome));
            }
        }

        // Bin the columns.
        List<Feature> features = Parallel.map(
                IntStream.range(0, examples.get(0).values().size()).boxed().toList(),
                c -> Feature.of(examples, c, known.contains(c) ? 1 : Feature.FEWEST_RECORDS),
                threads);
        int[][] bins = examples.stream()
                .map(example -> Encoder.bins(features, example.values()))
                .toArray(int[][]::new);
        int foldSeed = (int) Hashing.mix(seed, "folds");
        long[] clusters = examples.stream()
                .mapToLong(example -> example.values().cluster())
                .toArray();
        CrossFitting data = new CrossFitting(features, bins, clusters, sample.weights(), foldSeed);
        int[] targets = estimated.get(0);
        List<Suspect> suspects = ColumnWarnings.find(
                examples, data, targets, Arrays.stream(targets).max().orElse(0) + 1);

        // Score the responses.
        List<ScoreModel> models = data.fit(estimated, threads, progress);
        if (!hasTrees(models.get(0))) {
            Tree oneCell = new Tree(List.of(new int[] {Tree.LEAF, 0}));
            return new Result(new Encoder(foldSeed, features, List.of(), oneCell), false, suspects);
        }
        List<ScoreModel> scores = models.stream().filter(Learner::hasTrees).toList();

        // Cut the scores into cells.
        int[][] scored = new int[bins.length][];
        Parallel.map(
                IntStream.range(0, threads).boxed().toList(),
                part -> {
                    for (int i = part; i < bins.length; i += threads) {
                        scored[i] = Encoder.withScores(bins[i], clusters[i], scores, foldSeed);
                    }
                    return part;
                },
                threads);
        Tree cells = new Quantiser(
                        scored,
                        data.weights,
                        features.size(),
                        scores.get(0).classes(),
                        cellRecords(data.weights, data.clusterSize))
                .quantise(known.stream().mapToInt(c -> c).toArray());
        return new Result(new Encoder(foldSeed, features, scores, cells), true, suspects);
    }

    private static boolean hasTrees(ScoreModel model) {
        return !model.folds().get(0).isEmpty();
    }

    /** Unequal weights and clusters make each record worth less, by Kish's design effect. */
    private static int cellRecords(double[] weights, double clusterSize) {
        double designEffect = clusterSize * DoubleArrays.dot(weights, weights) / weights.length;
        double effective = Math.min(CELL_RECORDS, CELL_RECORDS_PER_ROOT * Math.sqrt(weights.length / designEffect));
        return Math.max(TreeGrower.LEAF_RECORDS, (int) Math.round(effective * designEffect));
    }

    /** Numbers the labels of an outcome, the commonest first. */
    private static int[] classes(List<Example> examples, Response.Estimated response) {
        List<String> labels = examples.stream()
                .map(example -> example.outcomes().get(response.outcome()))
                .toList();
        Map<String, Integer> counts = new TreeMap<>();
        labels.forEach(label -> counts.merge(label, 1, Integer::sum));
        Map<String, Integer> numbers = new HashMap<>();
        counts.entrySet().stream()
                .sorted((a, b) -> b.getValue() - a.getValue())
                .limit(MOST_CLASSES - 1)
                .forEachOrdered(label -> numbers.put(label.getKey(), numbers.size()));
        return labels.stream()
                .mapToInt(label -> numbers.getOrDefault(label, MOST_CLASSES - 1))
                .toArray();
    }
}
