package org.ppib.solve.exact;

import org.ppib.model.Goal;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.search.Termination;

/** A mechanism that meets the constraints, and how the search for it ended. */
record Candidate(ReducedMechanism mechanism, Termination status) {
    /** Returns what the goal minimises. */
    double cost(Goal goal) {
        return goal instanceof Goal.TradeOff tradeOff ? mechanism.objective(tradeOff.beta()) : -mechanism.utility;
    }
}
