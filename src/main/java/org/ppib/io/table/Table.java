package org.ppib.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.CsvStream;
import org.ppib.io.text.Limits;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.learn.Hashing;
import org.ppib.model.InvalidInputException;

/** A cursor over the records of a table of any format. Every line is a record, an error, or accounted for in a warning. */
public final class Table {
    private static final Set<String> TOTALS = Set.of("total", "totals", "total:", "grand total", "sum");
    private static final int PREVIEW = 2000;

    private final TextSource file;
    private final @Nullable Arff arff;
    private final Map<Integer, List<Integer>> namesakes = new HashMap<>();
    private final TextSource source;
    private final TableSpec options;
    private final Preview sample;
    private final Dialect layout;
    private final Header header;
    private final MissingValues missing;
    private final Map<Integer, Notation> notations = new HashMap<>();
    private final int clusterColumn;
    private final BitSet margins;
    private final BitSet asked = new BitSet();
    private final int width;
    private final int headers;
    private final int mostCells;
    private final long linesAbove;
    private final RecordBuffer row;
    private final Iterator<RecordBuffer> rows;
    private final List<String> warnings = new ArrayList<>();
    private final Skipped blank = new Skipped("blank row", "");
    private final Skipped repeated = new Skipped("repeated header", "");
    private @Nullable List<List<String>> preview;
    private @Nullable Map<Character, String> decimalMarks;
    private final Skipped notes = new Skipped("note", " beside the table");
    private int headersPending;
    private long emptyLines;
    private long firstEmptyLine;
    private long records;
    private long totalLine;
    private boolean totalHasGaps;

    public Table(TextSource file, TableSpec given, List<String> wanted) {
        this.file = file;
        file.limitLines(Limits.LINE_LENGTH);
        file.skipLines(given.skippedLines());
        arff = Arff.isAhead(file) ? new Arff(file) : null;
        source = arff == null ? file : TextSource.of(file.name(), arff, StandardCharsets.UTF_8);
        sample = Preview.of(source);
        layout = Dialect.detect(
                sample, source.isConverted() ? given.with(copy -> copy.setSeparator(',')) : given, wanted);

        if (layout.names().isEmpty()) {
            throw new InvalidInputException(source.name()
                    + (source.peek(Limits.LINE_LENGTH).isBlank()
                            ? " is empty"
                            : " has no header that can be read: a quote is open, or it is past the limit of "
                                    + Limits.COLUMNS + " columns"));
        }
        // A header that is too wide under its own separator is one long name under any other.
        if (layout.names().stream()
                .anyMatch(name ->
                        name.chars().filter(c -> ",;\t|".indexOf(c) >= 0).count() >= Limits.COLUMNS)) {
            throw error("the header is past the limit of " + Limits.COLUMNS + " columns");
        }
        headers = !layout.headed()
                ? 0
                : arff == null && DialectWarnings.hasSecondHeader(sample, layout, isSheet()) ? 2 : 1;
        margins = isSheet() ? SheetMargins.of(layout.names(), preview()) : new BitSet();
        options =
                SpecResolver.expanded(SpecResolver.withNamesFrom(given, layout.names()), layout, margins, file.name());
        header = new Header(layout.names());
        missing = new MissingValues(options, arff != null);
        width = layout.width();
        mostCells = Math.max(layout.names().size(), usualSize());
        linesAbove = (long) options.skippedLines() + layout.line() + (arff == null ? 0 : arff.linesAbove());
        headersPending = headers;
        if (headers == 2) {
            warn("skipped the row below the header, which is a second header: it has text above columns of numbers"
                    + (isSheet() ? ", or repeats a name" : ""));
        }
        requireSamePositions();
        DialectWarnings.warnings(sample, layout, options, wanted).forEach(this::warn);
        options.notations().forEach((name, notation) -> {
            if (has(name)) {
                notations.put(column(name), notation);
            }
        });
        clusterColumn = options.cluster()
                .filter(name -> !options.choices.inheritedCluster || has(name))
                .map(this::column)
                .orElse(-1);
        source.skipLines(layout.line());
        row = new RecordBuffer(layout.separator());
        rows = row.parse(source);
    }

    /** Empty cells at the end are harmless on every line. On one line alone they betray an unquoted separator. */
    private int usualSize() {
        int[] sizes = sample.records(layout.line(), layout.separator(), Dialect.RECORDS).stream()
                .skip(layout.headed() ? 1 : 0)
                .mapToInt(List::size)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2];
    }

    public Dialect layout() {
        return layout;
    }

    public TableSpec options() {
        return options;
    }

    public boolean has(String name) {
        return Header.position(name) >= 0 || !header.find(name).isEmpty();
    }

    /** The index of the one column that a name or position means. */
    public int column(String name) {
        List<Integer> found = header.find(name);
        int position = Header.position(name);
        if (found.size() > 1) {
            namesakes.put(found.get(0), found);
        }
        int column = found.isEmpty() ? position : found.get(0);
        if (column < 0 || column >= layout.names().size()) {
            throw error(Header.complaint(layout.names(), name, found));
        }
        asked.set(column);
        return column;
    }

    public String name(int column) {
        String name = layout.names().get(column);
        return name.isEmpty() ? "#" + (column + 1) : name;
    }

    /** The first records, without moving the cursor. */
    public List<List<String>> preview() {
        if (preview == null) {
            List<List<String>> first = sample.records(layout.line(), layout.separator(), PREVIEW);
            preview = first.subList(Math.min(first.size(), headers), first.size());
        }
        return preview;
    }

    /** The cells of one column in the first records, less the missing ones. */
    public List<String> preview(int column) {
        return preview().stream()
                .map(cells -> column < cells.size() ? cells.get(column) : "")
                .filter(cell -> !TextMatching.isMissing(cell))
                .toList();
    }

    /** For each decimal mark that the first records show, a number that shows it. */
    Map<Character, String> decimalMarks() {
        if (decimalMarks == null) {
            decimalMarks = NumberColumn.decimalMarks(this);
        }
        return decimalMarks;
    }

    public MissingValues missing() {
        return missing;
    }

    /** How a column's values are written, if a fit or a reader of this table has settled that. */
    Optional<Notation> notation(int column) {
        return Optional.ofNullable(notations.get(column));
    }

    void setNotation(int column, Notation notation) {
        notations.put(column, notation);
    }

    /** Whether the table has a column of clusters. */
    public boolean isClustered() {
        return clusterColumn >= 0;
    }

    /** A hash of the current record's cluster that is not 0, or 0 if the table has none. */
    public long cluster() {
        return isClustered() ? Hashing.mix(0, TextMatching.valueKey(cell(clusterColumn))) | 1 : 0;
    }

    /** Whether the file itself says that a cell of the current record is a number. It then has a decimal point. */
    boolean isTyped(int column) {
        return source.isConverted() && column < row.size() && !row.isQuoted(column);
    }

    /** Whether the table comes from a format in which cells can be {@linkplain #isTyped typed}. */
    boolean hasTypes() {
        return source.isConverted();
    }

    /** Moves to the next record, and tells whether there is one. */
    public boolean next() {
        while (advance()) {
            requireNoStrayQuotes();
            if (headersPending > 0) {
                headersPending -= row.filled() > 0 ? 1 : 0;
            } else if (row.filled() == 0 && !(width == 1 && row.isQuotedNothing())) {
                if (row.size() <= 1) {
                    firstEmptyLine = emptyLines++ == 0 ? line() : firstEmptyLine;
                } else {
                    blank.add(line(), 1);
                }
            } else if (row.size() < width
                    || (!isSheet()
                            && (row.size() > mostCells
                                    || row.filled() > layout.names().size()))) {
                throw ragged();
            } else if (layout.headed() && width > 1 && row.startsWith(layout.names())) {
                repeated.add(line(), 1);
            } else if (!(isSheet() && skipNotes())) {
                // Empty lines at the end of a file are not worth a word.
                blank.add(firstEmptyLine, arff == null ? emptyLines : 0);
                emptyLines = 0;
                records++;
                requireEqualNamesakes();
                if (arff == null) {
                    noteTotal();
                }
                return true;
            }
        }
        if (totalLine > 0 && totalHasGaps) {
            throw error("line " + totalLine + " is a row of totals, not a record: remove it");
        }
        return false;
    }

    /** Whether this is a sheet with a header. Its cells have places, so one beyond the header displaces no other. */
    private boolean isSheet() {
        return file.isConverted() && layout.headed();
    }

    /** Counts the cells of the row that are beside the table, and tells whether it has no others. A lone cell below an empty row is a note too. */
    private boolean skipNotes() {
        int inside = 0;
        for (int c = 0; c < row.size(); c++) {
            boolean beside = (c >= width || margins.get(c)) && !asked.get(c);
            inside += beside || row.isEmpty(c) ? 0 : 1;
            notes.add(line(), beside && !row.isEmpty(c) ? 1 : 0);
        }
        boolean footnote = inside == 1
                && emptyLines > 0
                && records > 0
                && width - margins.get(0, width).cardinality() > 2;
        notes.add(line(), footnote ? 1 : 0);
        return inside == 0 || footnote;
    }

    private void requireNoStrayQuotes() {
        int swallowed = source.isConverted() ? 0 : row.swallowedLines();
        if (swallowed > 0) {
            throw error(
                    "lines " + line() + " to " + (line() + swallowed)
                            + " look like records, but quotes join them into one cell: remove the stray quotes, or if it is one cell, its line breaks");
        }
    }

    private void requireEqualNamesakes() {
        for (List<Integer> columns : namesakes.values()) {
            for (int other : columns) {
                if (!cell(other).equals(cell(columns.get(0)))) {
                    throw errorHere(Header.complaint(layout.names(), name(other), List.of(columns.get(0), other)));
                }
            }
        }
    }

    /** A mechanism's column that has only a position is the same column only under the same header. */
    private void requireSamePositions() {
        for (String column : options.inheritedPositions()) {
            List<String> fitted = options.header();
            int end = Math.min(
                    Header.position(column) + 2,
                    Math.min(fitted.size(), layout.names().size()));
            if (fitted.isEmpty()) {
                warn(
                        "the mechanism knows " + Messages.quote(column)
                                + " by position alone: if columns have moved since the fit, it reads the wrong one and can reveal the secret. Fit again to store the name");
            } else if (!fitted.subList(0, end).equals(layout.names().subList(0, end))) {
                throw error("the mechanism knows " + Messages.quote(column) + " by its position among "
                        + Messages.quote(fitted) + ", but the columns here are " + Messages.quote(layout.names())
                        + ": name them again, as with TableOptions.inputs");
            }
        }
    }

    private boolean advance() {
        try {
            return rows.hasNext() && rows.next() != null;
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (cause instanceof InvalidInputException unreadable) {
                throw unreadable;
            }
            String message = String.valueOf(cause.getMessage());
            throw errorHere(
                    message.startsWith("the record")
                            ? message
                            : "a quoted cell does not end where it should: close the quote, and write a quote inside it twice");
        }
    }

    private void noteTotal() {
        if (totalLine != 0) {
            // The word is not on the last row, so it is an ordinary value.
            totalLine = -1;
        } else if (row.filled() > 0
                && "TtGgSs".indexOf(row.initial()) >= 0
                && TOTALS.contains(row.first().toLowerCase(Locale.ROOT))) {
            totalLine = line();
            totalHasGaps = row.cells().subList(0, width).contains("");
        }
    }

    private InvalidInputException ragged() {
        String separator = layout.separator() == ' ' ? "spaces" : Messages.quote(String.valueOf(layout.separator()));
        return errorHere(Messages.count(row.size(), "cell") + " separated by " + separator + ", but "
                + (layout.headed() ? "the header has " : "TableOptions.withColumnNames names ") + width + ": "
                + Messages.quote(row.cells())
                + (row.size() > width ? ". Quote a cell that holds the separator" : ". Complete or remove the line")
                + (records == 0 ? ", or set TableOptions.withSeparator or TableOptions.withSkippedLines" : ""));
    }

    /** A cell of the current record. A formula that was never calculated is refused only here, where it is needed. */
    public String cell(int column) {
        String cell = text(column);
        if (isTyped(column) && cell.startsWith(CsvStream.UNCALCULATED)) {
            throw error(
                    "the formula in " + cell.substring(1)
                            + " has no stored value, since it was never calculated: open the workbook in a spreadsheet, calculate it, and save it");
        }
        return cell;
    }

    /** A cell of the current record that is only compared with others. */
    public String text(int column) {
        return column < row.size() ? row.get(column) : "";
    }

    long line() {
        return linesAbove + row.line();
    }

    public long records() {
        return records;
    }

    public InvalidInputException error(String cause) {
        return new InvalidInputException(source.name() + ": " + cause);
    }

    public InvalidInputException errorHere(String cause) {
        return new InvalidInputException(source.name() + ", line " + line() + ": " + cause);
    }

    public void warn(String warning) {
        warnings.add(source.name() + ": " + warning);
    }

    /** What the user should know, once all records are read. */
    public List<String> warnings() {
        List<String> all = new ArrayList<>(file.warnings());
        all.addAll(warnings);
        for (Skipped kind : List.of(blank, repeated, notes)) {
            if (kind.count > 0) {
                all.add(source.name() + ": skipped " + Messages.count(kind.count, kind.noun) + kind.place
                        + ", first at line " + kind.first);
            }
        }
        if (totalLine > 0) {
            all.add(source.name() + ": line " + totalLine
                    + " looks like a total, but is counted as a record: remove it if it is one");
        }
        return all;
    }

    private static final class Skipped {
        final String noun;
        final String place;
        long count;
        long first;

        Skipped(String noun, String place) {
            this.noun = noun;
            this.place = place;
        }

        void add(long line, long lines) {
            first = count == 0 || (lines > 0 && line < first) ? line : first;
            count += lines;
        }
    }
}
