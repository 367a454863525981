package org.ppib.io.table;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.ppib.io.text.Messages;

/** Finds the {@link Notation} in which most of a column is written. The order of the cells does not matter. */
final class NotationVote {
    private static final Notation[] ALL = Notation.values();

    /** Labels repeat, and a search of each cell would slow a fit. */
    private static final int MOST_REMEMBERED = 1000;

    private final Map<String, List<Notation>> readers = new HashMap<>();
    private final Map<Notation, Long> votes = new EnumMap<>(Notation.class);
    private final Set<String> currencies = new TreeSet<>();
    private long numbers;
    private long texts;
    private long pointsLessCommas;
    private boolean thousandsByPoint;
    private boolean dotted;

    /** Counts a cell that is not missing. */
    void add(String cell) {
        if (Double.isNaN(NumberParser.parseEither(cell))) {
            addText(cell);
        } else {
            addNumber();
        }
    }

    void addNumber() {
        numbers++;
    }

    void addText(String cell) {
        texts++;
        if (!Notation.mayRead(cell)) {
            return;
        }
        List<Notation> found = readers.get(cell);
        if (found == null) {
            found = Arrays.stream(ALL)
                    .filter(notation -> !Double.isNaN(notation.read(cell)))
                    .toList();
            if (readers.size() < MOST_REMEMBERED) {
                readers.put(cell, found);
            }
        }
        found.forEach(notation -> votes.merge(notation, 1L, Long::sum));
        Notation.Amount amount = found.contains(Notation.AMOUNT_WITH_POINT) ? Notation.Amount.of(cell) : null;
        if (amount != null) {
            currencies.add(amount.currency());
            char mark = NumberColumn.markOf(amount.number());
            pointsLessCommas += mark == '.' ? 1 : mark == ',' ? -1 : 0;
            thousandsByPoint |= mark == 0
                    && amount.number().contains(".")
                    && !amount.currency().equals("$");
        }
        dotted |= found.contains(Notation.DATE_DAY_FIRST) && cell.indexOf('.') > 0 && cell.indexOf('.') <= 2;
    }

    private long of(Notation notation) {
        return votes.getOrDefault(notation, 0L);
    }

    /** Tells the table of the winner, if there is one, and warns of what had to be assumed. */
    void settle(Table table, int column) {
        Notation best = ALL[0];
        for (Notation notation : ALL) {
            best = of(notation) > of(best) ? notation : best;
        }
        boolean money = best == Notation.AMOUNT_WITH_POINT;
        // A plain number among amounts is an amount, and among a sheet's times it is days. Elsewhere its unit is
        // unknown.
        boolean sameUnit = money || (best == Notation.TIME && table.hasTypes());
        if (2 * of(best) <= texts + (sameUnit ? 0 : numbers)) {
            return;
        }
        String name = "column " + Messages.quote(table.name(column));
        if (money) {
            char mark = table.options().decimalMark();
            boolean comma =
                    mark == 0 ? pointsLessCommas < 0 || (pointsLessCommas == 0 && thousandsByPoint) : mark == ',';
            best = comma ? Notation.AMOUNT_WITH_COMMA : best;
            if (currencies.size() > 1) {
                table.warn(name + " has amounts in " + Messages.quote(List.copyOf(currencies))
                        + ", which are read as one currency");
            }
        } else if (best == Notation.DATE_DAY_FIRST && of(best) == of(Notation.DATE_MONTH_FIRST) && !dotted) {
            best = Notation.DATE_MONTH_FIRST;
            table.warn(
                    name
                            + " has dates that can be read in two ways, and the month is taken to come first: if it does not, write them as in 2024-01-31");
        }
        table.setNotation(column, best);
    }
}
