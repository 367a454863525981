package org.ppib.audit;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ppib.model.AdmmParameters;

/** The two propositions, and the claims about the Lyapunov function that are built on them. */
final class DescentChecks {
    /** With floor 0, C₁ is taken for an ε this much below the smallest entry so far, so that it is seldom recomputed. */
    private static final double HEADROOM = 0.99;

    private final AnalysisConstants condition;
    private final ClaimTallies tallies;
    private final double rho;
    private final double tau;
    private final double gamma;
    private final double floor;
    /** P₀ = (1−β) ln|U|. */
    private final double leastObjective;

    /** The ε in W: the floor, or with floor 0 the smallest entry of z so far. */
    private double epsilon;

    private double descentEpsilon = Double.POSITIVE_INFINITY;
    private double descentConstant;
    private boolean mayBeMet = true;
    private @Nullable StepDifferences previous;
    private double firstDualSquare;
    /** P(w¹) + Σσ. */
    private ValueWithError initialValuePlusSlack = ValueWithError.ZERO;
    /** Σ‖Δu‖², from step 2. */
    private ValueWithError travelled = ValueWithError.ZERO;

    DescentChecks(AnalysisConstants condition, EvaluatedIterate start, ClaimTallies tallies) {
        this.condition = condition;
        this.tallies = tallies;
        AdmmParameters parameters = condition.parameters;
        rho = parameters.penalty();
        tau = parameters.perturbation();
        gamma = parameters.proximalWeight();
        floor = parameters.floor();
        leastObjective = -condition.strongConvexity() * Math.log(start.x.length);
        epsilon = floor > 0 ? floor : start.smallestEntry();
    }

    double epsilon() {
        return epsilon;
    }

    /** Returns the bound on ‖λ‖, unless the run is outside the condition. */
    OptionalDouble check(StepDifferences step) {
        lowerEpsilon(step.to);
        ValueWithError weak = step.inputSquare.times(condition.weakConvexity(epsilon));
        lagrangianDescent(step, weak);
        StepDifferences before = previous;
        previous = step;
        if (before == null) {
            initialValuePlusSlack = step.lyapunov;
            firstDualSquare = step.to.dualNorm * step.to.dualNorm;
        } else {
            stepInequality(before, step, weak);
        }
        if (!mayBeMet) {
            return OptionalDouble.empty();
        }
        if (before != null) {
            lyapunovDescent(before, step, weak);
        }
        double bound = Math.sqrt(bounds(step));
        return Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty();
    }

    /** The proofs use W only between successive iterates, so the smallest entry so far serves for the steps so far. */
    private void lowerEpsilon(EvaluatedIterate point) {
        if (floor == 0) {
            epsilon = Math.min(epsilon, point.smallestEntry());
        }
        if (mayBeMet && epsilon < descentEpsilon) {
            mayBeMet = condition.withSmallestEntry(epsilon).isMet();
            descentEpsilon = floor > 0 ? floor : HEADROOM * epsilon;
            AnalysisConstants lowered = condition.withSmallestEntry(descentEpsilon);
            descentConstant = lowered.isMet() ? lowered.descentConstant() : 0;
        }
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

    private void lyapunovDescent(StepDifferences before, StepDifferences step, ValueWithError weak) {
        double d = condition.d();
        ValueWithError sigma = step.slackFrom(step).times(1 + d).plus(d, step.slackFrom(before));
        ValueWithError right = sigma.plus(-condition.xEigenvalue() / 2, step.x.squared())
                .plus(-condition.constraintWeight() / 2, step.imageSquare)
                .plus(-gamma, step.metricSquare)
                .plus(0.5 + d, weak)
                .plus(-condition.dualCoefficient(), step.dual.squared());
        tallies.of(Claim.LYAPUNOV_DESCENT)
                .check(
                        step.k,
                        "change of P <= sigma_k - |dx|^2_Mx / 2 - |dz|^2_Mz / 2 - a |dlambda|^2",
                        step.lyapunov.plus(-1, before.lyapunov),
                        right);
        initialValuePlusSlack = initialValuePlusSlack.plus(sigma);
        travelled = travelled.plus(step.lengthSquare());
    }

    /** Checks Lemma 2 and Theorem 1, and returns M. */
    private double bounds(StepDifferences step) {
        ValueWithError least = new ValueWithError(leastObjective, step.lyapunov.error());
        ValueWithError fromDescent = initialValuePlusSlack.plus(-1, least).times(2 * rho / (tau * (1 - tau)));
        ValueWithError most = new ValueWithError(Math.max(firstDualSquare, fromDescent.value()), fromDescent.error());
        ValueWithError dualSquare = new ValueWithError(step.to.dualNorm, step.dual.error()).squared();
        tallies.of(Claim.DUAL_BOUND).check(step.k, "|lambda|^2 <= M", dualSquare, most);
        if (step.k > 1) {
            ValueWithError low = least.plus(-(1 - tau) * (1 - tau) / (2 * rho), most);
            tallies.of(Claim.LYAPUNOV_LOWER_BOUND).check(step.k, "P_low <= P", low, step.lyapunov);
            ValueWithError fall = initialValuePlusSlack.plus(-1, step.lyapunov);
            ClaimTally vanishing = tallies.of(Claim.VANISHING_DIFFERENCES);
            vanishing.check(
                    step.k, "C1 (sum of |du|^2) <= P(w1) - P + sum of sigma", travelled.times(descentConstant), fall);
            vanishing.check(
                    step.k,
                    "P(w1) - P + sum of sigma <= P(w1) - P_low + sum of sigma",
                    fall,
                    initialValuePlusSlack.plus(-1, low));
        }
        return most.value();
    }
}
