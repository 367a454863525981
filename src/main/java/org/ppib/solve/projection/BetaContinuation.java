package org.ppib.solve.projection;

/**
 * The values of β by which a large one is reached. Each is four times the last, so that the solution at one is a good
 * start at the next.
 *
 * <p>As in Rose, "Deterministic annealing for clustering, compression, classification, regression, and related
 * optimization problems" (1998).
 */
public final class BetaContinuation {
    /** A power of two, so that the stages are exact. */
    public static final double FACTOR = 4;

    /** Up to this β, ν can be found from a cold start. */
    private static final double COLD_BETA = 48;

    private BetaContinuation() {}

    /**
     * Returns the rising stages that end at {@code beta}, from a solution at {@code solved}, or from none if it is 0.
     */
    public static double[] stages(double solved, double beta) {
        // A shade over the factor, so that rounding cannot add a stage to a step of just that size.
        double reachable = Math.max(4.01 * solved, COLD_BETA);
        int count = 1;
        for (double first = beta; first > reachable; first /= FACTOR) {
            count++;
        }
        double[] stages = new double[count];
        stages[count - 1] = beta;
        for (int i = count - 2; i >= 0; i--) {
            stages[i] = stages[i + 1] / FACTOR;
        }
        return stages;
    }
}
