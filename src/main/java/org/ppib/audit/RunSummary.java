package org.ppib.audit;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ppib.model.Internal;

/**
 * The constants and the end of one run.
 *
 * @param run the run, counted from 1
 * @param steps the k of its last iterate
 * @param conditionMet whether its parameters meet the repaired condition for convergence, for its modulus
 * @param modulus ω, the most negative curvature that H⁰ showed over any step, in the norm of diag(p_X) ⊗ I; at least 0
 * @param worstCaseModulus (β−1)/ε, where ε is the floor or, with floor 0, the smallest entry of z; empty if infinite
 * @param d the weight of the last step in the Lyapunov function
 * @param eta1 η₁, the constant of Young's inequality in Proposition 1
 * @param sufficientGamma a γ that would meet the condition for this modulus, if γ is what it lacks
 * @param epsilon the largest of the three KKT residuals at the last step, if there is one
 * @param limitEpsilon (τ/ρ)‖λ‖ at that step: what Theorem 1 promises for ε in the limit
 * @param rate the rate of convergence, if it could be estimated
 */
public record RunSummary(
        long run,
        long steps,
        boolean conditionMet,
        double modulus,
        OptionalDouble worstCaseModulus,
        double d,
        double eta1,
        OptionalDouble sufficientGamma,
        OptionalDouble epsilon,
        OptionalDouble limitEpsilon,
        Optional<RateEstimate> rate) {
    /** Made by the auditor. */
    @Internal
    public RunSummary {}
}
