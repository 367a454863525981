package org.ppib.solve.admm;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.ppib.model.AdmmParameters;
import org.ppib.model.JointDistribution;

/**
 * The repaired condition for convergence, as the driver needs it; the auditor has its own. The best choice of the
 * auxiliary constants is d = η₁ just above (1−τ)(2−τ)/(2τ), so the condition is that
 *
 * <pre>  M_z = ρ(1 − 4d²)bᵀb + diag(2γq − (1+2d)ωp)</pre>
 *
 * is positive definite at that limit, for a modulus ω. Nothing here is |X| by |X|.
 */
final class ConvergenceCondition {
    private ConvergenceCondition() {}

    /** Returns whether the parameters meet the condition for this modulus. Every letter must have positive probability. */
    static boolean holds(JointDistribution joint, AdmmParameters parameters, double modulus) {
        double tau = parameters.perturbation();
        if (parameters.beta() <= 1
                || tau == 0
                || tau == 1
                || parameters.proximalWeight() == 0
                || Double.isInfinite(modulus)) {
            return false;
        }
        double[] marginal = joint.inputMarginal();
        double[] diagonal = parameters.metric(marginal.length);
        double concavity = concavity(parameters, modulus);
        int negatives = 0;
        for (int input = 0; input < diagonal.length; input++) {
            if (diagonal[input] == 0) {
                return false;
            }
            // The next number down errs on the safe side, and keeps an exact tie from dividing by zero.
            diagonal[input] =
                    Math.nextDown(2 * parameters.proximalWeight() * diagonal[input]) - concavity * marginal[input];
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
    static double sufficientProximalWeight(JointDistribution joint, AdmmParameters parameters, double modulus) {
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
    static double worstModulus(AdmmParameters parameters) {
        return parameters.beta() > 1 ? (parameters.beta() - 1) / parameters.floor() : 0;
    }

    private static double leastD(AdmmParameters parameters) {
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
    static double[] eigenvalues(JointDistribution joint, double[] diagonal) {
        double[] marginal = joint.inputMarginal();
        double[] secretMarginal = joint.secretMarginal();
        double[][] secretInput = joint.secretInput();
        double[][] b = new double[1 + joint.secrets()][];
        b[0] = marginal;
        for (int s = 0; s < secretInput.length; s++) {
            b[1 + s] = secretInput[s];
            for (int input = 0; input < marginal.length; input++) {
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
