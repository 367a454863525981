package org.ppib.solve.admm;

import java.util.List;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.solve.search.AdmmEnding;
import org.ppib.solve.search.Termination;

/** A way to get from a starting point to a stationary one, by one run of a splitting method or by several. */
interface Schedule {
    /**
     * Descends from a point.
     *
     * @param rough whether to stop early, when the result is good enough to compare one start with another
     * @param limit the most steps to take, at least one
     */
    Result from(Iterate start, Aim aim, boolean rough, long limit);

    /** Returns the most steps from one start, unless the user sets that. */
    long defaultLimit();

    /** Returns how many starts are worth their cost. */
    int defaultStarts();

    /** Returns whether β may change between runs, as {@link Aim#stiffness} asks. */
    default boolean followsRate() {
        return false;
    }

    /**
     * What to minimise. With stiffness K &gt; 0 the rate costs (exp(K(rate − R)) − 1)/K in place of rate − R, which
     * draws it to R where no fixed β does. A stationary point of that is one of the paper's problem at another β.
     *
     * @param beta β where the rate is R
     * @param rate R
     * @param stiffness K
     */
    record Aim(double beta, double rate, double stiffness) {
        /** Far from R the cost goes on as a straight line, so that β stays within e² of its centre. */
        private static final double REACH = 2;

        static Aim of(double beta) {
            return new Aim(beta, 0, 0);
        }

        double betaAt(double actualRate) {
            return Math.max(1, beta * Math.exp(-exponent(actualRate)));
        }

        double cost(double actualRate) {
            double exponent = exponent(actualRate);
            return stiffness == 0
                    ? actualRate
                    : Math.expm1(exponent) / stiffness
                            + Math.exp(exponent) * (actualRate - rate - exponent / stiffness);
        }

        private double exponent(double actualRate) {
            return Math.max(-REACH, Math.min(REACH, stiffness * (actualRate - rate)));
        }
    }

    /** The end of a run. */
    record Result(
            Iterate iterate,
            AdmmParameters parameters,
            AdmmEnding.Residuals residuals,
            Termination status,
            List<String> notes) {
        Result withNote(String note) {
            return new Result(iterate, parameters, residuals, status, List.of(note));
        }
    }
}
