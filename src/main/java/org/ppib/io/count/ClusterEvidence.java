package org.ppib.io.count;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ppib.io.table.Header;
import org.ppib.io.table.Table;
import org.ppib.io.table.TextMatching;
import org.ppib.learn.Hashing;

/** Finds a column that seems to name a person or household with several rows, when no cluster was given. */
final class ClusterEvidence {
    private static final int MOST_COLUMNS = 8;
    private static final int FEWEST_VALUES = 20;

    /** A value with more rows is a category, and one with fewer hardly widens a bound. */
    private static final int MOST_ROWS_EACH = 50;

    private static final double FEWEST_ROWS_EACH = 1.1;

    /** A person's secret is the same in each row, but for slips. */
    private static final double LEAST_PURE = 0.98;

    /** A dropped column needs no other sign if it has this many values, and two rows for each: more than ages have. */
    private static final int MANY_VALUES = 100;

    private static final Pattern IDENTIFIER = Pattern.compile(
            "(?i:(.*[^a-z])?((p|hh|uu|user)?id|identifier|person|patient|subject|participant"
                    + "|respondent|customer|client|employee|user|household|family|cluster|psu)([^a-z]?(id|no|number|code|key))?)|.*[a-z]I[Dd]");

    private final Table table;
    private final int[] secrets;
    private final Set<Integer> inputs;
    private final Map<Integer, GroupSample> samples = new LinkedHashMap<>();
    private final Set<Long> someSecrets = new HashSet<>();

    ClusterEvidence(Table table, int[] roles) {
        this.table = table;
        secrets = table.options().secrets().stream().mapToInt(table::column).toArray();
        inputs = table.options().inputs().stream().map(table::column).collect(Collectors.toSet());
        IntStream.range(0, table.layout().width())
                .filter(c -> Arrays.stream(roles).noneMatch(role -> role == c))
                .filter(c -> (isNamedAsIdentifier(c) || !inputs.contains(c)) && hasManyValues(table.preview(c)))
                .boxed()
                .sorted(Comparator.comparing(c -> !isNamedAsIdentifier(c)))
                .limit(MOST_COLUMNS)
                .forEach(c -> samples.put(c, new GroupSample()));
    }

    private boolean isNamedAsIdentifier(int column) {
        return IDENTIFIER.matcher(table.name(column)).matches();
    }

    private boolean isDropped(int column) {
        return !Header.find(table.options().leftOut(), table.name(column)).isEmpty()
                || table.options().leftOut().contains("#" + (column + 1));
    }

    private static boolean hasManyValues(List<String> cells) {
        return MOST_ROWS_EACH * Set.copyOf(cells).size() >= cells.size();
    }

    /** Adds the table's current record. */
    void add() {
        long secret = samples.isEmpty() ? 0 : GroupSample.hash(table, secrets);
        if (someSecrets.size() < 2) {
            someSecrets.add(secret);
        }
        samples.forEach((column, sample) -> {
            String cell = table.text(column);
            if (!TextMatching.isMissing(cell)) {
                sample.add(Hashing.mix(0, cell), secret, 1);
            }
        });
    }

    /** Returns the name of the likeliest such column. */
    Optional<String> column() {
        return samples.entrySet().stream()
                .filter(entry -> repeats(entry.getKey(), entry.getValue()))
                .map(entry -> table.name(entry.getKey()))
                .findFirst();
    }

    private boolean repeats(int column, GroupSample sample) {
        double rowsEach = (double) sample.rows() / sample.groups();
        return sample.groups() >= FEWEST_VALUES
                && rowsEach >= FEWEST_ROWS_EACH
                && rowsEach <= MOST_ROWS_EACH
                && ((isNamedAsIdentifier(column) && !inputs.contains(column))
                        || (isDropped(column) && sample.groups() >= MANY_VALUES && rowsEach >= 2)
                        || (someSecrets.size() > 1 && sample.pureShare() >= LEAST_PURE));
    }
}
