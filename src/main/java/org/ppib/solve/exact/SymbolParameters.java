package org.ppib.solve.exact;

import org.ppib.numeric.DoubleArrays;

/**
 * One symbol of the exact solver's small state. A list of them defines the mechanism
 *
 * <pre>z_ux = exp(ln q_u + β T_x·ln r_u + ν_u·G_x) / Z_x</pre>
 */
final class SymbolParameters {
    /** An optimum may give a class no mass at all. Stopping here costs β·1e-18, and keeps the logarithm finite. */
    private static final double LEAST_POSTERIOR = 1e-18;

    /** q: at a stationary point, P(u). */
    final double weight;

    /** r: at a stationary point, P(Y|u). */
    final double[] posterior;

    final double[] logPosterior;

    /** ν, the multipliers of the privacy constraint. */
    final double[] nu;

    /** The posterior may have any positive sum. */
    SymbolParameters(double weight, double[] posterior, double[] nu) {
        this.weight = weight;
        this.nu = nu;
        this.posterior = new double[posterior.length];
        logPosterior = new double[posterior.length];
        double total = DoubleArrays.sum(posterior);
        for (int y = 0; y < posterior.length; y++) {
            this.posterior[y] = Math.max(posterior[y] / total, LEAST_POSTERIOR);
            logPosterior[y] = Math.log(this.posterior[y]);
        }
    }

    private SymbolParameters(double weight, SymbolParameters source, double[] nu) {
        this.weight = weight;
        this.nu = nu;
        posterior = source.posterior;
        logPosterior = source.logPosterior;
    }

    SymbolParameters withNu(double[] newNu) {
        return new SymbolParameters(weight, this, newNu);
    }

    SymbolParameters withWeight(double newWeight) {
        return new SymbolParameters(newWeight, this, nu);
    }

    /** Returns the plain step from this symbol's row of P(U, Y). A symbol without mass keeps its posterior. */
    SymbolParameters refitted(double[] row, double barrier) {
        double mass = DoubleArrays.sum(row);
        return new SymbolParameters(mass + barrier, mass > 0 ? row : posterior, nu);
    }

    /** Returns θ_y = ln q + β ln r_y, the coefficients of T_x in the logit. */
    double[] coefficients(double beta) {
        double logWeight = Math.log(weight);
        double[] theta = new double[posterior.length];
        for (int y = 0; y < theta.length; y++) {
            theta[y] = logWeight + beta * logPosterior[y];
        }
        return theta;
    }

    /** Returns a symmetric χ² distance between posteriors. Times β, it says how differently they treat the inputs. */
    double distance(double[] otherPosterior) {
        return distance(posterior, otherPosterior);
    }

    static double distance(double[] posterior, double[] otherPosterior) {
        double sum = 0;
        for (int y = 0; y < posterior.length; y++) {
            double difference = posterior[y] - otherPosterior[y];
            sum += 2 * difference * difference / (posterior[y] + otherPosterior[y]);
        }
        return sum;
    }

    SymbolParameters mergedWith(SymbolParameters other) {
        double share = other.weight / (weight + other.weight);
        return new SymbolParameters(
                weight + other.weight,
                DoubleArrays.between(posterior, other.posterior, share),
                DoubleArrays.between(nu, other.nu, share));
    }
}
