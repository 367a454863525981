package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ppib.solve.Progress;
import org.ppib.solve.search.Parallel;

/**
 * Trains the trees of each fold on the other folds, so that a fitted record is scored as a new one would be. The folds
 * of a response stop together, when their summed validation loss stops falling.
 *
 * <p>Equal values of X are scored by one fold's trees. If X has few values, those trees would never have met the value,
 * and could say nothing of it. So the records of a value that could fill a leaf alone are dealt to all folds for
 * training. Each is then one of many behind its score.
 *
 * <p>The rows of a cluster share a fold, whatever their values.
 */
final class CrossFitting {
    private static final int ROUNDS_PER_STAGE = 5;
    private static final int MOST_STAGES = 80;
    private static final int PATIENCE = 3;

    /** A stage must lower the loss by this many nats a record, or it is not worth its time and space. */
    private static final double LEAST_GAIN = 1e-4;

    /** Trees must beat the prior by this many nats in all. Noise does that about once in e³ tries at most. */
    private static final double EVIDENCE = 3;

    final List<Feature> features;
    final int[][] bins;
    final double[] weights;
    final int[] folds;

    /** How many rows are worth one independent row if those of a cluster are alike: Σm²/Σm over their sizes m. */
    final double clusterSize;

    CrossFitting(List<Feature> features, int[][] bins, long[] clusters, double[] weights, int seed) {
        this.features = features;
        this.bins = bins;
        this.weights = weights;
        long[] hashes = new long[bins.length];
        Arrays.setAll(hashes, i -> Encoder.hash(bins[i], clusters[i], seed));
        Map<Long, Integer> counts = new HashMap<>();
        Arrays.stream(hashes).forEach(hash -> counts.merge(hash, 1, Integer::sum));
        folds = new int[bins.length];
        double sizes = 0;
        for (int i = 0; i < folds.length; i++) {
            int equals = counts.getOrDefault(hashes[i], 0);
            sizes += clusters[i] == 0 ? 1 : equals;
            boolean common = clusters[i] == 0 && equals >= TreeGrower.LEAF_RECORDS;
            folds[i] = Encoder.fold(common ? Hashing.mix(hashes[i], i) : hashes[i]);
        }
        clusterSize = sizes / folds.length;
    }

    /** Fits a model to each list of classes, numbered from 0. One that X does not predict has no trees. */
    List<ScoreModel> fit(List<int[]> responses, int threads, Progress progress) {
        List<Fit> fits = responses.stream().map(Fit::new).toList();
        for (int stage = 1; stage <= MOST_STAGES; stage++) {
            List<Fit> running = new ArrayList<>();
            for (Fit fit : fits) {
                if (stage - fit.bestStage <= PATIENCE) {
                    running.add(fit);
                }
            }
            Parallel.map(
                    running.stream().flatMap(fit -> fit.boosters.stream()).toList(),
                    booster -> booster.advance(ROUNDS_PER_STAGE),
                    threads);
            for (Fit fit : running) {
                if (fit.loss(stage) < fit.loss(fit.bestStage) - LEAST_GAIN * bins.length) {
                    fit.bestStage = stage;
                }
            }
            if (!running.isEmpty()) {
                progress.update("boosting rounds", (long) stage * ROUNDS_PER_STAGE, 0);
            }
        }
        return fits.stream().map(Fit::model).toList();
    }

    private final class Fit {
        final int[] prior;
        final List<Booster> boosters;
        int bestStage;

        Fit(int[] classes) {
            // One prior serves all folds: a prior without a fold would fall as that fold's own mean rose.
            double[] counts =
                    new double[Math.max(2, Arrays.stream(classes).max().orElse(0) + 1)];
            Arrays.fill(counts, 0.5);
            for (int i = 0; i < classes.length; i++) {
                counts[classes[i]] += weights[i];
            }
            prior = new int[counts.length == 2 ? 1 : counts.length];
            Arrays.setAll(prior, k ->
                    (int) Math.round(ScoreModel.UNITS_PER_NAT * StrictMath.log(counts[k] / counts[1])));
            boosters = IntStream.range(0, Encoder.FOLDS)
                    .mapToObj(fold -> new Booster(CrossFitting.this, classes, prior, fold))
                    .toList();
        }

        double loss(int stage) {
            double sum = 0;
            for (Booster booster : boosters) {
                sum += booster.loss(stage);
            }
            return sum;
        }

        ScoreModel model() {
            int rounds = loss(0) - loss(bestStage) >= EVIDENCE * clusterSize ? bestStage * ROUNDS_PER_STAGE : 0;
            return new ScoreModel(
                    prior,
                    boosters.stream().map(booster -> booster.trees(rounds)).toList());
        }
    }
}
