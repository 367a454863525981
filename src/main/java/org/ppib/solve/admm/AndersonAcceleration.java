package org.ppib.solve.admm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.util.MathArrays;
import org.ppib.model.Iterate;
import org.ppib.numeric.DoubleArrays;

/**
 * Extrapolates runs of equal length from the last few, by a damped form of Anderson acceleration (Walker and Ni, SIAM
 * J. Numer. Anal. 49, 2011). The ADMM has two slow modes: P(U) moves by about 1/ρ a step, and at a vertex the
 * multipliers oscillate about their limit. Both span few dimensions.
 *
 * <p>With f(w) the move of a run, the extrapolation d solves f(w + d) = d/h on the secants of f: one implicit Euler step
 * of h runs, the horizon. That follows the first mode and damps the second. As h grows it becomes Anderson's step.
 */
final class AndersonAcceleration {
    private static final int MEMORY = 6;
    private static final double LONGEST = 1e6;

    /** Keeps the normal equations solvable when the secants are all but parallel. */
    private static final double RIDGE = 1e-8;

    private final int symbols;
    private final int mechanismEnd;
    private final double[] scales;
    private final List<double[]> endChanges = new ArrayList<>();
    private final List<double[]> moveChanges = new ArrayList<>();
    private double[] end = new double[0];
    private double[] move = new double[0];
    private double horizon;

    /** Measures in the norm in which the ADMM contracts on convex problems: ρ‖x‖² + γ‖z‖²_D + ‖λ‖²/ρ. */
    AndersonAcceleration(Iterate shape, double[] marginal, double rho, double gamma, double horizon) {
        this.horizon = horizon;
        symbols = shape.x().length;
        mechanismEnd = symbols * (1 + marginal.length);
        scales = new double[mechanismEnd + shape.lambda().length];
        for (int i = 0; i < scales.length; i++) {
            double weight = i < symbols ? rho : i < mechanismEnd ? gamma * marginal[i / symbols - 1] : 1 / rho;
            scales[i] = Math.sqrt(Math.max(weight, Double.MIN_NORMAL));
        }
    }

    double horizon() {
        return horizon;
    }

    void lengthen() {
        horizon = Math.min(LONGEST, 2 * horizon);
    }

    void shorten() {
        horizon = Math.max(1, horizon / 4);
    }

    double distance(Iterate from, Iterate to) {
        return MathArrays.distance(flat(from), flat(to));
    }

    /** Records a run, and returns where to start the next. That point may lie off the simplex. */
    Iterate after(Iterate from, Iterate to) {
        double[] newEnd = flat(to);
        double[] newMove = MathArrays.ebeSubtract(newEnd, flat(from));
        if (end.length > 0) {
            endChanges.add(MathArrays.ebeSubtract(newEnd, end));
            moveChanges.add(MathArrays.ebeSubtract(newMove, move));
        }
        if (endChanges.size() > MEMORY) {
            endChanges.remove(0);
            moveChanges.remove(0);
        }
        end = newEnd;
        move = newMove;
        if (endChanges.isEmpty()) {
            return to;
        }
        double[] jump = jump();
        // A jump against the motion aims at a saddle that the runs are leaving.
        while (DoubleArrays.dot(jump, move) < 0 && horizon > 1) {
            horizon = Math.max(1, horizon / 2);
            jump = jump();
        }
        double[] point = MathArrays.ebeDivide(MathArrays.ebeAdd(end, jump), scales);
        return Iterate.of(
                Arrays.copyOf(point, symbols),
                Arrays.copyOfRange(point, symbols, mechanismEnd),
                Arrays.copyOfRange(point, mechanismEnd, point.length));
    }

    private double[] jump() {
        int size = endChanges.size();
        double[][] secants = new double[size][move.length];
        double[][] gram = new double[size][size];
        double[] right = new double[size];
        for (int i = 0; i < size; i++) {
            double[] endChange = endChanges.get(i);
            double[] moveChange = moveChanges.get(i);
            for (int k = 0; k < move.length; k++) {
                secants[i][k] = endChange[k] / horizon - moveChange[k];
            }
            for (int j = 0; j <= i; j++) {
                gram[i][j] = DoubleArrays.dot(secants[i], secants[j]);
                gram[j][i] = gram[i][j];
            }
            gram[i][i] = gram[i][i] * (1 + RIDGE) + Double.MIN_NORMAL;
            right[i] = DoubleArrays.dot(secants[i], move);
        }
        double[] shares = new LUDecomposition(new Array2DRowRealMatrix(gram, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
        double[] jump = new double[move.length];
        for (int i = 0; i < size; i++) {
            DoubleArrays.addScaled(jump, shares[i], endChanges.get(i), 0, jump.length);
        }
        return jump;
    }

    private double[] flat(Iterate iterate) {
        double[] flat = Arrays.copyOf(iterate.x(), scales.length);
        System.arraycopy(iterate.z(), 0, flat, symbols, mechanismEnd - symbols);
        System.arraycopy(iterate.lambda(), 0, flat, mechanismEnd, flat.length - mechanismEnd);
        return MathArrays.ebeMultiply(flat, scales);
    }
}
