package org.ppib.io;

import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ppib.certificate.StatedResult;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;
import org.ppib.solve.Solution;

/**
 * A mechanism as it is saved, in the formats {@code ppib-mechanism/1} to {@code /3} of docs/mechanism-file.md.
 *
 * <p>Reading needs only the keys {@code format} and {@code channel}, ignores keys that it does not know, and does not
 * test whether what the file states is true. A file that cannot be read throws {@link InvalidInputException}.
 */
public final class MechanismFile {
    private final MechanismJson stored;

    private MechanismFile(MechanismJson stored) {
        this.stored = stored;
    }

    /** Writes a solution, with the labels and columns of the data that it was solved on. */
    public static void write(Writer out, Solution solution, Dataset data) {
        MechanismJson.begin(JsonWriter.of(out), solution, data).endObject();
    }

    /** Reads a file, or standard input for the path {@code -}. */
    public static MechanismFile read(Path path) {
        return read(TextSource.open(path));
    }

    static MechanismFile read(TextSource source) {
        try (source;
                JsonReader json = new JsonReader(source)) {
            return new MechanismFile(new MechanismJson(source.name(), json));
        }
    }

    /** Returns as much of a solution's file as it takes to apply it to the records that its data held out. */
    @Internal
    public static MechanismFile of(Solution solution, Dataset data) {
        return new MechanismFile(new MechanismJson(solution, data));
    }

    /** Returns P(U|X). */
    public Mechanism mechanism() {
        return stored.mechanism;
    }

    /** Returns the cell values of each row's input, unless the problem had no labels. */
    public Optional<List<List<String>>> inputs() {
        return Optional.ofNullable(stored.inputs);
    }

    /** Returns the columns and bin edges, if the mechanism was fitted on a table. */
    public Optional<TableOptions> table() {
        return Optional.ofNullable(stored.table);
    }

    /**
     * Returns P(U) on the data of the fit.
     *
     * @throws InvalidInputException if the file's is not a distribution of the channel's symbols
     */
    public Optional<double[]> released() {
        if (stored.released == null) {
            return Optional.empty();
        }
        double sum = Arrays.stream(stored.released).sum();
        if (stored.released.length != stored.mechanism.symbols()
                || Arrays.stream(stored.released).anyMatch(p -> p < 0)
                || !(Math.abs(sum - 1) <= 1e-6)) {
            throw stored.invalid("pU is not a distribution of the channel's "
                    + Messages.count(stored.mechanism.symbols(), "symbol"));
        }
        return Optional.of(stored.released.clone());
    }

    /**
     * Returns P(y|u) on the data of the fit, indexed [u][y].
     *
     * @throws InvalidInputException unless the file's has a distribution of the targets for each symbol
     */
    public Optional<double[][]> targetGivenSymbol() {
        double[][] rows = stored.targetGivenSymbol;
        if (rows == null) {
            return Optional.empty();
        }
        boolean sound = rows.length == stored.mechanism.symbols();
        for (double[] row : rows) {
            sound &= row.length == (stored.targets == null ? rows[0].length : stored.targets.size())
                    && Arrays.stream(row).allMatch(p -> p >= 0)
                    && Math.abs(Arrays.stream(row).sum() - 1) <= 1e-6;
        }
        if (!sound) {
            throw stored.invalid("targetGivenSymbol must have a distribution of the targets for each of the channel's "
                    + Messages.count(stored.mechanism.symbols(), "symbol"));
        }
        return Optional.of(Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
    }

    /** Returns the cell values of each letter of the target, unless the problem had no labels. */
    public Optional<List<List<String>>> targets() {
        return Optional.ofNullable(stored.targets);
    }

    /** Returns the stated {@link Dataset#fingerprints} of the fit, if any. */
    @Internal
    public double[] fingerprints() {
        return stored.fingerprints.clone();
    }

    /** Returns the stated {@link Dataset#valueFingerprints} of the fit, if any. */
    @Internal
    public double[] valueFingerprints() {
        return stored.valueFingerprints.clone();
    }

    /**
     * Returns the mean of a binned target for each symbol, on the data of the fit.
     *
     * @throws InvalidInputException unless the file has one for each symbol, or none
     */
    public Optional<double[]> targetMeanGivenSymbol() {
        if (stored.targetMeans != null && stored.targetMeans.length != stored.mechanism.symbols()) {
            throw stored.invalid("targetMeanGivenSymbol must have a mean for each of the channel's "
                    + Messages.count(stored.mechanism.symbols(), "symbol"));
        }
        return Optional.ofNullable(stored.targetMeans).map(double[]::clone);
    }

    /**
     * Returns how X was distributed in the fit, if the file says.
     *
     * @throws InvalidInputException if that does not fit its channel and its encoder
     */
    @Internal
    public Optional<Profile> profile() {
        if (stored.profile != null
                && !stored.profile.fits(
                        stored.mechanism.inputs(), stored.encoder == null ? List.of() : stored.encoder.features())) {
            throw stored.invalid(
                    "profile must have the records, and a weight for each input and each bin of the encoder");
        }
        return Optional.ofNullable(stored.profile);
    }

    /** Returns all that is stated about held-out records, as {@link JsonReader#leaves}. */
    @Internal
    public Map<List<String>, Object> heldOut() {
        return Collections.unmodifiableMap(stored.heldOut);
    }

    /** Tells whether the file claims perfect privacy, as it does unless it says otherwise. */
    public boolean isPrivate() {
        return stored.privacy.isPerfect();
    }

    /** Returns the most leakage that the file allows, if it has a budget above zero. */
    public OptionalDouble leakageBudget() {
        return stored.privacy.leakageBudget();
    }

    /** Returns the least P(u|s) / P(u|s′) that the file allows, if it has one below one. */
    public OptionalDouble leastRatio() {
        return stored.privacy.leastRatio();
    }

    /** Returns what the file says that U may reveal of the secret. */
    @Internal
    public Privacy privacy() {
        return stored.privacy;
    }

    /** Returns the stated I(X;U). */
    public OptionalDouble rate() {
        return stored.rate;
    }

    /** Returns the stated I(U;Y). */
    public OptionalDouble utility() {
        return stored.utility;
    }

    /** Returns the stated leakage, as {@link org.ppib.model.Figures} defines it. */
    public OptionalDouble leakage() {
        return stored.leakage;
    }

    /** Returns the number of records that the mechanism was fitted on, if that is known. */
    public OptionalDouble sampleSize() {
        return stored.sampleSize;
    }

    /** Returns all that the file states about its mechanism, which must include its goal and its figures. */
    @Internal
    public StatedResult claim() {
        return stored.claim();
    }

    /**
     * Returns the distribution of the data with its letters in this file's order: by label if both have labels, and
     * otherwise as they come.
     *
     * @throws InvalidInputException if the two do not have the same letters
     */
    @Internal
    public JointDistribution align(Dataset data) {
        JointDistribution joint = data.joint();
        if (stored.table != null
                && data.secretColumns().count() != secretColumns().count()) {
            throw new InvalidInputException((privacy().isRelaxed()
                            ? "the mechanism limits what it reveals of "
                            : "the mechanism claims independence of ")
                    + secretColumns().words() + ", not of "
                    + data.secretColumns().words());
        }
        if (stored.inputs != null && data.labelled()) {
            return LetterOrder.apply(
                    joint,
                    LetterOrder.match("S", stored.secrets, data.secretLabels()),
                    LetterOrder.match("X", stored.inputs, data.inputLabels()),
                    LetterOrder.match("Y", stored.targets, data.targetLabels()));
        }
        if (joint.inputs() != stored.mechanism.inputs()) {
            throw new InvalidInputException("the mechanism has " + Messages.count(stored.mechanism.inputs(), "row")
                    + ", but X has " + Messages.count(joint.inputs(), "value"));
        }
        return joint;
    }

    /** Returns what U was made independent of. */
    @Internal
    public SecretColumns secretColumns() {
        return stored.table == null ? SecretColumns.NONE : stored.table.spec().secretColumns();
    }

    /** Returns the labels of the secret's values in the fit, if the file has them. */
    @Internal
    public Optional<List<List<String>>> secrets() {
        return Optional.ofNullable(stored.secrets);
    }

    /** Returns the stated figures that have no method of their own, by their keys. */
    @Internal
    public Map<String, Double> otherFigures() {
        return Map.copyOf(stored.others);
    }

    /** Returns every key that has a value, and the place of each value inside one that this version does not know. */
    @Internal
    public List<String> keys() {
        return List.copyOf(stored.keys);
    }

    /** Returns the status, if it is one that this version does not know. */
    @Internal
    public Optional<String> unknownStatus() {
        return Optional.ofNullable(stored.unknownStatus);
    }
}
