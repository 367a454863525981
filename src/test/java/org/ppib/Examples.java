package org.ppib;

import java.util.Random;
import org.ppib.model.JointDistribution;

/** Distributions whose answers are known. */
public final class Examples {
    private Examples() {}

    /** The example in the paper's numerical section. */
    public static JointDistribution paper() {
        return JointDistribution.ofMarkov(
                new double[][] {{1, 1, 0, 0}, {1, 1, 0, 0}, {0, 0, 1, 1}, {0, 0, 1, 1}},
                new double[][] {{0.4, 0.6}, {0.2, 0.8}, {0.3, 0.7}, {0.1, 0.9}});
    }

    /** X = (S, C) is two independent fair bits, and Y is C flipped with the given probability. */
    public static JointDistribution twoBits(double flip) {
        double[] zero = {1 - flip, flip};
        double[] one = {flip, 1 - flip};
        return JointDistribution.ofMarkov(
                new double[][] {{1, 1, 0, 0}, {0, 0, 1, 1}}, new double[][] {zero, one, zero, one});
    }

    /** A draw from the Dirichlet(½) distribution. */
    public static JointDistribution random(int secrets, int inputs, int targets, long seed) {
        Random random = new Random(seed);
        double[] weights = new double[secrets * inputs * targets];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.pow(random.nextGaussian(), 2);
        }
        return JointDistribution.of(secrets, inputs, targets, weights);
    }
}
