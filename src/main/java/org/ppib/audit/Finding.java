package org.ppib.audit;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ppib.model.Internal;

/**
 * What an audit found for one claim, over all runs.
 *
 * @param claim the claim
 * @param verdict the weakest verdict of any run; a run too short for the claim does not count
 * @param checks how many inequalities were tried, in the runs to which the claim applies
 * @param tightest the one among them with the smallest margin
 * @param violation the first that was missed by more than its allowance
 * @param reason why the verdict is not-applicable or inconclusive, or what was estimated; otherwise empty
 * @param sufficientGamma a γ that would meet the condition in the run that the reason names, if γ is what it lacks
 * @param verdictCounts how many runs had each verdict; one that no run had is left out
 */
public record Finding(
        Claim claim,
        Verdict verdict,
        long checks,
        Optional<Comparison> tightest,
        Optional<Comparison> violation,
        String reason,
        OptionalDouble sufficientGamma,
        Map<Verdict, Long> verdictCounts) {
    /** Made by the auditor. */
    @Internal
    public Finding {
        verdictCounts = Map.copyOf(verdictCounts);
    }

    /** Returns how many runs had this verdict. */
    public long count(Verdict wanted) {
        return verdictCounts.getOrDefault(wanted, 0L);
    }

    @Override
    public String toString() {
        String head = claim.id() + " (" + claim.reference() + "): " + verdict.id();
        if (violation.isEmpty()) {
            return reason.isEmpty() ? head : head + ", " + reason;
        }
        Comparison first = violation.get();
        return head + " at step " + first.step() + " of run " + first.run() + ": " + first.statement() + ", but left = "
                + first.left() + " and right = " + first.right() + " (allowance " + first.allowance() + "). "
                + claim.advice();
    }
}
