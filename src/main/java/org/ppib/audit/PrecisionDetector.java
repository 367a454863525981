package org.ppib.audit;

import java.math.BigDecimal;
import java.math.MathContext;
import org.ppib.model.Internal;

/**
 * Finds the finest {@link Precision} that the numbers of a run show. One number of full length settles it, so a run in
 * double precision costs nothing more.
 */
@Internal
public final class PrecisionDetector {
    /** Up to this many digits, a decimal survives the trip through a double. */
    private static final MathContext MOST_DIGITS = new MathContext(15);

    /** Fewer digits than these are round values, whatever else is seen. */
    private static final int FEWEST_DIGITS = 3;

    /** Nobody chooses a value of this many digits, so it was rounded even if it never changes. */
    private static final int LONG = 6;

    /** A long number counts twice, and a short one that changed counts once. */
    private static final int ENOUGH_EVIDENCE = 4;

    /** Smaller numbers may be the rounding errors of doubles, which have few bits. */
    private static final double SMALLEST = 1e-9;

    /** A double that ends in this many zero bits is a simple fraction such as 25/32, which is exact. */
    private static final int SIMPLE_FRACTION = 38;

    private int digits;
    private int decimals;
    private boolean single = true;
    private long evidence;

    /** Starts with no number seen. */
    public PrecisionDetector() {}

    /** Takes one block of an iterate, all finite, and the same block of the iterate before. */
    public void observe(double[] before, double[] after) {
        for (int i = 0; i < after.length && (single || digits < Precision.DOUBLE.printed()); i++) {
            observe(after[i], after[i] != before[i]);
        }
    }

    private void observe(double value, boolean changed) {
        BigDecimal decimal = new BigDecimal(value, MOST_DIGITS).stripTrailingZeros();
        boolean printed = decimal.doubleValue() == value;
        int length = printed ? decimal.precision() : Precision.DOUBLE.printed();
        digits = Math.max(digits, length);
        decimals = Math.max(decimals, printed ? decimal.scale() : length);
        // Sixteen printed digits leave a float a few ulps of a double away.
        double slack = printed ? decimal.ulp().doubleValue() / 2 : 0;
        single &= Math.abs(value - (float) value) <= slack + 4 * Math.ulp(value);
        if (Math.abs(value) > SMALLEST
                && Long.numberOfTrailingZeros(Double.doubleToLongBits(value)) < SIMPLE_FRACTION) {
            evidence += length >= LONG ? 2 : changed && length >= FEWEST_DIGITS ? 1 : 0;
        }
    }

    /** Returns double precision unless the numbers so far give evidence of less. */
    public Precision precision() {
        int printed = digits > MOST_DIGITS.getPrecision() ? digits : Math.min(digits, decimals);
        return evidence < ENOUGH_EVIDENCE || printed < FEWEST_DIGITS
                ? Precision.DOUBLE
                : new Precision(printed, single);
    }
}
