package org.ppib.audit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ppib.model.AdmmParameters;

/**
 * The repaired condition for convergence, and the constants of the paper's analysis. The condition is β > 1,
 * 0 &lt; τ &lt; 1, γ > 0, Q ≻ 0, η₁ ≥ d > d₀ = (1−τ)(2−τ)/(2τ) and M_z ≻ 0, where
 *
 * <pre>M_z = ρ(1 − 4dη₁)BᵀB + 2γQ − (1+2d)W,   W = ω · diag(p_X) ⊗ I,</pre>
 *
 * and ω is a modulus of weak convexity of H⁰ over the steps of the run.
 *
 * <p>M_z shrinks as d and η₁ grow, so some pair meets the condition exactly when d = η₁ just above d₀ does.
 */
final class AnalysisConstants {
    /** How far above d₀ the search for d starts, and where d stays outside the condition. */
    private static final double USUAL_EXCESS = 0.01;

    /** ω is known only when the run ends. Unless its worst case meets the condition, d must suit any ω that can. */
    private static final double LEAST_EXCESS = 1e-9;

    final ConstraintMatrices problem;
    final AdmmParameters parameters;
    final double[] metric;
    private final double metricNorm;
    private final double modulus;
    private final double d;

    private AnalysisConstants(ConstraintMatrices problem, AdmmParameters parameters, double modulus, double d) {
        this.problem = problem;
        this.parameters = parameters;
        this.metric = parameters.metric(problem.input.length);
        this.metricNorm = AuditMath.max(metric);
        this.modulus = modulus;
        this.d = d;
    }

    /** Chooses d and η₁ before the run, with the floor's worst case as ω. {@link #withModulus} puts in the run's own. */
    static AnalysisConstants of(ConstraintMatrices problem, AdmmParameters parameters) {
        double worst = worstModulus(parameters.beta(), parameters.floor());
        double least = leastD(parameters.perturbation());
        if (least == 0 || Double.isInfinite(2 * least)) {
            return new AnalysisConstants(problem, parameters, worst, 1);
        }
        AnalysisConstants usual = new AnalysisConstants(problem, parameters, worst, least * (1 + USUAL_EXCESS));
        AnalysisConstants closest = usual.withD(least * (1 + LEAST_EXCESS));
        if (!closest.isMet()) {
            return closest.withModulus(0).isMet() ? closest : usual;
        }
        for (double excess = USUAL_EXCESS; excess > LEAST_EXCESS; excess /= 2) {
            AnalysisConstants tried = usual.withD(least * (1 + excess));
            if (tried.isMet()) {
                return tried;
            }
        }
        return closest;
    }

    /** Returns (β−1)/ε, a modulus wherever no entry of z is below ε. For β ≤ 1, H⁰ is convex. */
    static double worstModulus(double beta, double epsilon) {
        return beta > 1 ? (beta - 1) / epsilon : 0;
    }

    private static double leastD(double tau) {
        return (1 - tau) * (2 - tau) / (2 * tau);
    }

    private AnalysisConstants withD(double other) {
        return new AnalysisConstants(problem, parameters, modulus, other);
    }

    /** Returns the condition with the same d and η₁, and this ω in W. */
    AnalysisConstants withModulus(double other) {
        return new AnalysisConstants(problem, parameters, other, d);
    }

    /** Returns whether the condition is met. */
    boolean isMet() {
        return obstacle().isEmpty() && parameters.proximalWeight() > 0 && isAbove(parameters.proximalWeight(), 0);
    }

    /** Says why the condition is unmet, given its {@link #sufficientGamma}, which is dear to find twice. */
    String explain(OptionalDouble enough) {
        String remedy = enough.isPresent() ? "gamma = " + enough.getAsDouble() + " would" : "no finite gamma would";
        return obstacle()
                .orElse("gamma = " + parameters.proximalWeight()
                        + " does not meet the condition for this run's modulus; " + remedy);
    }

    /** Returns what no γ can mend. */
    private Optional<String> obstacle() {
        double tau = parameters.perturbation();
        if (parameters.beta() <= 1) {
            return Optional.of("beta = " + parameters.beta() + " is not above 1");
        }
        if (tau == 0 || tau == 1) {
            return Optional.of("tau = " + tau + " is not strictly between 0 and 1");
        }
        for (int x = 0; x < metric.length; x++) {
            if (metric[x] == 0) {
                return Optional.of("Q is not positive definite, as q[" + x + "] is 0");
            }
        }
        return Optional.empty();
    }

    /** Returns the infimum of the γ that meet the condition, the other parameters being equal, if any γ does. */
    OptionalDouble leastGamma() {
        if (obstacle().isPresent()) {
            return OptionalDouble.empty();
        }
        AnalysisConstants limit = withD(leastD(parameters.perturbation()));
        double least = ConstraintMatrices.least(gamma -> limit.isAbove(gamma, 0));
        return Double.isFinite(4 * least) ? OptionalDouble.of(least) : OptionalDouble.empty();
    }

    /** Returns a round γ, at most about 1% above the least, that meets the condition, if any γ does. */
    OptionalDouble sufficientGamma() {
        OptionalDouble least = leastGamma();
        if (least.isEmpty()) {
            return least;
        }
        // The infimum is 0 when BᵀB alone outweighs W, and then any positive γ does.
        double above = least.getAsDouble() == 0 ? 1 : least.getAsDouble() * 1.001;
        return OptionalDouble.of(new BigDecimal(above)
                .round(new MathContext(3, RoundingMode.CEILING))
                .doubleValue());
    }

    /** Returns whether M_z ≻ shift·I. */
    private boolean isAbove(double gamma, double shift) {
        double[] diagonal = AuditMath.combine(2 * gamma, metric, -(1 + 2 * d) * modulus, problem.input);
        for (int x = 0; x < diagonal.length; x++) {
            diagonal[x] -= shift;
        }
        return problem.isPositiveDefinite(diagonal, constraintWeight());
    }

    /** Returns ρ(1 − 4dη₁), the weight of BᵀB in M_z. */
    double constraintWeight() {
        return parameters.penalty() * (1 - 4 * d * d);
    }

    /** Returns d. */
    double d() {
        return d;
    }

    /** Returns η₁, which is always taken equal to d. */
    double eta1() {
        return d;
    }

    /** Returns μ = β − 1, a modulus of strong convexity of F⁰. */
    double strongConvexity() {
        return parameters.beta() - 1;
    }

    /** Returns ‖B‖. */
    double constraintNorm() {
        return problem.norm;
    }

    /** Returns ‖AᵀB‖. */
    double crossNorm() {
        return problem.crossNorm;
    }

    /** Returns ‖Q‖. */
    double metricNorm() {
        return metricNorm;
    }

    /** Returns the one eigenvalue of M_x. Its term in ρ vanishes, as d = η₁. */
    double xEigenvalue() {
        return (1 + 2 * d) * strongConvexity();
    }

    /** Returns the smallest eigenvalue of M_z. */
    double zEigenvalue() {
        double gamma = parameters.proximalWeight();
        return isAbove(gamma, 0)
                ? ConstraintMatrices.least(shift -> !isAbove(gamma, shift))
                : -ConstraintMatrices.least(shift -> isAbove(gamma, -shift));
    }

    /** Returns a_λ = dτ/ρ − (1−τ)(2−τ)/(2ρ). */
    double dualCoefficient() {
        double tau = parameters.perturbation();
        return (d * tau - (1 - tau) * (2 - tau) / 2) / parameters.penalty();
    }

    /** Returns C₁ of Lemma 1. It is positive inside the condition. */
    double descentConstant() {
        return Math.min(dualCoefficient(), Math.min(xEigenvalue(), zEigenvalue()) / 2);
    }

    /** Returns C₂ of Lemma 3. */
    double subgradientConstant() {
        double rho = parameters.penalty();
        double kept = 1 - parameters.perturbation();
        double dual = kept * (1 + problem.norm) + kept * (2 * d + kept) / rho;
        double primal = rho * problem.crossNorm
                + 4 * d * d * rho * problem.norm * problem.norm
                + (Math.abs(d - 1) + d) * parameters.proximalWeight() * metricNorm;
        return Math.hypot(dual, primal);
    }

    /** Returns C_KKT of Corollary 1, given C of Theorem 3. The paper's C_c lacks the factor C. */
    double kktConstant(double distanceConstant) {
        double stationarity =
                2 * Math.max(parameters.penalty() * problem.crossNorm, parameters.proximalWeight() * metricNorm);
        return distanceConstant * Math.max(stationarity, 1 + problem.norm);
    }
}
