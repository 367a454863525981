package org.ppib.certificate;

import org.ppib.model.Privacy;

/**
 * What relaxed privacy adds to a leaf's exponent for one table: an upper bound on ψ(ν) − Σ π_g ν_g, as specified in
 * docs/certificate.md.
 *
 * @param price α
 * @param slack a bound on the relative error of a sum over the groups of products with π
 */
record RelaxationTerm(Privacy privacy, double price, double slack) {
    /** Above this price no quotient overflows. Below it the value at α = 0 serves, which is the largest. */
    private static final double LEAST_PRICE = 1e-100;

    /** From ν and π, with an entry for each group of the table. */
    double of(double[] multipliers, double[] shares) {
        return privacy.kind() == Privacy.Kind.RATIO ? forRatio(multipliers, shares) : forBudget(multipliers, shares);
    }

    /** The worst posterior has the groups up to some ν at the higher level, and the rest at R times that. */
    private double forRatio(double[] multipliers, double[] shares) {
        double most = Double.NEGATIVE_INFINITY;
        for (double threshold : multipliers) {
            double sum = 0;
            double total = 0;
            for (int g = 0; g < shares.length; g++) {
                double weight = multipliers[g] <= threshold ? shares[g] : privacy.limit() * shares[g];
                sum += up(-multipliers[g]) * weight;
                total += weight;
            }
            most = Math.max(most, up(sum / total));
        }
        return most;
    }

    /** Bounds α ln Σ π exp(−ν/α) twice: in a form that cannot overflow, and in one that a huge α cannot blur. */
    private double forBudget(double[] multipliers, double[] shares) {
        double least = Double.POSITIVE_INFINITY;
        for (double multiplier : multipliers) {
            least = Math.min(least, multiplier);
        }
        if (price < LEAST_PRICE) {
            return -least;
        }
        double sum = 0;
        double sumLessOne = 0;
        for (int g = 0; g < shares.length; g++) {
            sum += shares[g] * Math.exp(up((least - multipliers[g]) / price));
            sumLessOne += shares[g] * up(Math.expm1(up(-multipliers[g] / price)));
        }
        return Math.min(up(-least) + up(price * Math.log(up(sum))), up(price * Math.log1p(sumLessOne)));
    }

    private double up(double value) {
        return value + slack * Math.abs(value);
    }
}
