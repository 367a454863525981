package org.ppib.io.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A way in which people write a quantity, other than as a plain number. Each is read as the number that a spreadsheet
 * stores for it, so a column means the same in a workbook and in its export.
 */
public enum Notation {
    /** Such as $1,234, 1.234,50 € or (USD 12). The mark in the name settles a value that can be read both ways. */
    AMOUNT_WITH_POINT("currency amount with a decimal point"),
    AMOUNT_WITH_COMMA("currency amount with a decimal comma"),
    PERCENTAGE("percentage"),
    /** With the year first or the month in letters, and perhaps a time. The next two also read 31/01/2024 or 01/31/2024. */
    DATE("date"),
    DATE_DAY_FIRST("date with the day first"),
    DATE_MONTH_FIRST("date with the month first"),
    TIME("time or duration");

    private static final String CURRENCY = "[A-Z]{0,2}\\p{Sc}|[A-Z]{3}|kr\\.?|zł|Kč|Ft|Rs\\.?|Fr\\.";
    private static final Pattern AMOUNT = Pattern.compile("(?<sign>[-+−]?)\\h*(?<before>" + CURRENCY
            + ")?\\h*(?<number>[-−]?[\\d.,][\\d.,'’\\h]*?)\\h*(?<scale>[kKMB]?)\\h*(?<after>" + CURRENCY + ")?");

    /** Longer text is prose, and not worth a search. */
    private static final int LONGEST = 48;

    private final String word;

    Notation(String word) {
        this.word = word;
    }

    /** Returns its name in a message and in a mechanism file. */
    public String word() {
        return word;
    }

    /** Returns what its numbers count, unless that is plain from the text. */
    Optional<String> scale() {
        return switch (this) {
            case AMOUNT_WITH_POINT, AMOUNT_WITH_COMMA -> Optional.empty();
            case PERCENTAGE -> Optional.of("shares: 5% is 0.05");
            case DATE, DATE_DAY_FIRST, DATE_MONTH_FIRST -> Optional.of("days: 2024-01-01 is 45292");
            case TIME -> Optional.of("days: 12:00 is 0.5");
        };
    }

    /** Tells cheaply whether any notation might read a text. */
    static boolean mayRead(String text) {
        for (int i = 0; i < text.length() && text.length() <= LONGEST; i++) {
            if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
                return true;
            }
        }
        return false;
    }

    /** Returns the value of a text, or NaN if it is not in this notation. */
    public double read(String text) {
        if (!mayRead(text)) {
            return Double.NaN;
        }
        double value = switch (this) {
            case AMOUNT_WITH_POINT -> amount(text, '.');
            case AMOUNT_WITH_COMMA -> amount(text, ',');
            case PERCENTAGE -> text.endsWith("%") ? shifted(decimal(text.replaceFirst("\\h*%$", "")), -2) : Double.NaN;
            case DATE, DATE_DAY_FIRST, DATE_MONTH_FIRST -> Dates.date(text, this);
            case TIME -> Dates.time(text);
        };
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    /** Tells whether a text is a number, plain or in any notation. */
    public static boolean isQuantity(String text) {
        return !Double.isNaN(NumberParser.parseEither(text))
                || Arrays.stream(values()).anyMatch(notation -> !Double.isNaN(notation.read(text)));
    }

    /** A percentage is seldom in the thousands, so 1,234 has decimals. */
    private static double decimal(String number) {
        return NumberParser.parse(number, number.lastIndexOf(',') > number.lastIndexOf('.') ? ',' : '.');
    }

    /** In decimal, so that 7% is the same double as 0.07. */
    private static double shifted(double number, int places) {
        return Double.isNaN(number)
                ? number
                : BigDecimal.valueOf(number).scaleByPowerOfTen(places).doubleValue();
    }

    private static double amount(String text, char mark) {
        Amount amount = Amount.of(text);
        if (amount == null) {
            return Double.NaN;
        }
        double number = NumberParser.parse(amount.number, mark);
        number = shifted(Double.isNaN(number) ? NumberParser.parseEither(amount.number) : number, amount.exponent);
        return amount.negative ? -number : number;
    }

    /** The parts of an amount of money. */
    record Amount(String currency, String number, int exponent, boolean negative) {
        private static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toUnmodifiableSet());

        static @Nullable Amount of(String text) {
            boolean owed = text.startsWith("(") && text.endsWith(")");
            Matcher parts = AMOUNT.matcher(owed ? text.substring(1, text.length() - 1) : text);
            if (!parts.matches() || (parts.group("before") == null) == (parts.group("after") == null)) {
                return null;
            }
            String currency = Objects.requireNonNullElse(parts.group("before"), parts.group("after"));
            if (currency.length() == 3
                    && currency.chars().allMatch(Character::isUpperCase)
                    && !CODES.contains(currency)) {
                return null;
            }
            String scale = parts.group("scale").toUpperCase(Locale.ROOT);
            return new Amount(
                    currency,
                    parts.group("number"),
                    scale.isEmpty() ? 0 : 3 + 3 * "KMB".indexOf(scale),
                    owed
                            || !(parts.group("sign").isEmpty()
                                    || parts.group("sign").equals("+")));
        }
    }
}
