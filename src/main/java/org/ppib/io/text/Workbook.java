package org.ppib.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.SheetCells.Range;
import org.ppib.io.text.SheetCells.Value;
import org.ppib.io.text.WorkbookParts.Sheet;

/**
 * One sheet of an xlsx workbook, a row at a time. It is read twice, since the merged ranges come after the cells, and a
 * stored 0 is known for a placeholder only by the formulas below it.
 */
final class Workbook extends CsvStream {
    private final Archive archive;
    private final SheetCells cells;
    private final List<String> warnings = new ArrayList<>();
    private final PriorityQueue<Range> merges = new PriorityQueue<>(Comparator.comparingInt(Range::top));

    /** The columns whose formulas all hold a 0 that stands for "not calculated". */
    private final BitSet placeholders = new BitSet();

    /** For each column, the merged range that last began in it. */
    private final Map<Integer, Merged> merged = new TreeMap<>();

    private final List<Value> row = new ArrayList<>();
    private boolean more;
    private boolean belowHeader;
    private int line = -1;
    private int width;
    private int widest;

    private record Merged(Value value, int bottom) {}

    private Workbook(Archive archive, WorkbookParts book, String part) throws IOException {
        this.archive = archive;
        survey(book, part);
        cells = new SheetCells(archive, book, part);
        more = cells.next();
    }

    static Workbook open(Archive archive, WorkbookParts book, @Nullable String wanted) throws IOException {
        List<Sheet> offered = new ArrayList<>();
        for (Sheet sheet : book.sheets) {
            if (wanted != null || (sheet.visible() && (book.sheets.size() == 1 || !isEmpty(archive, book, sheet)))) {
                offered.add(sheet);
            }
        }
        for (Sheet sheet : offered) {
            if (wanted == null ? offered.size() == 1 : wanted.equalsIgnoreCase(sheet.name())) {
                return new Workbook(archive, book, sheet.part());
            }
        }
        throw archive.error((wanted != null
                        ? "there is no sheet " + Messages.quote(wanted) + "; "
                        : offered.isEmpty() ? "every visible sheet is empty; " : "")
                + "choose one of "
                + Messages.quote((offered.isEmpty() ? book.sheets : offered)
                        .stream().map(Sheet::name).toList()) + " with TableOptions.withSheet");
    }

    private static boolean isEmpty(Archive archive, WorkbookParts book, Sheet sheet) throws IOException {
        if (!archive.has(sheet.part())) {
            return false;
        }
        try (SheetCells cells = new SheetCells(archive, book, sheet.part())) {
            return !cells.next();
        }
    }

    private void survey(WorkbookParts book, String part) throws IOException {
        BitSet calculated = new BitSet();
        try (SheetCells all = new SheetCells(archive, book, part)) {
            long zeros = 0;
            while (all.next()) {
                widest = Math.max(widest, all.column + 1);
                if (all.formulaUpTo >= 0 && !all.lacksValue()) {
                    (all.isZero() ? placeholders : calculated).set(all.column, all.formulaUpTo + 1);
                    zeros += all.isZero() ? 1 : 0;
                }
            }
            merges.addAll(all.merges);
            if (zeros > 1 && calculated.isEmpty() && !book.awaitsCalculation) {
                warnings.add(
                        archive.name()
                                + ": every formula has the stored value 0. If they were never calculated, open the workbook in a spreadsheet, calculate it, and save it");
            }
        }
        placeholders.andNot(calculated);
        if (!book.awaitsCalculation) {
            placeholders.clear();
        }
    }

    @Override
    protected @Nullable List<String> nextRow() {
        if (!more) {
            return null;
        }
        // Rows that are not stored become empty lines, so that messages give the sheet's own numbers.
        line++;
        row.clear();
        for (; more && cells.row == line; more = cells.next()) {
            boolean uncalculated = cells.lacksValue() || (cells.isZero() && placeholders.get(cells.column));
            set(cells.column, uncalculated ? new Value(UNCALCULATED + cells.address(), true) : cells.value());
        }
        fillMerged();
        if (row.stream().mapToLong(value -> value.label().length()).sum() > Limits.LINE_LENGTH) {
            throw archive.error("row " + (line + 1) + " is past the limit of " + Limits.LINE_LENGTH + " characters");
        }
        // Empty cells at the end are stored in some rows and not in others.
        width = Math.max(width, row.size());
        while (!row.isEmpty() && row.size() < width) {
            row.add(Value.NONE);
        }
        return row.stream().map(Value::label).toList();
    }

    private void set(int column, Value value) {
        while (row.size() <= column && !value.label().isEmpty()) {
            row.add(Value.NONE);
        }
        if (column < row.size()) {
            row.set(column, value);
        }
    }

    /** Gives each cell of a merged range the value of its first. A title, a note or a heading is not spread sideways. */
    private void fillMerged() {
        boolean several = row.stream().filter(value -> !value.label().isEmpty()).count() > 1;
        merged.values().removeIf(range -> range.bottom < line);
        boolean inRecords = belowHeader && (several || !merged.isEmpty());
        while (!merges.isEmpty() && merges.element().top() <= line) {
            Range range = merges.remove();
            Value first = range.left() < row.size() ? row.get(range.left()) : Value.NONE;
            int right = inRecords ? Math.min(range.right(), widest - 1) : range.left();
            for (int column = range.left(); column <= right && !first.label().isEmpty(); column++) {
                if (merged.put(column, new Merged(first, range.bottom())) != null) {
                    throw archive.error("the workbook is damaged: merged cells overlap in row " + (line + 1));
                }
            }
        }
        if (!row.isEmpty()) {
            merged.forEach((column, range) -> set(column, range.value));
        }
        belowHeader |= several;
    }

    @Override
    protected boolean isBare(int cell) {
        return row.get(cell).bare();
    }

    @Override
    List<String> warnings() {
        return warnings;
    }

    @Override
    public void close() throws IOException {
        try (cells) {
            archive.close();
        }
    }
}
