package org.ppib.io.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;

/**
 * Reads the numbers of one column. Its decimal mark is settled by the first value that can be read in one way only,
 * and a value such as 1,234 is refused if nothing in the table settles it.
 */
public final class NumberColumn {
    private final Table table;
    private final int column;
    private char mark;
    private String evidence = "";

    public NumberColumn(Table table, int column) {
        this.table = table;
        this.column = column;
        mark = table.options().decimalMark();
        if (mark == 0) {
            // Typed numbers have a point, whatever the text beside them has.
            table.preview(column).stream()
                    .filter(cell -> !table.hasTypes() || cell.indexOf(',') >= 0)
                    .forEach(this::settle);
        }
    }

    /** For a column that is cut into bins. Its first records settle its notation, unless a fit has. */
    static NumberColumn binned(Table table, int column, Binning bins) {
        boolean fitted = table.options().isInherited() && bins.equals(Column.binsOf(table, column));
        if (!fitted && table.notation(column).isEmpty()) {
            NotationVote vote = new NotationVote();
            table.preview(column).forEach(vote::add);
            vote.settle(table, column);
            if (bins.quantiles() == 0) {
                table.notation(column)
                        .flatMap(Notation::scale)
                        .ifPresent(scale -> table.warn("the edges of column " + Messages.quote(table.name(column))
                                + " are taken as " + scale));
            }
        }
        return new NumberColumn(table, column);
    }

    /** Only columns of numbers give evidence: a note such as 1,2 says nothing about the others. */
    static Map<Character, String> decimalMarks(Table table) {
        Map<Character, String> examples = new HashMap<>();
        for (int c = 0; c < table.layout().width(); c++) {
            List<String> cells = table.preview(c);
            if (2
                            * cells.stream()
                                    .filter(cell -> !Double.isNaN(NumberParser.parseEither(cell)))
                                    .count()
                    > cells.size()) {
                cells.forEach(cell -> examples.putIfAbsent(markOf(cell), cell));
            }
        }
        return examples;
    }

    private static boolean hasMark(String cell) {
        return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
    }

    /** The one decimal mark with which a text is a number, or 0. */
    static char markOf(String cell) {
        boolean point = !Double.isNaN(NumberParser.parse(cell, '.'));
        return point != Double.isNaN(NumberParser.parse(cell, ',')) ? 0 : point ? '.' : ',';
    }

    private void settle(String cell) {
        if (mark == 0 && hasMark(cell)) {
            mark = markOf(cell);
            evidence = cell;
        }
    }

    /** Settles the mark for a value such as 1,234 by the table's other numbers, or else by its separator. */
    private void settleAmbiguous(String cell) {
        Map<Character, String> examples = table.decimalMarks();
        if (table.layout().separator() == ',' && cell.indexOf('.') >= 0 && !examples.containsKey(',')) {
            // Where the comma is the decimal mark, programs do not separate cells with it.
            mark = '.';
            evidence = cell;
        } else if (examples.containsKey('.') != examples.containsKey(',')) {
            mark = examples.containsKey('.') ? '.' : ',';
            evidence = examples.getOrDefault(mark, cell);
            table.warn(Messages.quote(cell) + " in column " + Messages.quote(table.name(column)) + " is read with "
                    + describeMark() + "; TableOptions.withDecimalMark sets it");
        } else {
            throw refusal(
                    cell,
                    "may have decimals or thousands: say which with TableOptions.withDecimalMark('.') or TableOptions.withDecimalMark(',')");
        }
    }

    private String describeMark() {
        return "the decimal " + (mark == '.' ? "point" : "comma") + " of "
                + (evidence.isEmpty() ? "TableOptions.withDecimalMark" : Messages.quote(evidence));
    }

    /** The number in the current record, or NaN if it is missing. */
    double read() {
        String cell = table.cell(column);
        return table.missing().contains(cell) ? Double.NaN : read(cell);
    }

    /** The number in this cell of the current record, which is not missing. */
    double read(String cell) {
        if (table.isTyped(column)) {
            return NumberParser.parse(cell, '.');
        }
        settle(cell);
        if (mark == 0 && hasMark(cell) && !Double.isNaN(NumberParser.parseEither(cell))) {
            settleAmbiguous(cell);
        }
        double value = NumberParser.parse(cell, mark == 0 ? '.' : mark);
        if (Double.isNaN(value)) {
            value = table.notation(column).map(notation -> notation.read(cell)).orElse(value);
        }
        if (Double.isNaN(value)) {
            boolean isText = Double.isNaN(NumberParser.parseEither(cell));
            throw refusal(
                    cell,
                    isText
                            ? "is not a finite number"
                                    + table.notation(column)
                                            .map(notation -> ", nor a " + notation.word())
                                            .orElse("")
                            : "does not go with " + describeMark());
        }
        return value;
    }

    /** The number in the current record, which must be a count. */
    public double readWeight() {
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
