package org.ppib.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Shows information, which is always computed in nats, in nats or in bits. */
public final class Units {
    private final boolean bits;

    /** Shows bits, or else nats. */
    public Units(boolean bits) {
        this.bits = bits;
    }

    String name() {
        return bits ? "bits" : "nats";
    }

    double of(double nats) {
        return bits ? nats / Math.log(2) : nats;
    }

    /** Ten decimals and the unit. */
    String fixed(double nats) {
        double value = of(nats);
        return String.format(Locale.ROOT, "%.10f %s", Math.abs(value) < 5e-11 ? 0 : value, name());
    }

    /** Two digits and the unit. */
    String rough(double nats) {
        return roundedUp(of(nats)) + " " + name();
    }

    /** Two digits, never below the value, so that a bound stays true as it is shown. */
    static String roundedUp(double value) {
        if (value == 0 || !Double.isFinite(value)) {
            return value == 0 ? "0" : String.valueOf(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(2, RoundingMode.CEILING));
        return String.format(Locale.ROOT, "%.1e", rounded);
    }

    /** Six decimals, or three digits of a small amount, and the unit. */
    String brief(double nats) {
        return number(of(nats)) + " " + name();
    }

    static String number(double value) {
        return String.format(Locale.ROOT, value == 0 || value >= 1e-3 ? "%.6f" : "%.2e", value);
    }

    static String row(String name, String value, String remark) {
        return String.format(Locale.ROOT, "  %-14s %-15s %s", name, value, remark)
                .stripTrailing();
    }

    /** At most this many digits, with an exponent only where the number would be long. */
    public static String plain(double value, int digits) {
        BigDecimal rounded =
                new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
        return value >= 1e-4 && value < 1e9
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }
}
