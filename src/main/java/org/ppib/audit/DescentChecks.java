package org.ppib.audit;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ppib.model.AdmmParameters;

/**
 * The two propositions, and the claims about the Lyapunov function that are built on them.
 *
 * <p>Each inequality uses the modulus of its own step, which is all that its proof needs, so a step with much
 * curvature loosens no other. The condition uses the largest so far. P does not contain ω.
 */
final class DescentChecks {
    private final AnalysisConstants condition;
    private final ClaimTally.ByClaim tallies;
    private final double rho;
    private final double tau;
    private final double gamma;
    private final double floor;
    /** (1−β) ln|U|, below which F⁰ + H⁰ falls nowhere in the domain. */
    private final double objectiveBound;

    /** The least F⁰ + H⁰ from step 1 on. Lemma 2 needs its P₀ only at the iterates. */
    private double leastObjective = Double.POSITIVE_INFINITY;

    private double leastObjectiveError;

    /** The ε of the worst case: the floor, or with floor 0 the smallest entry of z so far. */
    private double epsilon;

    private double modulus;
    private boolean metSoFar;
    private @Nullable StepDifferences previous;
    private double firstDualSquare;
    /** P(w¹) + Σσ. */
    private ValueWithError initialValuePlusSlack = ValueWithError.ZERO;
    /** Σ (½‖Δx‖²_Mx + ½‖Δz‖²_Mz + a_λ‖Δλ‖²) from step 2, which is at least C₁Σ‖Δu‖². */
    private ValueWithError squaredSteps = ValueWithError.ZERO;

    DescentChecks(AnalysisConstants condition, EvaluatedIterate start, ClaimTally.ByClaim tallies) {
        this.condition = condition;
        this.tallies = tallies;
        AdmmParameters parameters = condition.parameters;
        rho = parameters.penalty();
        tau = parameters.perturbation();
        gamma = parameters.proximalWeight();
        floor = parameters.floor();
        objectiveBound = -condition.strongConvexity() * Math.log(start.x.length);
        epsilon = floor > 0 ? floor : start.smallestEntry();
        metSoFar = condition.withModulus(0).isMet();
    }

    /** Returns ω, the largest modulus of any step so far. */
    double modulus() {
        return modulus;
    }

    /** Returns (β−1)/ε, which may be infinite. */
    double worstModulus() {
        return AnalysisConstants.worstModulus(condition.parameters.beta(), epsilon);
    }

    /** Returns the bound on ‖λ‖, unless the run is outside the condition. */
    OptionalDouble check(StepDifferences step) {
        ValueWithError weak = step.inputSquare.times(measureModulus(step));
        // The modulus leaves out one error's worth of curvature, and the true curvature may be another above.
        ValueWithError secant = weak.widened(2 * step.curvature.secant().error() + step.curvature.unresolved());
        ValueWithError tangent = weak.widened(2 * step.curvature.tangent().error() + step.curvature.unresolved());
        lagrangianDescent(step, tangent);
        StepDifferences before = previous;
        previous = step;
        if (before == null) {
            initialValuePlusSlack = step.lyapunov;
            firstDualSquare = step.to.dualNorm * step.to.dualNorm;
        } else {
            stepInequality(before, step, secant);
        }
        if (!metSoFar) {
            return OptionalDouble.empty();
        }
        if (before != null) {
            lyapunovDescent(before, step, tangent.times(0.5).plus(condition.d(), secant));
        }
        double bound = Math.sqrt(bounds(step));
        return Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty();
    }

    /** Returns the step's own modulus. A run that breaks its floor is granted no more than that floor allows. */
    private double measureModulus(StepDifferences step) {
        if (floor == 0) {
            epsilon = Math.min(epsilon, step.to.smallestEntry());
        }
        double most = Math.min(worstModulus(), Double.MAX_VALUE);
        double own = Math.min(step.curvature.modulus(step.inputSquare.value()), most);
        if (own > modulus) {
            modulus = own;
            metSoFar = metSoFar && condition.withModulus(own).isMet();
        }
        return own;
    }

    private void stepInequality(StepDifferences before, StepDifferences step, ValueWithError weak) {
        double eta = condition.eta1();
        ValueWithError right = weak.plus(rho / (2 * eta) - condition.strongConvexity(), step.x.squared())
                .plus(2 * rho * eta, step.imageSquare)
                .plus(-tau / rho, step.dual.squared())
                .plus(step.slackFrom(step))
                .plus(step.slackFrom(before));
        tallies.of(Claim.STEP_INEQUALITY)
                .check(
                        step.k,
                        "growth of |dz|^2_Dz + (1 - tau)/(2 rho) |dlambda|^2 <= its bound",
                        step.memory.plus(-1, before.memory),
                        right);
    }

    private void lagrangianDescent(StepDifferences step, ValueWithError weak) {
        ValueWithError right = weak.times(0.5)
                .plus(-(condition.strongConvexity() + rho) / 2, step.x.squared())
                .plus(-rho / 2, step.imageSquare)
                .plus(-gamma, step.metricSquare)
                .plus((1 - tau) * (2 - tau) / (2 * rho), step.dual.squared())
                .plus(step.slackFrom(step));
        tallies.of(Claim.LAGRANGIAN_DESCENT)
                .check(
                        step.k,
                        "change of L - tau (1 - tau)/(2 rho) |lambda|^2 <= its bound",
                        step.to.lagrangian.plus(-1, step.from.lagrangian),
                        right);
    }

    /** Takes (½ + d)‖Δz‖²_W. */
    private void lyapunovDescent(StepDifferences before, StepDifferences step, ValueWithError weak) {
        double d = condition.d();
        ValueWithError sigma = step.slackFrom(step).times(1 + d).plus(d, step.slackFrom(before));
        ValueWithError squares = weak.times(-1)
                .plus(condition.xEigenvalue() / 2, step.x.squared())
                .plus(condition.constraintWeight() / 2, step.imageSquare)
                .plus(gamma, step.metricSquare)
                .plus(condition.dualCoefficient(), step.dual.squared());
        tallies.of(Claim.LYAPUNOV_DESCENT)
                .check(
                        step.k,
                        "change of P <= sigma_k - |dx|^2_Mx / 2 - |dz|^2_Mz / 2 - a |dlambda|^2",
                        step.lyapunov.plus(-1, before.lyapunov),
                        sigma.plus(-1, squares));
        initialValuePlusSlack = initialValuePlusSlack.plus(sigma);
        squaredSteps = squaredSteps.plus(squares);
    }

    /** Checks Lemma 2 and Theorem 1, and returns M. */
    private double bounds(StepDifferences step) {
        leastObjective = Math.min(leastObjective, step.to.objective.value());
        leastObjectiveError = Math.max(leastObjectiveError, step.to.objective.error());
        ValueWithError least = new ValueWithError(
                Math.max(objectiveBound, leastObjective), Math.max(leastObjectiveError, step.lyapunov.error()));
        ValueWithError fromDescent = initialValuePlusSlack.plus(-1, least).times(2 * rho / (tau * (1 - tau)));
        ValueWithError most = new ValueWithError(Math.max(firstDualSquare, fromDescent.value()), fromDescent.error());
        ValueWithError dualSquare = new ValueWithError(step.to.dualNorm, step.dual.error()).squared();
        tallies.of(Claim.DUAL_BOUND).check(step.k, "|lambda|^2 <= M", dualSquare, most);
        if (step.k > 1) {
            ValueWithError low = least.plus(-(1 - tau) * (1 - tau) / (2 * rho), most);
            tallies.of(Claim.LYAPUNOV_LOWER_BOUND).check(step.k, "P_low <= P", low, step.lyapunov);
            tallies.of(Claim.VANISHING_DIFFERENCES)
                    .check(
                            step.k,
                            "sum of |dx|^2_Mx / 2 + |dz|^2_Mz / 2 + a |dlambda|^2 <= P(w1) - P + sum of sigma",
                            squaredSteps,
                            initialValuePlusSlack.plus(-1, step.lyapunov));
        }
        return most.value();
    }
}
