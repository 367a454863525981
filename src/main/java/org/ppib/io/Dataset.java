package org.ppib.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ppib.io.count.CountedTable;
import org.ppib.io.count.CountedTable.Counts;
import org.ppib.io.count.CountedTable.Letters;
import org.ppib.io.count.RecordSums;
import org.ppib.io.count.TableCounter;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.table.TextMatching;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Limits;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.learn.Hashing;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.numeric.CompensatedSum;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.Settings;

/**
 * A joint distribution as read from a problem file or a delimited table, with the labels of its letters.
 *
 * <pre>{@code
 * Dataset paper = Dataset.read(Path.of("examples/paper.json"));
 * Dataset loans = Dataset.read(
 *         Path.of("examples/loans.csv"),
 *         TableOptions.of(List.of("job", "age"), List.of("repaid"), List.of("group"))
 *                 .withBins("age", Bins.quantiles(4)));
 * }</pre>
 *
 * <p>The letters of a table are the combinations of cell values that have positive weight. They are sorted, so the
 * order of the rows does not matter. Input that cannot be read throws {@link InvalidInputException}.
 */
public final class Dataset {
    private static final int LOOK_AHEAD = 4096;

    private final JointDistribution joint;
    private final Letters letters;
    private final @Nullable TableOptions table;
    private final Counts counts;
    private final List<String> warnings;
    private final @Nullable Dataset heldOut;

    Dataset(
            JointDistribution joint,
            Letters letters,
            @Nullable TableOptions table,
            Counts counts,
            List<String> warnings,
            @Nullable Dataset heldOut) {
        this.heldOut = heldOut;
        this.joint = joint;
        this.letters = letters;
        this.table = table;
        this.counts = counts;
        this.warnings = List.copyOf(warnings);
    }

    static Dataset of(CountedTable counted) {
        return new Dataset(
                counted.joint(),
                counted.letters(),
                new TableOptions(counted.spec()),
                counted.counts(),
                counted.warnings(),
                counted.heldOut() == null ? null : of(counted.heldOut()));
    }

    /** Reads a problem file, or standard input for the path {@code -}. */
    public static Dataset read(Path problem) {
        return read(problem, TableOptions.of(List.of(), List.of(), List.of()));
    }

    /** Reads a problem file where a table would not do, so that no error speaks of columns. */
    @Internal
    public static Dataset readProblem(Path problem) {
        try (TextSource source = TextSource.open(problem)) {
            if (!source.name().endsWith(".json")
                    && !source.peek(LOOK_AHEAD).stripLeading().startsWith("{")) {
                throw new InvalidInputException(
                        source.name() + " is not a problem file, which is a JSON object with the key 'joint'");
            }
            return ProblemFile.read(source);
        }
    }

    /** Reads a table (delimited, xlsx or ARFF), or standard input for the path {@code -}. */
    public static Dataset read(Path table, TableOptions options) {
        return read(table, options, Settings.defaults());
    }

    /** Reads a table, and takes the seed, the threads and the listener for learning and holding out from the settings. */
    public static Dataset read(Path table, TableOptions options, Settings settings) {
        return read(table, options, null, settings);
    }

    /** Reads either kind of file, and a table with the options of a fitted mechanism where the given ones are silent. */
    @Internal
    public static Dataset read(Path path, TableOptions options, @Nullable TableOptions fitted, Settings settings) {
        try (TextSource source =
                TextSource.open(path, options.spec().encoding(), options.spec().sheet())) {
            boolean forTable = !options.spec().variables().isEmpty()
                    || options.weight().isPresent()
                    || options.spec().cluster().isPresent()
                    || options.spec().impliesAllColumns()
                    || !options.bins().isEmpty()
                    || !options.spec().columnNames().isEmpty();
            String head = source.peek(LOOK_AHEAD).stripLeading();
            boolean object = head.startsWith("{");
            if (object
                    && !options.spec().secretColumns().isPlain()
                    && head.substring(1).stripLeading().startsWith("\"")) {
                throw new InvalidInputException(
                        source.name()
                                + " is JSON, which has no columns for TableOptions.withGiven or TableOptions.withSeparateSecrets");
            }
            if (object && forTable && head.substring(1).stripLeading().startsWith("\"")) {
                throw new InvalidInputException(
                        source.name()
                                + " is JSON, but TableOptions.inputs, TableOptions.targets, TableOptions.secrets, TableOptions.withWeight, TableOptions.withCluster, TableOptions.withColumnNames, TableOptions.withLearning and TableOptions.withBins are for delimited tables");
            }
            boolean meantAsJson =
                    head.isEmpty() || head.startsWith("[") || source.name().endsWith(".json");
            if (!forTable && (object || (fitted == null && meantAsJson))) {
                if (options.spec().holdout() > 0) {
                    throw new InvalidInputException(
                            source.name() + " is a problem file, which has no records for TableOptions.withHoldout");
                }
                return ProblemFile.read(source);
            }
            return of(TableCounter.count(source, (fitted == null ? options : options.orElse(fitted)).spec(), settings));
        } catch (OutOfMemoryError e) {
            // The limits are checked one at a time, and an input can come close to several at once.
            throw new InvalidInputException(
                    path + " does not fit " + Limits.heap() + ": merge or bin values, or " + Limits.MORE_HEAP, e);
        }
    }

    /** Returns P(S, X, Y). */
    public JointDistribution joint() {
        return joint;
    }

    /** Returns, for each letter of S, its cell values in the order of the columns, and then those of the given ones. */
    public List<List<String>> secretLabels() {
        return letters.secrets();
    }

    /** Returns, for each letter of X, its cell values in the order of the columns, or its number if it was learned. */
    public List<List<String>> inputLabels() {
        return letters.inputs();
    }

    /** Returns, for each letter of Y, its cell values in the order of the columns. */
    public List<List<String>> targetLabels() {
        return letters.targets();
    }

    /** Tells whether the labels of X come from the file. Those that a problem file does not give are 0, 1, 2, …. */
    public boolean labelled() {
        return letters.labelled();
    }

    /** Returns the columns and the bin edges that a table was read with; nothing for a problem file. */
    public Optional<TableOptions> table() {
        return Optional.ofNullable(table);
    }

    /** Returns the number of rows of a table, whatever their weight; 0 for a problem file. */
    public long rows() {
        return counts.rows();
    }

    /** Returns the number of records that a table stands for, if its weights are whole; Kish's for survey weights or clusters. */
    public OptionalDouble sampleSize() {
        return counts.sampleSize() > 0 ? OptionalDouble.of(counts.sampleSize()) : OptionalDouble.empty();
    }

    /** Returns, for each column that has any, the number of rows of positive weight whose value is missing. */
    public Map<String, Long> missing() {
        return Collections.unmodifiableMap(counts.missing());
    }

    /** Returns what was skipped, assumed or found doubtful. A program should show these to its user. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the records that {@link TableOptions#withHoldout} kept out of this data set, with its bins and cells. */
    public Optional<Dataset> heldOut() {
        return Optional.ofNullable(heldOut);
    }

    /** Tells whether the letters of X are learned cells. */
    @Internal
    public boolean isLearned() {
        return table != null && table.spec().encoder() != null;
    }

    /** Returns the names of the values in a label of X. */
    @Internal
    public List<String> inputNames() {
        return table == null ? List.of("x") : table.spec().letterNames();
    }

    /** Returns what U must be independent of. */
    @Internal
    public SecretColumns secretColumns() {
        return table == null ? SecretColumns.NONE : table.spec().secretColumns();
    }

    /** Tells whether the secret has other bins than in the fit whose options these data were read with. */
    @Internal
    public boolean isSecretCutAnew() {
        return table != null && !table.spec().secretBins().isEmpty();
    }

    /** Returns the sample size of each letter of S, if there is one. */
    @Internal
    public List<Double> groupSizes() {
        return counts.groupSizes();
    }

    /**
     * Returns numbers by which these records can be recognised in any order: the mean of a hash of (s, x, y) over them,
     * and if some were held out, then also over the whole table.
     */
    @Internal
    public double[] fingerprints() {
        return fingerprints(cell -> cell, true);
    }

    /**
     * Returns the same for values however they are spelt: first over (s, x, y), and then as many over x alone, which
     * recognise the records under another secret or target.
     */
    @Internal
    public double[] valueFingerprints() {
        UnaryOperator<String> value = cell ->
                TextMatching.isMissing(cell) ? "" : TextMatching.valueKey(cell).toLowerCase(Locale.ROOT);
        return Stream.of(true, false)
                .flatMapToDouble(whole -> Arrays.stream(fingerprints(value, whole)))
                .toArray();
    }

    private double[] fingerprints(UnaryOperator<String> spelling, boolean withOutcomes) {
        long[] secrets = withOutcomes ? hashes(letters.secrets(), spelling) : new long[joint.secrets()];
        long[] inputs = hashes(letters.inputs(), spelling);
        long[] targets = withOutcomes ? hashes(letters.targets(), spelling) : new long[joint.targets()];
        CompensatedSum mean = new CompensatedSum();
        for (int s = 0; s < secrets.length; s++) {
            for (int x = 0; x < inputs.length; x++) {
                long pair = Hashing.mix(Hashing.mix(0, secrets[s]), inputs[x]);
                for (int y = 0; y < targets.length; y++) {
                    mean.add(joint.probability(s, x, y) * Hashing.uniform(Hashing.mix(pair, targets[y])));
                }
            }
        }
        if (heldOut == null) {
            return new double[] {mean.value()};
        }
        double share = heldOut.counts.weight() / (counts.weight() + heldOut.counts.weight());
        return new double[] {
            mean.value(), (1 - share) * mean.value() + share * heldOut.fingerprints(spelling, withOutcomes)[0]
        };
    }

    private static long[] hashes(List<List<String>> labels, UnaryOperator<String> spelling) {
        long[] hashes = new long[labels.size()];
        for (int i = 0; i < hashes.length; i++) {
            for (String cell : labels.get(i)) {
                hashes[i] = Hashing.mix(hashes[i], spelling.apply(cell));
            }
        }
        return hashes;
    }

    /** Returns what the joint distribution does not say about a table's records. */
    @Internal
    public RecordSums sums() {
        return counts.sums();
    }

    /** Returns the mean of a binned target for each symbol. One that no record with a value draws has the overall mean. */
    @Internal
    public Optional<double[]> targetMeans(Mechanism mechanism) {
        double[][] sums = sums().targetSums();
        double overall = sums.length == 0 ? Double.NaN : DoubleArrays.sum(sums[0]) / DoubleArrays.sum(sums[1]);
        if (!Double.isFinite(overall)) {
            return Optional.empty();
        }
        double[] means = mechanism.marginal(sums[0]);
        double[] weights = mechanism.marginal(sums[1]);
        Arrays.setAll(means, u -> weights[u] > 0 ? means[u] / weights[u] : overall);
        return Optional.of(means);
    }

    /** Returns the same data with further warnings. */
    @Internal
    public Dataset withWarnings(List<String> more) {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(more);
        return new Dataset(joint, letters, table, counts, all, heldOut);
    }

    /** Returns the same data with each warning reworded. */
    @Internal
    public Dataset withWording(UnaryOperator<String> wording) {
        return new Dataset(
                joint, letters, table, counts, warnings.stream().map(wording).toList(), heldOut);
    }

    /** Returns the sizes and counts in one line. */
    @Internal
    public String summary() {
        return summary(false);
    }

    /** The same beside a result whose privacy may be relaxed, and is then no independence. */
    @Internal
    public String summary(boolean relaxed) {
        StringBuilder line = new StringBuilder();
        line.append((secretColumns().given().isEmpty() ? "|S| = " : "|S,C| = ") + joint.secrets() + ", |X| = "
                + joint.inputs() + ", |Y| = " + joint.targets());
        if (table != null) {
            line.append(", from ").append(Messages.count(counts.rows(), "row"));
            if (counts.weightless() > 0) {
                line.append(" (").append(counts.weightless()).append(" of weight 0)");
            }
            if (counts.sampleSize() > 0
                    && (table.weight().isPresent() || table.spec().hasEffectiveSize())) {
                line.append(String.format(
                        Locale.ROOT,
                        table.spec().hasEffectiveSize()
                                ? " with an effective size of %.0f"
                                : " that count %.0f records",
                        counts.sampleSize()));
            }
        }
        if (heldOut != null) {
            line.append("; ").append(Messages.count(heldOut.rows(), "row")).append(" held out");
        }
        line.append(Messages.missing(counts.missing()));
        if (!secretColumns().isPlain()) {
            line.append(relaxed ? "; the secret is " : "; private means independent of ")
                    .append(secretColumns().words());
        }
        return line.toString();
    }

    /** Adds the keys {@code rows}, {@code sampleSize}, {@code missing}, {@code warnings} and perhaps {@code independentOf}. */
    @Internal
    public void writeCounts(JsonWriter json) {
        writeCounts(json, false);
    }

    /** The same, with {@code secret} in place of {@code independentOf} if privacy is relaxed. */
    @Internal
    public void writeCounts(JsonWriter json, boolean relaxed) {
        if (!secretColumns().isPlain()) {
            json.put(relaxed ? "secret" : "independentOf", secretColumns().words());
        }
        if (table == null) {
            json.key("rows").nullValue();
        } else {
            json.put("rows", counts.rows());
        }
        json.putOrNull("sampleSize", sampleSize().orElse(Double.NaN));
        json.key("missing").beginObject();
        for (Map.Entry<String, Long> column : counts.missing().entrySet()) {
            json.put(column.getKey(), column.getValue().longValue());
        }
        json.endObject().key("warnings").value(warnings);
    }
}
