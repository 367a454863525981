package org.ppib.solve.exact;

import org.ppib.model.Goal;
import org.ppib.solve.Status;
import org.ppib.solve.projection.ReducedMechanism;

/** A mechanism that meets the constraints, and how the search for it ended. */
record Candidate(ReducedMechanism mechanism, Status status) {
    /** Returns what the goal minimises. */
    double cost(Goal goal) {
        return goal.isTradeOff() ? mechanism.objective(goal.parameter()) : -mechanism.utility;
    }
}
