package org.ppib.certificate;

import java.util.Arrays;
import org.ppib.model.JointDistribution;

/**
 * The marginals of a joint distribution, without its letters of probability zero.
 *
 * <p>With u = 2⁻⁵³, each probability, and each ratio of two, has a relative error under 10u. That counts the rounding
 * of the user's weights when they were scaled to sum to one.
 */
final class Marginals {
    /** For each input that remains, its place in the joint distribution. */
    final int[] places;

    final double[] input;
    final double[] target;
    final double[] secret;

    /** P(y, x), indexed [y][x]. */
    final double[][] targetInput;

    /** P(s, x), indexed [s][x]. */
    final double[][] secretInput;

    Marginals(JointDistribution joint) {
        int[] kept = new int[joint.inputs()];
        int count = 0;
        double[][] byTarget = new double[joint.targets()][joint.inputs()];
        double[][] bySecret = new double[joint.secrets()][joint.inputs()];
        double[] byInput = new double[joint.inputs()];
        for (int x = 0; x < joint.inputs(); x++) {
            KahanSum all = new KahanSum();
            for (int y = 0; y < joint.targets(); y++) {
                KahanSum sum = new KahanSum();
                for (int s = 0; s < joint.secrets(); s++) {
                    sum.add(joint.probability(s, x, y));
                }
                byTarget[y][count] = sum.value();
            }
            for (int s = 0; s < joint.secrets(); s++) {
                KahanSum sum = new KahanSum();
                for (int y = 0; y < joint.targets(); y++) {
                    sum.add(joint.probability(s, x, y));
                }
                bySecret[s][count] = sum.value();
                all.add(sum.value());
            }
            if (all.value() > 0) {
                byInput[count] = all.value();
                kept[count++] = x;
            }
        }
        places = Arrays.copyOf(kept, count);
        input = Arrays.copyOf(byInput, count);
        targetInput = positiveRows(byTarget, count);
        secretInput = positiveRows(bySecret, count);
        target = rowSums(targetInput);
        secret = rowSums(secretInput);
    }

    private static double[][] positiveRows(double[][] rows, int length) {
        double[][] kept = new double[rows.length][];
        int count = 0;
        for (double[] row : rows) {
            if (KahanSum.of(row) > 0) {
                kept[count++] = Arrays.copyOf(row, length);
            }
        }
        return Arrays.copyOf(kept, count);
    }

    static double[] rowSums(double[][] rows) {
        double[] sums = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            sums[i] = KahanSum.of(rows[i]);
        }
        return sums;
    }

    /** Turns P(a, x) into P(a|x). */
    double[][] givenInput(double[][] pair) {
        double[][] conditional = new double[pair.length][input.length];
        for (int a = 0; a < pair.length; a++) {
            for (int x = 0; x < input.length; x++) {
                conditional[a][x] = pair[a][x] / input[x];
            }
        }
        return conditional;
    }

    /** Returns I(X;Y), which no utility exceeds. */
    BoundedValue mostUtility() {
        return BoundedValue.information(input, target, targetInput);
    }

    /** Returns H(X|S), which no private rate exceeds, or H(X) without privacy. */
    BoundedValue mostRate(boolean privacy) {
        return privacy
                ? BoundedValue.entropy(secretInput).plus(-1, BoundedValue.entropy(secret))
                : BoundedValue.entropy(input);
    }
}
