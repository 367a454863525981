package org.ppib.solve;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.ppib.certificate.Certificate;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Internal;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;
import org.ppib.solve.search.Outcome;

/** A mechanism, its figures, and what was proved about it. */
public final class Solution {
    private final Goal goal;
    private final Settings settings;
    private final Outcome outcome;
    private final Figures figures;
    private final OptionalDouble gap;
    private final double seconds;

    /** The figures are measured on the caller's own distribution, and the gap is the certificate checker's. */
    Solution(Goal goal, Settings settings, Outcome outcome, Figures figures, OptionalDouble gap, double seconds) {
        this.goal = goal;
        this.settings = settings;
        this.outcome = outcome;
        this.figures = figures;
        this.gap = gap;
        this.seconds = seconds;
    }

    /** Returns what was asked for. */
    public Goal goal() {
        return goal;
    }

    /** Returns the method that was used. */
    public Method method() {
        return settings.method();
    }

    /** Returns whether independence was required. If so, |P(u|s) − P(u)| ≤ 1e-12 whatever the status. */
    public boolean isPrivate() {
        return settings.privacy().isPerfect();
    }

    /** Returns the most leakage that was allowed, if there was a budget above zero. */
    public OptionalDouble leakageBudget() {
        return settings.privacy().leakageBudget();
    }

    /** Returns the least P(u|s) / P(u|s′) that was allowed, if there was one below one. */
    public OptionalDouble leastRatio() {
        return settings.privacy().leastRatio();
    }

    /** Returns what U was allowed to reveal of the secret. */
    @Internal
    public Privacy privacy() {
        return settings.privacy();
    }

    /** Returns P(U|X), with one row per input. An input of probability zero has P(U) as its row. */
    public Mechanism mechanism() {
        return outcome.mechanism();
    }

    /** Returns the rate, utility and leakage of this very mechanism. */
    public Figures figures() {
        return figures;
    }

    /** Returns what is known about the mechanism. */
    public Status status() {
        return gap.isPresent() && gap.getAsDouble() <= settings.gap() ? Status.CERTIFIED_OPTIMAL : outcome.status();
    }

    /** Returns the proved distance to the global optimum: of the objective for a β, otherwise of the utility. */
    public OptionalDouble gap() {
        return gap;
    }

    /** Returns the gap that was asked for. A solution is certified optimal when its gap is at most this. */
    public double requestedGap() {
        return settings.gap();
    }

    /** Returns the most symbols that were allowed, if there was a limit. */
    public OptionalInt symbolLimit() {
        return settings.symbols();
    }

    /**
     * For {@link Goal#maxUtility}, returns a proved lower bound on R*, the least rate that reaches J*. The mechanism's
     * rate is then an upper bound. It is empty if the mechanism is not known to reach J*.
     */
    public OptionalDouble criticalRateLowerBound() {
        return outcome.criticalRate();
    }

    /** Returns the proof of the gap. */
    public Optional<Certificate> certificate() {
        return Optional.ofNullable(outcome.certificate());
    }

    /** Returns the steps taken, over all starts. */
    public long iterations() {
        return outcome.iterations();
    }

    /** Returns the time spent in the solver. */
    public double seconds() {
        return seconds;
    }

    /** Returns sentences that explain the result, such as why the mechanism is constant. */
    public List<String> notes() {
        return outcome.notes();
    }

    /** Returns how the run ended, if the method was the ADMM. */
    public Optional<AdmmInfo> admm() {
        return Optional.ofNullable(outcome.admm());
    }
}
