package org.ppib.model;

/**
 * What a mechanism achieves on a distribution. Information is in nats.
 *
 * @param rate I(X;U)
 * @param utility I(U;Y)
 * @param leakage I(S;U)
 * @param parityError the largest |P(u|s) − P(u)| over the secrets of positive probability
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
        double[] secretMarginal = Information.rowSums(secretSymbol);
        double parityError = 0;
        for (int s = 0; s < secretSymbol.length; s++) {
            for (int u = 0; secretMarginal[s] > 0 && u < released.length; u++) {
                parityError = Math.max(parityError, Math.abs(secretSymbol[s][u] / secretMarginal[s] - released[u]));
            }
        }
        return new Figures(
                released.length == 1 ? 0 : Math.max(rate, 0),
                Information.mutualInformation(through(mechanism, targetInput)),
                Information.mutualInformation(secretSymbol),
                parityError);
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
