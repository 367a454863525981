package org.ppib.audit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ppib.model.Internal;

/**
 * The result of an audit.
 *
 * @param findings one per claim, in the order of {@link Claim}
 * @param runs a summary of each run; past 1,000 runs, of the first 999 and the last
 * @param runCount how many runs there were
 * @param steps how many steps they took in all
 * @param complete whether there was a run, and every run took a step
 * @param precision the least precision of any run, to which its allowances were widened; empty for double precision
 * @param untested what no run exercised, so that a fault there could not show; a sentence each
 */
public record AuditReport(
        List<Finding> findings,
        List<RunSummary> runs,
        long runCount,
        long steps,
        boolean complete,
        Optional<Precision> precision,
        List<String> untested) {
    /** Made by the auditor. */
    @Internal
    public AuditReport {
        findings = List.copyOf(findings);
        runs = List.copyOf(runs);
        untested = List.copyOf(untested);
    }

    /** Returns what was found for a claim. */
    public Finding finding(Claim claim) {
        return findings.stream()
                .filter(finding -> finding.claim() == claim)
                .findFirst()
                .orElseThrow();
    }

    /** Returns the verdict on a claim. */
    public Verdict verdict(Claim claim) {
        return finding(claim).verdict();
    }

    /** Returns the findings whose claim is violated. */
    public List<Finding> violations() {
        return findings.stream()
                .filter(finding -> finding.verdict() == Verdict.VIOLATED)
                .toList();
    }

    /**
     * Returns whether every run took a step and no claim is violated. Claims may still be not-applicable or
     * inconclusive: ask {@link #verdict} for those that you rely on.
     */
    public boolean passed() {
        return complete && violations().isEmpty();
    }

    /** Returns whether the audit {@link #passed}, and each of the {@link Claim#DEFINING} claims holds. */
    public boolean passedStrictly() {
        return passed() && Claim.DEFINING.stream().allMatch(claim -> verdict(claim) == Verdict.HOLDS);
    }

    @Override
    public String toString() {
        return findings.stream().map(Finding::toString).collect(Collectors.joining("\n"));
    }
}
