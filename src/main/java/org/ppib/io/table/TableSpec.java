package org.ppib.io.table;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.learn.Encoder;
import org.ppib.model.InvalidInputException;

/** Which columns of a table are X, Y and S, and how to read them. Immutable. */
public final class TableSpec {
    private List<String> inputs = List.of();
    private List<String> targets = List.of();
    private List<String> secrets = List.of();
    private List<String> given = List.of();
    private boolean separately;
    private @Nullable String weight;
    private List<String> columnNames = List.of();
    private Map<String, Binning> bins = Map.of();
    private @Nullable Charset encoding;
    private char separator;
    private char decimalMark;
    private int skippedLines = -1;
    private @Nullable String sheet;
    private boolean survey;
    private boolean dropMissing;
    private List<String> header = List.of();
    private List<String> inheritedPositions = List.of();
    private boolean inheritedWeight;
    private boolean inheritedNames;
    private List<String> dropped = List.of();
    private boolean literalInputs;
    private boolean learning;
    private @Nullable Encoder encoder;
    private double holdout;
    private @Nullable Long holdoutSeed;

    private TableSpec() {}

    /** Names the columns of X, Y and S. A column may serve twice. With no secret, every mechanism is private. */
    public static TableSpec of(List<String> inputs, List<String> targets, List<String> secrets) {
        TableSpec options = new TableSpec();
        options.inputs = List.copyOf(inputs);
        options.targets = List.copyOf(targets);
        options.secrets = List.copyOf(secrets);
        return options;
    }

    private TableSpec copy() {
        TableSpec copy = of(inputs, targets, secrets);
        copy.given = given;
        copy.separately = separately;
        copy.weight = weight;
        copy.columnNames = columnNames;
        copy.bins = bins;
        copy.sheet = sheet;
        copy.survey = survey;
        copy.dropMissing = dropMissing;
        copy.header = header;
        copy.inheritedPositions = inheritedPositions;
        copy.encoding = encoding;
        copy.separator = separator;
        copy.decimalMark = decimalMark;
        copy.skippedLines = skippedLines;
        copy.inheritedWeight = inheritedWeight;
        copy.inheritedNames = inheritedNames;
        copy.dropped = dropped;
        copy.literalInputs = literalInputs;
        copy.learning = learning;
        copy.encoder = encoder;
        copy.holdout = holdout;
        copy.holdoutSeed = holdoutSeed;
        return copy;
    }

    /** Asks for independence within each value of these columns. */
    public TableSpec withGiven(List<String> columns) {
        TableSpec copy = copy();
        copy.given = List.copyOf(columns);
        return copy;
    }

    /** Asks for independence from each column of the secret, and not from their combinations. */
    public TableSpec withSeparateSecrets() {
        TableSpec copy = copy();
        copy.separately = true;
        return copy;
    }

    /** Returns what U must be independent of. */
    public SecretColumns secretColumns() {
        return new SecretColumns(secrets, given, separately, given.stream().anyMatch(column -> binsOf(column) != null));
    }

    /** Counts each row as many times as this column says. */
    public TableSpec withWeight(String column) {
        TableSpec copy = copy();
        copy.weight = column;
        copy.survey = false;
        copy.inheritedWeight = false;
        return copy;
    }

    /** Weighs each row by a sampling weight. */
    public TableSpec withSurveyWeight(String column) {
        TableSpec copy = withWeight(column);
        copy.survey = true;
        return copy;
    }

    /** Leaves out the rows whose secret or target is missing. */
    public TableSpec withDropMissing() {
        TableSpec copy = copy();
        copy.dropMissing = true;
        return copy;
    }

    /** Takes these columns out of {@code *}. */
    public TableSpec withDropped(List<String> columns) {
        TableSpec copy = copy();
        copy.dropped = List.copyOf(columns);
        return copy;
    }

    /** Asks for cells to be learned from the columns of X. */
    public TableSpec withLearning() {
        TableSpec copy = copy();
        copy.learning = true;
        copy.encoder = null;
        return copy;
    }

    /** Turns the columns of X into cells by an encoder that has been learned. */
    public TableSpec withEncoder(Encoder learned) {
        TableSpec copy = copy();
        copy.learning = false;
        copy.encoder = learned;
        return copy;
    }

    /** Keeps this share of the records out of the fit. */
    public TableSpec withHoldout(double share) {
        if (!(share > 0 && share < 1)) {
            throw new InvalidInputException(
                    "TableOptions.withHoldout is " + share + ": it must be a share above 0 and below 1, such as 0.3");
        }
        TableSpec copy = copy();
        copy.holdout = share;
        return copy;
    }

    public TableSpec withHoldoutSeed(long seed) {
        TableSpec copy = copy();
        copy.holdoutSeed = seed;
        return copy;
    }

    List<String> dropped() {
        return dropped;
    }

    /** Whether X is every free column when none is named. */
    public boolean impliesAllColumns() {
        return learning || !dropped.isEmpty();
    }

    public boolean isLearning() {
        return learning;
    }

    public @Nullable Encoder encoder() {
        return encoder;
    }

    /** The names of the values that make up a letter of X. */
    public List<String> letterNames() {
        return encoder == null ? inputs : List.of("cell");
    }

    /** The share that is held out, or 0. */
    public double holdout() {
        return holdout;
    }

    /** The seed that chose the held-out records of a fit. */
    @Nullable
    public Long holdoutSeed() {
        return holdoutSeed;
    }

    /** These options with the columns that {@code *} stands for. */
    TableSpec expanded(Dialect layout, String file) {
        if (literalInputs) {
            return this;
        }
        TableSpec copy = copy();
        copy.inputs = List.copyOf(Wildcard.expand(this, layout, file));
        copy.dropped = List.of();
        copy.literalInputs = true;
        return copy;
    }

    /** Chooses the sheet of a workbook. */
    public TableSpec withSheet(String name) {
        TableSpec copy = copy();
        copy.sheet = name;
        return copy;
    }

    public @Nullable String sheet() {
        return sheet;
    }

    public boolean isSurvey() {
        return survey;
    }

    public boolean dropsMissing() {
        return dropMissing;
    }

    /** The names of all columns in the fit, if some column has only a position. */
    List<String> header() {
        return header;
    }

    /** The columns that a mechanism gives by position. */
    List<String> inheritedPositions() {
        return inheritedPositions;
    }

    /** Names all the columns of a table that has no header. */
    public TableSpec withColumnNames(List<String> names) {
        TableSpec copy = copy();
        copy.columnNames = List.copyOf(names);
        copy.inheritedNames = false;
        return copy;
    }

    /** Cuts a numeric column into bins, wherever it serves. */
    public TableSpec withBins(String column, Binning columnBins) {
        Map<String, Binning> all = new LinkedHashMap<>(bins);
        all.put(column, columnBins);
        TableSpec copy = copy();
        copy.bins = Collections.unmodifiableMap(all);
        return copy;
    }

    /** Sets the encoding of a file that has no byte-order mark. */
    public TableSpec withEncoding(Charset charset) {
        TableSpec copy = copy();
        copy.encoding = charset;
        return copy;
    }

    /** Sets the character between cells. A space stands for any run of spaces. */
    public TableSpec withSeparator(char character) {
        if (character == '"' || character == '\n' || character == '\r' || character == 0) {
            throw new InvalidInputException(Messages.quote(String.valueOf(character)) + " cannot separate cells");
        }
        TableSpec copy = copy();
        copy.separator = character;
        return copy;
    }

    /** Sets the decimal mark of the columns that are read as numbers: a point or a comma. */
    public TableSpec withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InvalidInputException("the decimal mark is a point or a comma, not '" + mark + "'");
        }
        TableSpec copy = copy();
        copy.decimalMark = mark;
        return copy;
    }

    /** Passes over this many lines at the top of the file. */
    public TableSpec withSkippedLines(int lines) {
        if (lines < 0) {
            throw new InvalidInputException("cannot skip " + lines + " lines");
        }
        TableSpec copy = copy();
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
    public Map<String, Binning> bins() {
        return bins;
    }

    public List<String> columnNames() {
        return columnNames;
    }

    @Nullable
    public Charset encoding() {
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
        return Math.max(0, skippedLines);
    }

    /** Whether the weight comes from a mechanism, so that another table need not have it. */
    public boolean inheritedWeight() {
        return inheritedWeight;
    }

    /** Whether the column names come from a mechanism, so that another table's own header comes first. */
    boolean inheritedNames() {
        return inheritedNames;
    }

    /** The columns of X, Y and S, and the given ones, one after the other. */
    public List<String> variables() {
        List<String> all = new ArrayList<>(inputs);
        all.addAll(targets);
        all.addAll(secrets);
        all.addAll(given);
        return all;
    }

    /** These options with only the weight, names and bins that a table turned out to have, and names for positions. */
    public TableSpec asRead(boolean weighted, Dialect layout, Map<String, Binning> found) {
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
        TableSpec copy = copy();
        copy.inputs = inputs.stream().map(named).toList();
        copy.targets = targets.stream().map(named).toList();
        copy.secrets = secrets.stream().map(named).toList();
        copy.given = given.stream().map(named).toList();
        copy.weight = weighted && weight != null ? named.apply(weight) : null;
        copy.survey = weighted && survey;
        copy.columnNames = layout.headed() ? List.of() : columnNames;
        copy.header = copy.positions().isEmpty() ? List.of() : names;
        copy.inheritedPositions = List.of();
        Map<String, Binning> renamed = new LinkedHashMap<>();
        found.forEach((column, edges) -> renamed.put(named.apply(column), edges));
        copy.bins = Collections.unmodifiableMap(renamed);
        return copy;
    }

    private List<String> positions() {
        List<String> all = variables();
        weight().ifPresent(all::add);
        return all.stream()
                .filter(column -> Header.position(column) >= 0)
                .distinct()
                .toList();
    }

    /** These options with the names that hold a comma made whole. */
    TableSpec withNamesFrom(List<String> names) {
        TableSpec copy = copy();
        copy.inputs = Header.rejoin(names, inputs);
        copy.targets = Header.rejoin(names, targets);
        copy.secrets = Header.rejoin(names, secrets);
        copy.given = Header.rejoin(names, given);
        copy.dropped = Header.rejoin(names, dropped);
        return copy;
    }

    /** Fills in how the file of a fit was saved. That holds for the same file only: another may have no title to skip. */
    public TableSpec withFormOf(TableSpec fitted) {
        TableSpec copy = copy();
        copy.skippedLines = skippedLines < 0 ? fitted.skippedLines : skippedLines;
        copy.separator = separator == 0 ? fitted.separator : separator;
        copy.decimalMark = decimalMark == 0 ? fitted.decimalMark : decimalMark;
        copy.encoding = encoding == null ? fitted.encoding : encoding;
        copy.sheet = sheet == null ? fitted.sheet : sheet;
        copy.holdout = fitted.holdout;
        copy.holdoutSeed = fitted.holdoutSeed;
        return copy;
    }

    /**
     * Fills in what is not set here from the options that a mechanism was fitted with. Its bin edges always hold, since
     * its rows mean nothing under others. Columns of X under new names stand for the old ones in order.
     */
    public TableSpec orElse(TableSpec fitted) {
        TableSpec merged = withNamesFrom(fitted.variables());
        if (inputs.contains(Wildcard.ALL) && !fitted.inputs.contains(Wildcard.ALL)) {
            merged.inputs = fitted.inputs;
        }
        merged.literalInputs = true;
        merged.learning = false;
        merged.encoder = fitted.encoder;
        if (!inputs.isEmpty() && merged.inputs.size() != fitted.inputs.size()) {
            throw new InvalidInputException("TableOptions.inputs names " + Messages.count(inputs.size(), "column")
                    + ", but the mechanism reads " + Messages.quote(fitted.inputs));
        }

        merged.inputs = orFitted(merged.inputs, fitted.inputs);
        merged.targets = orFitted(merged.targets, fitted.targets);
        merged.secrets = orFitted(merged.secrets, fitted.secrets);
        merged.given = orFitted(merged.given, fitted.given);
        merged.separately = separately || fitted.separately;
        merged.inheritedWeight = weight == null;
        merged.weight = weight == null ? fitted.weight : weight;
        merged.survey = weight == null ? fitted.survey : survey;
        merged.dropMissing = dropMissing || fitted.dropMissing;
        merged.header = fitted.header;
        merged.inheritedPositions = merged.positions().stream()
                .filter(column -> !positions().contains(column))
                .toList();
        merged.inheritedNames = columnNames.isEmpty();
        merged.columnNames = columnNames.isEmpty() ? fitted.columnNames : columnNames;
        Map<String, Binning> all = new LinkedHashMap<>();
        List<String> variables = merged.variables();
        for (int i = 0; i < variables.size(); i++) {
            String column = variables.get(i);
            boolean isInput = i < fitted.inputs.size();
            Binning stored = fitted.binsOf(isInput ? fitted.inputs.get(i) : column);
            Binning asked = binsOf(column);
            if (asked != null && (stored == null ? isInput : asked.quantiles() == 0 && !asked.equals(stored))) {
                throw new InvalidInputException("TableOptions.withBins gives " + Messages.quote(column) + " " + asked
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

    private static List<String> orFitted(List<String> asked, List<String> fitted) {
        boolean same = asked.size() == fitted.size()
                && fitted.stream()
                        .noneMatch(column -> Header.find(asked, column).isEmpty());
        return asked.isEmpty() || same ? fitted : asked;
    }

    private @Nullable Binning binsOf(String column) {
        List<String> binned = List.copyOf(bins.keySet());
        List<Integer> found = Header.find(binned, column);
        return found.isEmpty() ? null : bins.get(binned.get(found.get(0)));
    }

    /** Writes, as one JSON object, what a mechanism must remember. */
    public void write(JsonWriter json) {
        json.beginObject()
                .key("x")
                .value(inputs)
                .key("y")
                .value(targets)
                .key("s")
                .value(secrets);
        if (!given.isEmpty()) {
            json.key("given").value(given);
        }
        if (separately) {
            json.put("separately", true);
        }
        json.put("weight", weight).key("columns").value(columnNames).key("bins").beginObject();
        for (Map.Entry<String, Binning> column : bins.entrySet()) {
            json.key(column.getKey()).value(column.getValue().edges());
        }
        json.endObject();
        if (!header.isEmpty()) {
            json.key("header").value(header);
        }
        if (survey) {
            json.put("surveyWeight", true);
        }
        if (dropMissing) {
            json.put("dropMissing", true);
        }
        if (holdout > 0 && holdoutSeed != null) {
            // A seed has more digits than many readers keep in a number.
            json.put("holdout", holdout).put("holdoutSeed", holdoutSeed.toString());
        }
        if (skippedLines > 0) {
            json.put("skip", skippedLines);
        }
        if (separator != 0) {
            json.put("separator", String.valueOf(separator));
        }
        if (decimalMark != 0) {
            json.put("decimal", String.valueOf(decimalMark));
        }
        if (encoding != null) {
            json.put("encoding", encoding.name());
        }
        if (sheet != null) {
            json.put("sheet", sheet);
        }
        json.endObject();
    }

    /** Reads what {@link #write} wrote. */
    public static TableSpec read(JsonReader json) {
        TableSpec options = new TableSpec();
        json.beginObject();
        while (json.hasNext()) {
            String key = json.key();
            if (json.skipNull()) {
                continue;
            }
            switch (key) {
                case "x" -> options.inputs = json.strings();
                case "y" -> options.targets = json.strings();
                case "s" -> options.secrets = json.strings();
                case "given" -> options.given = json.strings();
                case "separately" -> options.separately = json.bool();
                case "weight" -> options.weight = json.string();
                case "columns" -> options.columnNames = json.strings();
                case "bins" -> options.bins = readBins(json);
                case "header" -> options.header = json.strings();
                case "surveyWeight" -> options.survey = json.bool();
                case "dropMissing" -> options.dropMissing = json.bool();
                case "skip" -> options = options.withSkippedLines((int) Math.min(json.integer(), Integer.MAX_VALUE));
                case "separator" -> options = options.withSeparator(readCharacter(json));
                case "decimal" -> options = options.withDecimalMark(readCharacter(json));
                case "encoding" -> options.encoding = readEncoding(json);
                case "holdout" -> options = options.withHoldout(json.number());
                case "holdoutSeed" -> options.holdoutSeed = readSeed(json);
                case "sheet" -> options.sheet = json.string();
                default -> json.skip();
            }
        }
        json.endObject();
        if (options.inputs.isEmpty()) {
            throw json.error("no column is named for x");
        }
        return options;
    }

    private static Map<String, Binning> readBins(JsonReader json) {
        Map<String, Binning> bins = new LinkedHashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            String column = json.key();
            double[] edges = json.numbers();
            try {
                bins.put(column, Binning.at(edges));
            } catch (InvalidInputException e) {
                throw json.error(String.valueOf(e.getMessage()));
            }
        }
        json.endObject();
        return Collections.unmodifiableMap(bins);
    }

    private static long readSeed(JsonReader json) {
        try {
            return Long.parseLong(json.label());
        } catch (NumberFormatException e) {
            throw json.error("expected a whole number");
        }
    }

    private static char readCharacter(JsonReader json) {
        String text = json.string();
        if (text.length() != 1) {
            throw json.error("expected one character");
        }
        return text.charAt(0);
    }

    private static Charset readEncoding(JsonReader json) {
        String name = json.string();
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw json.error("the encoding " + Messages.quote(name) + " is unknown");
        }
    }
}
