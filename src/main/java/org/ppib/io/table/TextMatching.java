package org.ppib.io.table;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.ppib.io.text.EditDistance;
import org.ppib.learn.Feature;

/** When two texts are probably meant to be the same. */
public final class TextMatching {
    private static final Set<String> MISSING = Set.of("", "?", "na", "n/a", "#n/a", "nan", "null", "<na>", "\\n", ".");
    private static final int LONGEST_EXACT_NUMBER = 15;

    private TextMatching() {}

    /** White space, with the no-break and zero-width kinds that come along with pasted text. */
    static boolean isSpace(char c) {
        return c < 0x80
                ? c <= ' ' && Character.isWhitespace(c)
                : Character.isSpaceChar(c) || c == 0x85 || c == 0x200B || c == 0xFEFF;
    }

    public static boolean isMissing(String cell) {
        boolean number = !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1));
        return cell.length() <= 4 && !number && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** The text without its case, its spaces and the choice between equivalent Unicode forms. */
    public static String fold(String text) {
        StringBuilder folded = new StringBuilder(text.length());
        boolean ascii = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!isSpace(c)) {
                folded.append(c);
                ascii &= c < 0x80;
            }
        }
        String plain = ascii ? folded.toString() : Normalizer.normalize(folded, Normalizer.Form.NFKC);
        return plain.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** As {@link #fold}, and also without a final dot or the way a number is written. */
    public static String foldLabel(String label) {
        double number = label.length() > LONGEST_EXACT_NUMBER ? Double.NaN : NumberParser.parseEither(label);
        if (!Double.isNaN(number)) {
            return "=" + Double.doubleToLongBits(number);
        }
        String folded = fold(label);
        return folded.length() > 1 && folded.endsWith(".") ? folded.substring(0, folded.length() - 1) : folded;
    }

    /**
     * Returns a text that two labels share just if they are equal as texts, numbers or truth values. Saved files hash it,
     * so it must never change.
     */
    public static String valueKey(String label) {
        double number = label.length() > LONGEST_EXACT_NUMBER ? Double.NaN : NumberParser.parseEither(label);
        if (!Double.isNaN(number)) {
            return "\0" + Double.doubleToLongBits(number);
        }
        return Feature.isTruthValue(label) ? label.toLowerCase(Locale.ROOT) : label;
    }

    /** Up to three of the names that a slip of the hand could have turned into this one, nearest first. */
    static List<String> nearest(String name, List<String> names) {
        String wanted = fold(name);
        return names.stream()
                .distinct()
                .filter(other -> !other.isEmpty() && isNear(wanted, fold(other)))
                .sorted(Comparator.comparingInt(other -> EditDistance.between(wanted, fold(other))))
                .limit(3)
                .toList();
    }

    private static boolean isNear(String wanted, String other) {
        return (Math.min(wanted.length(), other.length()) >= 3 && (other.contains(wanted) || wanted.contains(other)))
                || EditDistance.between(wanted, other) <= Math.max(1, wanted.length() / 3);
    }
}
