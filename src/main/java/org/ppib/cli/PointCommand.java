package org.ppib.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ppib.model.Goal;
import org.ppib.solve.Method;
import org.ppib.solve.Solution;

/** The line that makes a POSIX shell solve for one point of a curve. */
public final class PointCommand {
    private static final Pattern PLAIN = Pattern.compile("[\\w./,:+-][\\w./,:+=-]*");

    private PointCommand() {}

    /** The arguments are those that all points share: the input, its columns, and settings such as the seed. */
    public static String of(List<String> arguments, Solution point) {
        List<String> words = new ArrayList<>(List.of("ppib", "solve"));
        words.addAll(arguments);
        if (point.method() != Method.EXACT) {
            words.addAll(List.of("--method", point.method().word()));
        }
        words.addAll(
                switch (point.privacy().kind()) {
                    case PERFECT -> List.<String>of();
                    case LEAKAGE -> List.of("--leakage", exactly(point.privacy().limit()));
                    case RATIO -> List.of("--ratio", exactly(point.privacy().limit()));
                    case NONE -> List.of("--no-privacy");
                });
        Goal goal = point.goal();
        words.addAll(
                switch (goal.kind()) {
                    case TRADE_OFF -> List.of("--beta", exactly(goal.parameter()));
                    case RATE_BUDGET -> List.of("--rate", exactly(goal.parameter()));
                    case MAX_UTILITY -> List.of("--max-utility");
                });
        return line(words);
    }

    /** Joins words so that a POSIX shell reads them back. */
    static String line(List<String> words) {
        return words.stream().map(PointCommand::quoted).collect(Collectors.joining(" "));
    }

    private static String exactly(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static String quoted(String word) {
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
