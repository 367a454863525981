package org.ppib.certificate;

import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/** The figures of a mechanism. Each row is divided by its sum first, so a row that sums to more gains nothing. */
final class MechanismFigures {
    private final Marginals data;

    /** P(u|x), indexed [u][x]. */
    private final double[][] channel;

    /** P(U). */
    final double[] released;

    MechanismFigures(JointDistribution joint, Marginals data, Mechanism mechanism) {
        if (mechanism.inputs() != joint.inputs()) {
            throw new InvalidInputException("the mechanism has " + mechanism.inputs() + " rows, but the data have "
                    + joint.inputs() + " values of X");
        }
        this.data = data;
        double[][] rows = mechanism.toArray();
        channel = new double[mechanism.symbols()][data.input.length];
        for (int x = 0; x < data.input.length; x++) {
            double[] row = rows[data.places[x]];
            double sum = KahanSum.of(row);
            for (int u = 0; u < row.length; u++) {
                channel[u][x] = row[u] / sum;
            }
        }
        released = through(data.input)[0];
    }

    /** Turns P(a, x) into P(a, u). */
    private double[][] through(double[]... pair) {
        double[][] result = new double[pair.length][channel.length];
        for (int a = 0; a < pair.length; a++) {
            for (int u = 0; u < channel.length; u++) {
                result[a][u] = KahanSum.dot(pair[a], channel[u]);
            }
        }
        return result;
    }

    BoundedValue rate() {
        double[][] pair = new double[channel.length][data.input.length];
        for (int u = 0; u < channel.length; u++) {
            for (int x = 0; x < data.input.length; x++) {
                pair[u][x] = data.input[x] * channel[u][x];
            }
        }
        return BoundedValue.information(data.input, released, pair);
    }

    BoundedValue utility() {
        return BoundedValue.information(data.target, released, through(data.targetInput));
    }

    BoundedValue leakage() {
        return BoundedValue.information(data.secret, released, through(data.secretInput));
    }

    /** Returns the largest |P(u|s) − P(u)|. */
    double parityError() {
        double largest = 0;
        for (int s = 0; s < data.secret.length; s++) {
            // Dividing first keeps the products of a very rare secret from underflowing.
            double[] inputGivenSecret = new double[data.input.length];
            for (int x = 0; x < inputGivenSecret.length; x++) {
                inputGivenSecret[x] = data.secretInput[s][x] / data.secret[s];
            }
            for (int u = 0; u < channel.length; u++) {
                largest = Math.max(largest, Math.abs(KahanSum.dot(inputGivenSecret, channel[u]) - released[u]));
            }
        }
        return largest;
    }
}
