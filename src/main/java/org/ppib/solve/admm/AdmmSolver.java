package org.ppib.solve.admm;

import org.ppib.kernel.Admm;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.Outcome;
import org.ppib.solve.search.SearchSettings;

/** The paper's method: chooses parameters and starts, runs Algorithm 1, and makes its last iterate private. */
public final class AdmmSolver {
    private AdmmSolver() {}

    /** Solves for a β above 1 or a positive rate. Every letter must have positive probability. */
    public static Outcome solve(
            JointDistribution joint, Goal goal, SearchSettings settings, AdmmChoices options, Deadline deadline) {
        RunContext splitting = new RunContext(joint, settings, options, deadline, Admm::step);
        Schedule descent;
        if (options.proven()) {
            descent = new ContinuationSchedule(splitting);
        } else {
            descent = FixedSchedule.suits(options) ? new FixedSchedule(splitting) : new AdaptiveSchedule(splitting);
        }
        return splitting.solve(goal, descent);
    }
}
