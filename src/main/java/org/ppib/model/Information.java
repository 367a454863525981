package org.ppib.model;

/** Entropy and mutual information in nats, with 0 ln 0 = 0. The arguments must be probabilities that sum to one. */
@Internal
public final class Information {
    private Information() {}

    /** Returns −Σ p ln p. */
    public static double entropy(double[] distribution) {
        double sum = 0;
        for (double p : distribution) {
            if (p > 0) {
                sum -= p * Math.log(p);
            }
        }
        return Math.max(sum, 0);
    }

    /** Returns Σ p(a,b) ln(p(a,b) / p(a)p(b)), with rounding below zero cut off. */
    public static double mutualInformation(double[][] pair) {
        double[] rows = rowSums(pair);
        double[] columns = columnSums(pair);
        // Dividing by the computed total cancels its rounding, so that independence gives zero, not 1e-16 times |X|.
        double total = 0;
        for (double row : rows) {
            total += row;
        }
        double sum = 0;
        for (int a = 0; a < pair.length; a++) {
            for (int b = 0; b < columns.length; b++) {
                double p = pair[a][b];
                if (p >= Double.MIN_NORMAL) {
                    sum += p * Math.log(p / rows[a] * total / columns[b]);
                }
            }
        }
        return Math.max(sum, 0);
    }

    /** Returns the marginal of the first index. */
    public static double[] rowSums(double[][] pair) {
        double[] sums = new double[pair.length];
        for (int a = 0; a < pair.length; a++) {
            for (double p : pair[a]) {
                sums[a] += p;
            }
        }
        return sums;
    }

    /** Returns the marginal of the second index. */
    public static double[] columnSums(double[][] pair) {
        double[] sums = new double[pair[0].length];
        for (double[] row : pair) {
            for (int b = 0; b < sums.length; b++) {
                sums[b] += row[b];
            }
        }
        return sums;
    }
}
