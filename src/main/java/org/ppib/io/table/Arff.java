package org.ppib.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.CsvStream;
import org.ppib.io.text.Limits;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.model.InvalidInputException;

/** Weka's ARFF. The names take the place of the {@code @data} line, and a comment that of an empty line. */
final class Arff extends CsvStream {
    private static final int LOOK_AHEAD = 1 << 16;
    private static final Pattern ATTRIBUTE =
            Pattern.compile("(?i)@attribute\\s+('(?:\\\\.|[^'])*+'|\"(?:\\\\.|[^\"])*+\"|[^\\s{]+)\\s*(\\S.*)");
    private final String name;
    private final BufferedReader lines;
    private final List<String> names = new ArrayList<>();

    private final long linesAbove;
    private long line;
    private boolean named;

    Arff(TextSource source) {
        name = source.name();
        lines = new BufferedReader(source);
        for (String text = nextLine(); !"@data".equalsIgnoreCase(text); text = nextLine()) {
            if (text == null) {
                throw error("the ARFF header has no @data line");
            }
            Matcher attribute = ATTRIBUTE.matcher(text);
            if (attribute.matches()
                    && names.size() < Limits.COLUMNS
                    && !attribute.group(2).equalsIgnoreCase("relational")) {

                names.add(cells(attribute.group(1)).get(0));
            } else if (!text.isEmpty() && !isRelation(text)) {
                throw error(Messages.quote(text) + " is not an ARFF attribute that can be read");
            }
        }
        linesAbove = line - 1;
    }

    static boolean isAhead(TextSource source) {
        return source.peek(LOOK_AHEAD)
                .lines()
                .map(String::strip)
                .filter(text -> !text.isEmpty() && !text.startsWith("%"))
                .limit(1)
                .anyMatch(Arff::isRelation);
    }

    private static boolean isRelation(String text) {
        return text.matches("(?i)@relation\\s.*");
    }

    long linesAbove() {
        return linesAbove;
    }

    private @Nullable String nextLine() {
        try {
            String text = lines.readLine();
            line++;
            if (text == null) {
                return null;
            }
            return text.strip().startsWith("%") ? "" : text.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    protected @Nullable List<String> nextRow() {
        if (!named) {
            named = true;
            return names;
        }
        String text = nextLine();
        if (text == null) {
            return null;
        }
        if (text.isEmpty()) {
            return List.of();
        }
        List<String> cells = cells(text);
        if (cells.size() != names.size()) {
            throw error(Messages.count(cells.size(), "value") + " for " + Messages.count(names.size(), "attribute"));
        }
        return cells;
    }

    private List<String> cells(String text) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        char separator = text.indexOf(',') < 0 ? '\t' : ',';
        char quote = 0;
        int i = 0;
        while (i < text.length()) {
            char c = text.charAt(i++);
            if (quote != 0) {
                if (c == '\\' && i < text.length()) {
                    char escaped = text.charAt(i++);
                    int control = "nrt".indexOf(escaped);
                    cell.append(control < 0 ? escaped : "\n\r\t".charAt(control));
                } else if (c == quote) {
                    quote = 0;
                } else {
                    cell.append(c);
                }
            } else if (c == '%') {
                break;
            } else if (c == separator) {
                cells.add(cell.toString());
                cell.setLength(0);
            } else if (cell.isEmpty() && c == '{') {
                throw error("sparse rows and row weights of ARFF are not read: save it dense, or as CSV");
            } else if (cell.isEmpty() && (c == '\'' || c == '"')) {
                quote = c;
            } else if (!cell.isEmpty() || c > ' ') {
                cell.append(c);
            }
        }
        if (quote != 0) {
            throw error("a quoted value does not end");
        }
        cells.add(cell.toString());
        return cells;
    }

    private InvalidInputException error(String cause) {
        return new InvalidInputException(name + ", line " + line + ": " + cause);
    }
}
