package org.ppib.solve.admm;

import org.ppib.kernel.Admm;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.Outcome;
import org.ppib.solve.search.SearchSettings;

/**
 * The paper's baseline without privacy: Douglas–Rachford splitting after Huang, El Gamal and El Gamal. It has the
 * ADMM's subproblems with τ = γ = 0, and shares its starts, penalty rule, restarts and stopping rule.
 */
public final class DouglasRachford {
    /** α, in (0, 2]. At 1 the method is an ADMM, and at 2 it is Peaceman–Rachford splitting. */
    static final double RELAXATION = 1.5;

    private DouglasRachford() {}

    /** Solves for a β above 1 or a positive rate, with τ = γ = 0. Every letter must have positive probability. */
    public static Outcome solve(
            JointDistribution joint, Goal goal, SearchSettings settings, AdmmChoices options, Deadline deadline) {
        RunContext splitting = new RunContext(joint, settings, options, deadline, DouglasRachford::step);
        Outcome outcome = splitting.solve(goal, new AdaptiveSchedule(splitting));
        return new Outcome(outcome.mechanism(), outcome.status(), outcome.iterations(), outcome.notes(), null, null);
    }

    static boolean step(Admm kernel, double errorBound) {
        kernel.relaxDual(RELAXATION - 1);
        boolean xSolved = kernel.updateX(errorBound);
        kernel.updateDual();
        boolean zSolved = kernel.updateZ(errorBound);
        return xSolved && zSolved;
    }
}
