package org.ppib.report.html;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The marks of an axis, at round numbers that enclose the data. A logarithmic axis is a linear one over the exponents.
 *
 * @param places rising, and at least two
 */
record Ticks(List<BigDecimal> places, boolean log) {
    private static final int INTERVALS = 6;
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /** From the range of the finite places of the data. */
    static Ticks of(Plot.Axis axis, DoubleSummaryStatistics range) {
        double low = range.getCount() == 0 || axis.zero() ? Math.min(0, range.getMin()) : range.getMin();
        double high = range.getMax() > low ? range.getMax() : low + 1;
        BigDecimal step = roundAtLeast(Math.max((high - low) / INTERVALS, axis.log() ? 1 : Double.MIN_NORMAL));
        List<BigDecimal> places = new ArrayList<>();
        long first = (long) Math.floor(low / step.doubleValue());
        long last = (long) Math.ceil(high / step.doubleValue());
        for (long i = first; i <= Math.max(last, first + 1); i++) {
            places.add(step.multiply(BigDecimal.valueOf(i)).stripTrailingZeros());
        }
        return new Ticks(places, axis.log());
    }

    /** Returns 1, 2 or 5 times a power of ten. */
    private static BigDecimal roundAtLeast(double value) {
        int exponent = (int) Math.floor(Math.log10(value));
        double digits = value / Math.pow(10, exponent);
        return BigDecimal.valueOf(digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10, -exponent);
    }

    /** Returns how far along the axis a place lies, from 0 to 1. */
    double share(double place) {
        double low = places.get(0).doubleValue();
        return (place - low) / (places.get(places.size() - 1).doubleValue() - low);
    }

    String label(BigDecimal place) {
        if (!log) {
            boolean tiny = Math.abs(place.doubleValue()) < 1e-4;
            return (tiny ? place.toString().replace('E', 'e') : place.toPlainString()).replace('-', '−');
        }
        StringBuilder power = new StringBuilder("10");
        place.toPlainString().chars().forEach(c -> power.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
        return power.toString();
    }
}
