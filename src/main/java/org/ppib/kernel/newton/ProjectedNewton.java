package org.ppib.kernel.newton;

import org.ppib.kernel.core.InnerSolver;
import org.ppib.kernel.core.Simplex;
import org.ppib.kernel.core.Subproblem;
import org.ppib.kernel.core.Vectors;

/**
 * Projected gradient in the metric of the Hessian: the proximal Newton method of Lee, Sun and Saunders (SIAM J. Optim.
 * 24, 2014). The Hessian is a diagonal plus RᵀCR, where R holds the subproblem's few rows and C their curvatures.
 *
 * <p>The step d minimises the quadratic model over the feasible set. Given multipliers δ = CRd on the rows, that falls
 * apart into one projection d(δ) for each column, so only δ is sought: |U| numbers a row, however large X is. The
 * equation Rd(δ) = C⁻¹δ is linear once it is known which entries end on their bounds. Where the entropy rows make the
 * model concave they are left out of it, and the step still descends.
 */
public class ProjectedNewton extends InnerSolver {
    /** The most for |U|(1 + |S| + |Y|), the rows of its matrix: 32 MB, and a second for each factorisation. */
    public static final int LARGEST_SYSTEM = 2048;

    /** Two are usual. Thousands are needed only to creep past a saddle, on the convex model. */
    private static final int ROUNDS = 5000;

    private static final int FULL_MODEL_TRIES = 6;
    private static final int CONVEX_MODEL_TRIES = 400;
    private static final int BACKTRACKS = 20;

    /** The share of its first slope at which the dual counts as flat. */
    private static final double FLAT = 0.1;

    /** The diagonal is raised by this share of the rows' curvature, or a very rare letter would ruin the factors. */
    private static final double DAMPING = 1e-10;

    /** The model of v ln v is poor far below v, so one step shrinks an entry to no less than this share. */
    private static final double LEAST_SHARE = 1.0 / 32;

    private final SchurSystem system;
    private final double[][] reduced;
    private final double[][] freeWeights;
    private final double[][] direction;
    private final double[] multipliers;
    private final double[] dualGradient;
    private final double[] change;
    private final double[] column;
    private final double[] weights;
    private final double[] lower;
    private final double[] diagonal;

    public ProjectedNewton(Subproblem subproblem) {
        super(subproblem, ROUNDS);
        system = new SchurSystem(subproblem);
        reduced = new double[subproblem.symbols][subproblem.columns];
        freeWeights = new double[subproblem.symbols][subproblem.columns];
        direction = new double[subproblem.symbols][subproblem.columns];
        multipliers = new double[subproblem.symbols * subproblem.rows.length];
        dualGradient = new double[multipliers.length];
        change = new double[multipliers.length];
        column = new double[subproblem.symbols];
        weights = new double[subproblem.symbols];
        lower = new double[subproblem.symbols];
        diagonal = new double[subproblem.columns];
    }

    @Override
    protected void reset() {
        // A letter of probability zero may have no curvature at all, and then it has no gradient either.
        for (int input = 0; input < diagonal.length; input++) {
            diagonal[input] = subproblem.proximalWeights[input] + Subproblem.LEAST_FLOOR;
            for (int i = 0; i < subproblem.rows.length; i++) {
                diagonal[input] +=
                        DAMPING * subproblem.rowWeights[i] * subproblem.rows[i][input] * subproblem.rows[i][input];
            }
        }
    }

    @Override
    protected boolean advance() {
        reduceGradient();
        if (solveModel(subproblem.rows.length, FULL_MODEL_TRIES) && search(1)) {
            return true;
        }
        solveModel(subproblem.constraints, CONVEX_MODEL_TRIES);
        return search(BACKTRACKS);
    }

    /** Shifts each column of the gradient to zero at the largest entry, so that a small step keeps its digits. */
    private void reduceGradient() {
        for (int input = 0; input < subproblem.columns; input++) {
            int largest = 0;
            for (int u = 1; u < subproblem.symbols; u++) {
                largest = subproblem.point[u][input] > subproblem.point[largest][input] ? u : largest;
            }
            for (int u = 0; u < subproblem.symbols; u++) {
                reduced[u][input] = subproblem.gradient[u][input] - subproblem.gradient[largest][input];
            }
        }
        system.readCurvature();
    }

    /** Sets the direction from the model with the first {@code rows} rows, and returns whether that was solved. */
    private boolean solveModel(int rows, int tries) {
        Vectors.fill(multipliers, 0);
        Vectors.fill(dualGradient, 0);
        // At δ = 0 a stiff penalty throws most entries onto a bound. The face of the point itself is a better guess.
        stepFor(rows, false);
        for (int attempt = 0; attempt < tries && system.factor(freeWeights, rows); attempt++) {
            system.solve(dualGradient, change, rows * subproblem.symbols);
            double slope = Vectors.dot(dualGradient, change);
            Vectors.add(multipliers, 1, change);
            if (stepFor(rows, true)) {
                return true;
            }
            // The first slope belongs to the guessed face, so it says nothing about the dual.
            if (attempt != 0 && rows == subproblem.constraints && Vectors.dot(dualGradient, change) < 0) {
                bisect(rows, FLAT * slope);
            }
        }
        return false;
    }

    /** Searches the convex model's dual along the last change. Stopping just short of its maximum prevents cycles. */
    private void bisect(int rows, double flat) {
        double share = 1;
        double slope = Vectors.dot(dualGradient, change);
        for (int halving = 0; halving < HALVINGS && (slope < 0 || slope > flat); halving++) {
            share /= 2;
            Vectors.add(multipliers, Math.copySign(share, slope), change);
            stepFor(rows, true);
            slope = Vectors.dot(dualGradient, change);
        }
    }

    /** Sets the direction d(δ) and the dual gradient Rd − C⁻¹δ. Returns whether the active set is unchanged. */
    boolean stepFor(int rows, boolean bounded) {
        int symbols = subproblem.symbols;
        for (int u = 0; u < symbols; u++) {
            Vectors.copy(reduced[u], direction[u]);
            for (int i = 0; i < rows; i++) {
                Vectors.add(direction[u], multipliers[u + symbols * i], subproblem.rows[i]);
            }
        }
        boolean sameBounds = true;
        for (int input = 0; input < subproblem.columns; input++) {
            sameBounds &= projectColumn(input, bounded);
        }
        for (int i = 0; i < rows * symbols; i++) {
            dualGradient[i] = Vectors.dot(subproblem.rows[i / symbols], direction[i % symbols])
                    - system.inverseCurvature[i] * multipliers[i];
        }
        return sameBounds;
    }

    /** Turns a column of the Lagrangian's gradient into its step. */
    private boolean projectColumn(int input, boolean bounded) {
        double entropy = Math.max(subproblem.entropyWeights[input], 0);
        for (int u = 0; u < column.length; u++) {
            double v = subproblem.point[u][input];
            weights[u] = v / (entropy + v * diagonal[input]);
            lower[u] = bounded || v <= subproblem.floor
                    ? Math.max(subproblem.floor, LEAST_SHARE * v) - v
                    : Double.NEGATIVE_INFINITY;
            column[u] = -weights[u] * direction[u][input];
        }
        Simplex.projectWeighted(column, weights, lower, 0);
        boolean sameBounds = true;
        for (int u = 0; u < column.length; u++) {
            double free = column[u] > lower[u] ? weights[u] : 0;
            sameBounds &= free == freeWeights[u][input];
            freeWeights[u][input] = free;
            direction[u][input] = column[u];
        }
        return sameBounds;
    }

    /** Backtracks along the direction, and returns whether it moved. */
    private boolean search(int tries) {
        double slope = 0;
        for (int u = 0; u < subproblem.symbols; u++) {
            slope += Vectors.dot(reduced[u], direction[u]);
        }
        double length = 1;
        for (int attempt = 0; attempt < tries; attempt++) {
            for (int input = 0; input < subproblem.columns; input++) {
                moveColumn(input, length);
            }
            if (descends(subproblem.value, -length * Math.abs(slope))) {
                subproblem.acceptTrial();
                return true;
            }
            length /= 2;
        }
        return false;
    }

    /** The largest entry takes what the others leave, so that the rounding of a long step cannot add up. */
    private void moveColumn(int input, double length) {
        double rest = 1;
        int largest = 0;
        for (int u = 0; u < column.length; u++) {
            column[u] = Math.max(subproblem.floor, subproblem.point[u][input] + length * direction[u][input]);
            subproblem.trial[u][input] = column[u];
            rest -= column[u];
            largest = column[u] > column[largest] ? u : largest;
        }
        subproblem.trial[largest][input] = Math.max(subproblem.floor, column[largest] + rest);
    }
}
