package org.ppib.solve;

import java.util.Locale;

/** What is known about a solution. Later releases may add constants. */
public enum Status {
    /** A checked certificate puts the solution within the requested gap of the global optimum. */
    CERTIFIED_OPTIMAL(true),
    /** The method met its stopping test. Only the gap, if there is one, says how much better a mechanism can be. */
    STATIONARY(true),
    /** The mechanism meets the constraints, and the search is over, but it is not known to be stationary. */
    FEASIBLE(true),
    /** The time limit ended the search. The mechanism is the best found, and the gap is what was proved by then. */
    OUT_OF_TIME(true),
    /** The method stopped, but missed its accuracy: an inner solve failed, or no step made progress. */
    INACCURATE(false),
    /** The method used all its iterations before it met its stopping test. */
    OUT_OF_ITERATIONS(false);

    private final boolean success;

    Status(boolean success) {
        this.success = success;
    }

    /** Returns false if the method failed to converge. An unproved gap is not a failure. */
    public boolean isSuccess() {
        return success;
    }

    /** Returns the word used in files and output, such as {@code certified-optimal}. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
