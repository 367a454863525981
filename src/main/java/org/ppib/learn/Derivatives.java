package org.ppib.learn;

/**
 * A gradient, a curvature and a count of records as three whole numbers in one {@code long}. One addition then sums all
 * three, and a difference of sums is exact.
 *
 * <p>A unit is at most 1/120 of a record's mean weight, and rounding is dithered, so it has no bias. Its noise is far
 * below that of the records' own targets in any leaf whose curvature is not drowned by the ridge.
 */
final class Derivatives {
    private static final int COUNT_BITS = 17;
    private static final int CURVATURE_BITS = 22;
    private static final long CURVATURE_MASK = (1L << CURVATURE_BITS) - 1;

    /** The most records that one sum can count. */
    static final int MOST_RECORDS = (1 << COUNT_BITS) - 1;

    /** The sum of this and a small number has the nearest whole number in its low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private Derivatives() {}

    /**
     * Returns the units in a weight of one, for this many records of mean weight one. A record's curvature is at most a
     * quarter of its weight and its gradient at most the whole, and rounding adds at most a unit, so no sum overflows.
     */
    static double units(int records) {
        return 4.0 * (CURVATURE_MASK - records) / records;
    }

    /** Packs one record's derivatives, which are in units, and rounds them after adding a dither in (−½, ½). */
    static long of(double gradient, double curvature, double dither) {
        return ((rounded(gradient + dither) << CURVATURE_BITS | rounded(curvature + dither)) << COUNT_BITS) + 1;
    }

    private static long rounded(double value) {
        return (int) Double.doubleToRawLongBits(value + ROUNDER);
    }

    static int gradient(long sum) {
        return (int) (sum >> (CURVATURE_BITS + COUNT_BITS));
    }

    static int curvature(long sum) {
        return (int) (sum >> COUNT_BITS & CURVATURE_MASK);
    }

    static int count(long sum) {
        return (int) sum & MOST_RECORDS;
    }
}
