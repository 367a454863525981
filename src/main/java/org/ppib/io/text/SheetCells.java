package org.ppib.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cursor over the cells of a sheet that have a value or a formula, row by row. Rows and columns count from 0. */
final class SheetCells implements Closeable {
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;
    private static final int LETTERS = 26;

    /** A rectangle of cells, with both ends. */
    record Range(int top, int left, int bottom, int right) {}

    /** A cell's label. That of a number by type is bare in the CSV. */
    record Value(String label, boolean bare) {
        static final Value NONE = new Value("", false);
    }

    /** The merged ranges, which follow the last cell. */
    final List<Range> merges = new ArrayList<>();

    int row = -1;
    int column = -1;

    /** The last column that the current cell's formula fills, or -1 if it has none. */
    int formulaUpTo;

    private final XmlPart xml;
    private final WorkbookParts book;
    private String type = "";
    private int style;
    private @Nullable String stored;

    SheetCells(Archive archive, WorkbookParts book, String part) throws IOException {
        xml = new XmlPart(archive, part);
        this.book = book;
    }

    boolean next() {
        while (xml.nextWithin(0)) {
            if (xml.is("c") && row >= 0) {
                readCell();
                if (formulaUpTo >= 0 || (stored != null && !stored.isEmpty())) {
                    return true;
                }
            } else if (xml.is("row") && xml.depth() == 3) {
                int number = xml.number("r", row + 2);
                if (number <= row + 1 || number > MOST_ROWS) {
                    throw xml.damaged("row " + number + " is out of place");
                }
                row = number - 1;
                column = -1;
            } else if (xml.is("mergeCell")) {
                merges.add(range(xml.attribute("ref")));
                if (merges.size() > Limits.cells()) {
                    throw xml.damaged("its merged cells do not fit " + Limits.heap());
                }
            }
        }
        return false;
    }

    private void readCell() {
        String address = xml.attribute("r");
        column = address.isEmpty() ? column + 1 : range(address).left;
        if (column >= MOST_COLUMNS) {
            throw xml.damaged();
        }
        type = xml.attribute("t");
        style = xml.number("s", 0);
        stored = null;
        formulaUpTo = -1;
        int cell = xml.depth();
        while (xml.nextWithin(cell)) {
            if (xml.is("f")) {
                formulaUpTo = xml.attribute("t").equals("array")
                                && !xml.attribute("ref").isEmpty()
                        ? Math.max(column, range(xml.attribute("ref")).right)
                        : column;
            } else if (xml.is("v")) {
                stored = xml.text();
            } else if (xml.is("is")) {
                type = "is";
                stored = xml.richText();
            }
        }
    }

    /** Reads B2 or B2:C9. */
    private Range range(String address) {
        int[] place = new int[4];
        int corner = 0;
        for (int i = 0; i < address.length(); i++) {
            char c = Character.toUpperCase(address.charAt(i));
            if (c >= '0' && c <= '9' && place[corner] <= MOST_ROWS) {
                place[corner] = 10 * place[corner] + c - '0';
            } else if (c >= 'A' && c <= 'Z' && place[corner + 1] <= MOST_COLUMNS) {
                place[corner + 1] = LETTERS * place[corner + 1] + c - 'A' + 1;
            } else if (c == ':' && corner == 0) {
                corner = 2;
            } else if (c != '$') {
                throw xml.damaged();
            }
        }
        if (place[1] == 0
                || place[corner] < place[0]
                || place[corner + 1] < place[1]
                || place[corner + 1] > MOST_COLUMNS) {
            throw xml.damaged();
        }
        return new Range(place[0] - 1, place[1] - 1, place[corner] - 1, place[corner + 1] - 1);
    }

    /** Returns the current cell's name, such as B2. */
    String address() {
        StringBuilder letters = new StringBuilder();
        for (int rest = column + 1; rest > 0; rest = (rest - 1) / LETTERS) {
            letters.append((char) ('A' + (rest - 1) % LETTERS));
        }
        return letters.reverse().toString() + (row + 1);
    }

    /** Whether nothing is stored. A formula that gives empty text is stored as a string. */
    boolean lacksValue() {
        return stored == null || (stored.isEmpty() && !type.equals("str") && !type.equals("is"));
    }

    boolean isZero() {
        return "0".equals(stored) && !type.equals("s");
    }

    Value value() {
        String text = Objects.requireNonNullElse(stored, "");
        if (text.isEmpty()) {
            return Value.NONE;
        }
        CellFormat format = style >= 0 && style < book.formats.size() ? book.formats.get(style) : CellFormat.NUMBER;
        try {
            return switch (type) {
                case "s" -> new Value(shared(Integer.parseInt(text.strip())), false);
                case "is", "e" -> new Value(text, false);
                case "str", "inlineStr" -> new Value(XmlPart.unescaped(text), false);
                case "b" ->
                    new Value(
                            text.strip().equals("1") || text.strip().equalsIgnoreCase("true") ? "TRUE" : "FALSE",
                            false);
                case "d" -> new Value(format.label(text.strip()), false);
                case "", "n" -> {
                    double number = new BigDecimal(text.strip()).doubleValue();
                    yield new Value(format.label(number, book.from1904), format.leavesPlain(number));
                }
                default -> throw new NumberFormatException();
            };
        } catch (NumberFormatException e) {
            throw xml.damaged(Messages.quote(text) + " in " + address() + " is not of the cell's type");
        }
    }

    private String shared(int index) {
        if (index < 0 || index >= book.strings.size()) {
            throw xml.damaged("a cell refers to a shared string that it lacks");
        }
        return book.strings.get(index);
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
