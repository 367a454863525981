package org.ppib.report;

import java.util.Locale;

/** Aligned figures for the summaries of a data set. */
final class Amounts {
    private Amounts() {}

    static String information(double nats, boolean bits) {
        return number(bits ? nats / Math.log(2) : nats) + (bits ? " bits" : " nats");
    }

    static String number(double value) {
        return String.format(Locale.ROOT, value == 0 || value >= 1e-3 ? "%.6f" : "%.2e", value);
    }

    static String row(String name, String value, String remark) {
        return String.format(Locale.ROOT, "  %-14s %-15s %s", name, value, remark)
                .stripTrailing();
    }
}
