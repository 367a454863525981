package org.ppib.audit.diagnose;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Gauss–Newton for a few unknowns. The residuals are linear in most of them, but for the normal cone. */
final class LeastSquares {
    private static final int MOST_ROUNDS = 12;

    /** For the differences: large against rounding, as the residuals are nearly linear. */
    private static final double STEP = 1e-5;

    /** A round that leaves more than this share of the residual is the last. Most fits are of a wrong cause. */
    private static final double PROGRESS = 0.8;

    private LeastSquares() {}

    /** The function returns no residuals where the unknowns are out of range. */
    static double[] fit(UnaryOperator<double[]> residuals, double[] guess) {
        double[] best = guess;
        RealVector miss = new ArrayRealVector(residuals.apply(best));
        for (int round = 0; round < MOST_ROUNDS && miss.getDimension() > best.length; round++) {
            RealMatrix jacobian = MatrixUtils.createRealMatrix(miss.getDimension(), best.length);
            for (int j = 0; j < best.length; j++) {
                double[] moved = best.clone();
                // Towards ½, which keeps τ in its range.
                double step = Math.copySign(STEP * (1 + Math.abs(best[j])), 0.5 - best[j]);
                moved[j] += step;
                RealVector there = new ArrayRealVector(residuals.apply(moved));
                if (there.getDimension() == 0) {
                    return best;
                }
                jacobian.setColumnVector(j, there.subtract(miss).mapDivide(step));
            }
            DecompositionSolver solver = new QRDecomposition(jacobian).getSolver();
            if (!solver.isNonSingular()) {
                return best;
            }
            double[] next =
                    new ArrayRealVector(best).subtract(solver.solve(miss)).toArray();
            RealVector nextMiss = new ArrayRealVector(
                    Arrays.stream(next).allMatch(Double::isFinite) ? residuals.apply(next) : new double[0]);
            double share = nextMiss.getNorm() / miss.getNorm();
            if (nextMiss.getDimension() == 0 || !(share < 1)) {
                return best;
            }
            best = next;
            miss = nextMiss;
            if (share > PROGRESS) {
                break;
            }
        }
        return best;
    }
}
