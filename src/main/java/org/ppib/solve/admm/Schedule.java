package org.ppib.solve.admm;

import org.ppib.model.Iterate;

/** A way to get from a starting point to a stationary one, by one run of a splitting method or by several. */
interface Schedule {
    /**
     * Descends from a point.
     *
     * @param rough whether to stop early, when the result is good enough to compare one start with another
     * @param limit the most steps to take, at least one
     */
    RunResult from(Iterate start, RatePenalty ratePenalty, boolean rough, long limit);

    /** Returns the most steps from one start, unless the user sets that. */
    long defaultLimit();

    /** Returns how many starts are worth their cost. */
    int defaultStarts();

    /** Returns whether β may change between runs, as {@link RatePenalty#stiffness} asks. */
    default boolean followsRate() {
        return false;
    }
}
