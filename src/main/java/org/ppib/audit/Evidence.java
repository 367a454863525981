package org.ppib.audit;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What one run, or several, showed of one claim. The reason and the γ belong to the given run. */
record Evidence(
        Grade grade,
        long run,
        String reason,
        OptionalDouble gamma,
        long checks,
        @Nullable Comparison tightest,
        @Nullable Comparison violation) {

    /** Of two runs, the later grade in this list prevails: a verdict never says more than each run allows. */
    enum Grade {
        UNTRIED(Verdict.INCONCLUSIVE),
        HOLDS(Verdict.HOLDS),
        ESTIMATED(Verdict.ESTIMATED),
        UNDECIDED(Verdict.INCONCLUSIVE),
        NOT_APPLICABLE(Verdict.NOT_APPLICABLE),
        VIOLATED(Verdict.VIOLATED);

        private final Verdict verdict;

        Grade(Verdict verdict) {
            this.verdict = verdict;
        }
    }

    /** Returns a grade that rests on no comparison. */
    static Evidence without(Grade grade, long run, String reason) {
        return new Evidence(grade, run, reason, OptionalDouble.empty(), 0, null, null);
    }

    static Evidence notApplicable(long run, String reason, OptionalDouble gamma) {
        return new Evidence(Grade.NOT_APPLICABLE, run, reason, gamma, 0, null, null);
    }

    Evidence and(Evidence later) {
        Evidence lead = later.grade.compareTo(grade) > 0 ? later : this;
        Comparison closest = tightest;
        if (closest == null || (later.tightest != null && later.tightest.margin() < closest.margin())) {
            closest = later.tightest;
        }
        return new Evidence(
                lead.grade, lead.run, lead.reason, lead.gamma, checks + later.checks, closest, lead.violation);
    }

    Verdict verdict() {
        return grade.verdict;
    }

    Finding toFinding(Claim claim, boolean nameTheRun, Map<Verdict, Long> counts) {
        return new Finding(
                claim,
                grade.verdict,
                checks,
                Optional.ofNullable(tightest),
                Optional.ofNullable(violation),
                nameTheRun && !reason.isEmpty() ? "in run " + run + ", " + reason : reason,
                gamma,
                counts);
    }
}
