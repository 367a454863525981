package org.ppib.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.CheckFinding;
import org.ppib.certificate.ResultCheck;
import org.ppib.certificate.StatedResult;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.text.Messages;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Predictions;
import org.ppib.model.Privacy;

/**
 * What a mechanism file states, tested against the data.
 *
 * @param privacy whether the file claims privacy
 * @param recomputed the figures behind the findings, unless the mechanism does not fit the data at all
 * @param untested the keys of the file that were not tested
 */
@Internal
public record MechanismCheck(
        Dataset data,
        Privacy privacy,
        List<CheckFinding> findings,
        @Nullable ResultCheck recomputed,
        List<String> untested) {
    /** Admits figures that were printed to ten digits. */
    static final double FIGURES = 1e-9;

    /** Runs every test. */
    public static MechanismCheck of(MechanismFile file, StatedResult claim, Dataset data) {
        JointDistribution joint;
        try {
            joint = file.align(data);
        } catch (InvalidInputException mismatch) {
            CheckFinding failure = new CheckFinding("letters", false, "these are other data: " + mismatch.getMessage());
            return new MechanismCheck(data, claim.privacy(), List.of(failure), null, List.of("all but the letters"));
        }
        ResultCheck check = ResultCheck.of(joint, file.mechanism(), claim);
        List<CheckFinding> findings = new ArrayList<>();
        findings.add(new CheckFinding("letters", true, "the channel has one row for each value of X"));
        findings.addAll(check.findings());
        List<String> untested = new ArrayList<>(file.untested());
        Double rows = claim.others().get("rows");
        if (rows != null) {
            count(
                    "rowCount",
                    "rows",
                    rows,
                    data.table().isPresent() ? OptionalDouble.of((double) data.rows()) : OptionalDouble.empty(),
                    findings,
                    untested);
        }
        file.sampleSize()
                .ifPresent(size -> count("sampleSize", "sampleSize", size, data.sampleSize(), findings, untested));
        checkPredictions(file, joint, findings);
        checkFingerprints(file, data, findings, untested);
        if (!file.heldOutFigures().isEmpty()) {
            findings.add(heldOut(file, data));
        }
        List<String> warnings = file
                .unknownStatus()
                .map(word -> "the status " + Messages.quote(word) + " is unknown to this version, and proves nothing")
                .stream()
                .toList();
        return new MechanismCheck(data.withWarnings(warnings), claim.privacy(), findings, check, untested);
    }

    private static void checkPredictions(MechanismFile file, JointDistribution joint, List<CheckFinding> findings) {
        boolean same;
        try {
            double[][] stated = file.targetGivenSymbol().orElse(null);
            if (stated == null) {
                return;
            }
            double[][] found = Predictions.of(joint, file.mechanism());
            same = IntStream.range(0, found.length).allMatch(u -> agree(stated[u], found[u], FIGURES));
        } catch (InvalidInputException malformed) {
            same = false;
        }
        findings.add(new CheckFinding(
                "posteriors", same, "targetGivenSymbol is " + (same ? "" : "not ") + "P(y|u) on these data"));
    }

    private static void checkFingerprints(
            MechanismFile file, Dataset data, List<CheckFinding> findings, List<String> untested) {
        if (file.fingerprints().length > 0 && data.table().isEmpty()) {
            untested.add("fingerprints");
        } else if (file.fingerprints().length > 0) {
            boolean same = agree(file.fingerprints(), data.fingerprints(), Evaluation.SAME_RECORDS);
            findings.add(new CheckFinding(
                    "fingerprint", same, "the fingerprints are " + (same ? "" : "not ") + "those of these records"));
        }
    }

    private static CheckFinding heldOut(MechanismFile file, Dataset data) {
        Map<String, Double> found;
        try {
            found = data.heldOut()
                    .map(part -> Evaluation.ofHeldOut(file, part).byKey())
                    .orElse(Map.of());
        } catch (InvalidInputException malformed) {
            return new CheckFinding("holdout", false, String.valueOf(malformed.getMessage()));
        }
        for (Map.Entry<String, Double> stated : file.heldOutFigures().entrySet()) {
            double value = found.getOrDefault(stated.getKey(), Double.NaN);
            if (!(Math.abs(stated.getValue() - value) <= FIGURES)) {
                return new CheckFinding(
                        "holdout",
                        false,
                        "the held-out " + stated.getKey() + " is stated as " + stated.getValue() + ", but is " + value);
            }
        }
        return new CheckFinding("holdout", true, "the held-out figures are those of the records held out");
    }

    private static boolean agree(double[] stated, double[] found, double tolerance) {
        return stated.length == found.length
                && IntStream.range(0, found.length).allMatch(i -> Math.abs(stated[i] - found[i]) <= tolerance);
    }

    private static void count(
            String id,
            String key,
            double stated,
            OptionalDouble found,
            List<CheckFinding> findings,
            List<String> untested) {
        if (found.isEmpty()) {
            untested.add(key);
            return;
        }
        // An effective size is rounded differently in another order of the rows.
        boolean same = Math.abs(stated - found.getAsDouble()) <= 1e-9 * found.getAsDouble();
        findings.add(new CheckFinding(
                id,
                same,
                same
                        ? key + " is that of these data"
                        : key + " is stated as " + stated + ", but is " + found.getAsDouble()));
    }

    /** Returns the tests that failed. */
    public List<CheckFinding> failures() {
        return findings.stream().filter(finding -> !finding.passed()).toList();
    }
}
