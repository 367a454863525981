package org.ppib.io.table;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Dates, times and durations as people write them, in days. Text that is none gives NaN. */
final class Dates {
    /** Day 0 of a spreadsheet. */
    private static final long EPOCH = LocalDate.of(1899, 12, 30).toEpochDay();

    /** As in spreadsheets, a year of two digits below this is after 2000. */
    private static final int PIVOT = 30;

    private static final double SECONDS_A_DAY = 86_400;
    private static final double DAYS_A_YEAR = 365.25;
    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");

    /** A month in letters needs no separator, as in 01JAN2024. */
    private static final String GAP = "(?:[-/., ]{1,2}|(?<=\\d)(?=[a-z])|(?<=[a-z])(?=\\d{4}))";

    private static final String CLOCK =
            "(?<h>\\d{1,4}):(?<m>[0-5]\\d)(?::(?<s>[0-5]\\d(?:\\.\\d+)?))?\\h*(?<half>[ap]m)?";
    private static final Pattern TIME = Pattern.compile("(?:(?<days>\\d{1,6}) days?,? )?" + CLOCK);
    private static final Pattern DATE = Pattern.compile("(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
            + "(?<a>\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?" + GAP + "(?<b>\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?"
            + "(?:" + GAP + "(?<c>\\d{1,4}))?(?:(?:t|,? )" + CLOCK
            + " ?(?:z|utc|gmt|(?<zone>[-+]\\d\\d):?(?<zoneMinutes>\\d\\d)?)?)?");
    private static final Pattern ISO_DURATION = Pattern.compile("p((?:[\\d.]+[ymwd])*)(?:t((?:[\\d.]+[hms])+))?");
    private static final Pattern TERM = Pattern.compile("\\G(\\d+(?:[.,]\\d{1,2}|\\.\\d+)?)\\h*([a-z]+)[,\\h]*");

    private Dates() {}

    static double date(String text, Notation order) {
        Matcher parts = DATE.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Double.NaN;
        }
        String a = parts.group("a");
        String b = parts.group("b");
        String c = parts.group("c");
        double day;
        if (c == null) {
            // Jan-24 could be a day or a year, so a month alone needs a year of four digits.
            day = isYear(a) && b.length() > 1 ? day(a, b, "1") : isYear(b) ? day(b, a, "1") : Double.NaN;
        } else if (isYear(a)) {
            day = day(a, b, c);
        } else if (isWord(b) || (!isWord(a) && order == Notation.DATE_DAY_FIRST)) {
            day = day(c, b, a);
        } else {
            day = isWord(a) || order == Notation.DATE_MONTH_FIRST ? day(c, a, b) : Double.NaN;
        }
        if (parts.group("h") == null) {
            return day;
        }
        String zone = parts.group("zone");
        double ahead = zone == null
                ? 0
                : 3600 * number(zone) + Math.copySign(60 * number(parts.group("zoneMinutes")), number(zone));
        return day + (seconds(parts) - ahead) / SECONDS_A_DAY;
    }

    private static boolean isWord(String part) {
        return part.charAt(0) >= 'a';
    }

    private static boolean isYear(String part) {
        return part.length() == 4 && (part.charAt(0) == '1' || part.charAt(0) == '2');
    }

    private static double day(String year, String month, String day) {
        if (isWord(day) || !(isYear(year) || year.length() == 2)) {
            return Double.NaN;
        }
        int y = Integer.parseInt(year);
        int m = isWord(month)
                ? IntStream.range(0, MONTHS.size())
                                .filter(i -> MONTHS.get(i).startsWith(month))
                                .findFirst()
                                .orElse(-1)
                        + 1
                : Integer.parseInt(month);
        if (m < 1 || m > MONTHS.size()) {
            return Double.NaN;
        }
        LocalDate first = LocalDate.of(y < PIVOT ? 2000 + y : y < 100 ? 1900 + y : y, m, 1);
        int d = Integer.parseInt(day);
        return d < 1 || d > first.lengthOfMonth() ? Double.NaN : (double) (first.toEpochDay() + d - 1 - EPOCH);
    }

    /** Reads 14:30, 2:30 PM, 36:00:00, 3 days 04:00:00, 1h 30min, 36 months or PT1H30M. */
    static double time(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        Matcher clock = TIME.matcher(lower);
        if (clock.matches()) {
            return number(clock.group("days")) + seconds(clock) / SECONDS_A_DAY;
        }
        Matcher iso = ISO_DURATION.matcher(lower);
        if (iso.matches()) {
            return terms(iso.group(1).replace("m", "mo")
                    + Objects.requireNonNullElse(iso.group(2), "").replace("m", "min"));
        }
        return terms(lower);
    }

    private static double terms(String text) {
        Matcher term = TERM.matcher(text);
        double seconds = 0;
        double before = Double.NaN;
        int end = 0;
        while (term.find()) {
            // A lone m may be metres or millions. After years it is months, and beside another unit minutes.
            boolean bare = term.group(2).equals("m") && (end > 0 || term.end() < text.length());
            before = unit(!bare ? term.group(2) : before == unit("y") ? "mo" : "min");
            seconds += number(term.group(1).replace(',', '.')) * before;
            end = term.end();
        }
        return end == text.length() ? seconds / SECONDS_A_DAY : Double.NaN;
    }

    /** In seconds. */
    private static double unit(String word) {
        return switch (word) {
            case "ms" -> 0.001;
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "min", "mins", "minute", "minutes" -> 60;
            case "h", "hr", "hrs", "hour", "hours" -> 3600;
            case "d", "day", "days" -> SECONDS_A_DAY;
            case "w", "wk", "wks", "week", "weeks" -> 7 * SECONDS_A_DAY;
            case "mo", "mos", "mon", "mons", "month", "months" -> DAYS_A_YEAR / 12 * SECONDS_A_DAY;
            case "y", "yr", "yrs", "year", "years" -> DAYS_A_YEAR * SECONDS_A_DAY;
            default -> Double.NaN;
        };
    }

    private static double seconds(Matcher clock) {
        double hours = number(clock.group("h"));
        String half = clock.group("half");
        if (half != null) {
            hours = hours > 12 ? Double.NaN : hours % 12 + (half.equals("pm") ? 12 : 0);
        }
        return 3600 * hours + 60 * number(clock.group("m")) + number(clock.group("s"));
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits);
    }
}
