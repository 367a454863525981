package org.ppib.io.text;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.zip.ZipException;

/** The pieces that errors and warnings are made of. */
public final class Messages {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 20;

    private Messages() {}

    /** Returns text from a user's file in quotes, shortened, and with nothing in it that a terminal would obey. */
    public static String quote(String text) {
        return "'" + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** Returns the first few of the texts, each quoted. */
    public static String quote(List<String> texts) {
        StringJoiner list = new StringJoiner(", ");
        for (String text : texts.subList(0, Math.min(texts.size(), LONGEST_LIST))) {
            list.add(quote(text));
        }
        return texts.size() > LONGEST_LIST ? list + " and " + (texts.size() - LONGEST_LIST) + " more" : list.toString();
    }

    /** Returns the text with its control characters written as escapes. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> shown.append("\\n");
                case '\r' -> shown.append("\\r");
                case '\t' -> shown.append("\\t");
                default -> shown.append(isControl(c) ? "\\x" + Integer.toHexString(c) : c);
            }
        }
        return shown.toString();
    }

    /** Also the characters that break a line or change the direction of the text after them. */
    private static boolean isControl(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    /** Returns "1 row" or "2 rows". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Returns "; missing: 3 in age, 1 in job", or nothing. */
    public static String missing(Map<String, Long> counts) {
        StringJoiner clause = new StringJoiner(", ", "; missing: ", "").setEmptyValue("");
        for (Map.Entry<String, Long> column : counts.entrySet()) {
            clause.add(column.getValue() + " in " + printable(column.getKey()));
        }
        return clause.toString();
    }

    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof EOFException || failure instanceof ZipException) {
            return "its gzip data are damaged or cut short";
        } else if (failure instanceof FileSystemException refusal && refusal.getReason() != null) {
            return refusal.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
