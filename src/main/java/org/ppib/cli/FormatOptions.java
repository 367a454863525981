package org.ppib.cli;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ppib.io.TableOptions;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;
import picocli.CommandLine.Option;

/** The options that say how a file was saved, for when that cannot be detected. */
final class FormatOptions {
    @Option(names = "--columns", paramLabel = "NAMES", description = "All column names, for a table with no header.")
    @Nullable
    String columns;

    @Option(names = "--separator", paramLabel = "C", description = "A character, tab or space. Default: detected.")
    @Nullable
    String separator;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250. Default: detected.")
    @Nullable
    String encoding;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma. Default: detected.")
    @Nullable
    String decimal;

    @Option(
            names = "--missing",
            paramLabel = "LIST",
            description = "The spellings of a missing value, in place of NA, null, ? and the like.")
    @Nullable
    String missing;

    @Option(names = "--skip", paramLabel = "N", description = "Lines to pass over at the top of a table.")
    @Nullable
    Integer skip;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet, if a workbook has several.")
    @Nullable
    String sheet;

    TableOptions apply(TableOptions given) {
        TableOptions options = skip == null ? given : given.withSkippedLines(skip);
        options = sheet == null ? options : options.withSheet(sheet);
        options = missing == null ? options : options.withMissing(split(missing));
        if (columns != null) {
            options = options.withColumnNames(split(columns));
        }
        if (separator != null) {
            options = options.withSeparator(character("--separator", separator));
        }
        if (decimal != null) {
            options = options.withDecimalMark(character("--decimal", decimal));
        }
        return encoding == null ? options : options.withEncoding(charset(encoding));
    }

    void addArguments(List<String> arguments) {
        add(arguments, "--columns", columns);
        add(arguments, "--separator", separator);
        add(arguments, "--encoding", encoding);
        add(arguments, "--decimal", decimal);
        add(arguments, "--missing", missing);
        add(arguments, "--skip", skip == null ? null : skip.toString());
        add(arguments, "--sheet", sheet);
    }

    static void add(List<String> arguments, String option, @Nullable String value) {
        if (value != null) {
            arguments.add(option);
            arguments.add(value);
        }
    }

    /** The columns that an option names, in all its uses. */
    static List<String> names(String option, List<String> values) {
        List<String> names = values.isEmpty() ? List.of() : split(String.join(",", values));
        if (names.contains("")) {
            throw new InvalidInputException(option + " " + Messages.quote(String.join(",", values))
                    + " has an empty name: give an unnamed column by its position, as in '#1'");
        }
        return names;
    }

    private static List<String> split(String list) {
        List<String> names = new ArrayList<>();
        for (String name : list.split(",", -1)) {
            names.add(name.strip());
        }
        return names;
    }

    private static char character(String option, String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> '\t';
            case "space" -> ' ';
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "point" -> '.';
            default -> {
                if (value.length() != 1) {
                    throw new InvalidInputException(option + " " + Messages.quote(value)
                            + " is neither one character nor tab, space, comma, semicolon or point");
                }
                yield value.charAt(0);
            }
        };
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "--encoding " + Messages.quote(name) + " is unknown: try UTF-8, UTF-16LE or windows-1252", e);
        }
    }
}
