package org.ppib.certificate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ppib.model.Independence;
import org.ppib.model.JointDistribution;

/**
 * The marginals of a joint distribution, without its letters of probability zero.
 *
 * <p>With u = 2⁻⁵³, each probability, and each ratio of two, has a relative error under 10u. That counts the rounding
 * of the user's weights when they were scaled to sum to one. A sum over the letters of a group, or the groups of a
 * stratum, adds 2u to a probability.
 */
final class Marginals {
    /** For each input that remains, its place in the joint distribution. */
    final int[] places;

    final double[] input;
    final double[] target;

    /** P(y, x), indexed [y][x]. */
    final double[][] targetInput;

    /** P(group, stratum, x), indexed [secret][stratum][group][x]. */
    final double[][][][] tables;

    /** Whether privacy is the paper's independence, whose groups are the letters. */
    final boolean plain;

    /** Whether there are several strata. */
    final boolean stratified;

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
        target = rowSums(targetInput);
        int[] letters = IntStream.range(0, bySecret.length)
                .filter(s -> KahanSum.of(bySecret[s]) > 0)
                .toArray();
        Independence independence = joint.independence().select(letters);
        plain = independence.isPlain();
        stratified = independence.isStratified();
        double[][] secretInput = positiveRows(bySecret, count);
        tables = new double[independence.secrets()][][][];
        Arrays.setAll(
                tables,
                secret -> Arrays.stream(independence.tables(secret))
                        .map(table -> groups(table, secretInput))
                        .toArray(double[][][]::new));
    }

    private static double[][] groups(int[][] table, double[][] secretInput) {
        return Arrays.stream(table)
                .map(letters -> columnSums(
                        Arrays.stream(letters).mapToObj(s -> secretInput[s]).toArray(double[][]::new)))
                .toArray(double[][]::new);
    }

    static double[] columnSums(double[][] rows) {
        double[] sums = new double[rows[0].length];
        for (int i = 0; i < sums.length; i++) {
            KahanSum sum = new KahanSum();
            for (double[] row : rows) {
                sum.add(row[i]);
            }
            sums[i] = sum.value();
        }
        return sums;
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

    /** Returns what no rate exceeds: the least H(X|S) of the secrets, or H(X) with strata or without privacy. */
    double mostRate(boolean privacy) {
        if (!privacy || stratified) {
            // U may tell the stratum, and with it much of S.
            return BoundedValue.entropy(input).high();
        }
        double least = Double.POSITIVE_INFINITY;
        for (double[][][] secret : tables) {
            BoundedValue groups = BoundedValue.entropy(rowSums(secret[0]));
            least = Math.min(
                    least, BoundedValue.entropy(secret[0]).plus(-1, groups).high());
        }
        return least;
    }
}
