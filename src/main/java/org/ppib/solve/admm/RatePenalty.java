package org.ppib.solve.admm;

/**
 * The objective cost(rate) − β·utility. With stiffness K = 0 it is the paper's. With K &gt; 0 the rate costs
 * (exp(K(rate − R)) − 1)/K, which draws it to R where no fixed β does. A stationary point of that is one of the paper's
 * problem at another β.
 *
 * @param beta β where the rate is R
 * @param rate R
 * @param stiffness K
 */
record RatePenalty(double beta, double rate, double stiffness) {
    /** Far from R the cost goes on as a straight line, so that β stays within e² of its centre. */
    private static final double LARGEST_EXPONENT = 2;

    /** Returns the paper's objective at this β. */
    static RatePenalty linear(double beta) {
        return new RatePenalty(beta, 0, 0);
    }

    double betaAt(double actualRate) {
        return Math.max(1, beta * Math.exp(-exponent(actualRate)));
    }

    double cost(double actualRate) {
        double exponent = exponent(actualRate);
        return stiffness == 0
                ? actualRate
                : Math.expm1(exponent) / stiffness + Math.exp(exponent) * (actualRate - rate - exponent / stiffness);
    }

    private double exponent(double actualRate) {
        return Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, stiffness * (actualRate - rate)));
    }
}
