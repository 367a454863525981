package org.ppib.theorems;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Lyapunov errors e₀, e₁, … and a path that obey the hypotheses of Theorems 2 and 3 and nothing more, with k₀ = 0:
 *
 * <pre>
 * C₁ step² ≤ e_{k−1} − e_k     (Lemma 1)
 * C₃ e_k^θ ≤ C₂ step           (Lemmas 3 and 4)
 * </pre>
 *
 * Together they give the recursion of Lemma 6. The path is straight, so it is as far from its limit as its steps allow,
 * and it ends with a jump to e = 0.
 *
 * @param first e₀, at most one, as the proof of Theorem 3 needs
 * @param slack zero for the slowest sequence that obeys the recursion; otherwise falls are up to 1 + slack times larger
 */
public record LojasiewiczSequence(double theta, double c1, double c2, double c3, double first, double slack, int seed) {
    private static final int LENGTH = 300;

    /** Errors below this are not followed, so that their powers stay normal numbers. */
    private static final double NEGLIGIBLE = 1e-100;

    /** Returns C̄. */
    public double rate() {
        return c1 * c3 * c3 / (c2 * c2);
    }

    /** Returns the errors. The last is zero. */
    public double[] errors() {
        SplittableRandom random = new SplittableRandom(seed);
        double[] errors = new double[LENGTH + 1];
        errors[0] = first;
        int k = 0;
        while (k + 1 < LENGTH && errors[k] > 0) {
            errors[k + 1] = next(errors[k], rate() * (1 + slack * random.nextDouble()));
            k++;
        }
        return Arrays.copyOf(errors, errors[k] > 0 ? k + 2 : k + 1);
    }

    /** Returns the largest e with e + weight·e^2θ ≤ previous, by bisection on the bits of e. */
    private double next(double previous, double weight) {
        long low = 0;
        long high = Double.doubleToLongBits(previous);
        while (high - low > 1) {
            long middle = (low + high) >>> 1;
            double e = Double.longBitsToDouble(middle);
            if (previous - e >= weight * Math.pow(e, 2 * theta)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double e = Double.longBitsToDouble(low);
        return e < NEGLIGIBLE ? 0 : e;
    }

    /** Returns ‖uᵏ − u*‖ for each k, when every step is as long as Lemma 1 allows. */
    public double[] distances() {
        double[] errors = errors();
        double[] distances = new double[errors.length];
        for (int k = errors.length - 2; k >= 0; k--) {
            distances[k] = distances[k + 1] + Math.sqrt((errors[k] - errors[k + 1]) / c1);
        }
        return distances;
    }

    /** Returns the μ in the proof of Theorem 2. */
    public double mu() {
        return (2 * theta - 1) * rate() / Math.pow(1 + rate() * Math.pow(first, 2 * theta - 1), 2 * theta);
    }

    /** Returns Theorem 2's bound on e_k. For θ = 0 that is the count in its proof. */
    public double errorEnvelope(int k) {
        if (theta == 0) {
            return Math.max(0, first - k * rate());
        }
        if (theta <= 0.5) {
            return first * Math.pow(1 + rate() * Math.pow(first, 2 * theta - 1), -k);
        }
        return Math.pow(mu() * k + Math.pow(first, 1 - 2 * theta), -1 / (2 * theta - 1));
    }

    /** Returns the C = C_a + C_b in the proof of Theorem 3, with its free constant χ set to C₂. */
    public double distanceFactor() {
        return 3 * c2 / (c1 * c3 * (1 - theta)) + Math.sqrt(3 / c1);
    }

    /** Returns Theorem 3's bound on ‖uᵏ − u*‖ without its factor C, for k ≥ 1: the paper's Φ_k when θ > ½. */
    public double decay(int k) {
        return Math.pow(errorEnvelope(k - 1), Math.min(0.5, 1 - theta));
    }

    /**
     * Returns the step from which {@code factor · decay(k) ≤ accuracy}. For θ > ½ it is Corollary 1's K; the paper
     * leaves the other two cases to the reader.
     */
    public double threshold(double factor, double accuracy) {
        double steps;
        if (theta == 0) {
            steps = (first - Math.pow(accuracy / factor, 2)) / rate();
        } else if (theta <= 0.5) {
            steps = 2
                    * Math.log(factor * Math.sqrt(first) / accuracy)
                    / Math.log1p(rate() * Math.pow(first, 2 * theta - 1));
        } else {
            steps = (Math.pow(factor / accuracy, (2 * theta - 1) / (1 - theta)) - Math.pow(first, 1 - 2 * theta))
                    / mu();
        }
        return 1 + Math.ceil(Math.max(0, steps));
    }
}
