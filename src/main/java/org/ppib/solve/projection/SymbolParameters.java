package org.ppib.solve.projection;

import org.ppib.numeric.DoubleArrays;

/**
 * One symbol of the exact solver's small state. A list of them defines the mechanism
 *
 * <pre>z_ux = exp(ln q_u + β T_x·ln r_u + ν_u·G_x) / Z_x</pre>
 */
public final class SymbolParameters {
    /** An optimum may give a class no mass at all. Stopping here costs β·1e-18, and keeps the logarithm finite. */
    private static final double LEAST_PREDICTION = 1e-18;

    /** q: at a stationary point, P(u). */
    public final double weight;

    /** r: at a stationary point, P(Y|u). */
    public final double[] prediction;

    public final double[] logPrediction;

    /** ν, the multipliers of the privacy constraint. */
    public final double[] nu;

    /** α, the multiplier of a leakage budget. A state's is the largest of its symbols', so a new one needs none. */
    final double price;

    /** Whether a descent may change only the weight, and must leave the prediction. */
    public final boolean frozen;

    /** The prediction may have any positive sum. */
    public SymbolParameters(double weight, double[] prediction, double[] nu) {
        this(weight, prediction, nu, 0);
    }

    private SymbolParameters(double weight, double[] prediction, double[] nu, double price) {
        frozen = false;
        this.price = price;
        this.weight = weight;
        this.nu = nu;
        this.prediction = new double[prediction.length];
        logPrediction = new double[prediction.length];
        double total = DoubleArrays.sum(prediction);
        for (int y = 0; y < prediction.length; y++) {
            this.prediction[y] = Math.max(prediction[y] / total, LEAST_PREDICTION);
            logPrediction[y] = Math.log(this.prediction[y]);
        }
    }

    private SymbolParameters(double weight, SymbolParameters source, double[] nu, double price, boolean frozen) {
        this.frozen = frozen;
        this.price = price;
        this.weight = weight;
        this.nu = nu;
        prediction = source.prediction;
        logPrediction = source.logPrediction;
    }

    public SymbolParameters withNu(double[] newNu) {
        return withMultipliers(newNu, price);
    }

    SymbolParameters withMultipliers(double[] newNu, double newPrice) {
        return new SymbolParameters(weight, this, newNu, newPrice, frozen);
    }

    /** Returns a symbol with the same multipliers. */
    public SymbolParameters movedTo(double newWeight, double[] newPrediction) {
        return frozen ? withWeight(newWeight) : new SymbolParameters(newWeight, newPrediction, nu, price);
    }

    public SymbolParameters withFrozen(boolean newFrozen) {
        return new SymbolParameters(weight, this, nu, price, newFrozen);
    }

    public SymbolParameters withWeight(double newWeight) {
        return new SymbolParameters(newWeight, this, nu, price, frozen);
    }

    /** Returns the plain step from this symbol's row of P(U, Y). A symbol without mass keeps its prediction. */
    SymbolParameters refitted(double[] row, double barrier) {
        double mass = DoubleArrays.sum(row);
        return movedTo(mass + barrier, mass > 0 ? row : prediction);
    }

    /** Returns θ_y = ln q + β ln r_y, the coefficients of T_x in the logit. */
    public double[] coefficients(double beta) {
        double logWeight = Math.log(weight);
        double[] theta = new double[prediction.length];
        for (int y = 0; y < theta.length; y++) {
            theta[y] = logWeight + beta * logPrediction[y];
        }
        return theta;
    }

    /** Returns a symmetric χ² distance between predictions. Times β, it says how differently they treat the inputs. */
    public double distance(double[] otherPrediction) {
        return distance(prediction, otherPrediction);
    }

    public static double distance(double[] prediction, double[] otherPrediction) {
        double sum = 0;
        for (int y = 0; y < prediction.length; y++) {
            double difference = prediction[y] - otherPrediction[y];
            sum += 2 * difference * difference / (prediction[y] + otherPrediction[y]);
        }
        return sum;
    }

    public SymbolParameters mergedWith(SymbolParameters other) {
        double share = other.weight / (weight + other.weight);
        return new SymbolParameters(
                weight + other.weight,
                DoubleArrays.between(prediction, other.prediction, share),
                DoubleArrays.between(nu, other.nu, share),
                Math.max(price, other.price));
    }
}
