package org.ppib.kernel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Checks;
import org.ppib.model.Internal;
import org.ppib.model.JointDistribution;

/**
 * The sufficient-descent condition of Lemma 1, as repaired: β &gt; 1, 0 &lt; τ &lt; 1, γ &gt; 0, Q ≻ 0 and
 *
 * <pre>M_z = ρ(1 − 4dη₁)BᵀB + 2γQ − (1+2d)ω·diag(P(X)) ⊗ I ≻ 0</pre>
 *
 * <p>for some η₁ ≥ d &gt; (1−τ)(2−τ)/(2τ). The modulus ω says how far H⁰ is from convex. Smaller d and η₁ make M_z larger,
 * so it is tested at that limit, and without any matrix of size |X| by |X|. The auditor has a test of its own.
 */
public final class DescentCondition {
    /** A γ this far below a sufficient one is zero, for all that double precision can tell. */
    private static final int HALVINGS = 60;

    private final JointDistribution joint;
    private final AdmmParameters parameters;
    private final double modulus;

    private DescentCondition(double[][][] joint, AdmmParameters parameters, double modulus) {
        this.joint = JointDistribution.of(joint);
        this.parameters = parameters;
        this.modulus = modulus;
        Kernel.requireModerate(parameters, this.joint.inputs());
    }

    /**
     * Returns the condition for every run with these parameters, from any start: ω = (β−1)/ε, for the floor ε. Without a
     * floor no γ meets it.
     *
     * @param joint P(s, x, y), indexed [s][x][y], as counts or probabilities
     * @throws org.ppib.model.InvalidInputException for a joint or parameters that {@link Kernel#of} refuses
     */
    public static DescentCondition of(double[][][] joint, AdmmParameters parameters) {
        return new DescentCondition(joint, parameters, worstModulus(parameters));
    }

    /**
     * Returns the condition for the runs whose steps show at most this modulus, whatever the floor. An audit reports a
     * run's modulus, and (β−1)/m is one while no P(u|y) falls below m.
     */
    public static DescentCondition of(double[][][] joint, AdmmParameters parameters, double modulus) {
        Checks.require(modulus >= 0, "modulus", modulus, "at least 0");
        return new DescentCondition(joint, parameters, modulus);
    }

    /** Tells whether the parameters meet the condition. If not, a run may still converge, but no theorem says so. */
    public boolean holds() {
        return holds(joint, parameters, modulus);
    }

    /** Returns ω, which is infinite if nothing bounds it. */
    public double modulus() {
        return modulus;
    }

    /** Says what no γ can mend, if there is anything. */
    public Optional<String> obstacle() {
        return obstacle(joint, parameters, modulus)
                .or(() -> enough() <= Kernel.LARGEST
                        ? Optional.empty()
                        : Optional.of("gamma would have to be above 1e30"));
    }

    /**
     * Returns a γ that meets the condition, as does every larger one, with the other parameters as they are. It is the
     * least, rounded up to three digits, or 1 if every positive γ does. It is empty if there is an {@link #obstacle}.
     */
    public OptionalDouble sufficientGamma() {
        if (obstacle().isPresent()) {
            return OptionalDouble.empty();
        }
        double low = 0;
        double high = enough();
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (isPositiveDefinite(joint, parameters, middle, modulus)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        // The margin keeps the answer clear of the rounding in another test of the same matrix.
        BigDecimal rounded = new BigDecimal(high * (1 + 1e-6), new MathContext(3, RoundingMode.CEILING));
        return OptionalDouble.of(low == 0 ? 1 : rounded.doubleValue());
    }

    private double enough() {
        // Halving three times that value never lands on it, where the diagonal may be singular.
        return Math.max(1, 3 * sufficientProximalWeight(joint, parameters, modulus));
    }

    /** Returns whether the parameters meet the condition for this modulus. */
    @Internal
    public static boolean holds(JointDistribution joint, AdmmParameters parameters, double modulus) {
        return obstacle(joint, parameters, modulus).isEmpty()
                && parameters.proximalWeight() > 0
                && isPositiveDefinite(joint, parameters, parameters.proximalWeight(), modulus);
    }

    private static Optional<String> obstacle(JointDistribution joint, AdmmParameters parameters, double modulus) {
        if (parameters.beta() <= 1) {
            return Optional.of("beta must be above 1");
        }
        if (parameters.perturbation() == 0 || parameters.perturbation() == 1) {
            return Optional.of("tau must be strictly between 0 and 1");
        }
        for (double weight : parameters.metric(joint.inputs())) {
            if (weight == 0) {
                return Optional.of("Q must be positive definite, and an entry of q is 0");
            }
        }
        return Double.isInfinite(modulus)
                ? Optional.of("without a floor, nothing bounds the modulus before the run")
                : Optional.empty();
    }

    private static boolean isPositiveDefinite(
            JointDistribution joint, AdmmParameters parameters, double gamma, double modulus) {
        double[] marginal = joint.inputMarginal();
        double[] diagonal = parameters.metric(marginal.length);
        double concavity = concavity(parameters, modulus);
        int negatives = 0;
        for (int input = 0; input < diagonal.length; input++) {
            // The next number down errs on the safe side, and keeps an exact tie from dividing by zero.
            diagonal[input] = Math.nextDown(2 * gamma * diagonal[input]) - concavity * marginal[input];
            negatives += diagonal[input] > 0 ? 0 : 1;
        }
        double coupling = coupling(parameters);
        if (negatives == 0 && coupling >= 0) {
            return true;
        }
        if (negatives > (coupling > 0 ? joint.secrets() : 0)) {
            return false;
        }
        // By Haynsworth's inertia formula, each negative eigenvalue of I + c·bΔ⁻¹bᵀ flips one of the diagonal Δ.
        int flips = 0;
        for (double eigenvalue : eigenvalues(joint, diagonal)) {
            flips += 1 + coupling * eigenvalue > 0 ? 0 : 1;
        }
        return flips == negatives;
    }

    /** Returns a value above which every γ meets the condition, if the other parameters allow it. */
    @Internal
    public static double sufficientProximalWeight(JointDistribution joint, AdmmParameters parameters, double modulus) {
        double[] marginal = joint.inputMarginal();
        double[] metric = parameters.metric(marginal.length);
        double ratio = 0;
        for (int input = 0; input < metric.length; input++) {
            ratio = Math.max(ratio, marginal[input] / metric[input]);
        }
        double squaredNorm = 0;
        if (coupling(parameters) < 0) {
            for (double eigenvalue : eigenvalues(joint, metric)) {
                squaredNorm = Math.max(squaredNorm, eigenvalue);
            }
        }
        return (concavity(parameters, modulus) * ratio - coupling(parameters) * squaredNorm) / 2;
    }

    /** Returns (β−1)/ε, which no step above the floor can exceed. */
    @Internal
    public static double worstModulus(AdmmParameters parameters) {
        return parameters.beta() > 1 ? (parameters.beta() - 1) / parameters.floor() : 0;
    }

    static double leastD(AdmmParameters parameters) {
        double tau = parameters.perturbation();
        return (1 - tau) * (2 - tau) / (2 * tau);
    }

    private static double concavity(AdmmParameters parameters, double modulus) {
        return (1 + 2 * leastD(parameters)) * modulus;
    }

    private static double coupling(AdmmParameters parameters) {
        double d = leastD(parameters);
        return parameters.penalty() * (1 - 4 * d * d);
    }

    /** Returns the eigenvalues of b·diag(diagonal)⁻¹·bᵀ, or infinity if that matrix overflows. */
    @Internal
    public static double[] eigenvalues(JointDistribution joint, double[] diagonal) {
        double[] marginal = joint.inputMarginal();
        double[] secretMarginal = joint.secretMarginal();
        double[][] secretInput = joint.secretInput();
        double[][] b = new double[1 + joint.secrets()][];
        b[0] = marginal;
        for (int s = 0; s < secretInput.length; s++) {
            b[1 + s] = secretInput[s];
            for (int input = 0; input < marginal.length && secretMarginal[s] > 0; input++) {
                b[1 + s][input] = secretInput[s][input] / secretMarginal[s] - marginal[input];
            }
        }
        double[][] gram = new double[b.length][b.length];
        for (int i = 0; i < b.length; i++) {
            for (int j = 0; j <= i; j++) {
                for (int input = 0; input < marginal.length; input++) {
                    gram[i][j] += b[i][input] * b[j][input] / diagonal[input];
                }
                if (!Double.isFinite(gram[i][j])) {
                    return new double[] {Double.POSITIVE_INFINITY};
                }
                gram[j][i] = gram[i][j];
            }
        }
        return new EigenDecompositionSymmetric(new Array2DRowRealMatrix(gram, false)).getEigenvalues();
    }
}
