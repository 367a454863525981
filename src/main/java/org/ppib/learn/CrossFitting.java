package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ppib.solve.Progress;
import org.ppib.solve.search.Parallel;

/**
 * Trains the trees of each fold on the other folds, so that a fitted record is scored as a new one would be. The folds
 * of a response stop together, when their summed validation loss stops falling.
 */
final class CrossFitting {
    private static final int ROUNDS_PER_STAGE = 5;
    private static final int MOST_STAGES = 80;
    private static final int PATIENCE = 3;

    /** A stage must lower the loss by this many nats a record, or it is not worth its time and space. */
    private static final double LEAST_GAIN = 1e-4;

    /** Trees must beat the prior by this many nats in all. Noise does that about once in e³ tries at most. */
    private static final double EVIDENCE = 3;

    private final BinnedRecords data;
    private final ColumnBlocks columns;
    private final Folds folds;
    private final double[] weights;
    private final int[][] training = new int[Encoder.FOLDS][];
    private final int[][] validation = new int[Encoder.FOLDS][];

    CrossFitting(BinnedRecords data, Folds folds, double[] weights) {
        this.data = data;
        columns = new ColumnBlocks(data);
        columns.choose(IntStream.range(0, data.features.size()).toArray());
        this.folds = folds;
        this.weights = weights;
        Arrays.setAll(training, fold -> folds.records(fold, false));
        Arrays.setAll(validation, fold -> folds.records(fold, true));
    }

    /** Fits each list of classes, numbered from 0. */
    List<Fit> fit(List<int[]> responses, int threads, Progress progress) {
        List<Fit> fits = responses.stream().map(Fit::new).toList();
        int outputs = fits.stream().mapToInt(fit -> fit.prior.length).max().orElse(1);
        List<TreeGrower> growers = Stream.generate(() -> new TreeGrower(data, outputs))
                .limit(Math.min(threads, Encoder.FOLDS * fits.size()))
                .toList();
        List<Fit> running = new ArrayList<>(fits);
        for (int stage = 1; stage <= MOST_STAGES && !running.isEmpty(); stage++) {
            int rounds = stage * ROUNDS_PER_STAGE;
            Queue<Booster> waiting = new ConcurrentLinkedQueue<>();
            running.forEach(fit -> waiting.addAll(fit.boosters));
            Parallel.map(growers, grower -> advance(waiting, rounds, grower), threads);
            running.forEach(fit -> fit.judge(rounds));
            running.removeIf(fit -> rounds - fit.bestRounds >= PATIENCE * ROUNDS_PER_STAGE);
            progress.update("boosting rounds", rounds, 0);
        }
        return fits;
    }

    /** The boosters take turns for one tree each, so that five of them keep two threads equally busy. */
    private static TreeGrower advance(Queue<Booster> waiting, int rounds, TreeGrower grower) {
        for (Booster booster = waiting.poll(); booster != null; booster = waiting.poll()) {
            booster.addTree(grower);
            if (booster.trees().size() < rounds) {
                waiting.add(booster);
            } else {
                booster.validate();
            }
        }
        return grower;
    }

    /** The boosters of one response, and what they gave at their best. */
    final class Fit {
        private final int[] prior;
        private final List<Booster> boosters = new ArrayList<>();
        private final int[][] bestLogOdds;
        private final double priorLoss;
        private double bestLoss;
        private int bestRounds;

        private Fit(int[] classes) {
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
            for (int fold = 0; fold < Encoder.FOLDS; fold++) {
                boosters.add(new Booster(
                        new ColumnChoice(data, columns), classes, weights, prior, training[fold], validation[fold]));
            }
            bestLogOdds = new int[prior.length][classes.length];
            boosters.forEach(Booster::validate);
            priorLoss = loss();
            bestLoss = priorLoss;
        }

        private double loss() {
            double sum = 0;
            for (Booster booster : boosters) {
                sum += booster.loss();
            }
            return sum;
        }

        private void judge(int rounds) {
            if (loss() < bestLoss - LEAST_GAIN * data.size) {
                bestLoss = loss();
                bestRounds = rounds;
                for (int k = 0; k < prior.length; k++) {
                    keepLogOdds(k);
                }
            }
        }

        private void keepLogOdds(int output) {
            int[][] byFold = new int[Encoder.FOLDS][];
            Arrays.setAll(byFold, fold -> boosters.get(fold).logOdds[output]);
            int[] kept = bestLogOdds[output];
            for (int i = 0; i < kept.length; i++) {
                kept[i] = byFold[folds.scoring[i]][i];
            }
        }

        /** Tells whether X predicts the response. If not, the rest is of no use. */
        boolean isPredictive() {
            return priorLoss - bestLoss >= EVIDENCE * folds.clusterSize;
        }

        ScoreModel model() {
            return new ScoreModel(
                    prior,
                    boosters.stream()
                            .map(booster -> booster.trees().subList(0, bestRounds))
                            .toList());
        }

        /** Returns, for each class and record, the probability in parts that the {@link Encoder} would find. */
        int[][] parts() {
            int[][] parts = new int[ScoreModel.classes(prior.length)][data.size];
            long[] logOdds = new long[prior.length];
            for (int i = 0; i < data.size; i++) {
                for (int k = 0; k < logOdds.length; k++) {
                    logOdds[k] = bestLogOdds[k][i];
                }
                double[] probabilities = ScoreModel.softmax(logOdds);
                for (int k = 0; k < parts.length; k++) {
                    parts[k][i] = Encoder.parts(probabilities[k]);
                }
            }
            return parts;
        }
    }
}
