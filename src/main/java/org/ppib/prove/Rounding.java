package org.ppib.prove;

import java.math.BigInteger;
import java.util.Arrays;

/** How wide Coq's intervals can be. A number that Coq is to confirm is first weakened by that much. */
final class Rounding {
    /** An operation on intervals rounds, and then steps one double outwards. */
    static final double OPERATION = 0x1p-51;

    /** The relative width of CoqInterval's logarithm, measured at under 5e-13. */
    static final double LOGARITHM = 7e-13;

    /** The relative width of its exponential, for each unit of the argument: measured at under 2.3e-13. */
    static final double EXPONENTIAL = 4e-13;

    /** The checker takes any lower exponent as this one. */
    static final double LEAST_EXPONENT = -35;

    private Rounding() {}

    /** An interval that holds Coq's. */
    record Range(double low, double high) {
        static Range around(double value, double error) {
            return new Range(value - error, value + error);
        }
    }

    static double quotient(BigInteger numerator, BigInteger denominator) {
        int top = Math.max(0, numerator.bitLength() - 64);
        int bottom = Math.max(0, denominator.bitLength() - 64);
        double leading = numerator.shiftRight(top).doubleValue()
                / denominator.shiftRight(bottom).doubleValue();
        return Math.scalb(leading, top - bottom);
    }

    /** Returns at least what Coq takes for exp(exponent), but for the rounding of a few operations. */
    static double exponential(double exponent) {
        double cut = Math.max(exponent, LEAST_EXPONENT);
        return Math.exp(cut) * (1 + EXPONENTIAL * Math.abs(cut));
    }

    static BigInteger sum(BigInteger[] counts) {
        return Arrays.stream(counts).reduce(BigInteger.ZERO, BigInteger::add);
    }

    static BigInteger[] rowSums(BigInteger[][] counts) {
        return Arrays.stream(counts).map(Rounding::sum).toArray(BigInteger[]::new);
    }

    static BigInteger[] columnSums(BigInteger[][] counts) {
        BigInteger[] sums = counts[0].clone();
        for (int i = 1; i < counts.length; i++) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] = sums[j].add(counts[i][j]);
            }
        }
        return sums;
    }

    static Range entropy(BigInteger[] counts) {
        BigInteger total = sum(counts);
        double entropy = 0;
        for (BigInteger count : counts) {
            double p = quotient(count, total);
            entropy -= p == 0 ? 0 : p * Math.log(p);
        }
        return Range.around(entropy, error(entropy, counts.length));
    }

    /** With one column it is exactly 0, in Coq too. */
    static Range information(BigInteger[][] counts) {
        BigInteger[] rows = rowSums(counts);
        BigInteger[] columns = columnSums(counts);
        BigInteger total = sum(rows);
        double information = 0;
        double size = 0;
        for (int i = 0; i < rows.length; i++) {
            double own = 0;
            for (int j = 0; j < columns.length; j++) {
                double p = quotient(counts[i][j], total);
                double term = p == 0 ? 0 : p * Math.log(quotient(counts[i][j], rows[i]) / quotient(columns[j], total));
                own += term;
                size += Math.abs(term);
            }
            information += own;
        }
        return Range.around(information, columns.length == 1 ? 0 : error(size, rows.length + columns.length));
    }

    private static double error(double size, int terms) {
        return size * (LOGARITHM + terms * OPERATION) + 30 * OPERATION * (1 + size);
    }
}
