package org.ppib.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The parameters of one run of the paper's Algorithm 1. They need not meet the condition for convergence. */
public final class AdmmParameters {
    private final double beta;
    private final double penalty;
    private final double perturbation;
    private final double proximalWeight;
    private final double floor;
    private final double @Nullable [] metric;
    private final ErrorSchedule errors;
    private final double innerTolerance;

    private AdmmParameters(
            double beta,
            double penalty,
            double perturbation,
            double proximalWeight,
            double floor,
            double @Nullable [] metric,
            ErrorSchedule errors,
            double innerTolerance) {
        this.beta = beta;
        this.penalty = penalty;
        this.perturbation = perturbation;
        this.proximalWeight = proximalWeight;
        this.floor = floor;
        this.metric = metric;
        this.errors = errors;
        this.innerTolerance = innerTolerance;
    }

    /**
     * From β, ρ, τ, γ and ε, with Q = I and exact updates.
     *
     * @throws InvalidInputException if a value is negative or not finite, ρ is zero, or τ or ε is above one
     */
    public static AdmmParameters of(
            double beta, double penalty, double perturbation, double proximalWeight, double floor) {
        Checks.nonNegative("beta", beta);
        Checks.nonNegative("gamma", proximalWeight);
        if (Checks.nonNegative("rho", penalty) == 0) {
            throw new InvalidInputException("rho is 0: it must be positive");
        }
        if (Checks.nonNegative("tau", perturbation) > 1) {
            throw new InvalidInputException("tau is " + perturbation + ": it must be between 0 and 1");
        }
        if (Checks.nonNegative("floor", floor) > 1) {
            throw new InvalidInputException("floor is " + floor + ": it must be between 0 and 1/|U|");
        }
        return new AdmmParameters(beta, penalty, perturbation, proximalWeight, floor, null, ErrorSchedule.EXACT, 0);
    }

    /** Returns a copy with Q = diag(weights) ⊗ I: one weight per input, none negative. */
    public AdmmParameters withMetric(double[] weights) {
        for (int x = 0; x < weights.length; x++) {
            Checks.nonNegative("q[" + x + "]", weights[x]);
        }
        return new AdmmParameters(
                beta, penalty, perturbation, proximalWeight, floor, weights.clone(), errors, innerTolerance);
    }

    /** Returns a copy that declares inexact updates. */
    public AdmmParameters withErrors(ErrorSchedule schedule) {
        return new AdmmParameters(beta, penalty, perturbation, proximalWeight, floor, metric, schedule, innerTolerance);
    }

    /**
     * Returns a copy that tells an auditor that each subproblem is solved to a fixed first-order residual. Such errors
     * are not summable, so the claims that need that become not-applicable. A trace does not record it.
     *
     * @throws InvalidInputException if it is negative or not finite
     */
    public AdmmParameters withInnerTolerance(double tolerance) {
        Checks.nonNegative("the inner tolerance", tolerance);
        return new AdmmParameters(beta, penalty, perturbation, proximalWeight, floor, metric, errors, tolerance);
    }

    /** Returns β, the weight of utility against rate. */
    public double beta() {
        return beta;
    }

    /** Returns ρ. */
    public double penalty() {
        return penalty;
    }

    /** Returns τ, the share of the multipliers forgotten at each step. */
    public double perturbation() {
        return perturbation;
    }

    /** Returns γ. */
    public double proximalWeight() {
        return proximalWeight;
    }

    /** Returns ε, the least value of any entry of x and z. */
    public double floor() {
        return floor;
    }

    /**
     * Returns q, the diagonal of Q, for a problem with this many inputs: all ones unless it was set.
     *
     * @throws InvalidInputException if it was set with another length
     */
    public double[] metric(int inputs) {
        if (metric == null) {
            double[] ones = new double[inputs];
            Arrays.fill(ones, 1);
            return ones;
        }
        if (metric.length != inputs) {
            throw new InvalidInputException("q has " + metric.length + " weights, but |X| is " + inputs);
        }
        return metric.clone();
    }

    /** Returns the declared bound on the residuals of the two subproblems. */
    public ErrorSchedule errors() {
        return errors;
    }

    /** Returns the fixed residual that a subproblem may keep: zero unless it was set. */
    public double innerTolerance() {
        return innerTolerance;
    }

    /** Returns E_k: the larger of the declared bound and the inner tolerance. */
    @Internal
    public double errorBound(long step) {
        return Math.max(errors.bound(step), innerTolerance);
    }

    @Override
    public String toString() {
        return "beta = " + beta + ", rho = " + penalty + ", tau = " + perturbation + ", gamma = " + proximalWeight
                + ", floor = " + floor + ", q = " + (metric == null ? "ones" : Arrays.toString(metric)) + ", " + errors
                + (innerTolerance > 0 ? ", inner tolerance = " + innerTolerance : "");
    }
}
