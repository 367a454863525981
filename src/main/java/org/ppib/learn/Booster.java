package org.ppib.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gradient boosting of the log loss for one response, trained outside one fold and validated on it. */
final class Booster {
    private final CrossFitting data;
    private final int[] classes;
    private final int outputs;
    private final int[] training;
    private final int[] validation;
    private final long[] logOdds;
    private final double[] probabilities;
    private final List<Tree> trees = new ArrayList<>();
    private final List<Double> losses = new ArrayList<>();

    Booster(CrossFitting data, int[] classes, int[] prior, int fold) {
        this.data = data;
        this.classes = classes;
        outputs = prior.length;
        training = IntStream.range(0, classes.length)
                .filter(i -> data.folds[i] != fold)
                .toArray();
        validation = IntStream.range(0, classes.length)
                .filter(i -> data.folds[i] == fold)
                .toArray();
        logOdds = new long[classes.length * outputs];
        Arrays.setAll(logOdds, i -> prior[i % outputs]);
        probabilities = new double[ScoreModel.classes(outputs)];
        losses.add(validationLoss());
    }

    /** Adds some trees, and returns this. */
    Booster advance(int rounds) {
        double[] derivatives = new double[2 * logOdds.length];
        TreeGrower grower = new TreeGrower(data.bins, data.features, outputs, derivatives);
        for (int round = 0; round < rounds; round++) {
            differentiate(derivatives);
            Tree tree = grower.grow(training, logOdds);
            for (int i : validation) {
                int[] leaf = tree.leaf(data.bins[i]);
                for (int k = 0; k < outputs; k++) {
                    logOdds[i * outputs + k] += leaf[k + 1];
                }
            }
            trees.add(tree);
        }
        losses.add(validationLoss());
        return this;
    }

    private void differentiate(double[] derivatives) {
        for (int i : training) {
            ScoreModel.softmax(logOdds, i * outputs, outputs, probabilities);
            for (int k = 0; k < outputs; k++) {
                double p = probabilities[k];
                derivatives[2 * (i * outputs + k)] = data.weights[i] * (classes[i] == k ? p - 1 : p);
                derivatives[2 * (i * outputs + k) + 1] = data.weights[i] * p * (1 - p);
            }
        }
    }

    private double validationLoss() {
        double loss = 0;
        for (int i : validation) {
            ScoreModel.softmax(logOdds, i * outputs, outputs, probabilities);
            loss -= data.weights[i] * StrictMath.log(Math.max(probabilities[classes[i]], Double.MIN_NORMAL));
        }
        return loss;
    }

    /** Returns the fold's log loss, in nats, after this many calls of {@link #advance}. */
    double loss(int calls) {
        return losses.get(calls);
    }

    List<Tree> trees(int first) {
        return trees.subList(0, first);
    }
}
