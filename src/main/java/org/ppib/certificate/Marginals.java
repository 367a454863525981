package org.ppib.certificate;

import java.util.Arrays;
import org.ppib.model.Independence;
import org.ppib.model.JointDistribution;
import org.ppib.model.Privacy;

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
        targetInput = select(byTarget, positive(byTarget), count);
        target = rowSums(targetInput);
        int[] letters = positive(bySecret);
        Independence independence = joint.independence().select(letters);
        plain = independence.isPlain();
        stratified = independence.isStratified();
        double[][] secretInput = select(bySecret, letters, count);
        tables = new double[independence.secrets()][][][];
        for (int secret = 0; secret < tables.length; secret++) {
            tables[secret] = sums(independence.tables(secret), secretInput);
        }
    }

    /** Adds up the letters of each group in each stratum. */
    private static double[][][] sums(int[][][] letters, double[][] secretInput) {
        double[][][] sums = new double[letters.length][][];
        for (int c = 0; c < sums.length; c++) {
            sums[c] = new double[letters[c].length][];
            for (int g = 0; g < sums[c].length; g++) {
                sums[c][g] = columnSums(select(secretInput, letters[c][g], secretInput[0].length));
            }
        }
        return sums;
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

    private static int[] positive(double[][] rows) {
        int[] places = new int[rows.length];
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            if (KahanSum.of(rows[i]) > 0) {
                places[count++] = i;
            }
        }
        return Arrays.copyOf(places, count);
    }

    private static double[][] select(double[][] rows, int[] places, int length) {
        double[][] kept = new double[places.length][];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = Arrays.copyOf(rows[places[i]], length);
        }
        return kept;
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

    /** Returns what no rate exceeds: the least H(X|S) of the secrets, plus any budget; or else H(X). */
    double mostRate(Privacy privacy) {
        double whole = BoundedValue.entropy(input).high();
        boolean budgeted = privacy.leakageBudget().isPresent();
        if (!(privacy.isPerfect() || budgeted) || stratified) {
            // U may tell the stratum, and with it much of S.
            return whole;
        }
        double least = Double.POSITIVE_INFINITY;
        for (double[][][] secret : tables) {
            BoundedValue groups = BoundedValue.entropy(rowSums(secret[0]));
            least = Math.min(
                    least, BoundedValue.entropy(secret[0]).plus(-1, groups).high());
        }
        return budgeted ? Math.min(whole, least + privacy.limit()) : least;
    }
}
