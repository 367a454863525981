package org.ppib.model;

/**
 * A declared bound E_k = scale / k^power on each block's first-order residual at step k.
 *
 * @param scale the bound at step 1; zero for exact updates
 * @param power how fast the bound shrinks; above ½ it is square-summable, as Proposition 3 needs
 */
public record ErrorSchedule(double scale, double power) {
    /** Updates solved to rounding level. */
    public static final ErrorSchedule EXACT = new ErrorSchedule(0, 1);

    /** Rejects a negative scale, and anything not finite. */
    public ErrorSchedule {
        Checks.nonNegative("errors.scale", scale);
        if (!Double.isFinite(power)) {
            throw new InvalidInputException("errors.power is " + power + ": it must be finite");
        }
    }

    /** Returns E_k, for k from 1. */
    public double bound(long step) {
        return scale == 0 ? 0 : scale / Math.pow((double) step, power);
    }
}
