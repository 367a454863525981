package org.ppib.learn;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ppib.learn.Learner.Doubt;
import org.ppib.learn.Learner.Suspect;
import org.ppib.learn.TrainingSample.Example;
import org.ppib.model.Information;

/** Finds the columns that a user probably did not mean to learn from, or not in the way that they are read. */
final class ColumnWarnings {
    /** Among fewer records, any measurement may be different in each. */
    private static final int FEWEST_RECORDS = 50;

    private static final double IDENTIFIER_SHARE = 0.995;

    /** The share of H(Y) that one column must explain to be taken for a copy. */
    private static final double COPY_SHARE = 0.9;

    private ColumnWarnings() {}

    static List<Suspect> find(List<Example> examples, CrossFitting data, int[] target, int classes) {
        List<Suspect> suspects = new ArrayList<>();
        for (int c = 0; c < data.features.size() && examples.size() >= FEWEST_RECORDS; c++) {
            if (identifies(examples, c)) {
                suspects.add(new Suspect(c, Doubt.IDENTIFIER));
            } else if (data.features.get(c).otherShare() > 0.5) {
                suspects.add(new Suspect(c, Doubt.RARE_LABELS));
            } else if (mostlyNumbers(examples, c)) {
                suspects.add(new Suspect(c, Doubt.TEXT_AMONG_NUMBERS));
            }
            if (copies(data, c, target, classes)) {
                suspects.add(new Suspect(c, Doubt.COPY_OF_TARGET));
            }
        }
        return suspects;
    }

    /** Labels or whole numbers that hardly ever repeat. */
    private static boolean identifies(List<Example> examples, int column) {
        Set<String> labels = new HashSet<>();
        Set<Double> numbers = new HashSet<>();
        for (Example example : examples) {
            double number = example.values().number(column);
            if (number == Math.rint(number)) {
                numbers.add(number);
            } else {
                labels.add(example.values().label(column));
            }
        }
        return labels.size() + numbers.size() >= IDENTIFIER_SHARE * examples.size();
    }

    private static boolean mostlyNumbers(List<Example> examples, int column) {
        int numbers = 0;
        int labels = 0;
        for (Example example : examples) {
            numbers += Double.isNaN(example.values().number(column)) ? 0 : 1;
            labels += example.values().label(column).isEmpty() ? 0 : 1;
        }
        return labels > 0 && numbers > labels;
    }

    private static boolean copies(CrossFitting data, int column, int[] target, int classes) {
        double[][] pair = new double[classes][data.features.get(column).bins()];
        for (int i = 0; i < target.length; i++) {
            pair[target[i]][data.bins[i][column]] += data.weights[i] / target.length;
        }
        return classes > 1
                && Information.mutualInformation(pair) > COPY_SHARE * Information.entropy(Information.rowSums(pair));
    }
}
