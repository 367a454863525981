package org.ppib.data;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.CheckOutcome;
import org.ppib.certificate.ResultCheck;
import org.ppib.certificate.StatedResult;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;

/**
 * What a mechanism file states, tested against the data.
 *
 * @param privacy whether the file claims privacy
 * @param recomputed the figures behind the findings, unless the mechanism does not fit the data at all
 */
public record MechanismCheck(
        Dataset data,
        boolean privacy,
        List<CheckOutcome> findings,
        @Nullable ResultCheck recomputed) {
    /** Runs every test. */
    public static MechanismCheck of(MechanismFile file, StatedResult claim, Dataset data) {
        JointDistribution joint;
        try {
            joint = file.align(data);
        } catch (InvalidInputException mismatch) {
            CheckOutcome failure = new CheckOutcome("letters", false, "these are other data: " + mismatch.getMessage());
            return new MechanismCheck(data, claim.privacy(), List.of(failure), null);
        }
        ResultCheck check = ResultCheck.of(joint, file.mechanism(), claim);
        List<CheckOutcome> findings = new ArrayList<>();
        findings.add(new CheckOutcome("letters", true, "the channel has one row for each value of X"));
        findings.addAll(check.findings());
        return new MechanismCheck(data, claim.privacy(), findings, check);
    }

    /** Returns the tests that failed. */
    public List<CheckOutcome> failures() {
        return findings.stream().filter(finding -> !finding.passed()).toList();
    }
}
