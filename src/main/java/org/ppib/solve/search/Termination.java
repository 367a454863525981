package org.ppib.solve.search;

/** Why a method stopped. None says "certified": that is for the checker to decide. */
public enum Termination {
    /** The stopping test was met. */
    STATIONARY,
    /** The search is over, at a point that is not known to be stationary. */
    FEASIBLE,
    /** The time limit ended the search. */
    OUT_OF_TIME,
    /** An inner solve failed, or no step made progress. */
    INACCURATE,
    /** The limit on steps ended the search. */
    OUT_OF_ITERATIONS;

    /** Returns false if the method failed to converge. */
    public boolean isSuccess() {
        return this != INACCURATE && this != OUT_OF_ITERATIONS;
    }
}
