package org.ppib.audit;

import java.util.List;
import org.ppib.model.Internal;

/** A claim of the paper, corrected and in a form that a finite run can check. {@code docs/auditing.md} states each. */
public enum Claim {
    /** All is finite, and x and each column of z lie in the simplex with the declared floor. */
    DOMAIN(
            "domain",
            "Assumption 2",
            "Look at the projection onto the simplex with a floor, at the starting point, and at the stacking"
                    + " z[u + |U|*x]."),
    /** λᵏ = (1−τ)λᵏ⁻¹ + ρ(Axᵏ − Bzᵏ). */
    DUAL_UPDATE(
            "dual-update",
            "dual update",
            "Look for a missing factor 1 - tau, a wrong sign or rho, a stale x or z in Ax - Bz, or rows of B in"
                    + " another order."),
    /** xᵏ is stationary for its subproblem, to within the declared error, and no worse than xᵏ⁻¹. */
    X_OPTIMALITY(
            "x-optimality",
            "first-order conditions",
            "Look at the x-update: the weight beta - 1 on the entropy, the factor 1 - tau on lambda, the previous z"
                    + " in the penalty, and when the inner solver stops."),
    /** zᵏ is stationary for its subproblem, to within the declared error, and no worse than zᵏ⁻¹. */
    Z_OPTIMALITY(
            "z-optimality",
            "first-order conditions",
            "Look at the z-update: the new x in the penalty, the factor 1 - tau on lambda, gamma and Q in the"
                    + " proximal term, the gradient of the entropies, and when the inner solver stops."),
    /** The declared errors are square-summable, and both blocks keep to them. */
    ERROR_SUMMABILITY(
            "error-summability",
            "Proposition 3",
            "Declare errors with a power above 1/2, and make both inner solvers run until they meet that bound. With"
                    + " no errors declared, they must reach rounding level."),
    /** The inequality between two successive steps. */
    STEP_INEQUALITY(
            "step-inequality",
            "Proposition 1",
            "This follows from the dual update and the first-order conditions of two successive steps: look at both"
                    + " steps, and at parameters that change within a run."),
    /** The change of the augmented Lagrangian in one step. */
    LAGRANGIAN_DESCENT(
            "lagrangian-descent",
            "Proposition 2",
            "A block update gained less than a stationary point of its subproblem would: look at the inner solvers,"
                    + " and at the order x, z, lambda."),
    /** The Lyapunov function falls by the stated amount. */
    LYAPUNOV_DESCENT(
            "lyapunov-descent",
            "Lemma 1",
            "This is the sum of the two propositions: look at this step and the one before, and at whether the"
                    + " declared rho, tau, gamma and Q are those used."),
    /** The multipliers stay bounded. */
    DUAL_BOUND(
            "dual-bound",
            "Lemma 2",
            "The multipliers grow too large: look at the factor 1 - tau and the sign in the dual update."),
    /** The Lyapunov function is bounded below. */
    LYAPUNOV_LOWER_BOUND(
            "lyapunov-lower-bound",
            "Lemma 2",
            "The multipliers do not match the residual Ax - Bz: look at the dual update."),
    /** The squared steps have a bounded sum. */
    VANISHING_DIFFERENCES(
            "vanishing-differences",
            "Theorem 1",
            "The iterates move more than the fall of the Lyapunov function pays for: look for cycling, added noise,"
                    + " or a restart without a new header."),
    /** The three KKT residuals are bounded by the step. */
    KKT(
            "kkt",
            "Theorem 1, Corollary 1",
            "The step is too small for a point so far from stationary: look for an update that is skipped, damped or"
                    + " stopped early, and at the dual update."),
    /** The Lyapunov function has a subgradient no larger than a multiple of the step. */
    SUBGRADIENT_BOUND(
            "subgradient-bound",
            "Lemma 3",
            "The iterates stall where the Lyapunov function still has a slope: look for an update that is skipped or"
                    + " stopped early."),
    /** The Kurdyka–Łojasiewicz rates. They are estimated at best, and never hold or fail. */
    CONVERGENCE_RATE(
            "convergence-rate",
            "Lemmas 4-6, Theorems 2-3, Corollary 1",
            "Run with exact updates, inside the condition, until the iterates have settled.");

    /** The domain and the first-order form of the three updates. The other claims follow from these four. */
    public static final List<Claim> DEFINING = List.of(DOMAIN, DUAL_UPDATE, X_OPTIMALITY, Z_OPTIMALITY);

    private final String id;
    private final String reference;
    private final String advice;

    Claim(String id, String reference, String advice) {
        this.id = id;
        this.reference = reference;
        this.advice = advice;
    }

    /** Returns the name used in reports, such as {@code dual-update}. */
    public String id() {
        return id;
    }

    /** Returns where the paper makes the claim. */
    public String reference() {
        return reference;
    }

    /** Returns whether the claim is made only of runs that meet the condition for convergence. */
    @Internal
    public boolean needsCondition() {
        return switch (this) {
            case LYAPUNOV_DESCENT, DUAL_BOUND, LYAPUNOV_LOWER_BOUND, VANISHING_DIFFERENCES, CONVERGENCE_RATE -> true;
            default -> false;
        };
    }

    /** Returns what to look at in an implementation that violates the claim. */
    public String advice() {
        return advice;
    }
}
