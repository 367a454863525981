package org.ppib.solve.search;

/**
 * Brackets the β at which a rising function of β, such as the rate, crosses a limit. It proposes the next β by regula
 * falsi in ln β, and halves the weight of an end each time that it is kept again: the Illinois method.
 *
 * <p>The caller evaluates the function, finds the first two ends, and decides when to stop.
 *
 * <p>Dowell and Jarratt, "A modified regula falsi method for computing the root of an equation", BIT 11 (1971).
 */
public final class BetaBracket {
    private final double limit;
    private End lower = new End(0, Double.NaN);
    private End upper = new End(Double.POSITIVE_INFINITY, Double.NaN);

    private static final class End {
        final double beta;
        final double value;
        int timesKept;

        End(double beta, double value) {
            this.beta = beta;
            this.value = value;
        }

        double weight() {
            return Math.scalb(1.0, -Math.max(timesKept - 1, 0));
        }
    }

    /** Starts with all positive β. */
    public BetaBracket(double limit) {
        this.limit = limit;
    }

    /** Makes β the lower end and returns true if its value is within the limit; otherwise makes it the upper end. */
    public boolean add(double beta, double value) {
        if (value <= limit) {
            lower = new End(beta, value);
            upper.timesKept++;
            return true;
        }
        upper = new End(beta, value);
        lower.timesKept++;
        return false;
    }

    /** Returns whether β lies strictly between the ends. */
    public boolean contains(double beta) {
        return beta > lower.beta && beta < upper.beta;
    }

    /** Returns the width in ln β, which is infinite until both ends are known. */
    public double width() {
        return Math.log(upper.beta / lower.beta);
    }

    /** Returns the middle in ln β. Both ends must be known. */
    public double middle() {
        return at(0.5);
    }

    /**
     * Returns the β at which to expect the value {@code wanted}, or the middle if that is not inside. Both ends must be
     * known. To finish within the limit, ask for a value a little below it.
     */
    public double next(double wanted) {
        double under = lower.weight() * (wanted - lower.value);
        double over = upper.weight() * (upper.value - wanted);
        double beta = at(under / (under + over));
        return contains(beta) ? beta : middle();
    }

    private double at(double share) {
        return lower.beta * Math.pow(upper.beta / lower.beta, share);
    }
}
