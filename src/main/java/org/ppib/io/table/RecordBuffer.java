package org.ppib.io.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ppib.io.text.Limits;

/** The trimmed cells of the record that FastCSV has just parsed. It is reused, and makes strings only on request. */
final class RecordBuffer extends AbstractBaseCsvCallbackHandler<RecordBuffer> {
    private final char separator;
    private char[] text = new char[256];
    private int[] ends = new int[32];
    private final Map<Integer, String> spanning = new LinkedHashMap<>();
    private boolean[] inQuotes = new boolean[ends.length];
    private int size;

    RecordBuffer(char separator) {
        this.separator = separator;
    }

    /** Each step fills this row with the next record, blank ones too, or throws {@link CsvParseException}. */
    Iterator<RecordBuffer> parse(Reader source) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .maxBufferSize(2 * Limits.LINE_LENGTH)
                .build(this, source)
                .iterator();
    }

    @Override
    protected void handleBegin(long line) {
        size = 0;
        spanning.clear();
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        for (int i = offset; quoted && i < offset + length; i++) {
            if (buffer[i] == '\n' || buffer[i] == '\r') {
                spanning.put(size, new String(buffer, offset, length));
                break;
            }
        }
        int from = offset;
        int to = offset + length;
        while (from < to && TextMatching.isSpace(buffer[from])) {
            from++;
        }
        while (from < to && TextMatching.isSpace(buffer[to - 1])) {
            to--;
        }
        if (separator == ' ' && from == to && !quoted) {
            return;
        }
        int start = start(size);
        int end = start + to - from;
        if (size == Limits.COLUMNS || end > Limits.LINE_LENGTH) {
            throw new CsvParseException("the record is past the limit of " + Limits.COLUMNS + " cells or "
                    + Limits.LINE_LENGTH + " characters");
        }
        if (end > text.length) {
            text = Arrays.copyOf(text, 2 * end);
        }
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
            inQuotes = Arrays.copyOf(inQuotes, 2 * size);
        }
        System.arraycopy(buffer, from, text, start, to - from);
        inQuotes[size] = quoted;
        ends[size++] = end;
    }

    @Override
    protected RecordBuffer buildRecord() {
        return this;
    }

    private int start(int cell) {
        return cell == 0 ? 0 : ends[cell - 1];
    }

    /** The line on which the record starts, counted from 1 where parsing began. */
    long line() {
        return getStartingLineNumber();
    }

    int size() {
        return size;
    }

    /** The number of cells up to the last that is not empty. */
    int filled() {
        int count = size;
        while (count > 0 && start(count - 1) == ends[count - 1]) {
            count--;
        }
        return count;
    }

    /** Whether it is nothing but {@code ""}, which is how a table of one column writes a missing value. */
    boolean isQuotedNothing() {
        return size == 1 && ends[0] == 0 && inQuotes[0];
    }

    boolean isEmpty(int cell) {
        return start(cell) == ends[cell];
    }

    boolean isQuoted(int cell) {
        return inQuotes[cell];
    }

    /** The first character of a record that is not blank. */
    char initial() {
        return text[0];
    }

    /** The first cell that is not empty, of a record that is not blank. */
    String first() {
        int cell = 0;
        while (ends[cell] == 0) {
            cell++;
        }
        return get(cell);
    }

    String get(int cell) {
        return new String(text, start(cell), ends[cell] - start(cell));
    }

    /** Whether its cells are these, apart from empty ones at the end. */
    boolean startsWith(List<String> cells) {
        for (int i = 0; i < Math.min(size, cells.size()); i++) {
            if (ends[i] - start(i) != cells.get(i).length() || !get(i).equals(cells.get(i))) {
                return false;
            }
        }
        return true;
    }

    List<String> cells() {
        List<String> cells = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            cells.add(get(i));
        }
        return cells;
    }

    /**
     * How many further lines a quoted cell took in, if they would be whole records were its quotes plain text; otherwise 0.
     * A real cell of several lines hardly has one record's separators for each line end.
     */
    int swallowedLines() {
        for (Map.Entry<Integer, String> cell : spanning.entrySet()) {
            String[] lines = cell.getValue().split("\\r\\n|\\r|\\n", -1);
            int last = lines.length - 1;
            long even = Arrays.stream(lines, 1, last)
                    .filter(line -> line.isBlank() || separators(line) == size - 1)
                    .count();
            boolean ends = separators(lines[last]) == cell.getKey() && separators(lines[0]) == size - 1 - cell.getKey();
            if (ends ? 2 * even >= last - 1 : last > 2 && even == last - 1 && separators(lines[1]) > 0) {
                return last;
            }
        }
        return 0;
    }

    private long separators(String line) {
        return (separator == ' ' ? line.replaceAll(" +", " ") : line)
                .chars()
                .filter(c -> c == separator)
                .count();
    }
}
