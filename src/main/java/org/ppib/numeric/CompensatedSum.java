package org.ppib.numeric;

/**
 * A running sum whose rounding error does not grow with the number of terms. Privacy is promised to 1e-12, and in a
 * plain sum many equal terms round the same way.
 *
 * <p>Kahan, "Further remarks on reducing truncation errors", Communications of the ACM 8 (1965).
 */
public final class CompensatedSum {
    private double sum;
    private double lost;

    /** Returns this many sums, all zero. */
    public static CompensatedSum[] zeros(int count) {
        CompensatedSum[] sums = new CompensatedSum[count];
        for (int i = 0; i < count; i++) {
            sums[i] = new CompensatedSum();
        }
        return sums;
    }

    public static double[] values(CompensatedSum[] sums) {
        double[] values = new double[sums.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = sums[i].sum;
        }
        return values;
    }

    public void add(double value) {
        double term = value - lost;
        double next = sum + term;
        lost = (next - sum) - term;
        sum = next;
    }

    public double value() {
        return sum;
    }
}
