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

    /** Returns the probability of each class, by the trees of one fold. */
    double[] probabilities(int[] bins, int fold) {
        long[] logOdds = new long[prior.length];
        for (int k = 0; k < prior.length; k++) {
            logOdds[k] = prior[k];
        }
        for (Tree tree : folds.get(fold)) {
            int[] leaf = tree.leaf(bins);
            for (int k = 0; k < logOdds.length; k++) {
                logOdds[k] += leaf[k + 1];
            }
        }
        double[] probabilities = new double[classes()];
        softmax(logOdds, 0, logOdds.length, probabilities);
        return probabilities;
    }

    /** Turns a stretch of log-odds into probabilities. A single one is that of class 0 against class 1. */
    static void softmax(long[] logOdds, int from, int outputs, double[] probabilities) {
        if (outputs == 1) {
            probabilities[0] = 1 / (1 + StrictMath.exp(-logOdds[from] / UNITS_PER_NAT));
            probabilities[1] = 1 - probabilities[0];
            return;
        }
        long largest = Long.MIN_VALUE;
        for (int k = 0; k < outputs; k++) {
            largest = Math.max(largest, logOdds[from + k]);
        }
        double sum = 0;
        for (int k = 0; k < outputs; k++) {
            probabilities[k] = StrictMath.exp((logOdds[from + k] - largest) / UNITS_PER_NAT);
            sum += probabilities[k];
        }
        for (int k = 0; k < outputs; k++) {
            probabilities[k] /= sum;
        }
    }

    public int[] prior() {
        return prior.clone();
    }

    public List<List<Tree>> folds() {
        return folds;
    }
}
