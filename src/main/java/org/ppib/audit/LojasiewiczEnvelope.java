package org.ppib.audit;

import org.ppib.model.Internal;

/**
 * The rates of Theorems 2 and 3 and Corollary 1, for errors that obey e_k − e_{k+1} ≥ C̄·e_{k+1}^{2θ} from step k₀ on.
 * Steps are counted from k₀.
 *
 * @param theta θ, in [0, 1)
 * @param constant C̄, positive
 * @param start e at k₀, positive
 */
@Internal
public record LojasiewiczEnvelope(double theta, double constant, double start) {
    /** Returns μ of Theorem 2, for θ above ½. */
    public double mu() {
        return (2 * theta - 1) * constant / Math.pow(1 + gain(), 2 * theta);
    }

    private double gain() {
        return constant * Math.pow(start, 2 * theta - 1);
    }

    /** Returns Theorem 2's bound on e at step k₀ + steps. For θ = 0, e falls by C̄ a step until it is zero. */
    public double error(double steps) {
        if (theta == 0) {
            return Math.max(0, start - constant * steps);
        }
        if (theta <= 0.5) {
            return start * Math.exp(-steps * Math.log1p(gain()));
        }
        // The paper's power, factored so that it keeps its digits as θ nears ½.
        double power = 2 * theta - 1;
        return start * Math.exp(-Math.log1p(steps * mu() * Math.pow(start, power)) / power);
    }

    /** Returns Theorem 3's bound on ‖uᵏ − u*‖/C at k = k₀ + steps, for steps from 1 and e at most 1. */
    public double distance(double steps) {
        return Math.pow(error(steps - 1), exponent());
    }

    private double exponent() {
        return Math.min(0.5, 1 - theta);
    }

    /** Returns C = C_a + C_b of Theorem 3 from C₁. With χ = C₂ in its proof and C₃ = C₂·√(C̄/C₁), C₂ cancels. */
    public double distanceConstant(double descentConstant) {
        return 3 / ((1 - theta) * Math.sqrt(descentConstant * constant)) + Math.sqrt(3 / descentConstant);
    }

    /**
     * Returns K − k₀ of Corollary 1: from K on, each next iterate is an (ε + excess)-KKT point. The paper states it for
     * θ above ½; for the other ranges it inverts their envelopes in the same way.
     */
    public double threshold(double kktConstant, double excess) {
        double logFall = Math.log(start) - Math.log(excess / kktConstant) / exponent();
        double steps;
        if (theta == 0) {
            steps = -start * Math.expm1(-logFall) / constant;
        } else if (theta <= 0.5) {
            steps = logFall / Math.log1p(gain());
        } else {
            double power = 2 * theta - 1;
            steps = Math.expm1(power * logFall) / (mu() * Math.pow(start, power));
        }
        return 1 + Math.ceil(Math.max(0, steps));
    }
}
