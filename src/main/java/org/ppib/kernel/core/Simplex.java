package org.ppib.kernel.core;

/**
 * Projections onto the simplex with a floor, {v ≥ ε, Σv = 1}, by the threshold of Duchi, Shalev-Shwartz, Singer and
 * Chandra (ICML 2008), and onto sets of the same shape, by the method of Michelot (J. Optim. Theory Appl. 50, 1986).
 */
public final class Simplex {
    private final double[] ones;
    private final double[] bounds;
    private final double[] descent;
    private final double[][] largestSums;
    private final double[] shifts;

    /** Makes the workspace for matrices with this many columns of this length. */
    public Simplex(int size, int columns) {
        ones = new double[size];
        bounds = new double[size];
        descent = new double[size];
        largestSums = new double[size + 1][columns];
        shifts = new double[columns];
        Vectors.fill(ones, 1);
    }

    /**
     * Sets each column to max(ε, v − θ), where θ is the largest over k of (Σ of its k largest entries + (size − k)ε −
     * 1)/k. Every loop runs along the columns without a branch, so the compiler vectorises it.
     */
    public void projectColumns(double[][] v, double floor) {
        Vectors.copy(v[0], shifts);
        for (int u = 1; u < v.length; u++) {
            Vectors.raise(shifts, v[u], 1, 0);
        }
        for (int u = 0; u < v.length; u++) {
            // A common shift changes nothing, and this one keeps huge entries from swamping the 1 in θ.
            double[] row = v[u];
            Vectors.add(row, -1, shifts);
            Vectors.combine(largestSums[u + 1], largestSums[u], 1, row);
            for (int k = u; k > 0; k--) {
                double[] sums = largestSums[k];
                double[] fewer = largestSums[k - 1];
                for (int input = 0; input < row.length; input++) {
                    sums[input] = Math.max(sums[input], fewer[input] + row[input]);
                }
            }
        }
        Vectors.fill(shifts, (v.length - 1) * floor - 1);
        for (int k = 2; k <= v.length; k++) {
            Vectors.raise(shifts, largestSums[k], 1.0 / k, ((v.length - k) * floor - 1) / k);
        }
        for (double[] row : v) {
            for (int input = 0; input < row.length; input++) {
                row[input] = Math.max(floor, row[input] - shifts[input]);
            }
        }
    }

    /** Returns dist(0, gradient + normal cone): by Moreau, the length of −gradient projected onto the tangent cone. */
    double residual(double[][] point, double[][] gradient, double floor) {
        double sum = 0;
        for (int input = 0; input < shifts.length; input++) {
            for (int u = 0; u < point.length; u++) {
                descent[u] = -gradient[u][input];
                bounds[u] = point[u][input] > floor ? Double.NEGATIVE_INFINITY : 0;
            }
            projectWeighted(descent, ones, bounds, 0);
            sum += Vectors.dot(descent, descent);
        }
        return Math.sqrt(sum);
    }

    /**
     * Sets v to max(lower, v + θ·weights), with the θ that makes it sum to the total: the projection in the metric
     * diag(weights)⁻¹. θ only falls, so an entry that has met its bound stays on it.
     */
    public static void projectWeighted(double[] v, double[] weights, double[] lower, double total) {
        double shift = Double.POSITIVE_INFINITY;
        int free = v.length + 1;
        while (true) {
            double missing = total;
            double weight = 0;
            int count = 0;
            for (int u = 0; u < v.length; u++) {
                if (v[u] + shift * weights[u] > lower[u]) {
                    missing -= v[u];
                    weight += weights[u];
                    count++;
                } else {
                    missing -= lower[u];
                }
            }
            if (count == 0 || count >= free) {
                break;
            }
            free = count;
            shift = missing / weight;
        }
        for (int u = 0; u < v.length; u++) {
            v[u] = Math.max(lower[u], v[u] + shift * weights[u]);
        }
    }
}
