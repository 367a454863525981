package org.ppib.io;

import org.ppib.model.InvalidInputException;

/**
 * Reads the numbers of one column. Its decimal mark is settled by the first value that can be read in one way only,
 * and a value such as 1,234 is refused while nothing has settled it.
 */
final class NumberColumn {
    private final Table table;
    private final int column;
    private char mark;
    private String evidence = "--decimal";

    NumberColumn(Table table, int column) {
        this.table = table;
        this.column = column;
        mark = table.options().decimalMark();
        if (mark == 0) {
            for (String cell : table.preview(column)) {
                settle(cell);
            }
        }
    }

    private void settle(String cell) {
        if (mark == 0 && (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)) {
            boolean point = !Double.isNaN(Numbers.parse(cell, '.'));
            if (point == Double.isNaN(Numbers.parse(cell, ','))) {
                mark = point ? '.' : ',';
                evidence = Messages.quote(cell);
            }
        }
    }

    /** The number in the current record, or NaN if it is missing. */
    double read() {
        String cell = table.cell(column);
        settle(cell);
        double value = Numbers.parse(cell, mark == 0 ? '.' : mark);
        if (Double.isNaN(value)) {
            if (Spelling.isMissing(cell)) {
                return value;
            }
            throw refusal(
                    cell,
                    Double.isNaN(Numbers.parseEither(cell))
                            ? "is not a finite number"
                            : "does not go with the decimal " + (mark == '.' ? "point" : "comma") + " of " + evidence);
        }
        if (mark == 0 && (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)) {
            // Where the comma is the decimal mark, programs do not separate cells with it.
            if (table.layout().separator() != ',' || cell.indexOf(',') >= 0) {
                throw refusal(
                        cell, "may have decimals or thousands: say which with --decimal point or --decimal comma");
            }
            mark = '.';
            evidence = Messages.quote(cell);
        }
        return value;
    }

    /** The number in the current record, which must be a count. */
    double readWeight() {
        double weight = read();
        if (!(weight >= 0)) {
            throw refusal(table.cell(column), "is no weight: it must be present and not negative");
        }
        return weight;
    }

    private InvalidInputException refusal(String cell, String cause) {
        return table.errorHere(Messages.quote(cell) + " in column " + Messages.quote(table.name(column)) + " " + cause);
    }
}
