package org.ppib.io.table;

import com.fasterxml.jackson.core.io.NumberInput;

/** Numbers as spreadsheets write them. Text that is not a finite number gives NaN. */
public final class NumberParser {
    private static final char MINUS_SIGN = 0x2212;
    private static final char APOSTROPHE = 0x2019;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14
    };

    private NumberParser() {}

    /** With a decimal point if the text can be read so, and otherwise with a decimal comma. */
    public static double parseEither(String text) {
        double value = parse(text, '.');
        return Double.isNaN(value) ? parse(text, ',') : value;
    }

    /** With the given decimal mark. The other mark, a space or an apostrophe may set off thousands. */
    public static double parse(String text, char decimalMark) {
        int length = text.length();
        int start = length > 0 && isSign(text.charAt(0)) ? 1 : 0;
        long whole = 0;
        int mark = -1;
        for (int i = start; i < length; i++) {
            char c = text.charAt(i);
            if (isDigit(c) && i - start < EXACT_DIGITS) {
                whole = 10 * whole + (c - '0');
            } else if (c == decimalMark && mark < 0) {
                mark = i;
            } else {
                return i == start ? Double.NaN : parseInFull(text, decimalMark);
            }
        }
        if (length - start == (mark < 0 ? 0 : 1)) {
            return Double.NaN;
        }
        // Both numbers are exact, so the quotient is correctly rounded.
        double value = whole / POWERS_OF_TEN[mark < 0 ? 0 : length - 1 - mark];
        return start == 0 || text.charAt(0) == '+' ? value : 0 - value;
    }

    /** For a text with more than a few digits and a decimal mark. */
    static double parseInFull(String text, char decimalMark) {
        int length = text.length();
        char[] plain = new char[length];
        int size = 0;
        int i = 0;
        if (length > 0 && isSign(text.charAt(0))) {
            plain[size++] = text.charAt(i++) == '+' ? '+' : '-';
        }
        int first = size;
        int run = 0;
        char groupMark = 0;
        for (; i < length; i++) {
            char c = text.charAt(i);
            if (isDigit(c)) {
                plain[size++] = c;
                run++;
            } else if (c != decimalMark && isGroupMark(c)) {
                // Groups of two before the last are the Indian way: 12,34,567.
                boolean sound = groupMark == 0
                        ? run >= 1 && run <= 3 && plain[first] != '0'
                        : c == groupMark && (run == 2 || run == 3);
                if (!sound) {
                    return Double.NaN;
                }
                groupMark = c;
                run = 0;
            } else {
                break;
            }
        }
        if (groupMark != 0 && run != 3) {
            return Double.NaN;
        }
        if (i < length && text.charAt(i) == decimalMark) {
            plain[size++] = '.';
            for (i++; i < length && isDigit(text.charAt(i)); i++, run++) {
                plain[size++] = text.charAt(i);
            }
        }
        if (run == 0 || (i < length && (groupMark != 0 || !isExponent(text, i)))) {
            return Double.NaN;
        }
        text.getChars(i, length, plain, size);
        double value = NumberInput.parseDouble(plain, 0, size + length - i, true);
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    private static boolean isExponent(String text, int from) {
        int i = from + 1;
        if (i < text.length() && (text.charAt(i) == '+' || text.charAt(i) == '-')) {
            i++;
        }
        int digits = i;
        while (i < text.length() && isDigit(text.charAt(i))) {
            i++;
        }
        return (text.charAt(from) == 'e' || text.charAt(from) == 'E') && i > digits && i == text.length();
    }

    private static boolean isSign(char c) {
        return c == '+' || c == '-' || c == MINUS_SIGN;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isGroupMark(char c) {
        return c == ',' || c == '.' || c == '\'' || c == APOSTROPHE || Character.isSpaceChar(c);
    }
}
