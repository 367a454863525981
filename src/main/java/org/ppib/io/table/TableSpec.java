package org.ppib.io.table;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ppib.learn.Encoder;

/** Which columns of a table are X, Y and S, and how to read them. Immutable. */
public final class TableSpec {
    /** Names no column. */
    public static final TableSpec EMPTY = new TableSpec(new TableChoices());

    final TableChoices choices;

    TableSpec(TableChoices choices) {
        this.choices = choices;
    }

    /** Returns a changed copy. */
    public TableSpec with(Consumer<TableChoices> change) {
        TableChoices copy = choices.copy();
        change.accept(copy);
        return new TableSpec(copy);
    }

    /** Turns the columns of X into cells by an encoder that has been learned. */
    public TableSpec withEncoder(Encoder learned) {
        return with(copy -> {
            copy.learning = false;
            copy.encoder = learned;
        });
    }

    /** Returns what U must be independent of. */
    public SecretColumns secretColumns() {
        return new SecretColumns(
                choices.secrets,
                choices.given,
                choices.separately,
                choices.given.stream().anyMatch(column -> binsOf(column) != null));
    }

    /** Returns the columns that were dropped, once {@code *} is expanded. */
    public List<String> leftOut() {
        return choices.leftOut;
    }

    List<String> dropped() {
        return choices.dropped;
    }

    /** Whether X is every free column when none is named. */
    public boolean impliesAllColumns() {
        return choices.learning || !choices.dropped.isEmpty();
    }

    public boolean isLearning() {
        return choices.learning;
    }

    public @Nullable Encoder encoder() {
        return choices.encoder;
    }

    /** The names of the values that make up a letter of X. */
    public List<String> letterNames() {
        return choices.encoder == null ? choices.inputs : List.of("cell");
    }

    /** The share that is held out, or 0. */
    public double holdout() {
        return choices.holdout;
    }

    /** The seed that chose the held-out records of a fit. */
    @Nullable
    public Long holdoutSeed() {
        return choices.holdoutSeed;
    }

    public @Nullable String sheet() {
        return choices.sheet;
    }

    public boolean isSurvey() {
        return choices.survey;
    }

    /** Whether the sample size is Kish's effective one, and not a number of records. */
    public boolean hasEffectiveSize() {
        return choices.survey || choices.cluster != null;
    }

    /** Returns the column whose equal values make rows depend on each other. */
    public Optional<String> cluster() {
        return Optional.ofNullable(choices.cluster);
    }

    /** Returns the spellings of a missing value, unless they are the usual ones. */
    public Optional<List<String>> missing() {
        return Optional.ofNullable(choices.missing);
    }

    /** Whether a mechanism filled in these options. */
    public boolean isInherited() {
        return choices.inherited;
    }

    /** Whether this is the file of the fit, which must be read just as it was then. */
    public boolean isFittedFile() {
        return choices.fittedFile;
    }

    /** Whether the weights were found not to be counts, though they are whole. */
    public boolean isUncounted() {
        return choices.uncounted;
    }

    /** Returns the bins that take the place of the fit's in a column of the secret, and in no other role. */
    public Map<String, Binning> secretBins() {
        return choices.secretBins;
    }

    /** Returns how the values are written in each column that is read as numbers, but has no plain ones. */
    public Map<String, Notation> notations() {
        return choices.notations;
    }

    /** Whether the groups of a column of the secret are bins. */
    public boolean binsSecret(String column) {
        return choices.secretBins.containsKey(column) || binsOf(column) != null;
    }

    public boolean dropsMissing() {
        return choices.dropMissing;
    }

    /** The names of all columns in the fit, if some column has only a position. */
    List<String> header() {
        return choices.header;
    }

    /** The columns that a mechanism gives by position. */
    List<String> inheritedPositions() {
        return choices.inheritedPositions;
    }

    /** Returns the columns of X. */
    public List<String> inputs() {
        return choices.inputs;
    }

    /** Returns the columns of Y. */
    public List<String> targets() {
        return choices.targets;
    }

    /** Returns the columns of S. */
    public List<String> secrets() {
        return choices.secrets;
    }

    /** Returns the column of counts. */
    public Optional<String> weight() {
        return Optional.ofNullable(choices.weight);
    }

    /** Returns the bins of each binned column. */
    public Map<String, Binning> bins() {
        return choices.bins;
    }

    public List<String> columnNames() {
        return choices.columnNames;
    }

    @Nullable
    public Charset encoding() {
        return choices.encoding;
    }

    /** The separator, or 0 to detect it. */
    char separator() {
        return choices.separator;
    }

    /** The decimal mark, or 0 to detect it. */
    char decimalMark() {
        return choices.decimalMark;
    }

    int skippedLines() {
        return Math.max(0, choices.skippedLines);
    }

    /** Whether the weight comes from a mechanism, so that another table need not have it. */
    public boolean inheritedWeight() {
        return choices.inheritedWeight;
    }

    /** Whether the column names come from a mechanism, so that another table's own header comes first. */
    boolean inheritedNames() {
        return choices.inheritedNames;
    }

    /** The columns of X, Y and S, and the given ones, one after the other. */
    public List<String> variables() {
        List<String> all = new ArrayList<>(choices.inputs);
        all.addAll(choices.targets);
        all.addAll(choices.secrets);
        all.addAll(choices.given);
        return all;
    }

    List<String> positions() {
        List<String> all = variables();
        weight().ifPresent(all::add);
        cluster().ifPresent(all::add);
        return all.stream()
                .filter(column -> Header.position(column) >= 0)
                .distinct()
                .toList();
    }

    @Nullable
    Binning binsOf(String column) {
        List<String> binned = List.copyOf(choices.bins.keySet());
        List<Integer> found = Header.find(binned, column);
        return found.isEmpty() ? null : choices.bins.get(binned.get(found.get(0)));
    }
}
