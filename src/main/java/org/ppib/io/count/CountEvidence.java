package org.ppib.io.count;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ppib.io.table.Table;

/**
 * Tells whole sampling weights from counts. A table of counts lists each combination of values once, and where it counts
 * several people with the same other values, they often differ in the secret or the target. Weighted records break one
 * rule or the other: with few values their rows repeat, and with many each row stands alone.
 */
final class CountEvidence {
    /** Fewer rows show no pattern. */
    private static final int FEWEST_ROWS = 40;

    /** Up to this Σw²/Σw, taking weights for counts makes little difference. */
    private static final double HARMLESS = 1.25;

    private static final double MOST_REPEATS = 0.01;
    private static final double MOST_PURE = 0.9;

    private final Table table;
    private final int[] outcomes;
    private final int[] keys;
    private final GroupSample sample = new GroupSample();
    private double total;
    private double squares;

    CountEvidence(Table table, int[] outcomes, int weight) {
        this.table = table;
        this.outcomes = outcomes;
        Set<Integer> inputs =
                table.options().inputs().stream().map(table::column).collect(Collectors.toSet());
        keys = IntStream.range(0, table.layout().width())
                .filter(c -> c != weight && Arrays.stream(outcomes).noneMatch(outcome -> outcome == c))
                .filter(c -> inputs.contains(c) || isCategorical(table.preview(c)))
                .toArray();
    }

    /** A row number, or a sum beside the count, is no part of a combination. */
    private static boolean isCategorical(List<String> cells) {
        return 2 * Set.copyOf(cells).size() <= cells.size();
    }

    /** Adds the table's current record. */
    void add(double weight) {
        sample.add(GroupSample.hash(table, keys), GroupSample.hash(table, outcomes), weight);
        total += weight;
        squares += weight * weight;
    }

    boolean looksLikeRecords() {
        return sample.rows() >= FEWEST_ROWS
                && squares > HARMLESS * total
                && (sample.repeats() > MOST_REPEATS * sample.rows() || sample.pureShare() > MOST_PURE);
    }
}
