package org.ppib.solve;

import org.ppib.model.Goal;

/** A channel that meets the constraints, and how the search for it ended. */
record Candidate(Channel channel, Status status) {
    /** Returns what the goal minimises. */
    double cost(Goal goal) {
        return goal instanceof Goal.TradeOff tradeOff ? channel.objective(tradeOff.beta()) : -channel.utility;
    }
}
