package org.ppib.data;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.ppib.io.MechanismFile;
import org.ppib.io.Profile;
import org.ppib.io.TableOptions;
import org.ppib.io.count.CountedTable;
import org.ppib.io.table.Binning;
import org.ppib.io.table.Column;
import org.ppib.io.table.FeatureColumns;
import org.ppib.io.table.Header;
import org.ppib.io.table.NumberParser;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.table.Table;
import org.ppib.io.table.TableSpec;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.learn.Encoder;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Predictions;
import org.ppib.solve.Progress;

/**
 * Draws U for each record of a table, in constant memory, and writes it as CSV.
 *
 * <pre>{@code
 * Release.run(file, Path.of("new.csv"), Release.Options.defaults().withPredictions(), writer);
 * }</pre>
 *
 * <p>Release a record once only: two draws together can reveal the secret.
 */
public final class Release {
    /**
     * What a release did.
     *
     * @param records the records written
     * @param unseen those among them whose x the mechanism has no row for
     * @param missing for each column of X that has any, the records whose value is missing
     * @param warnings what the user should know
     */
    public record Summary(long records, long unseen, Map<String, Long> missing, List<String> warnings) {}

    /** What to write beside U, and how to read the records. Immutable. */
    public static final class Options {
        private final TableOptions table;
        private final List<String> keep;
        private final boolean predictions;
        private final Supplier<RandomGenerator> random;
        private final Progress progress;

        private Options(
                TableOptions table,
                List<String> keep,
                boolean predictions,
                Supplier<RandomGenerator> random,
                Progress progress) {
            this.table = table;
            this.keep = List.copyOf(keep);
            this.predictions = predictions;
            this.random = random;
            this.progress = progress;
        }

        /** Returns U alone, from the columns of the fit, drawn by {@link SecureRandom}. */
        public static Options defaults() {
            return new Options(
                    TableOptions.of(List.of(), List.of(), List.of()),
                    List.of(),
                    false,
                    SecureRandom::new,
                    Progress.NONE);
        }

        /** For a table that names the columns of X otherwise, or whose form cannot be detected. */
        public Options withTable(TableOptions options) {
            return new Options(options, keep, predictions, random, progress);
        }

        /** Copies these columns. They can reveal the secret, alone or together with U. */
        public Options withKept(List<String> columns) {
            return new Options(table, columns, predictions, random, progress);
        }

        /** Adds the likeliest target, P(y|u), and the mean of a binned target. They are functions of U, so they reveal nothing more. */
        public Options withPredictions() {
            return new Options(table, keep, true, random, progress);
        }

        /** Draws from this generator. Whoever can predict it can undo the randomness that hides the secret. */
        public Options withRandom(RandomGenerator generator) {
            return new Options(table, keep, predictions, () -> generator, progress);
        }

        /** Tells this listener how many records are drawn, now and then. */
        @Internal
        public Options withProgress(Progress listener) {
            return new Options(table, keep, predictions, random, listener);
        }
    }

    private static final int PROGRESS_EVERY = 1000;
    private static final int DECIMALS = 6;
    private static final MathContext MEAN_DIGITS = new MathContext(9);

    private final Table table;
    private final List<String> inputs;
    private final List<Supplier<String>> cells = new ArrayList<>();
    private final int[] kept;
    private final InputMatcher lookup;
    private final long[] missing;
    private final @Nullable FeatureColumns features;

    /** The names of the columns that are functions of u, and then their cells for each symbol. */
    private final List<String> header = new ArrayList<>(List.of("u"));

    private final List<List<String>> bySymbol = new ArrayList<>();

    private final @Nullable Drift drift;
    private final int weightColumn;
    private double total;
    private double squares;
    private long unseen;
    private long defused;

    private Release(MechanismFile file, Table table, Options options) {
        this.table = table;
        inputs = table.options().inputs();
        missing = new long[inputs.size()];
        Encoder encoder = table.options().encoder();
        if (encoder == null) {
            features = null;
            for (int i = 0; i < inputs.size(); i++) {
                cells.add(reader(i));
            }
        } else {
            FeatureColumns columns = new FeatureColumns(table);
            features = columns;
            cells.add(() -> Integer.toString(columns.cell(encoder, weight())));
        }
        kept = Header.rejoin(table.layout().names(), options.keep).stream()
                .mapToInt(table::column)
                .distinct()
                .toArray();
        lookup = new InputMatcher(file, table.options().letterNames());
        drift = Drift.of(file, table.options()).orElse(null);
        weightColumn =
                table.options().weight().filter(table::has).map(table::column).orElse(-1);
        for (int u = 0; u < file.mechanism().symbols(); u++) {
            bySymbol.add(new ArrayList<>(List.of(Integer.toString(u))));
        }
        if (options.predictions) {
            addPredictions(file);
        }
    }

    private void addPredictions(MechanismFile file) {
        double[][] predictions = file.targetGivenSymbol()
                .orElseThrow(
                        () -> new InvalidInputException(
                                "the mechanism file has no targetGivenSymbol to predict from: solve again with this version, and save it anew"));
        List<String> targets = file.targets().orElse(CountedTable.numbered(predictions[0].length)).stream()
                .map(label -> String.join(", ", label))
                .toList();
        header.add("prediction");
        targets.forEach(target -> header.add(CsvInjection.defuse("p_" + target)));
        for (int u = 0; u < predictions.length; u++) {
            bySymbol.get(u).add(CsvInjection.defuse(targets.get(Predictions.likeliest(predictions[u]))));
            for (double probability : predictions[u]) {
                bySymbol.get(u)
                        .add(new BigDecimal(probability)
                                .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                                .toPlainString());
            }
        }
        file.targetMeanGivenSymbol().ifPresent(means -> {
            header.add("mean");
            for (int u = 0; u < means.length; u++) {
                bySymbol.get(u)
                        .add(new BigDecimal(means[u], MEAN_DIGITS)
                                .stripTrailingZeros()
                                .toPlainString());
            }
        });
    }

    /** What the current record weighs in the comparison with the fit. A draw needs no weight, so none is refused. */
    private double weight() {
        double weight = weightColumn < 0 ? 1 : NumberParser.parseEither(table.cell(weightColumn));
        return weight > 0 ? weight : 0;
    }

    /** Kish's size of the records, which is safe for counts too. Clusters are taken to be as large as in the fit. */
    private double effectiveSize(MechanismFile file) {
        double size = total * total / squares;
        double rowsEach = file.otherFigures().getOrDefault("rows", 0.0)
                / file.profile().map(Profile::records).orElse(1.0);
        return table.options().cluster().isPresent() && rowsEach > 1 ? size / rowsEach : size;
    }

    /**
     * Releases the records of a table, or of standard input for {@code -}. The writer is left open. If this throws, what
     * it wrote is incomplete and must be discarded.
     *
     * @throws InvalidInputException if the records cannot be read, or are not those of the mechanism
     */
    public static Summary run(MechanismFile file, Path records, Options choices, Writer out) throws IOException {
        TableSpec options =
                file.table().map(choices.table::orElse).orElse(choices.table).spec();
        if (options.inputs().isEmpty()) {
            throw new InvalidInputException(
                    "the mechanism was not fitted to a table: name the column of x with TableOptions.inputs");
        }
        List<String> wanted = new ArrayList<>(options.inputs());
        wanted.addAll(choices.keep);
        try (TextSource source = TextSource.open(records, options.encoding(), options.sheet())) {
            Release release = new Release(file, new Table(source, options, wanted), choices);
            release.write(choices.random.get(), choices.progress, out);
            return release.summary(file);
        }
    }

    /** Gives the label of one column of X in the current record, and counts those that are missing. */
    private Supplier<String> reader(int input) {
        int index = table.column(inputs.get(input));
        Binning bins = Column.binsOf(table, index);
        if (bins == null) {
            return () -> {
                String cell = table.cell(index);
                missing[input] += table.missing().contains(cell) ? 1 : 0;
                return cell;
            };
        }
        Column column = new Column.Binned(table, index, bins);
        List<String> labels = column.texts();
        return () -> {
            String label = labels.get(column.code(column.read()));
            missing[input] = column.missing();
            return label;
        };
    }

    private void write(RandomGenerator random, Progress progress, Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        int first = header.size();
        String[] line = header.toArray(new String[first + kept.length]);
        for (int i = 0; i < kept.length; i++) {
            line[first + i] = CsvInjection.defuse(table.name(kept[i]));
            for (String taken : header) {
                if (line[first + i].equalsIgnoreCase(taken)) {
                    throw table.error(
                            "a kept column cannot be named " + Messages.quote(taken) + ", which is the released one");
                }
            }
        }
        csv.writeRecord(line);
        String[] values = new String[cells.size()];
        while (table.next()) {
            Arrays.setAll(values, i -> cells.get(i).get());
            List<String> known = lookup.respelt(Arrays.asList(values));
            int row = lookup.find(known);
            if (drift != null) {
                double weight = weight();
                drift.add(known, row, weight);
                total += weight;
                squares += weight * weight;
            }
            unseen += row < 0 ? 1 : 0;
            List<String> drawn = bySymbol.get(draw(lookup.distribution(row), random.nextDouble()));
            for (int i = 0; i < first; i++) {
                line[i] = drawn.get(i);
            }
            for (int i = 0; i < kept.length; i++) {
                String cell = table.cell(kept[i]);
                line[first + i] = CsvInjection.defuse(cell);
                defused += line[first + i].length() > cell.length() ? 1 : 0;
            }
            csv.writeRecord(line);
            if (table.records() % PROGRESS_EVERY == 0) {
                progress.update("releasing records", table.records(), 0);
            }
        }
        if (table.records() == 0) {
            throw table.error("there are no records");
        }
        if (unseen == table.records()) {
            throw lookup.nothingSeen();
        }
        if (features != null) {
            features.reportNewValues();
        }
        csv.flush();
    }

    /** The symbol at which the running sum passes a uniform number; never one of probability zero. */
    static int draw(double[] distribution, double uniform) {
        int symbol = 0;
        double sum = 0;
        for (int u = 0; u < distribution.length && sum <= uniform; u++) {
            sum += distribution[u];
            symbol = distribution[u] > 0 ? u : symbol;
        }
        return symbol;
    }

    /** Returns why the file, by its own word, does not hide the secret. */
    @Internal
    public static Optional<String> privacyDoubt(MechanismFile file) {
        if (file.privacy().isRelaxed()) {
            double budget = file.leakageBudget().orElse(Double.POSITIVE_INFINITY);
            double distance = file.otherFigures().getOrDefault("groupDistance", 0.0);
            return file.leakage().orElse(0) > budget + MechanismCheck.FIGURES
                            || distance > 1 - file.leastRatio().orElse(0) + MechanismCheck.FIGURES
                    ? Optional.of("the file's own figures are over its limit: u can reveal more of the secret")
                    : Optional.empty();
        }
        if (!file.isPrivate()) {
            return Optional.of("this mechanism was fitted without privacy: u can reveal the secret");
        }
        boolean leaks = file.otherFigures().getOrDefault("parityError", 0.0) > Evaluation.PARITY
                || file.leakage().orElse(0) > MechanismCheck.FIGURES;
        return leaks
                ? Optional.of(
                        "the file claims privacy, but its own parityError or leakage denies it: u can reveal the secret")
                : Optional.empty();
    }

    private Summary summary(MechanismFile file) {
        TableSpec options = table.options();
        if (!options.isSurvey() && options.weight().filter(table::has).isPresent()) {
            table.warn("each row gets one draw, whatever its weight: "
                    + (file.privacy().isRelaxed() ? "the limit" : "independence") + " holds for records, not for"
                    + " rows of counts");
        }
        if (features != null && options.cluster().isPresent() && !table.isClustered()) {
            table.warn("there is no cluster column "
                    + Messages.quote(options.cluster().get())
                    + ". New records need none, but those of the fit get their fitted cells only with it");
        }
        List<String> warnings = table.warnings();
        if (drift != null) {
            warnings.addAll(
                    drift.warnings(effectiveSize(file), features == null ? new double[0][] : features.binWeights()));
        }
        warnings.addAll(lookup.warnings(unseen > 0, unseen + " of " + Messages.count(table.records(), "record")));
        for (int column : kept) {
            warnings.add("the kept column " + Messages.quote(table.name(column)) + risk(column, options));
        }
        if (defused > 0) {
            warnings.add("an apostrophe was put into " + Messages.count(defused, "kept cell")
                    + " that a spreadsheet would take for a formula");
        }
        privacyDoubt(file).ifPresent(warnings::add);
        Map<String, Long> counts = features == null ? new LinkedHashMap<>() : features.missing();
        for (int i = 0; i < missing.length; i++) {
            if (missing[i] > 0) {
                counts.put(inputs.get(i), missing[i]);
            }
        }
        return new Summary(table.records(), unseen, counts, List.copyOf(warnings));
    }

    private String risk(int column, TableSpec options) {
        SecretColumns secrets = options.secretColumns();
        if (serves(column, secrets.secrets())) {
            return secrets.count() > 1
                    ? " is one of the secrets, and together with u it can reveal the others"
                    : " is the secret itself, so nothing is protected";
        }
        return (serves(column, options.targets()) ? ", the target," : "")
                + " can reveal the secret, alone or together with u";
    }

    private boolean serves(int column, List<String> variable) {
        return variable.stream()
                .anyMatch(name -> Header.position(name) == column
                        || Header.find(table.layout().names(), name).contains(column));
    }
}
