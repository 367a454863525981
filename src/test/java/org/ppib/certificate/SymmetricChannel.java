package org.ppib.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/**
 * A fair bit C seen through a binary symmetric channel, beside an independent secret. The optimum flips C with some
 * probability, and by symmetry a constant vector a proves it, so a real certificate needs no solver.
 *
 * @param flip P(Y ≠ C)
 * @param inputs a multiple of 4: x is C = x mod 2, with secret (x / 2) mod 2
 */
record SymmetricChannel(double flip, int inputs) {
    JointDistribution joint() {
        double[][][] weights = new double[2][inputs][2];
        for (int x = 0; x < inputs; x++) {
            weights[x / 2 % 2][x][x % 2] = 1 - flip;
            weights[x / 2 % 2][x][1 - x % 2] = flip;
        }
        return JointDistribution.of(weights);
    }

    Mechanism mechanism(double noise) {
        double[][] rows = new double[inputs][];
        Arrays.setAll(rows, x -> x % 2 == 0 ? new double[] {1 - noise, noise} : new double[] {noise, 1 - noise});
        return Mechanism.of(rows);
    }

    double rate(double noise) {
        return Math.log(2) - entropy(noise);
    }

    double utility(double noise) {
        return Math.log(2) - entropy(blurred(noise));
    }

    /** The β at which this noise is optimal. */
    double beta(double noise) {
        return logOdds(noise) / ((1 - 2 * flip) * logOdds(blurred(noise)));
    }

    /** Cuts the simplex into 2^depth equal cells, each with its chord. */
    Certificate certificate(double beta, int depth, double... multipliers) {
        List<Cell> cells = new ArrayList<>();
        grow(cells, 0, 1, depth, multipliers);
        return Certificate.of(beta, new double[inputs], cells);
    }

    private static void grow(List<Cell> cells, double from, double to, int depth, double[] multipliers) {
        if (depth == 0) {
            cells.add(chord(from, to, multipliers));
            return;
        }
        cells.add(new Cell.Split(0, 1));
        grow(cells, from, (from + to) / 2, depth - 1, multipliers);
        grow(cells, (from + to) / 2, to, depth - 1, multipliers);
    }

    /** The leaf whose plane meets H at P(Y = 1) = from and to. */
    static Cell.Leaf chord(double from, double to, double... multipliers) {
        double steepness = (entropy(to) - entropy(from)) / (to - from);
        double atZero = entropy(from) - steepness * from;
        return new Cell.Leaf(new double[] {atZero, atZero + steepness}, multipliers);
    }

    private double blurred(double noise) {
        return noise * (1 - flip) + (1 - noise) * flip;
    }

    private static double logOdds(double p) {
        return Math.log((1 - p) / p);
    }

    static double entropy(double p) {
        return p == 0 || p == 1 ? 0 : -p * Math.log(p) - (1 - p) * Math.log1p(-p);
    }
}
