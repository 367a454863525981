package org.ppib.io;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ppib.io.table.Binning;
import org.ppib.io.table.SpecResolver;
import org.ppib.io.table.TableChoices;
import org.ppib.io.table.TableSpec;
import org.ppib.model.Internal;

/**
 * Which columns of a table are X, Y and S, and how to read them. Immutable. A column is given by its name, in
 * any case, or by its position, as {@code #3}. Among the columns of X, {@code *} stands for every one that has
 * no other role. What is not set about the form of the file is detected.
 */
public final class TableOptions {
    private final TableSpec spec;

    TableOptions(TableSpec spec) {
        this.spec = spec;
    }

    /** Names the columns of X, Y and S. A column may serve twice. With no secret, every mechanism is private. */
    public static TableOptions of(List<String> inputs, List<String> targets, List<String> secrets) {
        return new TableOptions(TableSpec.EMPTY.with(copy -> {
            copy.inputs = List.copyOf(inputs);
            copy.targets = List.copyOf(targets);
            copy.secrets = List.copyOf(secrets);
        }));
    }

    private TableOptions with(Consumer<TableChoices> change) {
        return new TableOptions(spec.with(change));
    }

    /** Asks that U be independent of S within each value of these columns. With the target, that is equalised odds. */
    public TableOptions withGiven(List<String> columns) {
        return with(copy -> copy.given = List.copyOf(columns));
    }

    /** Asks that U be independent of each column of S. Their combinations are then not protected. */
    public TableOptions withSeparateSecrets() {
        return with(copy -> copy.separately = true);
    }

    /** Counts each row as many times as this column says. */
    public TableOptions withWeight(String column) {
        return with(copy -> copy.setWeight(column, false));
    }

    /** Weighs each row by a sampling weight. The sample size is then Kish's (Σw)²/Σw², not Σw. */
    public TableOptions withSurveyWeight(String column) {
        return with(copy -> copy.setWeight(column, true));
    }

    /**
     * Keeps the rows that share a value of this column, such as a person, together in the folds and in the holdout. Sample
     * sizes and bounds then count clusters. The column is not in {@code *}.
     */
    public TableOptions withCluster(String column) {
        return with(copy -> {
            copy.cluster = column;
            copy.inheritedCluster = false;
        });
    }

    /** Sets the spellings of a missing value, in place of the usual ones. An empty cell is always missing. */
    public TableOptions withMissing(List<String> spellings) {
        return with(copy -> copy.missing = List.copyOf(spellings));
    }

    /** Leaves out the rows whose secret, target or given column is missing. */
    public TableOptions withDropMissing() {
        return with(copy -> copy.dropMissing = true);
    }

    /** Learns a few cells from the columns of X, and uses those as X. If no column of X is named, it is {@code *}. */
    public TableOptions withLearning() {
        return with(copy -> {
            copy.learning = true;
            copy.encoder = null;
        });
    }

    /** Takes these columns out of {@code *}. */
    public TableOptions withDropped(List<String> columns) {
        return with(copy -> copy.dropped = List.copyOf(columns));
    }

    /** Keeps each record out of the fit with this probability, for {@link Dataset#heldOut}. */
    public TableOptions withHoldout(double share) {
        return with(copy -> copy.setHoldout(share));
    }

    /** Names the sheet to read, for a workbook that has several. */
    public TableOptions withSheet(String name) {
        return with(copy -> copy.sheet = name);
    }

    /** Fills in how the file of a fit was saved, to read that file again. */
    @Internal
    public TableOptions withFormOf(TableOptions fitted) {
        return new TableOptions(SpecResolver.withFormOf(spec, fitted.spec));
    }

    /** Names all the columns of a table that has no header. */
    public TableOptions withColumnNames(List<String> names) {
        return with(copy -> {
            copy.columnNames = List.copyOf(names);
            copy.inheritedNames = false;
        });
    }

    /** Cuts a numeric column into bins, wherever it serves. */
    public TableOptions withBins(String column, Bins columnBins) {
        Map<String, Binning> all = new LinkedHashMap<>(spec.bins());
        all.put(column, columnBins.binning);
        return with(copy -> copy.bins = Collections.unmodifiableMap(all));
    }

    /** Sets the encoding of a file that has no byte-order mark. */
    public TableOptions withEncoding(Charset charset) {
        return with(copy -> copy.encoding = charset);
    }

    /** Sets the character between cells. A space stands for any run of spaces. */
    public TableOptions withSeparator(char character) {
        return with(copy -> copy.setSeparator(character));
    }

    /** Sets the decimal mark of the columns that are read as numbers: a point or a comma. */
    public TableOptions withDecimalMark(char mark) {
        return with(copy -> copy.setDecimalMark(mark));
    }

    /** Passes over this many lines at the top of the file. */
    public TableOptions withSkippedLines(int lines) {
        return with(copy -> copy.setSkippedLines(lines));
    }

    /** Returns the columns of X. */
    public List<String> inputs() {
        return spec.inputs();
    }

    /** Returns the columns of Y. */
    public List<String> targets() {
        return spec.targets();
    }

    /** Returns the columns of S. */
    public List<String> secrets() {
        return spec.secrets();
    }

    /** Returns the columns within whose values U is independent of S. */
    public List<String> given() {
        return spec.secretColumns().given();
    }

    /** Tells whether each column of S is a secret of its own. */
    public boolean hasSeparateSecrets() {
        return spec.secretColumns().separately();
    }

    /** Returns the column of counts. */
    public Optional<String> weight() {
        return spec.weight();
    }

    /** Returns the bins of each binned column. */
    public Map<String, Bins> bins() {
        Map<String, Bins> bins = new LinkedHashMap<>();
        spec.bins().forEach((column, binning) -> bins.put(column, new Bins(binning)));
        return Collections.unmodifiableMap(bins);
    }

    /** Fills in what is not set here from the options that a mechanism was fitted with. */
    @Internal
    public TableOptions orElse(TableOptions fitted) {
        return new TableOptions(SpecResolver.orElse(spec, fitted.spec));
    }

    /** Returns what the table reader reads. */
    @Internal
    public TableSpec spec() {
        return spec;
    }
}
