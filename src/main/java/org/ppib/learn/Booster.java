package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gradient boosting of the log loss for one response, trained outside one fold and validated on it. */
final class Booster {
    /** A probability of e⁻⁴⁰ has no gradient that a sum could show. */
    private static final int FARTHEST = 40 * (int) ScoreModel.UNITS_PER_NAT;

    private static final int FINE_BITS = 8;
    private static final double[] COARSE = exponentials((FARTHEST >> FINE_BITS) + 1, 1 << FINE_BITS);
    private static final double[] FINE = exponentials(1 << FINE_BITS, 1);

    /** For the gradients of two classes, log-odds in steps of 1/256 nat up to 16 nats are exact enough. */
    private static final int STEP_BITS = 4;

    private static final int MIDDLE = (16 * (int) ScoreModel.UNITS_PER_NAT) >> STEP_BITS;
    private static final double[] LOGISTIC = IntStream.range(-MIDDLE, MIDDLE)
            .mapToDouble(step -> ScoreModel.softmax(new long[] {(2L * step + 1) << (STEP_BITS - 1)})[0])
            .toArray();

    private static final int BATCH = 256;

    /** 2³² over the golden ratio, whose multiples are spread evenly. */
    private static final int GOLDEN = 0x9E3779B9;

    /** For each output and record. At most 400 steps of under a nat keep them far inside an {@code int}. */
    final int[][] logOdds;

    private final ColumnChoice columns;
    private final int[] classes;
    private final double[] weights;
    private final int[] training;
    private final int[] validation;
    private final double[] odds;
    private final List<Tree> trees = new ArrayList<>();
    private double loss;

    Booster(ColumnChoice columns, int[] classes, double[] weights, int[] prior, int[] training, int[] validation) {
        this.columns = columns;
        this.classes = classes;
        this.weights = weights;
        this.training = training;
        this.validation = validation;
        logOdds = new int[prior.length][classes.length];
        for (int k = 0; k < prior.length; k++) {
            Arrays.fill(logOdds[k], prior[k]);
        }
        odds = new double[ScoreModel.classes(prior.length)];
    }

    private static double[] exponentials(int count, int spacing) {
        double[] table = new double[count];
        Arrays.setAll(table, i -> StrictMath.exp(-i * spacing / ScoreModel.UNITS_PER_NAT));
        return table;
    }

    /** Returns the odds of a class whose log-odds are this far below the largest. They are whole, so tables suffice. */
    private static double odds(int below) {
        int units = Math.min(below, FARTHEST);
        return COARSE[units >> FINE_BITS] * FINE[units & ((1 << FINE_BITS) - 1)];
    }

    void addTree(TreeGrower grower) {
        int round = trees.size();
        int phase = (int) Hashing.mix(0, round);
        if (logOdds.length == 1) {
            differentiateTwo(grower.derivatives[0], phase);
        } else {
            differentiateMany(grower.derivatives, phase);
        }
        trees.add(grower.grow(columns.forRound(round), training, validation, logOdds));
        columns.note(round, grower.gains);
    }

    private void differentiateTwo(long[] derivatives, int phase) {
        double units = Derivatives.units(classes.length);
        int[] scores = logOdds[0];
        for (int i : training) {
            double p = LOGISTIC[Math.max(0, Math.min(LOGISTIC.length - 1, (scores[i] >> STEP_BITS) + MIDDLE))];
            derivatives[i] = derivatives(p, 1 - classes[i], units * weights[i], dither(i, phase));
        }
    }

    /** Goes through a batch of records one class at a time, since the arrays of many classes would evict each other. */
    private void differentiateMany(long[][] derivatives, int phase) {
        double units = Derivatives.units(classes.length);
        int[] largest = new int[BATCH];
        double[] sums = new double[BATCH];
        double[][] batchOdds = new double[logOdds.length][BATCH];
        for (int from = 0; from < classes.length; from += BATCH) {
            int size = Math.min(BATCH, classes.length - from);
            Arrays.fill(largest, Integer.MIN_VALUE);
            Arrays.fill(sums, 0);
            for (int[] scores : logOdds) {
                for (int j = 0; j < size; j++) {
                    largest[j] = Math.max(largest[j], scores[from + j]);
                }
            }
            for (int k = 0; k < logOdds.length; k++) {
                addOdds(logOdds[k], from, size, largest, batchOdds[k], sums);
            }
            for (int k = 0; k < logOdds.length; k++) {
                differentiateClass(k, from, size, batchOdds[k], sums, units, phase, derivatives[k]);
            }
        }
    }

    private static void addOdds(int[] scores, int from, int size, int[] largest, double[] found, double[] sums) {
        for (int j = 0; j < size; j++) {
            double value = odds(largest[j] - scores[from + j]);
            found[j] = value;
            sums[j] += value;
        }
    }

    private void differentiateClass(
            int k, int from, int size, double[] found, double[] sums, double units, int phase, long[] derivatives) {
        for (int j = 0; j < size; j++) {
            int i = from + j;
            int observed = ((classes[i] ^ k) - 1) >>> (Integer.SIZE - 1);
            derivatives[i] = derivatives(found[j] / sums[j], observed, units * weights[i], dither(i, phase));
        }
    }

    private static long derivatives(double p, int observed, double weight, double dither) {
        return Derivatives.of(weight * (p - observed), weight * p * (1 - p), dither);
    }

    private static double dither(int record, int phase) {
        return ((record * GOLDEN + phase) | 1) * 0x1p-32;
    }

    /** Sets the odds of each class against the likeliest, and returns their sum. */
    private double findOdds(int record) {
        int largest = logOdds.length == 1 ? 0 : Integer.MIN_VALUE;
        for (int[] scores : logOdds) {
            largest = Math.max(largest, scores[record]);
        }
        double sum = 0;
        for (int k = 0; k < odds.length; k++) {
            odds[k] = odds(largest - (k < logOdds.length ? logOdds[k][record] : 0));
            sum += odds[k];
        }
        return sum;
    }

    /** Measures the log loss on the fold. */
    void validate() {
        double sum = 0;
        for (int i : validation) {
            double allOdds = findOdds(i);
            sum -= weights[i] * StrictMath.log(odds[classes[i]] / allOdds);
        }
        loss = sum;
    }

    /** Returns what {@link #validate} measured, in nats. */
    double loss() {
        return loss;
    }

    List<Tree> trees() {
        return trees;
    }
}
