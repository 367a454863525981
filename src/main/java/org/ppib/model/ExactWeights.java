package org.ppib.model;

import java.math.BigDecimal;

/** A distribution as its file gave it, before any rounding: P(s, x, y) is proportional to weight over divisor. */
@Internal
@FunctionalInterface
public interface ExactWeights {
    /** A larger distribution does not keep its weights, which would double its memory. */
    int MOST_CELLS = 1 << 20;

    /** Returns the weight. A number that was read as a double counts as the shortest decimal that reads as it. */
    BigDecimal weight(int s, int x, int y);

    /** Returns what all weights of this input are still to be divided by. */
    default BigDecimal divisor(int x) {
        return BigDecimal.ONE;
    }

    /** Returns the weights of these letters, in this order. */
    default ExactWeights select(int[] secrets, int[] inputs, int[] targets) {
        ExactWeights all = this;
        return new ExactWeights() {
            @Override
            public BigDecimal weight(int s, int x, int y) {
                return all.weight(secrets[s], inputs[x], targets[y]);
            }

            @Override
            public BigDecimal divisor(int x) {
                return all.divisor(inputs[x]);
            }
        };
    }

    /** From P(S, X) and P(Y|X), each row of which is divided by its sum. */
    static ExactWeights ofMarkov(double[][] secretInput, double[][] targetGivenInput) {
        return new ExactWeights() {
            @Override
            public BigDecimal weight(int s, int x, int y) {
                return BigDecimal.valueOf(secretInput[s][x]).multiply(BigDecimal.valueOf(targetGivenInput[x][y]));
            }

            @Override
            public BigDecimal divisor(int x) {
                BigDecimal sum = BigDecimal.ZERO;
                for (double share : targetGivenInput[x]) {
                    sum = sum.add(BigDecimal.valueOf(share));
                }
                return sum;
            }
        };
    }
}
