package org.ppib.audit;

import org.ppib.model.Internal;

/**
 * One inequality, left ≤ right, at one step. All three numbers are finite.
 *
 * @param run the run, counted from 1
 * @param step k, with 0 for the starting point
 * @param statement the inequality in words
 * @param left its left side
 * @param right its right side
 * @param allowance how far rounding alone could push the left side above the right
 */
public record Comparison(long run, long step, String statement, double left, double right, double allowance) {
    /** Made by the auditor. */
    @Internal
    public Comparison {}

    /** Returns right − left: negative where the inequality is missed. */
    public double margin() {
        return right - left;
    }
}
