package org.ppib.data;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.ppib.certificate.CheckFinding;
import org.ppib.certificate.ResultCheck;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.Profile;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Predictions;

/**
 * The tests of a mechanism file's keys. Every key starts as untested, and only the finding of a test takes it off that
 * list. So a key that is new, unknown or cannot be tested on these data is listed, and never passes in silence.
 */
final class KeyTests {
    private static final double FIGURES = MechanismCheck.FIGURES;

    /** The keys that each finding of a {@link ResultCheck} speaks for. */
    private static final Map<String, List<String>> RESULT_KEYS = Map.of(
            "rows", List.of("channel"),
            "figures",
                    List.of(
                            "rate",
                            "utility",
                            "leakage",
                            "objective",
                            "symbols",
                            "parityError",
                            "groupDistance",
                            "maxUtility",
                            "criticalRate",
                            "pU"),
            "leakage", List.of("leakageBudget"),
            "ratio", List.of("leastRatio"),
            "symbols", List.of("symbolLimit"),
            "certificate", List.of("certificate", "boxCertificate"),
            "gap", List.of("gap"),
            "status", List.of("status", "requestedGap"));

    private final MechanismFile file;
    private final Dataset data;
    private final List<CheckFinding> findings = new ArrayList<>();
    private final Set<String> untested;

    /** For data whose letters are those of the file. */
    KeyTests(MechanismFile file, Dataset data) {
        this.file = file;
        this.data = data;
        untested = new LinkedHashSet<>(file.keys());
        // These state nothing: they say what the other keys are about.
        List.of("format", "goal", "privacy").forEach(untested::remove);
        if (data.table().isPresent()) {
            untested.remove("table");
        }
        if (data.isLearned() && untested.remove("encoder")) {
            untested.add("encoder.features.otherShare");
        }
        boolean byLabel = data.labelled() && file.inputs().isPresent();
        add(
                new CheckFinding("letters", true, "the channel has one row for each value of X"),
                byLabel ? List.of("inputs", "targets", "secrets") : List.of());
    }

    private void add(CheckFinding finding, List<String> keys) {
        findings.add(finding);
        keys.forEach(untested::remove);
    }

    void addResult(ResultCheck check) {
        check.findings().forEach(finding -> add(finding, RESULT_KEYS.getOrDefault(finding.id(), List.of())));
    }

    /** Tests the other keys. The distribution has its letters in the file's order. */
    void run(JointDistribution joint) {
        boolean table = data.table().isPresent();
        Double rows = file.otherFigures().get("rows");
        if (table && rows != null) {
            count("rowCount", "rows", rows, (double) data.rows());
        }
        if (file.sampleSize().isPresent() && data.sampleSize().isPresent()) {
            count(
                    "sampleSize",
                    "sampleSize",
                    file.sampleSize().getAsDouble(),
                    data.sampleSize().getAsDouble());
        }
        test(
                "posteriors",
                "targetGivenSymbol",
                "P(y|u) on these data",
                () -> agree(file.targetGivenSymbol().orElseThrow(), Predictions.of(joint, file.mechanism())));
        if (table) {
            test(
                    "fingerprint",
                    "fingerprints",
                    "what these records give",
                    () -> agree(file.fingerprints(), data.fingerprints(), FittedRecords.SAME_RECORDS));
            test(
                    "values",
                    "valueFingerprints",
                    "what these records give",
                    () -> agree(file.valueFingerprints(), data.valueFingerprints(), FittedRecords.SAME_RECORDS));
            test("means", "targetMeanGivenSymbol", "the target's mean for each u", this::hasTrueMeans);
            test("profile", "profile", "the distribution of X in these data", () -> hasTrueProfile(joint));
        }
        if (untested.contains("holdout")) {
            add(heldOut(), List.of("holdout"));
        }
    }

    private void test(String id, String key, String meaning, BooleanSupplier holds) {
        if (!untested.contains(key)) {
            return;
        }
        boolean passed;
        try {
            passed = holds.getAsBoolean();
        } catch (InvalidInputException malformed) {
            passed = false;
        }
        add(new CheckFinding(id, passed, key + " is " + (passed ? "" : "not ") + meaning), List.of(key));
    }

    private void count(String id, String key, double stated, double found) {
        // An effective size is rounded differently in another order of the rows.
        boolean same = close(stated, found, FIGURES);
        add(
                new CheckFinding(
                        id,
                        same,
                        key + (same ? " is that of these data" : " is stated as " + stated + ", but is " + found)),
                List.of(key));
    }

    private boolean hasTrueMeans() {
        InputMatcher lookup = new InputMatcher(file, data.inputNames());
        double[][] rows = data.inputLabels().stream()
                .map(cells -> lookup.distribution(lookup.find(cells)))
                .toArray(double[][]::new);
        return agree(
                file.targetMeanGivenSymbol().orElseThrow(),
                data.targetMeans(Mechanism.of(rows)).orElse(new double[0]),
                FIGURES);
    }

    private boolean hasTrueProfile(JointDistribution joint) {
        Profile stated = file.profile().orElseThrow();
        return close(stated.records(), data.sums().effectiveSize(), FIGURES)
                && agree(stated.inputs(), joint.inputMarginal(), FIGURES)
                && agree(stated.columns(), data.sums().binWeights());
    }

    /** Writes the evaluation again, and compares it leaf by leaf. */
    private CheckFinding heldOut() {
        Map<List<String>, Object> found;
        try {
            found = leaves(Evaluation.ofHeldOut(
                    file,
                    data.heldOut()
                            .orElseThrow(() -> new InvalidInputException(
                                    "the file has held-out figures, but no records were held out"))));
        } catch (InvalidInputException malformed) {
            return new CheckFinding("holdout", false, String.valueOf(malformed.getMessage()));
        }
        List<String> faults = new ArrayList<>();
        file.heldOut().forEach((path, stated) -> {
            String key = String.join(".", path);
            Object value = found.get(path);
            if (path.indexOf("warnings") == 0) {
                untested.add("holdout.warnings");
            } else if (stated.equals(Double.NaN)) {
                // A null states nothing.
                return;
            } else if (value == null) {
                untested.add(path.isEmpty() ? "the value of holdout" : "holdout." + key);
            } else if (!same(stated, value)) {
                faults.add(Messages.printable("the held-out " + key + " is stated as " + stated + ", but is " + value));
            }
        });
        return new CheckFinding(
                "holdout",
                faults.isEmpty(),
                faults.isEmpty() ? "the held-out figures are those of the records held out" : faults.get(0));
    }

    private static boolean same(Object stated, Object found) {
        if (stated instanceof Double a && found instanceof Double b) {
            return close(a, b, FIGURES);
        }
        return stated.equals(found);
    }

    private static Map<List<String>, Object> leaves(Evaluation evaluation) {
        StringWriter text = new StringWriter();
        EvaluationJson.write(JsonWriter.of(text), evaluation, evaluation.noise().orElse(null));
        InputStream bytes = new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
        try (JsonReader json = new JsonReader(TextSource.of("the evaluation", bytes, StandardCharsets.UTF_8))) {
            return json.leaves();
        }
    }

    /** The tolerance is absolute up to 1, and relative above. */
    private static boolean close(double stated, double found, double tolerance) {
        return Math.abs(stated - found) <= tolerance * Math.max(1, Math.abs(found));
    }

    private static boolean agree(double[] stated, double[] found, double tolerance) {
        return stated.length == found.length
                && IntStream.range(0, found.length).allMatch(i -> close(stated[i], found[i], tolerance));
    }

    private static boolean agree(double[][] stated, double[][] found) {
        return stated.length == found.length
                && IntStream.range(0, found.length).allMatch(i -> agree(stated[i], found[i], FIGURES));
    }

    List<CheckFinding> findings() {
        return List.copyOf(findings);
    }

    List<String> untested() {
        return List.copyOf(untested);
    }
}
