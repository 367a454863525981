package org.ppib.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** A distribution as its file gave it, before any rounding: P(s, x, y) is proportional to weight over divisor. */
@Internal
@FunctionalInterface
public interface ExactWeights {
    /** A larger distribution does not keep its weights, which would double its memory. */
    int MOST_CELLS = 1 << 20;

    /** Returns the weight, made from the {@link #decimal} of each number that was read. */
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

    /** Returns the number as it was written, if it had up to 15 digits. Java 17 alone would miss some, such as 2e23. */
    static BigDecimal decimal(double read) {
        BigDecimal printed = BigDecimal.valueOf(read);
        if (printed.precision() <= 15) {
            return printed;
        }
        BigDecimal shorter = printed.round(new MathContext(15));
        return shorter.doubleValue() == read ? shorter : printed;
    }

    /** From P(S, X) and P(Y|X), each row of which is divided by its sum. */
    static ExactWeights ofMarkov(double[][] secretInput, double[][] targetGivenInput) {
        return new ExactWeights() {
            @Override
            public BigDecimal weight(int s, int x, int y) {
                return decimal(secretInput[s][x]).multiply(decimal(targetGivenInput[x][y]));
            }

            @Override
            public BigDecimal divisor(int x) {
                BigDecimal sum = BigDecimal.ZERO;
                for (double share : targetGivenInput[x]) {
                    sum = sum.add(decimal(share));
                }
                return sum;
            }
        };
    }
}
