package org.ppib.io;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;

/**
 * Which columns of a delimited table are X, Y and S, and how to read them. Immutable. A column is given by its name, in
 * any case, or by its position, as {@code #3}. What is not set about the form of the file is detected.
 */
public final class TableOptions {
    private List<String> inputs = List.of();
    private List<String> targets = List.of();
    private List<String> secrets = List.of();
    private @Nullable String weight;
    private List<String> columnNames = List.of();
    private Map<String, Bins> bins = Map.of();
    private @Nullable Charset encoding;
    private char separator;
    private char decimalMark;
    private int skippedLines;
    private boolean inheritedWeight;
    private boolean inheritedNames;

    private TableOptions() {}

    /** Names the columns of X, Y and S. A column may serve twice. With no secret, every mechanism is private. */
    public static TableOptions of(List<String> inputs, List<String> targets, List<String> secrets) {
        TableOptions options = new TableOptions();
        options.inputs = List.copyOf(inputs);
        options.targets = List.copyOf(targets);
        options.secrets = List.copyOf(secrets);
        return options;
    }

    private TableOptions copy() {
        TableOptions copy = of(inputs, targets, secrets);
        copy.weight = weight;
        copy.columnNames = columnNames;
        copy.bins = bins;
        copy.encoding = encoding;
        copy.separator = separator;
        copy.decimalMark = decimalMark;
        copy.skippedLines = skippedLines;
        copy.inheritedWeight = inheritedWeight;
        copy.inheritedNames = inheritedNames;
        return copy;
    }

    /** Counts each row as many times as this column says. */
    public TableOptions withWeight(String column) {
        TableOptions copy = copy();
        copy.weight = column;
        copy.inheritedWeight = false;
        return copy;
    }

    /** Names all the columns of a table that has no header. */
    public TableOptions withColumnNames(List<String> names) {
        TableOptions copy = copy();
        copy.columnNames = List.copyOf(names);
        copy.inheritedNames = false;
        return copy;
    }

    /** Cuts a numeric column into bins, wherever it serves. */
    public TableOptions withBins(String column, Bins columnBins) {
        Map<String, Bins> all = new LinkedHashMap<>(bins);
        all.put(column, columnBins);
        TableOptions copy = copy();
        copy.bins = Collections.unmodifiableMap(all);
        return copy;
    }

    /** Sets the encoding of a file that has no byte-order mark. */
    public TableOptions withEncoding(Charset charset) {
        TableOptions copy = copy();
        copy.encoding = charset;
        return copy;
    }

    /** Sets the character between cells. A space stands for any run of spaces. */
    public TableOptions withSeparator(char character) {
        if (character == '"' || character == '\n' || character == '\r' || character == 0) {
            throw new InvalidInputException(Messages.quote(String.valueOf(character)) + " cannot separate cells");
        }
        TableOptions copy = copy();
        copy.separator = character;
        return copy;
    }

    /** Sets the decimal mark of the weight and the binned columns: a point or a comma. */
    public TableOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InvalidInputException("the decimal mark is a point or a comma, not '" + mark + "'");
        }
        TableOptions copy = copy();
        copy.decimalMark = mark;
        return copy;
    }

    /** Passes over this many lines at the top of the file. */
    public TableOptions withSkippedLines(int lines) {
        if (lines < 0) {
            throw new InvalidInputException("cannot skip " + lines + " lines");
        }
        TableOptions copy = copy();
        copy.skippedLines = lines;
        return copy;
    }

    /** Returns the columns of X. */
    public List<String> inputs() {
        return inputs;
    }

    /** Returns the columns of Y. */
    public List<String> targets() {
        return targets;
    }

    /** Returns the columns of S. */
    public List<String> secrets() {
        return secrets;
    }

    /** Returns the column of counts. */
    public Optional<String> weight() {
        return Optional.ofNullable(weight);
    }

    /** Returns the bins of each binned column. */
    public Map<String, Bins> bins() {
        return bins;
    }

    List<String> columnNames() {
        return columnNames;
    }

    @Nullable
    Charset encoding() {
        return encoding;
    }

    /** The separator, or 0 to detect it. */
    char separator() {
        return separator;
    }

    /** The decimal mark, or 0 to detect it. */
    char decimalMark() {
        return decimalMark;
    }

    int skippedLines() {
        return skippedLines;
    }

    /** Whether the weight comes from a mechanism, so that another table need not have it. */
    boolean inheritedWeight() {
        return inheritedWeight;
    }

    /** Whether the column names come from a mechanism, so that another table's own header comes first. */
    boolean inheritedNames() {
        return inheritedNames;
    }

    /** The columns of X, Y and S, one after the other. */
    List<String> variables() {
        List<String> all = new ArrayList<>(inputs);
        all.addAll(targets);
        all.addAll(secrets);
        return all;
    }

    /** These options with only the weight, names and bins that a table turned out to have. */
    TableOptions asRead(boolean weighted, boolean headed, Map<String, Bins> found) {
        TableOptions copy = copy();
        copy.weight = weighted ? weight : null;
        copy.columnNames = headed ? List.of() : columnNames;
        copy.bins = Collections.unmodifiableMap(new LinkedHashMap<>(found));
        return copy;
    }

    /**
     * Fills in what is not set here from the options that a mechanism was fitted with. Its bin edges always hold, since
     * its rows mean nothing under others. Columns of X under new names stand for the old ones in order.
     */
    @Internal
    public TableOptions orElse(TableOptions fitted) {
        if (!inputs.isEmpty() && inputs.size() != fitted.inputs.size()) {
            throw new InvalidInputException("--x names " + Messages.count(inputs.size(), "column")
                    + ", but the mechanism reads " + Messages.quote(fitted.inputs));
        }
        TableOptions merged = copy();
        merged.inputs = orFitted(inputs, fitted.inputs);
        merged.targets = orFitted(targets, fitted.targets);
        merged.secrets = orFitted(secrets, fitted.secrets);
        merged.inheritedWeight = weight == null;
        merged.weight = weight == null ? fitted.weight : weight;
        merged.inheritedNames = columnNames.isEmpty();
        merged.columnNames = columnNames.isEmpty() ? fitted.columnNames : columnNames;
        Map<String, Bins> all = new LinkedHashMap<>();
        List<String> variables = merged.variables();
        for (int i = 0; i < variables.size(); i++) {
            String column = variables.get(i);
            boolean isInput = i < fitted.inputs.size();
            Bins stored = fitted.binsOf(isInput ? fitted.inputs.get(i) : column);
            Bins asked = binsOf(column);
            if (asked != null && (stored == null ? isInput : asked.quantiles() == 0 && !asked.equals(stored))) {
                throw new InvalidInputException("--bin gives " + Messages.quote(column) + " " + asked
                        + ", but the mechanism was fitted with " + (stored == null ? "no bins" : stored) + " there");
            }
            if (stored != null || asked != null) {
                all.putIfAbsent(column, stored == null ? asked : stored);
            }
        }
        bins.forEach((column, asked) -> {
            if (Header.find(variables, column).isEmpty()) {
                all.put(column, asked);
            }
        });
        merged.bins = Collections.unmodifiableMap(all);
        return merged;
    }

    private static List<String> orFitted(List<String> given, List<String> fitted) {
        boolean same = given.size() == fitted.size()
                && fitted.stream()
                        .noneMatch(column -> Header.find(given, column).isEmpty());
        return given.isEmpty() || same ? fitted : given;
    }

    private @Nullable Bins binsOf(String column) {
        List<String> binned = List.copyOf(bins.keySet());
        List<Integer> found = Header.find(binned, column);
        return found.isEmpty() ? null : bins.get(binned.get(found.get(0)));
    }

    /** Writes, as one JSON object, the columns and bin edges, which are what a mechanism must remember. */
    @Internal
    public void write(JsonWriter json) {
        json.beginObject()
                .key("x")
                .value(inputs)
                .key("y")
                .value(targets)
                .key("s")
                .value(secrets);
        json.put("weight", weight).key("columns").value(columnNames).key("bins").beginObject();
        for (Map.Entry<String, Bins> column : bins.entrySet()) {
            json.key(column.getKey()).value(column.getValue().edges());
        }
        json.endObject().endObject();
    }

    /** Reads what {@link #write} wrote. */
    @Internal
    public static TableOptions read(JsonReader json) {
        TableOptions options = new TableOptions();
        json.beginObject();
        while (json.hasNext()) {
            switch (json.key()) {
                case "x" -> options.inputs = json.strings();
                case "y" -> options.targets = json.strings();
                case "s" -> options.secrets = json.strings();
                case "weight" -> options.weight = json.skipNull() ? null : json.string();
                case "columns" -> options.columnNames = json.strings();
                case "bins" -> options.bins = readBins(json);
                default -> json.skip();
            }
        }
        json.endObject();
        if (options.inputs.isEmpty()) {
            throw json.error("no column is named for x");
        }
        return options;
    }

    private static Map<String, Bins> readBins(JsonReader json) {
        Map<String, Bins> bins = new LinkedHashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            String column = json.key();
            double[] edges = json.numbers();
            try {
                bins.put(column, Bins.at(edges));
            } catch (InvalidInputException e) {
                throw json.error(String.valueOf(e.getMessage()));
            }
        }
        json.endObject();
        return Collections.unmodifiableMap(bins);
    }
}
