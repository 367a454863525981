package org.ppib.solve.admm;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ppib.kernel.Simplex;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/** Ways to make the starting point of a run. */
final class Iterates {
    private Iterates() {}

    static Mechanism mechanism(Iterate iterate) {
        int symbols = iterate.x().length;
        double[] z = iterate.z();
        double[][] channel = new double[z.length / symbols][];
        for (int x = 0; x < channel.length; x++) {
            channel[x] = Arrays.copyOfRange(z, symbols * x, symbols * (x + 1));
        }
        return Mechanism.of(channel);
    }

    /** Returns the point with this mechanism at which the x-block is stationary: x = P(U) and λ = −∇F⁰(x). */
    static Iterate at(JointDistribution joint, Mechanism mechanism, double beta) {
        int symbols = mechanism.symbols();
        double[] x = mechanism.marginal(joint.inputMarginal());
        double[] z = new double[symbols * mechanism.inputs()];
        for (int i = 0; i < z.length; i++) {
            z[i] = mechanism.probability(i / symbols, i % symbols);
        }
        double[] lambda = new double[symbols * (1 + joint.secrets())];
        for (int u = 0; u < symbols; u++) {
            lambda[u] = (1 - beta) * Math.log(Math.max(symbols * x[u], Double.MIN_NORMAL));
        }
        return Iterate.of(x, z, lambda);
    }

    /**
     * Returns a soft clustering of the inputs by P(Y|x) − E[P(Y|X) | S], the part of the target that the secret does
     * not explain. Starts near the constant mechanism often fall back to it although something better exists.
     */
    static Mechanism clustered(JointDistribution joint, int symbols, double noise, SplittableRandom random) {
        double[] marginal = joint.inputMarginal();
        double[][] features = unexplained(joint);
        double[][] centres = new double[symbols][];
        double[] distance = new double[marginal.length];
        double[] chance = marginal.clone();
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        for (int u = 0; u < symbols; u++) {
            // As in k-means++, a new centre is likelier to lie far from the others.
            centres[u] = features[draw(chance, random)];
            for (int x = 0; x < marginal.length; x++) {
                distance[x] = Math.min(distance[x], squaredDistance(features[x], centres[u]));
                chance[x] = marginal[x] * distance[x];
            }
        }
        double variance = Double.MIN_NORMAL;
        for (int x = 0; x < marginal.length; x++) {
            variance += marginal[x] * squaredDistance(features[x], new double[joint.targets()]);
        }
        double[][] channel = new double[marginal.length][symbols];
        for (int x = 0; x < marginal.length; x++) {
            double total = 0;
            for (int u = 0; u < symbols; u++) {
                double excess = (squaredDistance(features[x], centres[u]) - distance[x]) / variance;
                channel[x][u] = (Math.exp(-symbols * excess) + 0.1 / symbols) * Math.exp(noise * random.nextGaussian());
                total += channel[x][u];
            }
            for (int u = 0; u < symbols; u++) {
                channel[x][u] /= total;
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
            for (int x = 0; x < marginal.length; x++) {
                features[x][y] = targetInput[y][x] / marginal[x];
            }
            for (int s = 0; s < secretInput.length; s++) {
                double mean = 0;
                for (int x = 0; x < marginal.length; x++) {
                    mean += secretInput[s][x] / secretMarginal[s] * (targetInput[y][x] / marginal[x]);
                }
                for (int x = 0; x < marginal.length; x++) {
                    features[x][y] -= secretInput[s][x] / marginal[x] * mean;
                }
            }
        }
        return features;
    }

    private static int draw(double[] chances, SplittableRandom random) {
        double rest = 0;
        for (double chance : chances) {
            rest += chance;
        }
        rest *= random.nextDouble();
        int index = 0;
        while (index < chances.length - 1 && rest >= chances[index]) {
            rest -= chances[index++];
        }
        return index;
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    /** Projects x and each column of z onto the simplex with this floor. */
    static Iterate above(Iterate iterate, double floor) {
        double[] x = iterate.x();
        double[] z = iterate.z();
        int inputs = z.length / x.length;
        double[][] columns = new double[x.length][1 + inputs];
        for (int u = 0; u < x.length; u++) {
            columns[u][inputs] = x[u];
            for (int input = 0; input < inputs; input++) {
                columns[u][input] = z[u + x.length * input];
            }
        }
        new Simplex(x.length, 1 + inputs).projectColumns(columns, floor);
        for (int u = 0; u < x.length; u++) {
            x[u] = columns[u][inputs];
            for (int input = 0; input < inputs; input++) {
                z[u + x.length * input] = columns[u][input];
            }
        }
        return Iterate.of(x, z, iterate.lambda());
    }

    /** Returns the iterate with one symbol's mass moved to another, which keeps a private mechanism private. */
    private static Iterate merged(Iterate iterate, int kept, int dropped, double beta) {
        double[] x = iterate.x();
        double[] lambda = iterate.lambda();
        lambda[kept] += (1 - beta) * Math.log1p(x[dropped] / Math.max(x[kept], x[dropped] + Double.MIN_NORMAL));
        return Iterate.of(
                fold(x, x.length, kept, dropped, 1),
                fold(iterate.z(), x.length, kept, dropped, 1),
                fold(lambda, x.length, kept, dropped, 0));
    }

    private static double[] fold(double[] stacked, int symbols, int kept, int dropped, double share) {
        double[] folded = new double[stacked.length / symbols * (symbols - 1)];
        int next = 0;
        for (int i = 0; i < stacked.length; i++) {
            if (i % symbols != dropped) {
                folded[next++] = stacked[i] + (i % symbols == kept ? share * stacked[i - kept + dropped] : 0);
            }
        }
        return folded;
    }

    /** Merges every symbol of less than this mass into the heaviest. */
    static Iterate withoutLighterThan(Iterate iterate, double mass, double[] marginal, double beta) {
        double[] masses = mechanism(iterate).marginal(marginal);
        int lightest = 0;
        int heaviest = 0;
        for (int u = 0; u < masses.length; u++) {
            lightest = masses[u] < masses[lightest] ? u : lightest;
            heaviest = masses[u] > masses[heaviest] ? u : heaviest;
        }
        return masses[lightest] >= mass || lightest == heaviest
                ? iterate
                : withoutLighterThan(merged(iterate, heaviest, lightest, beta), mass, marginal, beta);
    }

    /** Merges the two symbols whose posteriors P(X|u) are closest in total variation, into the heavier. */
    static Iterate withClosestMerged(Iterate iterate, double[] marginal, double beta) {
        Mechanism mechanism = mechanism(iterate);
        double[] masses = mechanism.marginal(marginal);
        int first = 0;
        int second = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int u = 0; u < masses.length; u++) {
            for (int v = u + 1; v < masses.length; v++) {
                double distance = 0;
                for (int x = 0; x < marginal.length; x++) {
                    distance += marginal[x]
                            * Math.abs(
                                    mechanism.probability(x, u) / masses[u] - mechanism.probability(x, v) / masses[v]);
                }
                if (distance < least) {
                    least = distance;
                    first = u;
                    second = v;
                }
            }
        }
        return masses[first] >= masses[second]
                ? merged(iterate, first, second, beta)
                : merged(iterate, second, first, beta);
    }

    /** Returns the iterate with its multipliers scaled, as they do with β. */
    static Iterate rescaled(Iterate iterate, double factor) {
        double[] lambda = iterate.lambda();
        for (int i = 0; i < lambda.length; i++) {
            lambda[i] *= factor;
        }
        return Iterate.of(iterate.x(), iterate.z(), lambda);
    }
}
