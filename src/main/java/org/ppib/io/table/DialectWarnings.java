package org.ppib.io.table;

import java.util.ArrayList;
import java.util.List;
import org.ppib.io.text.Messages;

/** What a user should know about how the first lines of a table were understood. */
final class DialectWarnings {
    private static final int FEWEST_FOR_A_PATTERN = 5;

    private DialectWarnings() {}

    static List<String> warnings(Preview sample, Dialect layout, TableSpec options, List<String> wanted) {
        List<String> warnings = new ArrayList<>();
        long top = options.skippedLines() + layout.line() + 1L;
        List<String> title = new ArrayList<>();
        for (int line = 0; line < layout.line(); line++) {
            if (!sample.isBlank(line, layout.separator()) && !sample.line(line).matches("\"?sep=.?\"?")) {
                title.add(sample.line(line));
            }
        }
        if (!title.isEmpty()) {
            warnings.add(
                    "skipped " + Messages.count(title.size(), "line") + " above the table: " + Messages.quote(title));
        }
        if (layout.headed() && !options.columnNames().isEmpty() && !options.inheritedNames()) {
            warnings.add("line " + top
                    + " names the same columns as TableOptions.withColumnNames, and is taken as the header");
        }
        if (layout.headed() && wanted.stream().allMatch(name -> Header.position(name) >= 0)) {
            warnings.add(
                    "line " + top + " is taken as the header: if it is a record, give TableOptions.withColumnNames");
        }
        if (!layout.headed() && startsWithTextAboveNumbers(sample, layout)) {
            warnings.add("line " + top
                    + " looks like a header or title, but is counted as a record: TableOptions.withSkippedLines(" + top
                    + ") leaves it out");
        }
        return warnings;
    }

    private static boolean startsWithTextAboveNumbers(Preview sample, Dialect layout) {
        int width = layout.width();
        List<List<String>> first = sample.records(layout.line(), layout.separator(), Dialect.RECORDS);
        if (first.size() < FEWEST_FOR_A_PATTERN || first.stream().anyMatch(cells -> cells.size() < width)) {
            return false;
        }
        for (int i = 0; i < width; i++) {
            int column = i;
            String top = first.get(0).get(column);
            if (!TextMatching.isMissing(top)
                    && Double.isNaN(NumberParser.parseEither(top))
                    && first.stream()
                            .skip(1)
                            .noneMatch(cells -> Double.isNaN(NumberParser.parseEither(cells.get(column))))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the first record has only text that never recurs in its column, above two or more columns of numbers. In a sheet, a name that was merged down into that row is enough. */
    static boolean hasSecondHeader(Preview sample, Dialect layout, boolean sheet) {
        List<List<String>> first = sample.records(layout.line(), layout.separator(), 5 * Dialect.RECORDS);
        if (first.size() < 2 + FEWEST_FOR_A_PATTERN
                || first.stream().anyMatch(cells -> cells.size() < layout.width())) {
            return false;
        }
        int numeric = 0;
        boolean merged = false;
        for (int i = 0; i < layout.width(); i++) {
            int column = i;
            String top = first.get(1).get(column);
            if (TextMatching.isMissing(top)) {
                continue;
            }
            List<String> below = first.stream()
                    .skip(2)
                    .map(cells -> cells.get(column))
                    .filter(cell -> !TextMatching.isMissing(cell))
                    .toList();
            if (!Double.isNaN(NumberParser.parseEither(top)) || below.contains(top)) {
                return false;
            }
            merged |= sheet && top.equals(first.get(0).get(column));
            numeric +=
                    !below.isEmpty() && below.stream().noneMatch(cell -> Double.isNaN(NumberParser.parseEither(cell)))
                            ? 1
                            : 0;
        }
        return (numeric >= 2 || merged) && !first.get(1).equals(first.get(0));
    }
}
