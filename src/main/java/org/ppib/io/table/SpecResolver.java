package org.ppib.io.table;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;

/** Completes what the user asked for, from the table at hand or from the fit that a mechanism remembers. */
public final class SpecResolver {
    private SpecResolver() {}

    /** Returns the options with the columns that {@code *} stands for. */
    public static TableSpec expanded(TableSpec spec, Dialect layout, BitSet margins, String file) {
        TableChoices own = spec.choices;
        if (own.literalInputs) {
            return spec;
        }
        TableChoices copy = own.copy();
        copy.inputs = List.copyOf(Wildcard.expand(spec, layout, margins, file));
        copy.leftOut = own.dropped;
        copy.dropped = List.of();
        copy.literalInputs = true;
        return new TableSpec(copy);
    }

    /** Returns the options with only the weight, names and bins that a table turned out to have, and names for positions. */
    public static TableSpec asRead(Table table, boolean weighted, Map<String, Binning> found) {
        TableChoices own = table.options().choices;
        Dialect layout = table.layout();
        List<String> names = layout.names();
        UnaryOperator<String> named = column -> {
            int at = Header.position(column);
            boolean unique = at >= 0
                    && at < names.size()
                    && Header.find(names, column).isEmpty()
                    && !names.get(at).isEmpty()
                    && Header.find(names, names.get(at)).size() == 1;
            return unique ? names.get(at) : column;
        };
        TableChoices copy = own.copy();
        copy.inputs = own.inputs.stream().map(named).toList();
        copy.targets = own.targets.stream().map(named).toList();
        copy.secrets = own.secrets.stream().map(named).toList();
        copy.given = own.given.stream().map(named).toList();
        copy.weight = weighted && own.weight != null ? named.apply(own.weight) : null;
        copy.survey = weighted && own.survey;
        copy.cluster = table.isClustered() && own.cluster != null ? named.apply(own.cluster) : null;
        copy.missing = table.missing().toRemember();
        Map<String, Notation> notations = new LinkedHashMap<>();
        for (String column : table.options().variables()) {
            table.notation(table.column(column)).ifPresent(notation -> notations.put(named.apply(column), notation));
        }
        copy.notations = Collections.unmodifiableMap(notations);
        copy.columnNames = layout.headed() ? List.of() : own.columnNames;
        copy.header = new TableSpec(copy).positions().isEmpty() ? List.of() : names;
        copy.inheritedPositions = List.of();
        Map<String, Binning> renamed = new LinkedHashMap<>();
        found.forEach((column, edges) -> renamed.put(named.apply(column), edges));
        copy.bins = Collections.unmodifiableMap(renamed);
        return new TableSpec(copy);
    }

    /** Returns the options with the names that hold a comma made whole. */
    public static TableSpec withNamesFrom(TableSpec spec, List<String> names) {
        TableChoices own = spec.choices;
        TableChoices copy = own.copy();
        copy.inputs = Header.rejoin(names, own.inputs);
        copy.targets = Header.rejoin(names, own.targets);
        copy.secrets = Header.rejoin(names, own.secrets);
        copy.given = Header.rejoin(names, own.given);
        copy.dropped = Header.rejoin(names, own.dropped);
        return new TableSpec(copy);
    }

    /** Fills in how the file of a fit was saved. That holds for the same file only: another may have no title to skip. */
    public static TableSpec withFormOf(TableSpec spec, TableSpec fit) {
        TableChoices own = spec.choices;
        TableChoices fitted = fit.choices;
        TableChoices copy = own.copy();
        copy.skippedLines = own.skippedLines < 0 ? fitted.skippedLines : own.skippedLines;
        copy.separator = own.separator == 0 ? fitted.separator : own.separator;
        copy.decimalMark = own.decimalMark == 0 ? fitted.decimalMark : own.decimalMark;
        copy.encoding = own.encoding == null ? fitted.encoding : own.encoding;
        copy.sheet = own.sheet == null ? fitted.sheet : own.sheet;
        copy.fittedFile = true;
        copy.holdout = fitted.holdout;
        copy.holdoutSeed = fitted.holdoutSeed;
        return new TableSpec(copy);
    }

    /**
     * Fills in what is not set from the options that a mechanism was fitted with. Its bin edges hold, since
     * its rows mean nothing under others; only the secret may be cut anew. Columns of X under new names stand for the old ones in order.
     */
    public static TableSpec orElse(TableSpec spec, TableSpec fit) {
        TableChoices own = spec.choices;
        TableChoices fitted = fit.choices;
        TableChoices merged = withNamesFrom(spec, fit.variables()).choices.copy();
        if (own.inputs.contains(Wildcard.ALL) && !fitted.inputs.contains(Wildcard.ALL)) {
            merged.inputs = fitted.inputs;
        }
        merged.literalInputs = true;
        merged.learning = false;
        merged.encoder = fitted.encoder;
        if (!own.inputs.isEmpty() && merged.inputs.size() != fitted.inputs.size()) {
            throw new InvalidInputException("TableOptions.inputs names " + Messages.count(own.inputs.size(), "column")
                    + ", but the mechanism reads " + Messages.quote(fitted.inputs));
        }

        merged.inputs = orFitted(merged.inputs, fitted.inputs);
        merged.targets = orFitted(merged.targets, fitted.targets);
        merged.secrets = orFitted(merged.secrets, fitted.secrets);
        merged.given = orFitted(merged.given, fitted.given);
        merged.separately = own.separately || fitted.separately;
        merged.inheritedWeight = own.weight == null;
        merged.weight = own.weight == null ? fitted.weight : own.weight;
        merged.survey = own.weight == null ? fitted.survey : own.survey;
        merged.dropMissing = own.dropMissing || fitted.dropMissing;
        merged.inherited = true;
        merged.uncounted = fitted.uncounted && (own.weight == null || own.fittedFile);
        merged.foldsByCluster = fitted.cluster != null;
        merged.inheritedCluster = own.cluster == null;
        merged.cluster = own.cluster == null ? fitted.cluster : own.cluster;
        merged.missing = own.missing == null ? fitted.missing : own.missing;
        merged.header = fitted.header;
        Set<String> ownPositions = Set.copyOf(spec.positions());
        merged.inheritedPositions = new TableSpec(merged)
                .positions().stream()
                        .filter(column -> !ownPositions.contains(column))
                        .toList();
        merged.inheritedNames = own.columnNames.isEmpty();
        merged.columnNames = own.columnNames.isEmpty() ? fitted.columnNames : own.columnNames;
        inheritBins(merged, spec, fit);
        return new TableSpec(merged);
    }

    private static void inheritBins(TableChoices merged, TableSpec spec, TableSpec fit) {
        TableChoices own = spec.choices;
        TableChoices fitted = fit.choices;
        Map<String, Binning> all = new LinkedHashMap<>();
        Map<String, Binning> secretBins = new LinkedHashMap<>();
        Map<String, Notation> notations = new LinkedHashMap<>();
        List<String> variables = new TableSpec(merged).variables();
        for (int i = 0; i < variables.size(); i++) {
            String column = variables.get(i);
            boolean isInput = i < fitted.inputs.size();
            String fittedName = isInput ? fitted.inputs.get(i) : column;
            Binning stored = fit.binsOf(fittedName);
            Binning asked = spec.binsOf(column);
            Optional.ofNullable(fitted.notations.get(fittedName)).ifPresent(found -> notations.put(column, found));
            List<Integer> asSecret = asked == null || own.fittedFile ? List.of() : Header.find(merged.secrets, column);
            if (asked != null && !asSecret.isEmpty()) {
                if (stored == null || !(asked.equals(stored) || asked.quantiles() == stored.edges().length + 1)) {
                    secretBins.put(merged.secrets.get(asSecret.get(0)), asked);
                }
                asked = null;
            }
            if (asked != null && (stored == null ? isInput : asked.quantiles() == 0 && !asked.equals(stored))) {
                throw new InvalidInputException("TableOptions.withBins gives " + Messages.quote(column) + " " + asked
                        + ", but the mechanism was fitted with " + (stored == null ? "no bins" : stored) + " there");
            }
            if (stored != null || asked != null) {
                all.putIfAbsent(column, stored == null ? asked : stored);
            }
        }
        own.bins.forEach((column, asked) -> {
            if (Header.find(variables, column).isEmpty()) {
                all.put(column, asked);
            }
        });
        merged.bins = Collections.unmodifiableMap(all);
        merged.secretBins = Collections.unmodifiableMap(secretBins);
        merged.notations = Collections.unmodifiableMap(notations);
    }

    private static List<String> orFitted(List<String> asked, List<String> fitted) {
        Header names = new Header(asked);
        boolean same = asked.size() == fitted.size()
                && fitted.stream().noneMatch(column -> names.find(column).isEmpty());
        return asked.isEmpty() || same ? fitted : asked;
    }
}
