package org.ppib.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Certificate;
import org.ppib.certificate.StatedResult;
import org.ppib.io.count.CountedTable;
import org.ppib.io.table.TableSpecJson;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.learn.Encoder;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Mechanism;
import org.ppib.model.Predictions;
import org.ppib.model.Privacy;
import org.ppib.solve.AdmmInfo;
import org.ppib.solve.Solution;
import org.ppib.solve.Status;

/** Each key of a {@link MechanismFile}, read and written. What a person looks for comes first, and long arrays last. */
@Internal
public final class MechanismJson {
    /** What "certified-optimal" means in a file that does not say. */
    private static final double DEFAULT_GAP = 1e-6;

    private final String name;
    final Mechanism mechanism;

    @Nullable
    List<List<String>> inputs;

    @Nullable
    List<List<String>> targets;

    @Nullable
    List<List<String>> secrets;

    @Nullable
    TableOptions table;

    @Nullable
    Goal goal;

    @Nullable
    Certificate certificate;

    double @Nullable [] released;
    double @Nullable [][] targetGivenSymbol;
    double[] fingerprints = {};
    double[] valueFingerprints = {};
    double @Nullable [] targetMeans;
    Map<List<String>, Object> heldOut = Map.of();

    @Nullable
    Profile profile;

    @Nullable
    Encoder encoder;

    Privacy privacy = Privacy.PERFECT;
    private @Nullable Privacy relaxation;
    boolean certified;
    OptionalInt symbolLimit = OptionalInt.empty();
    OptionalDouble rate = OptionalDouble.empty();
    OptionalDouble utility = OptionalDouble.empty();
    OptionalDouble leakage = OptionalDouble.empty();
    OptionalDouble objective = OptionalDouble.empty();
    OptionalDouble gap = OptionalDouble.empty();
    OptionalDouble requestedGap = OptionalDouble.empty();
    OptionalDouble sampleSize = OptionalDouble.empty();

    @Nullable
    String unknownStatus;

    final Map<String, Double> others = new HashMap<>();
    /** Every key of the file that is not null, and the place of each value inside one that was not read. */
    final Set<String> keys = new LinkedHashSet<>();

    /** Holds what is needed to apply a solution to other records. */
    MechanismJson(Solution solution, Dataset data) {
        name = "the solution";
        mechanism = solution.mechanism();
        inputs = data.inputLabels();
        targets = data.targetLabels();
        secrets = data.secretLabels();
        table = data.table().orElse(null);
        released = mechanism.marginal(data.joint().inputMarginal());
        targetGivenSymbol = Predictions.of(data.joint(), mechanism);
        privacy = solution.privacy();
        rate = OptionalDouble.of(solution.figures().rate());
        utility = OptionalDouble.of(solution.figures().utility());
        sampleSize = data.sampleSize();
    }

    MechanismJson(String name, JsonReader json) {
        this.name = name;
        MechanismFormat format = null;
        double[][] channel = null;
        json.onSkip(keys::add);
        json.beginObject();
        while (json.hasNext()) {
            String key = json.key();
            if (json.skipNull()) {
                continue;
            }
            keys.add(key);
            if (key.equals("format")) {
                format = MechanismFormat.read(json);
            } else if (key.equals("channel")) {
                channel = json.matrix();
            } else {
                readOptional(key, json);
            }
        }
        json.endObject();
        if (format == null) {
            throw invalid("it is not a mechanism file, which has \"format\": \"" + MechanismFormat.FIRST.word() + "\"");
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
        attachEncoder();
        relax();
        requireFormat(format);
        requireConsistentInputs();
    }

    private void requireFormat(MechanismFormat format) {
        MechanismFormat needed = MechanismFormat.needed(table, privacy);
        if (format.compareTo(needed) < 0) {
            throw invalid(
                    "a file with such " + (privacy.isRelaxed() ? "privacy" : encoder == null ? "a table" : "an encoder")
                            + " must have the format " + needed.word());
        } else if (format == MechanismFormat.SECOND && needed == MechanismFormat.FIRST) {
            throw missing("encoder");
        }
    }

    private void relax() {
        if (relaxation == null) {
            return;
        }
        if (privacy.isPerfect()) {
            throw invalid("a file with a leakageBudget or a leastRatio must have \"privacy\": false");
        }
        privacy = relaxation;
    }

    private void readRelaxation(JsonReader json, DoubleFunction<Privacy> requirement) {
        if (relaxation != null) {
            throw json.error("a file has either a leakageBudget or a leastRatio, not both");
        }
        double limit = json.number();
        try {
            relaxation = requirement.apply(limit);
        } catch (InvalidInputException e) {
            throw json.error(String.valueOf(e.getMessage()));
        }
    }

    private void attachEncoder() {
        if (encoder == null) {
            return;
        }
        if (table == null) {
            throw missing("table");
        }
        if (table.inputs().size() != encoder.features().size()) {
            throw invalid(
                    "the encoder reads " + Messages.count(encoder.features().size(), "column") + ", but table names "
                            + table.inputs().size());
        }
        if (inputs != null && !Set.copyOf(inputs).equals(Set.copyOf(CountedTable.numbered(encoder.cells())))) {
            throw invalid("inputs must list each of the encoder's " + Messages.count(encoder.cells(), "cell"));
        }
        table = new TableOptions(table.spec().withEncoder(encoder));
    }

    private void readOptional(String key, JsonReader json) {
        switch (key) {
            case "inputs" -> inputs = labels(json);
            case "targets" -> targets = labels(json);
            case "secrets" -> secrets = labels(json);
            case "table" -> table = new TableOptions(TableSpecJson.read(json));
            case "goal" -> goal = readGoal(json);
            case "certificate", "boxCertificate" -> {
                if (certificate != null) {
                    throw json.error("a file has either a certificate or a boxCertificate, not both");
                }
                certificate = CertificateJson.read(json, key.equals("boxCertificate"));
            }
            case "pU" -> released = json.numbers();
            case "targetGivenSymbol" -> targetGivenSymbol = json.matrix();
            case "fingerprints" -> fingerprints = json.numbers();
            case "valueFingerprints" -> valueFingerprints = json.numbers();
            case "targetMeanGivenSymbol" -> targetMeans = json.numbers();
            case "profile" -> profile = Profile.read(json);
            case "holdout" -> heldOut = json.leaves();
            case "encoder" -> encoder = EncoderJson.read(json);
            case "privacy" -> privacy = Privacy.of(json.bool());
            case "leakageBudget" -> readRelaxation(json, Privacy::leakage);
            case "leastRatio" -> readRelaxation(json, Privacy::ratio);
            case "status" -> {
                String word = json.string();
                certified = word.equals(Status.CERTIFIED_OPTIMAL.word());
                if (Arrays.stream(Status.values())
                        .noneMatch(status -> status.word().equals(word))) {
                    unknownStatus = word;
                }
            }
            case "symbols",
                    "parityError",
                    "groupDistance",
                    "maxUtility",
                    "criticalRate",
                    "criticalRateLowerBound",
                    "rows" -> others.put(key, json.number());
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
        int columns = (table == null ? inputs.get(0) : table.spec().letterNames()).size();
        for (int x = 0; x < inputs.size(); x++) {
            if (inputs.get(x).size() != columns) {
                throw invalid("inputs[" + x + "] has "
                        + Messages.count(inputs.get(x).size(), "value") + " for " + Messages.count(columns, "column"));
            }
        }
    }

    InvalidInputException invalid(String cause) {
        return new InvalidInputException(name + ": " + cause);
    }

    private InvalidInputException missing(String key) {
        return invalid("the key \"" + key + "\" is missing");
    }

    StatedResult claim() {
        if (goal == null) {
            throw missing("goal");
        }
        if (objective.isPresent() && !goal.isTradeOff()) {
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
                certificate,
                Map.copyOf(others));
    }

    /** Writes every key, and leaves the object open for more. */
    public static JsonWriter begin(JsonWriter json, Solution solution, Dataset data) {
        double[] released = solution.mechanism().marginal(data.joint().inputMarginal());
        json.beginObject();
        json.put(
                        "format",
                        MechanismFormat.needed(data.table().orElse(null), solution.privacy())
                                .word())
                .put("status", solution.status().word());
        request(json, solution);
        figures(json, solution);
        if (solution.privacy().isRelaxed()) {
            json.put("groupDistance", Figures.groupDistance(data.joint(), solution.mechanism()));
        }
        json.put("iterations", solution.iterations()).put("seconds", solution.seconds());
        json.key("notes").value(notes(solution, data));
        if (solution.admm().isPresent()) {
            admm(json.key("admm"), solution.admm().get());
        }
        data.writeCounts(json, solution.privacy().isRelaxed());
        source(json, data);
        json.key("pU").value(released);
        json.key("targetGivenSymbol").value(Predictions.of(data.joint(), solution.mechanism()));
        data.targetMeans(solution.mechanism())
                .ifPresent(means -> json.key("targetMeanGivenSymbol").value(means));
        if (data.table().isPresent()) {
            Profile.of(data).write(json.key("profile"));
        }
        channel(json.key("channel"), solution.mechanism());
        Certificate proof = solution.certificate().orElse(null);
        if (proof == null || proof.hasBoxes()) {
            json.key("certificate").nullValue();
        }
        if (proof != null) {
            CertificateJson.write(json.key(proof.hasBoxes() ? "boxCertificate" : "certificate"), proof);
        }
        data.table()
                .map(options -> options.spec().encoder())
                .ifPresent(learned -> EncoderJson.write(json.key("encoder"), learned));
        return json;
    }

    private static void channel(JsonWriter json, Mechanism mechanism) {
        json.beginArray();
        double[] row = new double[mechanism.symbols()];
        for (int x = 0; x < mechanism.inputs(); x++) {
            for (int u = 0; u < row.length; u++) {
                row[u] = mechanism.probability(x, u);
            }
            json.value(row);
        }
        json.endArray();
    }

    /** Returns the solver's notes, and what must be said of another independence, of a relaxation and of learned cells. */
    public static List<String> notes(Solution solution, Dataset data) {
        List<String> notes = new ArrayList<>(solution.notes());
        if (solution.isPrivate() && !data.secretColumns().isPlain()) {
            notes.add("U is independent of " + data.secretColumns().words() + "."
                    + (data.secretColumns().given().isEmpty()
                            ? ""
                            : " Across those values it can still tell something about the secret."));
        }
        if (solution.privacy().isRelaxed()) {
            notes.add(Promise.of(solution.privacy(), data.secretColumns()));
            notes.add(Promise.ofDistance(Figures.groupDistance(data.joint(), solution.mechanism())));
        }
        if (data.isLearned()) {
            notes.add("What is proved holds among the mechanisms on these learned cells. Other cells might keep more.");
            notes.add(
                    "The saved trees reveal each column's quantiles and common labels, and how to predict the target and the secret from a record: guard the file as you would the table.");
        }
        return notes;
    }

    private static void request(JsonWriter json, Solution solution) {
        writeGoal(json.key("goal"), solution.goal());
        json.put("method", solution.method().word()).put("privacy", solution.isPrivate());
        Promise.write(json, solution.privacy());
        if (solution.symbolLimit().isPresent()) {
            json.put("symbolLimit", solution.symbolLimit().getAsInt());
        }
        json.put("requestedGap", solution.requestedGap());
    }

    private static void figures(JsonWriter json, Solution solution) {
        Figures figures = solution.figures();
        json.put("symbols", solution.mechanism().symbols())
                .put("rate", figures.rate())
                .put("utility", figures.utility())
                .put("leakage", figures.leakage())
                .put("parityError", figures.parityError());
        if (solution.goal() instanceof Goal.TradeOff tradeOff) {
            json.put("objective", figures.objective(tradeOff.beta()));
        } else if (solution.goal() instanceof Goal.MaxUtility) {
            // The rate says something about R* only if the utility is J*.
            OptionalDouble least = solution.criticalRateLowerBound();
            json.put("maxUtility", figures.utility())
                    .putOrNull("criticalRate", least.isPresent() ? figures.rate() : Double.NaN)
                    .putOrNull("criticalRateLowerBound", least.orElse(Double.NaN));
        }
        json.putOrNull("gap", solution.gap().orElse(Double.NaN));
    }

    private static void admm(JsonWriter json, AdmmInfo run) {
        AdmmParameters parameters = run.parameters();
        json.beginObject()
                .put("proven", run.isProven())
                .put("beta", parameters.beta())
                .put("rho", parameters.penalty())
                .put("tau", parameters.perturbation())
                .put("gamma", parameters.proximalWeight())
                .put("floor", parameters.floor())
                .putOrNull("xResidual", run.xResidual())
                .putOrNull("zResidual", run.zResidual())
                .putOrNull("constraintResidual", run.constraintResidual())
                .putOrNull("rawLeakage", run.rawLeakage())
                .putOrNull("rawObjective", run.rawObjective())
                .put("missedInnerSolves", run.missedInnerSolves())
                .endObject();
    }

    private static void source(JsonWriter json, Dataset data) {
        if (data.table().isPresent()) {
            TableSpecJson.write(data.table().get().spec(), json.key("table"));
            json.key("fingerprints").value(data.fingerprints());
            json.key("valueFingerprints").value(data.valueFingerprints());
        }
        if (data.labelled()) {
            labels(json.key("secrets"), data.secretLabels());
            labels(json.key("targets"), data.targetLabels());
            labels(json.key("inputs"), data.inputLabels());
        }
    }

    private static void labels(JsonWriter json, List<List<String>> labels) {
        json.beginArray();
        for (List<String> label : labels) {
            json.value(label);
        }
        json.endArray();
    }

    private static void writeGoal(JsonWriter json, Goal goal) {
        JsonWriter object = switch (goal.kind()) {
            case TRADE_OFF -> json.beginObject().put("kind", "beta").put("beta", goal.parameter());
            case RATE_BUDGET -> json.beginObject().put("kind", "rate").put("rate", goal.parameter());
            case MAX_UTILITY -> json.beginObject().put("kind", "max-utility");
        };
        object.endObject();
    }

    private static Goal readGoal(JsonReader json) {
        String kind = "";
        double beta = -1;
        double rate = -1;
        json.beginObject();
        while (json.hasNext()) {
            switch (json.key()) {
                case "kind" -> kind = json.string();
                case "beta" -> beta = json.number();
                case "rate" -> rate = json.number();
                default -> json.skip();
            }
        }
        json.endObject();
        return switch (kind) {
            case "beta" -> Goal.beta(given(json, kind, beta));
            case "rate" -> Goal.rate(given(json, kind, rate));
            case "max-utility" -> Goal.maxUtility();
            default -> throw json.error("its kind is " + Messages.quote(kind) + ", not beta, rate or max-utility");
        };
    }

    private static double given(JsonReader json, String key, double value) {
        if (value < 0) {
            throw json.error("it needs a \"" + key + "\" that is not negative");
        }
        return value;
    }
}
