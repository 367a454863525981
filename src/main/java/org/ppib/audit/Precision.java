package org.ppib.audit;

import org.ppib.model.Internal;

/**
 * How exactly a run's numbers are given, as far as the numbers themselves show.
 *
 * @param printed how many significant digits or decimals they were printed with; 17 if none were lost
 * @param single whether they fit single precision. With seven digits or fewer, that can seldom be ruled out.
 */
public record Precision(int printed, boolean single) {
    /** Every digit of a double. */
    public static final Precision DOUBLE = new Precision(17, false);

    private static final int SINGLE_DIGITS = 7;

    /** Made by the auditor. */
    @Internal
    public Precision {}

    /** Returns how many significant digits can be trusted. */
    public int digits() {
        return single ? Math.min(printed, SINGLE_DIGITS) : printed;
    }

    /** Returns how far printing may have moved a number below one. */
    double printError() {
        return printed == DOUBLE.printed ? 0 : 0.5 * Math.pow(10, -printed);
    }

    @Override
    public String toString() {
        return single && printed > SINGLE_DIGITS ? "single precision (float32)" : printed + " digits";
    }
}
