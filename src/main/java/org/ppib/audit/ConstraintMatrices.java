package org.ppib.audit;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.ppib.model.JointDistribution;

/** The matrices of a joint distribution. B is b ⊗ I, so its spectrum is that of the small matrix b. */
final class ConstraintMatrices {
    final JointDistribution joint;
    /** P(x). */
    final double[] input;
    /** P(y). */
    final double[] target;
    /** P(x, y), indexed [y][x]. */
    final double[][] targetInput;
    /** P(x|y), indexed [y][x]. */
    final double[][] inputGivenTarget;
    /** b: the row P(x), then a row P(x|s) − P(x) for each s. A secret that never occurs constrains nothing. */
    final double[][] constraints;
    /** ‖B‖. */
    final double norm;
    /** ‖AᵀB‖. */
    final double crossNorm;

    ConstraintMatrices(JointDistribution joint) {
        this(joint, PrivacyRows.PAPER);
    }

    ConstraintMatrices(JointDistribution joint, PrivacyRows rows) {
        this.joint = joint;
        targetInput = joint.targetInput();
        input = new double[joint.inputs()];
        target = new double[joint.targets()];
        inputGivenTarget = new double[joint.targets()][];
        for (int y = 0; y < targetInput.length; y++) {
            target[y] = AuditMath.sum(targetInput[y]);
            inputGivenTarget[y] = conditional(targetInput[y]);
            for (int x = 0; x < input.length; x++) {
                input[x] += targetInput[y][x];
            }
        }
        double[][] secretInput = joint.secretInput();
        constraints = new double[1 + secretInput.length][];
        constraints[0] = input;
        for (int s = 0; s < secretInput.length; s++) {
            double secret = AuditMath.sum(secretInput[s]);
            constraints[1 + s] = new double[input.length];
            for (int x = 0; secret > 0 && x < input.length; x++) {
                constraints[1 + s][x] = rows.entry(s, secretInput[s][x], secret, input[x]);
            }
        }
        crossNorm = AuditMath.norm(input);
        double[] diagonal = new double[input.length];
        norm = Math.sqrt(least(shift -> {
            Arrays.fill(diagonal, shift);
            return isPositiveDefinite(diagonal, -1);
        }));
    }

    private static double[] conditional(double[] weights) {
        double total = AuditMath.sum(weights);
        double[] given = new double[weights.length];
        for (int x = 0; x < given.length; x++) {
            given[x] = total == 0 ? 0 : weights[x] / total;
        }
        return given;
    }

    /**
     * Returns whether diag(diagonal) + weight·bᵀb is positive definite, by Cholesky's method. What is left after each
     * pivot is again diagonal plus bᵀCb, so only the small matrix C is kept.
     */
    boolean isPositiveDefinite(double[] diagonal, double weight) {
        int rows = constraints.length;
        double[][] core = new double[rows][rows];
        for (int i = 0; i < rows; i++) {
            core[i][i] = weight;
        }
        double[] column = new double[rows];
        double[] image = new double[rows];
        for (int x = 0; x < diagonal.length; x++) {
            for (int i = 0; i < rows; i++) {
                column[i] = constraints[i][x];
            }
            for (int i = 0; i < rows; i++) {
                image[i] = AuditMath.dot(core[i], column);
            }
            double pivot = diagonal[x] + AuditMath.dot(column, image);
            if (!(pivot > 0)) {
                return false;
            }
            for (int i = 0; i < rows; i++) {
                double factor = image[i] / pivot;
                for (int j = 0; j < rows; j++) {
                    core[i][j] -= factor * image[j];
                }
            }
        }
        return true;
    }

    /** Returns the least double from zero up that passes a monotone test, or infinity if none does. */
    static double least(DoublePredicate test) {
        // Doubles that are not negative are ordered as their bits are, so 63 halvings need no bracket.
        long fails = -1;
        long passes = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
        while (passes - fails > 1) {
            long middle = (fails + passes) >>> 1;
            if (test.test(Double.longBitsToDouble(middle))) {
                passes = middle;
            } else {
                fails = middle;
            }
        }
        return Double.longBitsToDouble(passes);
    }
}
