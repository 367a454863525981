package org.ppib.io.count;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.ppib.io.table.Table;
import org.ppib.io.text.Limits;
import org.ppib.learn.Hashing;

/** The rows that share a key, for the keys of least hash: a sample in bounded memory that the rows' order cannot change. */
final class GroupSample {
    private static final int MOST_GROUPS = 2000;

    private final TreeMap<Long, Group> groups = new TreeMap<>();

    private static final class Group {
        final Map<Long, Double> weights = new HashMap<>();
        long rows;
    }

    /** Adds a row. A key and an outcome are hashes. */
    void add(long key, long outcome, double weight) {
        if (groups.size() == MOST_GROUPS && key > groups.lastKey()) {
            return;
        }
        Group group = groups.computeIfAbsent(key, unseen -> new Group());
        group.rows++;
        // A binned column can have an outcome for each row.
        if (group.weights.size() < Limits.SECRETS || group.weights.containsKey(outcome)) {
            group.weights.merge(outcome, weight, Double::sum);
        }
        if (groups.size() > MOST_GROUPS) {
            groups.pollLastEntry();
        }
    }

    int groups() {
        return groups.size();
    }

    long rows() {
        return groups.values().stream().mapToLong(group -> group.rows).sum();
    }

    /** Returns the rows whose key and outcome are those of an earlier one. */
    long repeats() {
        return rows()
                - groups.values().stream()
                        .mapToLong(group -> group.weights.size())
                        .sum();
    }

    /** Returns the share of the groups that have one outcome only, among those that weigh 2 or more. */
    double pureShare() {
        return groups.values().stream()
                .filter(group -> group.weights.values().stream()
                                .mapToDouble(weight -> weight)
                                .sum()
                        >= 2)
                .mapToInt(group -> group.weights.size() == 1 ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** Returns a hash of some cells of the table's current record. */
    static long hash(Table table, int[] columns) {
        long hash = 0;
        for (int column : columns) {
            hash = Hashing.mix(hash, table.text(column));
        }
        return hash;
    }
}
