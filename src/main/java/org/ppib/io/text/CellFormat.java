package org.ppib.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a workbook's number format says that a number is, and the label that it then gets. */
enum CellFormat {
    NUMBER,
    DATE,
    TIME,
    DATE_TIME;

    /** A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final int SECONDS_A_DAY = 86_400;
    private static final int LAST_DAY = 2_958_465;

    /** For a built-in format of ECMA-376, or one with a code of its own. */
    static CellFormat of(int id, @Nullable String code) {
        if (code == null) {
            if (id == 22) {
                return DATE_TIME;
            }
            if ((id >= 18 && id <= 21) || id == 45 || id == 47) {
                return TIME;
            }
            return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : NUMBER;
        }
        String letters = code.replaceAll("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]", "").toLowerCase(Locale.ROOT);
        // A place for a digit marks a number, whatever unit stands beside it. Only seconds have decimals.
        if (letters.replaceAll("s[.,]0+|;.*", "").matches(".*[0#?].*")) {
            return NUMBER;
        }
        boolean time = letters.contains("h") || letters.contains("s");
        boolean date = letters.contains("y") || letters.contains("d") || (!time && letters.contains("mmm"));
        if (date) {
            return time ? DATE_TIME : DATE;
        }
        return time ? TIME : NUMBER;
    }

    /** Whether the label of a value is a number. */
    boolean leavesPlain(double value) {
        return this == NUMBER || !(value >= 0 && value <= LAST_DAY) || (this == TIME && value >= 1);
    }

    /** Gives a cell that is stored as an ISO date the label that its number would get. Other text stays as it is. */
    String label(String iso) {
        String local = iso.replaceFirst("Z$", "");
        try {
            if (local.startsWith("P")) {
                return TIME.label((double) Duration.parse(local).toSeconds() / SECONDS_A_DAY, false);
            }
            boolean timeAlone = local.indexOf(':') >= 0 && local.indexOf('T') <= 0;
            LocalDateTime moment = LocalDateTime.parse(
                    timeAlone
                            ? "1900-01-01T" + local.replace("T", "")
                            : local.contains("T") ? local : local + "T00:00");
            CellFormat kind = timeAlone ? TIME : this != NUMBER ? this : local.contains("T") ? DATE_TIME : DATE;
            return kind.label(moment.plus(Duration.ofMillis(500)).withNano(0));
        } catch (DateTimeException | ArithmeticException e) {
            return iso;
        }
    }

    String label(double value, boolean from1904) {
        if (leavesPlain(value)) {
            BigDecimal number = BigDecimal.valueOf(value).round(SHOWN).stripTrailingZeros();
            return Math.abs(number.scale()) > 20 ? number.toString() : number.toPlainString();
        }
        // The 1900 system counts a 29 February 1900.
        LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value < 60 ? 31 : 30);
        return label(epoch.atStartOfDay().plusSeconds(Math.round(value * SECONDS_A_DAY)));
    }

    private String label(LocalDateTime moment) {
        String time = DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
        return this == TIME ? time : moment.toLocalDate() + (this == DATE ? "" : " " + time);
    }
}
