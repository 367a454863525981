package org.ppib.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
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
    private static final int MOST_LOOK_AHEAD = 1 << 22;
    private static final Pattern DATA = Pattern.compile("(?i)@data\\s*(%.*)?");
    private static final Pattern NUMERIC = Pattern.compile("(?i)(numeric|real|integer)\\b.*");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("(?i)@attribute\\s+('(?:\\\\.|[^'])*+'|\"(?:\\\\.|[^\"])*+\"|[^\\s{]+)\\s*(\\S.*)");
    private final String name;
    private final BufferedReader lines;
    private final List<String> names = new ArrayList<>();

    private final long linesAbove;
    private long line;
    private final BitSet numeric = new BitSet();
    private List<String> row = List.of();
    private boolean named;
    private boolean anyRecord;
    private boolean spaced;

    Arff(TextSource source) {
        name = source.name();
        lines = new BufferedReader(source);
        for (String text = nextLine(); text == null || !DATA.matcher(text).matches(); text = nextLine()) {
            if (text == null) {
                throw error("the ARFF header has no @data line");
            }
            Matcher attribute = ATTRIBUTE.matcher(text);
            if (attribute.matches()
                    && names.size() < Limits.COLUMNS
                    && !attribute.group(2).toLowerCase(Locale.ROOT).startsWith("relational")) {
                numeric.set(names.size(), NUMERIC.matcher(attribute.group(2)).matches());
                names.add(cells(attribute.group(1), ",").get(0));
            } else if (!text.isEmpty() && !isRelation(text)) {
                throw error(Messages.quote(text) + " is not an ARFF attribute that can be read");
            }
        }
        linesAbove = line - 1;
    }

    static boolean isAhead(TextSource source) {
        for (int length = LOOK_AHEAD; length <= MOST_LOOK_AHEAD; length *= 2) {
            String head = source.peek(length);
            List<String> first = head.lines()
                    .map(String::strip)
                    .filter(text -> !text.isEmpty() && !text.startsWith("%"))
                    .limit(2)
                    .toList();
            // A second line shows that the first is whole.
            if (first.size() == 2 || head.length() < length) {
                return !first.isEmpty() && isRelation(first.get(0));
            }
        }
        return false;
    }

    private static boolean isRelation(String text) {
        return text.matches("(?i)@relation([\\s'\"].*)?");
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
        row = cells(text, text.indexOf(',') < 0 ? "\t" : ",");
        // Weka also ends a value at a space. Where commas part the values, that could hide a row that lacks one.
        if (row.size() != names.size() && (spaced || !anyRecord || row.size() == 1)) {
            List<String> words = cells(text, ", \t");
            spaced |= !anyRecord;
            row = words.size() == names.size() || row.size() == 1 ? words : row;
        }
        anyRecord = true;
        if (row.size() != names.size()) {
            throw error(Messages.count(row.size(), "value") + " for " + Messages.count(names.size(), "attribute"));
        }
        return row;
    }

    @Override
    protected boolean isBare(int cell) {
        return anyRecord
                && numeric.get(cell)
                && row.get(cell).indexOf(',') < 0
                && !Double.isNaN(NumberParser.parse(row.get(cell).strip(), '.'));
    }

    private List<String> cells(String text, String separators) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        // With several separators, a run of them is one, and only quotes make an empty value.
        boolean runs = separators.length() > 1;
        boolean quoted = false;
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
            } else if (separators.indexOf(c) >= 0) {
                if (!runs || quoted || !cell.isEmpty()) {
                    cells.add(cell.toString());
                }
                quoted = false;
                cell.setLength(0);
            } else if (cell.isEmpty() && c == '{') {
                throw error("sparse rows and row weights of ARFF are not read: save it dense, or as CSV");
            } else if (cell.isEmpty() && (c == '\'' || c == '"')) {
                quote = c;
                quoted = true;
            } else if (!cell.isEmpty() || c > ' ') {
                cell.append(c);
            }
        }
        if (quote != 0) {
            throw error("a quoted value does not end");
        }
        if (!runs || quoted || !cell.isEmpty()) {
            cells.add(cell.toString());
        }
        return cells;
    }

    private InvalidInputException error(String cause) {
        return new InvalidInputException(name + ", line " + line + ": " + cause);
    }
}
