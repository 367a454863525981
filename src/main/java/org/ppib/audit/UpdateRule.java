package org.ppib.audit;

import java.util.Arrays;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Internal;

/** The three updates, as the weight of each entropy and the iterate that each operand is taken from. Immutable. */
@Internal
public final class UpdateRule {
    /** What has a weight. */
    public enum Term {
        X_ENTROPY,
        Z_INPUT_ENTROPY,
        Z_TARGET_ENTROPY
    }

    /** What step k takes from iterate k − lag. */
    public enum Operand {
        Z_IN_X(1),
        LAMBDA_IN_X(1),
        X_IN_Z(0),
        LAMBDA_IN_Z(1),
        Z_IN_PROXIMAL_TERM(1),
        X_IN_DUAL(0),
        Z_IN_DUAL(0);

        private final int lag;

        Operand(int lag) {
            this.lag = lag;
        }
    }

    private final double[] weights;
    private final int[] lags;

    private UpdateRule(double[] weights, int[] lags) {
        this.weights = weights;
        this.lags = lags;
    }

    /** Returns the paper's rule. */
    public static UpdateRule of(AdmmParameters parameters) {
        double beta = parameters.beta();
        return new UpdateRule(
                new double[] {beta - 1, 1, beta},
                Arrays.stream(Operand.values()).mapToInt(operand -> operand.lag).toArray());
    }

    public UpdateRule with(Term term, double weight) {
        double[] changed = weights.clone();
        changed[index(term)] = weight;
        return new UpdateRule(changed, lags);
    }

    /** The lag is 0, 1 or 2. */
    public UpdateRule with(Operand operand, int lag) {
        int[] changed = lags.clone();
        changed[index(operand)] = lag;
        return new UpdateRule(weights, changed);
    }

    public double weight(Term term) {
        return weights[index(term)];
    }

    int lag(Operand operand) {
        return lags[index(operand)];
    }

    @SuppressWarnings("EnumOrdinal") // An EnumMap would box a number at each use in a step.
    private static int index(Enum<?> constant) {
        return constant.ordinal();
    }
}
