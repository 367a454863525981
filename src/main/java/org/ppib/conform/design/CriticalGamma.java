package org.ppib.conform.design;

import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.ppib.model.AdmmParameters;
import org.ppib.model.JointDistribution;

/** The repaired parameter condition, worked out apart from the auditor so that scenarios can be aimed at its edge. */
public final class CriticalGamma {
    private CriticalGamma() {}

    /** Returns b, where B = b ⊗ I. The row of a secret that never occurs is zero. */
    public static RealMatrix constraintRows(JointDistribution joint) {
        double[] input = joint.inputMarginal();
        double[] secret = joint.secretMarginal();
        double[][] pair = joint.secretInput();
        RealMatrix b = MatrixUtils.createRealMatrix(1 + secret.length, input.length);
        b.setRow(0, input);
        for (int s = 0; s < secret.length; s++) {
            for (int x = 0; secret[s] > 0 && x < input.length; x++) {
                b.setEntry(1 + s, x, pair[s][x] / secret[s] - input[x]);
            }
        }
        return b;
    }

    /** Returns whether some γ meets the condition. */
    public static boolean isAttainable(AdmmParameters parameters) {
        double tau = parameters.perturbation();
        return parameters.beta() > 1 && tau > 0 && tau < 1;
    }

    /** Returns the γ above which M_z ≻ 0 for a modulus ω. M_z only falls as d and η₁ grow, so both are put at their infimum. */
    public static double criticalGamma(JointDistribution joint, AdmmParameters parameters, double modulus) {
        double tau = parameters.perturbation();
        double d = (1 - tau) * (2 - tau) / (2 * tau);
        double[] p = joint.inputMarginal();
        double[] q = parameters.metric(p.length);
        RealMatrix b = constraintRows(joint);
        RealMatrix gram = b.transposeMultiply(b);
        RealMatrix deficit = MatrixUtils.createRealMatrix(p.length, p.length);
        for (int i = 0; i < p.length; i++) {
            for (int j = 0; j < p.length; j++) {
                double w = i == j ? modulus * p[i] : 0;
                double entry = (1 + 2 * d) * w - parameters.penalty() * (1 - 4 * d * d) * gram.getEntry(i, j);
                deficit.setEntry(i, j, entry / Math.sqrt(q[i] * q[j]));
            }
        }
        return new EigenDecompositionSymmetric(deficit).getEigenvalue(0) / 2;
    }
}
