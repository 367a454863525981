package org.ppib.io.text;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.ppib.model.InvalidInputException;

/** One sheet of an xlsx workbook, a row at a time. Only the shared strings are held in memory. */
final class Workbook extends CsvStream {
    private static final int MOST_ROWS = 1 << 20;

    /** The most heap that a byte of the shared strings' XML becomes. */
    private static final int HEAP_PER_BYTE = 4;

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Archive archive;
    private final ReadableWorkbook book;
    private final Iterator<Row> rows;
    private @Nullable Row pending;
    private @Nullable String formula;
    private boolean calculated;
    private int line;
    private int width;

    private Workbook(Archive archive, ReadableWorkbook book, Sheet sheet) throws IOException {
        this.archive = archive;
        this.book = book;
        rows = sheet.openStream().iterator();
    }

    static Workbook open(Archive archive, File file, @Nullable String wanted) throws IOException {
        archive.verifyWorkbook();
        if (archive.size("xl/sharedStrings.xml") > Runtime.getRuntime().maxMemory() / 2 / HEAP_PER_BYTE) {
            throw archive.error("its shared strings do not fit " + Limits.heap() + ": save the sheet as CSV, or "
                    + Limits.MORE_HEAP);
        }
        ReadableWorkbook book;
        try {
            book = new ReadableWorkbook(file, new ReadingOptions(archive.has("xl/styles.xml"), false));
        } catch (IOException | RuntimeException e) {
            throw unreadable(archive, e);
        }
        try {
            return new Workbook(archive, book, choose(archive, book, wanted));
        } catch (IOException | RuntimeException e) {
            book.close();
            throw unreadable(archive, e);
        }
    }

    /** The library reports malformed content by several kinds of unchecked exception. */
    private static InvalidInputException unreadable(Archive archive, Exception failure) {
        return failure instanceof InvalidInputException known
                ? known
                : archive.error("the workbook is damaged, or in a form that is not read ("
                        + Messages.quote(String.valueOf(failure.getMessage())) + "): save it again as xlsx, or as CSV");
    }

    private static Sheet choose(Archive archive, ReadableWorkbook book, @Nullable String wanted) {
        List<Sheet> sheets = book.getSheets()
                .filter(sheet -> wanted != null || sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        for (Sheet sheet : sheets) {
            if (wanted == null ? sheets.size() == 1 : wanted.equalsIgnoreCase(sheet.getName())) {
                return sheet;
            }
        }
        throw archive.error((wanted == null ? "" : "there is no sheet " + Messages.quote(wanted) + "; ")
                + "choose one of "
                + Messages.quote(sheets.stream().map(Sheet::getName).toList()) + " with TableOptions.withSheet");
    }

    @Override
    protected @Nullable List<String> nextRow() {
        try {
            Row row = pending != null || !rows.hasNext() ? pending : rows.next();
            if (row == null) {
                // One formula may give empty text. If all do, a program wrote them and nothing has calculated them.
                if (formula != null && !calculated) {
                    throw archive.error(
                            "the formula in " + formula
                                    + " has no stored value, nor has any other: open the workbook in a spreadsheet, and save it");
                }
                return null;
            }
            if (row.getRowNum() > MOST_ROWS) {
                throw archive.damaged();
            }
            // Rows that are not stored become empty lines, so that messages give the sheet's own numbers.
            pending = ++line < row.getRowNum() ? row : null;
            return pending != null ? List.of() : cells(row);
        } catch (RuntimeException e) {
            throw unreadable(archive, e);
        }
    }

    private List<String> cells(Row row) {
        List<String> cells = new ArrayList<>();
        long length = 0;
        for (Cell cell : row) {
            cells.add(cell == null ? "" : label(cell));
            length += cells.get(cells.size() - 1).length();
            if (length > Limits.LINE_LENGTH) {
                throw archive.error("row " + line + " is past the limit of " + Limits.LINE_LENGTH + " characters");
            }
        }
        // Empty cells at the end are stored in some rows and not in others.
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        width = Math.max(width, cells.size());
        while (!cells.isEmpty() && cells.size() < width) {
            cells.add("");
        }
        return cells;
    }

    private String label(Cell cell) {
        Object value = cell.getValue();
        if (cell.getFormula() != null) {
            calculated |= value != null;
            formula = formula == null ? cell.getAddress().toString() : formula;
        }
        if (value instanceof BigDecimal number) {
            return CellFormat.of(Objects.requireNonNullElse(cell.getDataFormatId(), 0), cell.getDataFormatString())
                    .label(number.doubleValue(), book.isDate1904());
        } else if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        return ESCAPE.matcher(Objects.toString(value, ""))
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }

    @Override
    public void close() throws IOException {
        try (book) {
            archive.close();
        }
    }
}
