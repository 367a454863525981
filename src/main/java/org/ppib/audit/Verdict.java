package org.ppib.audit;

/** What an audit says of one claim. */
public enum Verdict {
    /** Met at every step, to within the rounding allowance. */
    HOLDS("holds"),
    /** Missed at some step by more than the rounding allowance. */
    VIOLATED("violated"),
    /** A hypothesis of the claim is unmet, so the paper promises nothing. */
    NOT_APPLICABLE("not-applicable"),
    /** The run is too short, or rounding would hide a fault. */
    INCONCLUSIVE("inconclusive"),
    /** A rate was fitted on one part of the tail and met on the rest. No finite run proves an asymptotic rate. */
    ESTIMATED("estimated");

    private final String id;

    Verdict(String id) {
        this.id = id;
    }

    /** Returns the word used in reports, such as {@code not-applicable}. */
    public String id() {
        return id;
    }
}
