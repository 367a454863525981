package org.ppib.io;

import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Certificate;
import org.ppib.certificate.StatedResult;
import org.ppib.io.table.TableSpec;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.model.Goal;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.Solution;
import org.ppib.solve.Status;

/**
 * A mechanism as it is saved, in the format {@code ppib-mechanism/1} of docs/mechanism-file.md.
 *
 * <p>Reading needs only the keys {@code format} and {@code channel}, ignores keys that it does not know, and does not
 * test whether what the file states is true. A file that cannot be read throws {@link InvalidInputException}.
 */
public final class MechanismFile {
    static final String FORMAT = "ppib-mechanism/1";

    /** What "certified-optimal" means in a file that does not say. */
    private static final double DEFAULT_GAP = 1e-6;

    private final String name;
    private final Mechanism mechanism;
    private @Nullable List<List<String>> inputs;
    private @Nullable List<List<String>> targets;
    private @Nullable List<List<String>> secrets;
    private @Nullable TableOptions table;
    private @Nullable Goal goal;
    private @Nullable Certificate certificate;
    private double @Nullable [] released;
    private boolean privacy = true;
    private boolean certified;
    private OptionalInt symbolLimit = OptionalInt.empty();
    private OptionalDouble rate = OptionalDouble.empty();
    private OptionalDouble utility = OptionalDouble.empty();
    private OptionalDouble leakage = OptionalDouble.empty();
    private OptionalDouble objective = OptionalDouble.empty();
    private OptionalDouble gap = OptionalDouble.empty();
    private OptionalDouble requestedGap = OptionalDouble.empty();
    private OptionalDouble sampleSize = OptionalDouble.empty();

    /** Writes a solution, with the labels and columns of the data that it was solved on. */
    public static void write(Writer out, Solution solution, Dataset data) {
        MechanismWriter.begin(JsonWriter.of(out), solution, data).endObject();
    }

    /** Reads a file, or standard input for the path {@code -}. */
    public static MechanismFile read(Path path) {
        try (TextSource source = TextSource.open(path);
                JsonReader json = new JsonReader(source)) {
            return new MechanismFile(source.name(), json);
        }
    }

    private MechanismFile(String name, JsonReader json) {
        this.name = name;
        boolean declared = false;
        double[][] channel = null;
        json.beginObject();
        while (json.hasNext()) {
            String key = json.key();
            if (json.skipNull()) {
                continue;
            }
            if (key.equals("format")) {
                String format = json.string();
                if (!format.equals(FORMAT)) {
                    throw json.error("the format is " + Messages.quote(format) + ", not '" + FORMAT + "'");
                }
                declared = true;
            } else if (key.equals("channel")) {
                channel = json.matrix();
            } else {
                readOptional(key, json);
            }
        }
        json.endObject();
        if (!declared) {
            throw invalid("it is not a mechanism file, which has \"format\": \"" + FORMAT + "\"");
        }
        json.endDocument();
        if (channel == null) {
            throw missing("channel");
        }
        try {
            mechanism = Mechanism.of(channel);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage(), e);
        }
        requireConsistentInputs();
    }

    private void readOptional(String key, JsonReader json) {
        switch (key) {
            case "inputs" -> inputs = labels(json);
            case "targets" -> targets = labels(json);
            case "secrets" -> secrets = labels(json);
            case "table" -> table = new TableOptions(TableSpec.read(json));
            case "goal" -> goal = GoalJson.read(json);
            case "certificate", "boxCertificate" -> {
                if (certificate != null) {
                    throw json.error("a file has either a certificate or a boxCertificate, not both");
                }
                certificate = CertificateJson.read(json, key.equals("boxCertificate"));
            }
            case "pU" -> released = json.numbers();
            case "privacy" -> privacy = json.bool();
            case "status" -> certified = json.string().equals(Status.CERTIFIED_OPTIMAL.word());
            case "symbolLimit" -> symbolLimit = OptionalInt.of(CertificateJson.index(json));
            case "rate" -> rate = OptionalDouble.of(json.number());
            case "utility" -> utility = OptionalDouble.of(json.number());
            case "leakage" -> leakage = OptionalDouble.of(json.number());
            case "objective" -> objective = OptionalDouble.of(json.number());
            case "gap" -> gap = OptionalDouble.of(json.number());
            case "requestedGap" -> requestedGap = OptionalDouble.of(json.number());
            case "sampleSize" -> sampleSize = OptionalDouble.of(json.number());
            default -> json.skip();
        }
    }

    private static List<List<String>> labels(JsonReader json) {
        List<List<String>> labels = new ArrayList<>();
        Set<List<String>> seen = new HashSet<>();
        json.beginArray();
        while (json.hasNext()) {
            List<String> label = json.strings();
            if (!seen.add(label)) {
                throw json.error(Messages.quote(label) + " is listed twice");
            }
            labels.add(label);
        }
        json.endArray();
        return List.copyOf(labels);
    }

    private void requireConsistentInputs() {
        if (inputs == null) {
            if (table != null) {
                throw missing("inputs");
            }
            return;
        }
        if (inputs.size() != mechanism.inputs()) {
            throw invalid(
                    "channel has " + Messages.count(mechanism.inputs(), "row") + ", but inputs has " + inputs.size());
        }
        int columns = (table == null ? inputs.get(0) : table.inputs()).size();
        for (int x = 0; x < inputs.size(); x++) {
            if (inputs.get(x).size() != columns) {
                throw invalid("inputs[" + x + "] has "
                        + Messages.count(inputs.get(x).size(), "value") + " for " + Messages.count(columns, "column"));
            }
        }
    }

    private InvalidInputException invalid(String cause) {
        return new InvalidInputException(name + ": " + cause);
    }

    private InvalidInputException missing(String key) {
        return invalid("the key \"" + key + "\" is missing");
    }

    /** Returns P(U|X). */
    public Mechanism mechanism() {
        return mechanism;
    }

    /** Returns the cell values of each row's input, unless the problem had no labels. */
    public Optional<List<List<String>>> inputs() {
        return Optional.ofNullable(inputs);
    }

    /** Returns the columns and bin edges, if the mechanism was fitted on a table. */
    public Optional<TableOptions> table() {
        return Optional.ofNullable(table);
    }

    /**
     * Returns P(U) on the data of the fit.
     *
     * @throws InvalidInputException if the file's is not a distribution of the channel's symbols
     */
    public Optional<double[]> released() {
        if (released == null) {
            return Optional.empty();
        }
        double sum = Arrays.stream(released).sum();
        if (released.length != mechanism.symbols()
                || Arrays.stream(released).anyMatch(p -> p < 0)
                || !(Math.abs(sum - 1) <= 1e-6)) {
            throw invalid("pU is not a distribution of the channel's " + Messages.count(mechanism.symbols(), "symbol"));
        }
        return Optional.of(released.clone());
    }

    /** Tells whether the file claims perfect privacy, as it does unless it says otherwise. */
    public boolean isPrivate() {
        return privacy;
    }

    /** Returns the stated I(X;U). */
    public OptionalDouble rate() {
        return rate;
    }

    /** Returns the stated I(U;Y). */
    public OptionalDouble utility() {
        return utility;
    }

    /** Returns the stated I(S;U). */
    public OptionalDouble leakage() {
        return leakage;
    }

    /** Returns the number of records that the mechanism was fitted on, if that is known. */
    public OptionalDouble sampleSize() {
        return sampleSize;
    }

    /** Returns all that the file states about its mechanism, which must include its goal and its figures. */
    @Internal
    public StatedResult claim() {
        if (goal == null) {
            throw missing("goal");
        }
        if (objective.isPresent() && !(goal instanceof Goal.TradeOff)) {
            throw invalid("it has an objective, but its goal has no beta");
        }
        return new StatedResult(
                goal,
                privacy,
                symbolLimit,
                released == null ? List.of() : Arrays.stream(released).boxed().toList(),
                rate.orElseThrow(() -> missing("rate")),
                utility.orElseThrow(() -> missing("utility")),
                leakage.orElseThrow(() -> missing("leakage")),
                objective,
                gap,
                certified ? OptionalDouble.of(requestedGap.orElse(DEFAULT_GAP)) : OptionalDouble.empty(),
                certificate);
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
        if (inputs != null && data.labelled()) {
            return LetterOrder.apply(
                    joint,
                    LetterOrder.match("S", secrets, data.secretLabels()),
                    LetterOrder.match("X", inputs, data.inputLabels()),
                    LetterOrder.match("Y", targets, data.targetLabels()));
        }
        if (joint.inputs() != mechanism.inputs()) {
            throw new InvalidInputException("the mechanism has " + Messages.count(mechanism.inputs(), "row")
                    + ", but X has " + Messages.count(joint.inputs(), "value"));
        }
        return joint;
    }
}
