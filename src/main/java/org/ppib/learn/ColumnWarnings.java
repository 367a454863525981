package org.ppib.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ppib.learn.Learner.Doubt;
import org.ppib.model.Information;

/** Finds the columns that a user probably did not mean to learn from, or not in the way that they are read. */
final class ColumnWarnings {
    /** Among fewer records, any measurement may be different in each. */
    private static final int FEWEST_RECORDS = 50;

    private static final double IDENTIFIER_SHARE = 0.995;

    /** The share of H(Y) that one column must explain to be taken for a copy. */
    private static final double COPY_SHARE = 0.9;

    private final int[] target;
    private final int classes;
    private final double[] weights;

    ColumnWarnings(int[] target, int classes, double[] weights) {
        this.target = target;
        this.classes = classes;
        this.weights = weights;
    }

    /** Returns the doubts about a column, from its sorted numbers, the counts of its labels, and its bins. */
    List<Doubt> find(double[] numbers, Map<String, Integer> labels, Feature feature, char[] bins) {
        List<Doubt> doubts = new ArrayList<>();
        if (bins.length < FEWEST_RECORDS) {
            return doubts;
        }
        int labelled = labels.values().stream().mapToInt(count -> count).sum();
        if (labels.size() + distinctWhole(numbers) >= IDENTIFIER_SHARE * bins.length) {
            doubts.add(Doubt.IDENTIFIER);
        } else if (feature.otherShare() > 0.5) {
            doubts.add(Doubt.RARE_LABELS);
        } else if (labelled > 0 && numbers.length > labelled) {
            doubts.add(Doubt.TEXT_AMONG_NUMBERS);
        }
        if (copies(feature, bins)) {
            doubts.add(Doubt.COPY_OF_TARGET);
        }
        return doubts;
    }

    private static int distinctWhole(double[] sorted) {
        int distinct = 0;
        for (int i = 0; i < sorted.length; i++) {
            distinct += (i == 0 || sorted[i] != sorted[i - 1]) && sorted[i] == Math.rint(sorted[i]) ? 1 : 0;
        }
        return distinct;
    }

    private boolean copies(Feature feature, char[] bins) {
        double[][] pair = new double[classes][feature.bins()];
        for (int i = 0; i < target.length; i++) {
            pair[target[i]][bins[i]] += weights[i] / target.length;
        }
        return classes > 1
                && Information.mutualInformation(pair) > COPY_SHARE * Information.entropy(Information.rowSums(pair));
    }
}
