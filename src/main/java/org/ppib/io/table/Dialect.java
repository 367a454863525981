package org.ppib.io.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way to read a table.
 *
 * @param separator the character between cells
 * @param line where the header, or without one the first record, stands in the sample; what is above it is a title
 * @param names the names of the columns
 * @param headed whether that line is a header
 * @param agreement the share of the first records that have a cell for each name
 */
public record Dialect(char separator, int line, List<String> names, boolean headed, double agreement) {
    /** Rarer characters come first: a file that they split evenly is hardly split by anything else. */
    private static final String SEPARATORS = "\t;,| ";

    private static final int LONGEST_TITLE = 50;

    /** How many records are looked at to see a pattern. */
    static final int RECORDS = 20;

    /**
     * Chooses the reading under which the wanted columns exist and the records agree. Failing that, it returns the
     * likeliest one, in whose terms the fault can be reported.
     */
    static Dialect detect(Preview sample, TableSpec options, List<String> wanted) {
        String separators = options.separator() == 0 ? SEPARATORS : String.valueOf(options.separator());
        List<String> names = options.columnNames();
        if (!names.isEmpty() && !options.inheritedNames()) {
            return named(sample, separators, names);
        }
        List<String> byName =
                wanted.stream().filter(name -> Header.position(name) < 0).toList();
        Dialect headed = headed(sample, separators, byName);
        if (names.isEmpty() || (!byName.isEmpty() && found(headed.names, byName) == byName.size())) {
            return headed;
        }
        Dialect named = named(sample, separators, names);
        return named.agreement > 0.5 && found(headed.names, names) == 0 ? named : headed;
    }

    private static Dialect headed(Preview sample, String separators, List<String> wanted) {
        Dialect best = new Dialect(separators.charAt(0), 0, List.of(), true, 0);
        double bestScore = -1;
        for (int line = 0; line < Math.min(sample.lines(), LONGEST_TITLE); line++) {
            for (int i = 0; i < separators.length(); i++) {
                Dialect layout = headerAt(sample, line, separators.charAt(i));
                if (layout != null && layout.score(wanted) > bestScore) {
                    bestScore = layout.score(wanted);
                    best = layout;
                }
            }
            if (best.isTabular() && found(best.names, wanted) == wanted.size() && best.width() > 1) {
                break;
            }
        }
        return best;
    }

    private static @Nullable Dialect headerAt(Preview sample, int line, char separator) {
        List<List<String>> first = sample.records(line, separator, RECORDS + 1);
        if (first.isEmpty()) {
            return null;
        }
        List<String> names = first.get(0);
        return new Dialect(separator, line, names, true, agreement(first.subList(1, first.size()), names));
    }

    /** Names found count most; then several even columns; then one. A tie goes to the earlier line. */
    private double score(List<String> wanted) {
        return 8.0 * found(names, wanted) + (isTabular() ? width() > 1 ? 4 : 1 + agreement : 0);
    }

    private boolean isTabular() {
        return agreement > 0.5;
    }

    private static Dialect named(Preview sample, String separators, List<String> names) {
        Dialect best = new Dialect(separators.charAt(0), 0, names, false, -1);
        double bestScore = -1;
        for (int i = 0; i < separators.length(); i++) {
            char separator = separators.charAt(i);
            int line = 0;
            while (line < Math.min(sample.lines(), LONGEST_TITLE) && isTitle(sample, line, separator, names)) {
                line++;
            }
            List<List<String>> records = sample.records(line, separator, RECORDS);
            boolean headed = !records.isEmpty() && found(records.get(0), names) == names.size();
            double agreement = records.isEmpty() ? 0 : agreement(records, names);
            // When none agrees, the separator that splits at all gives the clearest complaint.
            double score = agreement + (!records.isEmpty() && records.get(0).size() > 1 ? 1e-3 : 0);
            if (score > bestScore) {
                bestScore = score;
                best = new Dialect(separator, line, headed ? records.get(0) : names, headed, agreement);
            }
        }
        return best;
    }

    /** With no header to go by, only a blank line or a single cell is surely no record. */
    private static boolean isTitle(Preview sample, int line, char separator, List<String> names) {
        List<List<String>> records = sample.records(line, separator, 1);
        return records.isEmpty()
                ? sample.isBlank(line, separator)
                : names.size() > 1 && records.get(0).size() == 1;
    }

    private static double agreement(List<List<String>> records, List<String> names) {
        int agreeing = 0;
        for (List<String> record : records) {
            agreeing += record.size() >= filled(names) && filled(record) <= names.size() ? 1 : 0;
        }
        return records.isEmpty() ? 1 : (double) agreeing / records.size();
    }

    private static int found(List<String> names, List<String> wanted) {
        Header header = new Header(names);
        int found = 0;
        for (String name : wanted) {
            found += header.find(name).isEmpty() ? 0 : 1;
        }
        return found;
    }

    /** The number of columns that every record must have: a separator at the end of the header adds none. */
    public int width() {
        return filled(names);
    }

    private static int filled(List<String> cells) {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }
}
