package org.ppib.learn;

/** A categorical variable whose distribution given X the cells should keep: the target, or what a constraint reads. */
public sealed interface Response {
    /** It is this column of X, so it is its own score, and no cell mixes its values. */
    record Known(int column) implements Response {}

    /** It is this one of each record's outcomes, and its probabilities are estimated from X. */
    record Estimated(int outcome) implements Response {}
}
