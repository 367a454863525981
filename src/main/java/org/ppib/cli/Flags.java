package org.ppib.cli;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the Java settings that the library's messages name as the flags that set them. */
final class Flags {
    static final Map<String, String> BY_SETTING = Map.ofEntries(
            Map.entry("ConformanceOptions.asPrinted", "--as-printed"),
            Map.entry("ConformanceOptions.withInnerTolerance", "--inner-tolerance"),
            Map.entry("Diagnoser.withInnerTolerance", "--inner-tolerance"),
            Map.entry("Goal.beta", "--beta"),
            Map.entry("Goal.maxUtility", "--max-utility"),
            Map.entry("Goal.rate", "--rate"),
            Map.entry("Settings.withoutPrivacy", "--no-privacy"),
            Map.entry("TableOptions.inputs", "--x"),
            Map.entry("TableOptions.secrets", "--s"),
            Map.entry("TableOptions.targets", "--y"),
            Map.entry("TableOptions.withBins", "--bin"),
            Map.entry("TableOptions.withCluster", "--cluster"),
            Map.entry("TableOptions.withColumnNames", "--columns"),
            Map.entry("TableOptions.withDecimalMark", "--decimal"),
            Map.entry("TableOptions.withDropMissing", "--drop-missing"),
            Map.entry("TableOptions.withDropped", "--drop"),
            Map.entry("TableOptions.withGiven", "--given"),
            Map.entry("TableOptions.withSeparateSecrets", "--separately"),
            Map.entry("TableOptions.withHoldout", "--holdout"),
            Map.entry("TableOptions.withLearning", "--learn"),
            Map.entry("TableOptions.withSheet", "--sheet"),
            Map.entry("TableOptions.withSurveyWeight", "--survey-weight"),
            Map.entry("TableOptions.withEncoding", "--encoding"),
            Map.entry("TableOptions.withSeparator", "--separator"),
            Map.entry("TableOptions.withSkippedLines", "--skip"),
            Map.entry("TableOptions.withWeight", "--weight"));

    /** A setting, and perhaps its argument: a column and its quantiles, a decimal mark, or a number. */
    static final Pattern SETTING =
            Pattern.compile("\\b((?:AdmmSettings|ConformanceOptions|Diagnoser|Goal|Settings|TableOptions)\\.\\w+)"
                    + "(?:\\(\"(.*?)\", Bins\\.quantiles\\((\\d+)\\)\\)|\\('([.,])'\\)|\\((\\d+)\\))?");

    /** The user's own text stands in quotes, or is a path, and stays as it is. */
    private static final Pattern SETTING_OR_QUOTED =
            Pattern.compile("(?<![\\w/.-])" + SETTING + "(?!\\w|[./]\\w)|(?<!\\w)'.*?'(?!\\w)");

    private Flags() {}

    static String spell(String message) {
        return SETTING_OR_QUOTED.matcher(message).replaceAll(found -> Matcher.quoteReplacement(flag(found)));
    }

    static List<String> spell(List<String> messages) {
        return messages.stream().map(Flags::spell).toList();
    }

    private static String flag(MatchResult found) {
        String flag = found.group(1) == null ? null : BY_SETTING.get(found.group(1));
        if (flag == null) {
            return found.group();
        } else if (found.group(2) != null) {
            return flag + " " + found.group(2) + ":" + found.group(3);
        } else if (found.group(4) != null) {
            return flag + (found.group(4).equals(".") ? " point" : " comma");
        }
        return found.group(5) == null ? flag : flag + " " + found.group(5);
    }
}
