package org.ppib.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * What a mechanism achieves on a distribution. Information is in nats.
 *
 * @param rate I(X;U)
 * @param utility I(U;Y)
 * @param leakage I(S;U); under another {@link Independence}, the largest I(group; U | stratum) over the secrets
 * @param parityError the largest |P(u|s) − P(u)| over the groups of positive probability, within each stratum
 */
public record Figures(double rate, double utility, double leakage, double parityError) {
    /** Measures a mechanism that has one row for each input of the distribution. */
    public static Figures of(JointDistribution joint, Mechanism mechanism) {
        double[][] targetInput = joint.targetInput();
        double[] inputMarginal = Information.columnSums(targetInput);
        double[] released = mechanism.marginal(inputMarginal);
        double rate = 0;
        for (int x = 0; x < inputMarginal.length; x++) {
            for (int u = 0; u < released.length; u++) {
                double z = mechanism.probability(x, u);
                if (inputMarginal[x] * z >= Double.MIN_NORMAL) {
                    rate += inputMarginal[x] * z * Math.log(z / released[u]);
                }
            }
        }
        double[][] secretSymbol = through(mechanism, joint.secretInput());
        return new Figures(
                released.length == 1 ? 0 : Math.max(rate, 0),
                Information.mutualInformation(through(mechanism, targetInput)),
                joint.independence().leakage(secretSymbol),
                parityError(joint.independence(), secretSymbol, released));
    }

    private static double parityError(Independence independence, double[][] secretSymbol, double[] released) {
        double largest = 0;
        for (int secret = 0; secret < independence.secrets(); secret++) {
            double[][][] tables = independence.split(secret, secretSymbol);
            for (double[][] table : tables) {
                double[] masses = Information.rowSums(table);
                double[] stratum = tables.length == 1 ? released : Information.columnSums(table);
                double total = tables.length == 1 ? 1 : Information.rowSums(new double[][] {stratum})[0];
                for (int g = 0; g < table.length; g++) {
                    for (int u = 0; masses[g] > 0 && u < released.length; u++) {
                        largest = Math.max(largest, Math.abs(table[g][u] / masses[g] - stratum[u] / total));
                    }
                }
            }
        }
        return largest;
    }

    /** Returns the largest ratio · P(u|s′) − P(u|s) over the groups of each stratum and secret, or 0. */
    static double ratioError(JointDistribution joint, Mechanism mechanism, double ratio) {
        return largestOverPairs(
                joint,
                mechanism,
                (one, other) -> IntStream.range(0, one.length)
                        .mapToDouble(u -> ratio * one[u] - other[u])
                        .max()
                        .orElseThrow());
    }

    /** Returns the largest total variation distance between the P(U|s) of two groups of one stratum and secret. */
    @Internal
    public static double groupDistance(JointDistribution joint, Mechanism mechanism) {
        return Math.min(
                1,
                largestOverPairs(
                        joint,
                        mechanism,
                        (one, other) -> IntStream.range(0, one.length)
                                .mapToDouble(u -> Math.abs(one[u] - other[u]) / 2)
                                .sum()));
    }

    private static double largestOverPairs(
            JointDistribution joint, Mechanism mechanism, ToDoubleBiFunction<double[], double[]> measure) {
        double[][] secretSymbol = through(mechanism, joint.secretInput());
        double largest = 0;
        for (int secret = 0; secret < joint.independence().secrets(); secret++) {
            for (double[][] table : joint.independence().split(secret, secretSymbol)) {
                double[] masses = Information.rowSums(table);
                List<double[]> groups = IntStream.range(0, table.length)
                        .filter(g -> masses[g] > 0)
                        .mapToObj(g ->
                                Arrays.stream(table[g]).map(p -> p / masses[g]).toArray())
                        .toList();
                for (double[] one : groups) {
                    for (double[] other : groups) {
                        largest = Math.max(largest, measure.applyAsDouble(one, other));
                    }
                }
            }
        }
        return largest;
    }

    private static double[][] through(Mechanism mechanism, double[][] pairWithInput) {
        double[][] pairWithSymbol = new double[pairWithInput.length][];
        for (int a = 0; a < pairWithInput.length; a++) {
            pairWithSymbol[a] = mechanism.marginal(pairWithInput[a]);
        }
        return pairWithSymbol;
    }

    /** Returns rate − β·utility. */
    public double objective(double beta) {
        return rate - beta * utility;
    }
}
