package org.ppib.data;

import java.util.List;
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
        KeyTests tests = new KeyTests(file, data);
        tests.addResult(check);
        tests.run(joint);
        List<String> warnings = file
                .unknownStatus()
                .map(word -> "the status " + Messages.quote(word) + " is unknown to this version, and proves nothing")
                .stream()
                .toList();
        return new MechanismCheck(
                data.withWarnings(warnings), claim.privacy(), tests.findings(), check, tests.untested());
    }

    /** Returns the tests that failed. */
    public List<CheckFinding> failures() {
        return findings.stream().filter(finding -> !finding.passed()).toList();
    }
}
