package org.ppib.model;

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

    /** Returns the largest ratio · P(u|s′) − P(u|s) over the groups of positive probability in each stratum, or 0. */
    static double ratioError(JointDistribution joint, Mechanism mechanism, double ratio) {
        double[][] secretSymbol = through(mechanism, joint.secretInput());
        double largest = 0;
        for (int secret = 0; secret < joint.independence().secrets(); secret++) {
            for (double[][] table : joint.independence().split(secret, secretSymbol)) {
                double[] masses = Information.rowSums(table);
                for (int u = 0; u < mechanism.symbols(); u++) {
                    double least = 1;
                    double most = 0;
                    for (int g = 0; g < table.length; g++) {
                        if (masses[g] > 0) {
                            least = Math.min(least, table[g][u] / masses[g]);
                            most = Math.max(most, table[g][u] / masses[g]);
                        }
                    }
                    largest = Math.max(largest, ratio * most - least);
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
