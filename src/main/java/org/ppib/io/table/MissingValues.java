package org.ppib.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The spellings of a missing value in one table. An empty cell is always one. */
public final class MissingValues {
    private static final List<String> OF_ARFF = List.of("?");

    private final @Nullable List<String> asked;
    private final boolean usual;
    private final Set<String> keys = new HashSet<>();
    private boolean keptUsualSpelling;

    /** A mechanism that names no spellings was fitted with the usual ones, so they hold for it in ARFF too. */
    MissingValues(TableSpec options, boolean arff) {
        asked = options.missing().orElse(null);
        usual = asked == null && (!arff || options.isInherited());
        options.missing().orElse(List.of()).forEach(spelling -> keys.add(key(spelling)));
        if (arff) {
            keys.addAll(OF_ARFF);
        }
    }

    private static String key(String cell) {
        return TextMatching.valueKey(cell).toLowerCase(Locale.ROOT);
    }

    public boolean contains(String cell) {
        if (usual) {
            return TextMatching.isMissing(cell);
        }
        boolean missing = cell.isEmpty() || (asked == null ? keys.contains(cell) : keys.contains(key(cell)));
        keptUsualSpelling |= !missing && TextMatching.isMissing(cell);
        return missing;
    }

    /** The spellings that a mechanism must name, or null if the usual ones would have read the same. */
    @Nullable
    List<String> toRemember() {
        return asked == null && keptUsualSpelling ? OF_ARFF : asked;
    }
}
