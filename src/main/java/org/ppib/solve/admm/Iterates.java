package org.ppib.solve.admm;

import java.util.Arrays;
import org.ppib.kernel.core.Simplex;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/** Converts between iterates and mechanisms, lifts an iterate to the floor, and merges its symbols. */
final class Iterates {
    private Iterates() {}

    static Mechanism mechanism(Iterate iterate) {
        int symbols = iterate.x().length;
        double[] z = iterate.z();
        double[][] channel = new double[z.length / symbols][];
        for (int input = 0; input < channel.length; input++) {
            channel[input] = Arrays.copyOfRange(z, symbols * input, symbols * (input + 1));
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
                for (int input = 0; input < marginal.length; input++) {
                    distance += marginal[input]
                            * Math.abs(mechanism.probability(input, u) / masses[u]
                                    - mechanism.probability(input, v) / masses[v]);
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
