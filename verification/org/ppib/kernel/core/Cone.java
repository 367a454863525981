package org.ppib.kernel.core;

/** The distance to a normal cone, by brute force. */
final class Cone {
    private Cone() {}

    /** Returns dist(0, gradient + normal cone of the floored simplices at the point), for stacked columns. */
    static double distance(double[] point, double[] gradient, int symbols, double floor) {
        double sum = 0;
        for (int first = 0; first < point.length; first += symbols) {
            // The best common shift is the mean of the entries that count, so it is the mean of some subset.
            double least = Double.POSITIVE_INFINITY;
            for (int subset = 1; subset < 1 << symbols; subset++) {
                double mean = 0;
                for (int u = 0; u < symbols; u++) {
                    mean += (subset >> u & 1) * gradient[first + u] / Integer.bitCount(subset);
                }
                double squares = 0;
                for (int u = first; u < first + symbols; u++) {
                    double excess = gradient[u] - mean;
                    squares += point[u] <= floor + 1e-15 && excess > 0 ? 0 : excess * excess;
                }
                least = Math.min(least, squares);
            }
            sum += least;
        }
        return Math.sqrt(sum);
    }
}
