package org.ppib.learn;

import java.util.List;
import org.ppib.model.InvalidInputException;

/**
 * Boosted trees that estimate the probabilities of a response's classes, one list of trees for each fold. Log-odds are
 * whole numbers of 1/4096 nat, so that their sums are exact. Two classes have one of them, and more have one each.
 */
public final class ScoreModel {
    static final double UNITS_PER_NAT = 4096;

    private final int[] prior;
    private final List<List<Tree>> folds;

    /** From the log-odds before any tree, and each fold's trees. */
    public ScoreModel(int[] prior, List<List<Tree>> folds) {
        this.prior = prior.clone();
        this.folds = folds.stream().map(List::copyOf).toList();
        if (prior.length == 0 || folds.size() != Encoder.FOLDS) {
            throw new InvalidInputException("a score needs a prior, and trees for " + Encoder.FOLDS + " folds");
        }
    }

    static int classes(int outputs) {
        return Math.max(2, outputs);
    }

    int classes() {
        return classes(prior.length);
    }

    /** Turns log-odds into probabilities. A single one is that of class 0 against class 1. */
    static double[] softmax(long[] logOdds) {
        if (logOdds.length == 1) {
            double first = 1 / (1 + StrictMath.exp(-logOdds[0] / UNITS_PER_NAT));
            return new double[] {first, 1 - first};
        }
        long largest = Long.MIN_VALUE;
        for (long value : logOdds) {
            largest = Math.max(largest, value);
        }
        double[] probabilities = new double[logOdds.length];
        double sum = 0;
        for (int k = 0; k < logOdds.length; k++) {
            probabilities[k] = StrictMath.exp((logOdds[k] - largest) / UNITS_PER_NAT);
            sum += probabilities[k];
        }
        for (int k = 0; k < logOdds.length; k++) {
            probabilities[k] /= sum;
        }
        return probabilities;
    }

    public int[] prior() {
        return prior.clone();
    }

    public List<List<Tree>> folds() {
        return folds;
    }
}
