package org.ppib.solve.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.numeric.DoubleArrays;

/** Starts for the local methods, seeded as in k-means++ (Arthur and Vassilvitskii, SODA 2007). */
public final class Clusterings {
    private Clusterings() {}

    /**
     * Returns a soft clustering of the inputs by P(Y|x) − E[P(Y|X) | S], the part of the target that the secret does
     * not explain. Starts near the constant mechanism often fall back to it although something better exists.
     */
    public static Mechanism draw(JointDistribution joint, int symbols, int index, SplittableRandom random) {
        // Clusterings alternate between nearly clean and very noisy, which reach different basins.
        double noise = index % 2 == 0 ? 0.1 : 1;
        double[] marginal = joint.inputMarginal();
        double[][] features = unexplained(joint);
        double[][] centres = new double[symbols][];
        double[] distance = new double[marginal.length];
        double[] chance = marginal.clone();
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        for (int u = 0; u < symbols; u++) {
            // As in k-means++, a new centre is likelier to lie far from the others.
            centres[u] = features[pick(chance, random)];
            for (int input = 0; input < marginal.length; input++) {
                distance[input] = Math.min(distance[input], DoubleArrays.squaredDistance(features[input], centres[u]));
                chance[input] = marginal[input] * distance[input];
            }
        }
        double variance = Double.MIN_NORMAL;
        for (int input = 0; input < marginal.length; input++) {
            variance += marginal[input] * DoubleArrays.dot(features[input], features[input]);
        }
        double[][] channel = new double[marginal.length][symbols];
        for (int input = 0; input < marginal.length; input++) {
            double total = 0;
            for (int u = 0; u < symbols; u++) {
                double excess =
                        (DoubleArrays.squaredDistance(features[input], centres[u]) - distance[input]) / variance;
                channel[input][u] =
                        (Math.exp(-symbols * excess) + 0.1 / symbols) * Math.exp(noise * random.nextGaussian());
                total += channel[input][u];
            }
            for (int u = 0; u < symbols; u++) {
                channel[input][u] /= total;
            }
        }
        return Mechanism.of(channel);
    }

    private static double[][] unexplained(JointDistribution joint) {
        double[] marginal = joint.inputMarginal();
        double[] secretMarginal = joint.secretMarginal();
        double[][] secretInput = joint.secretInput();
        double[][] targetInput = joint.targetInput();
        double[][] features = new double[marginal.length][targetInput.length];
        for (int y = 0; y < targetInput.length; y++) {
            for (int input = 0; input < marginal.length; input++) {
                features[input][y] = targetInput[y][input] / marginal[input];
            }
            for (int s = 0; s < secretInput.length; s++) {
                double mean = 0;
                for (int input = 0; input < marginal.length; input++) {
                    mean += secretInput[s][input] / secretMarginal[s] * (targetInput[y][input] / marginal[input]);
                }
                for (int input = 0; input < marginal.length; input++) {
                    features[input][y] -= secretInput[s][input] / marginal[input] * mean;
                }
            }
        }
        return features;
    }

    private static int pick(double[] chances, SplittableRandom random) {
        double rest = DoubleArrays.sum(chances) * random.nextDouble();
        int index = 0;
        while (index < chances.length - 1 && rest >= chances[index]) {
            rest -= chances[index++];
        }
        return index;
    }
}
