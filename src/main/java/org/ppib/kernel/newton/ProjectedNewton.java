package org.ppib.kernel.newton;

import org.ppib.kernel.InnerSolver;
import org.ppib.kernel.Simplex;
import org.ppib.kernel.Subproblem;
import org.ppib.kernel.Vectors;

/**
 * Projected gradient in the metric of the Hessian, which is diagonal plus low rank: W⁻¹ + FᵀCF, with F the rows.
 *
 * <p>The step d minimises the quadratic model over the feasible set. Given prices δ = CFd on the rows, that falls
 * apart into one projection d(δ) for each column, so only δ is sought: |U| numbers a row, however large X is. The
 * equation Fd(δ) = C⁻¹δ is linear once it is known which entries end on their bounds. Where the entropy rows make the
 * model concave they are left out of it, and the step still descends.
 */
public class ProjectedNewton extends InnerSolver {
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
    private final double[] prices;
    private final double[] imbalance;
    private final double[] change;
    private final double[] column;
    private final double[] weights;
    private final double[] lower;
    private final double[] diagonal;

    public ProjectedNewton(Subproblem problem) {
        super(problem, ROUNDS);
        system = new SchurSystem(problem);
        reduced = new double[problem.symbols][problem.columns];
        freeWeights = new double[problem.symbols][problem.columns];
        direction = new double[problem.symbols][problem.columns];
        prices = new double[problem.image.length];
        imbalance = new double[prices.length];
        change = new double[prices.length];
        column = new double[problem.symbols];
        weights = new double[problem.symbols];
        lower = new double[problem.symbols];
        // A letter of probability zero may have no curvature at all, and then it has no gradient either.
        diagonal = new double[problem.columns];
        for (int x = 0; x < diagonal.length; x++) {
            diagonal[x] = problem.proximalWeights[x] + Subproblem.LEAST_FLOOR;
            for (int i = 0; i < problem.rows.length; i++) {
                diagonal[x] += DAMPING * problem.rowWeights[i] * problem.rows[i][x] * problem.rows[i][x];
            }
        }
    }

    @Override
    public boolean advance() {
        steps++;
        reduceGradient();
        if (solveModel(problem.rows.length, FULL_MODEL_TRIES) && search(1)) {
            return true;
        }
        solveModel(problem.constraints, CONVEX_MODEL_TRIES);
        return search(BACKTRACKS);
    }

    /** Shifts each column of the gradient to zero at the largest entry, so that a small step keeps its digits. */
    private void reduceGradient() {
        for (int x = 0; x < problem.columns; x++) {
            int largest = 0;
            for (int u = 1; u < problem.symbols; u++) {
                largest = problem.point[u][x] > problem.point[largest][x] ? u : largest;
            }
            for (int u = 0; u < problem.symbols; u++) {
                reduced[u][x] = problem.gradient[u][x] - problem.gradient[largest][x];
            }
        }
        system.readCurvature();
    }

    /** Sets the direction from the model with the first {@code rows} rows, and returns whether that was solved. */
    private boolean solveModel(int rows, int tries) {
        Vectors.fill(prices, 0);
        Vectors.fill(imbalance, 0);
        // At δ = 0 a stiff penalty throws most entries onto a bound. The face of the point itself is a better guess.
        respond(rows, false);
        for (int attempt = 0; attempt < tries && system.factor(freeWeights, rows); attempt++) {
            system.solve(imbalance, change, rows * problem.symbols);
            double slope = Vectors.dot(imbalance, change);
            Vectors.add(prices, 1, change);
            if (respond(rows, true)) {
                return true;
            }
            // The first slope belongs to the guessed face, so it says nothing about the dual.
            if (attempt != 0 && rows == problem.constraints && Vectors.dot(imbalance, change) < 0) {
                bisect(rows, FLAT * slope);
            }
        }
        return false;
    }

    /** The imbalance is the gradient of the convex model's dual. Stopping just short of its summit prevents cycles. */
    private void bisect(int rows, double flat) {
        double share = 1;
        double slope = Vectors.dot(imbalance, change);
        for (int halving = 0; halving < HALVINGS && (slope < 0 || slope > flat); halving++) {
            share /= 2;
            Vectors.add(prices, Math.copySign(share, slope), change);
            respond(rows, true);
            slope = Vectors.dot(imbalance, change);
        }
    }

    /** Sets the direction d(δ) and the imbalance Fd − C⁻¹δ. Returns whether the same entries are on their bounds. */
    protected boolean respond(int rows, boolean bounded) {
        int symbols = problem.symbols;
        for (int u = 0; u < symbols; u++) {
            Vectors.copy(reduced[u], direction[u]);
            for (int i = 0; i < rows; i++) {
                Vectors.add(direction[u], prices[u + symbols * i], problem.rows[i]);
            }
        }
        boolean sameBounds = true;
        for (int x = 0; x < problem.columns; x++) {
            sameBounds &= projectColumn(x, bounded);
        }
        for (int i = 0; i < rows * symbols; i++) {
            imbalance[i] = Vectors.dot(problem.rows[i / symbols], direction[i % symbols])
                    - system.inverseCurvature[i] * prices[i];
        }
        return sameBounds;
    }

    /** Turns a column of priced gradients into its step. */
    private boolean projectColumn(int x, boolean bounded) {
        double entropy = Math.max(problem.entropyWeights[x], 0);
        for (int u = 0; u < column.length; u++) {
            double v = problem.point[u][x];
            weights[u] = v / (entropy + v * diagonal[x]);
            lower[u] = bounded || v <= problem.floor
                    ? Math.max(problem.floor, LEAST_SHARE * v) - v
                    : Double.NEGATIVE_INFINITY;
            column[u] = -weights[u] * direction[u][x];
        }
        Simplex.balance(column, weights, lower, 0);
        boolean sameBounds = true;
        for (int u = 0; u < column.length; u++) {
            double free = column[u] > lower[u] ? weights[u] : 0;
            sameBounds &= free == freeWeights[u][x];
            freeWeights[u][x] = free;
            direction[u][x] = column[u];
        }
        return sameBounds;
    }

    /** Backtracks along the direction, and returns whether it moved. */
    private boolean search(int tries) {
        double slope = 0;
        for (int u = 0; u < problem.symbols; u++) {
            slope += Vectors.dot(reduced[u], direction[u]);
        }
        double length = 1;
        for (int attempt = 0; attempt < tries; attempt++) {
            for (int x = 0; x < problem.columns; x++) {
                moveColumn(x, length);
            }
            if (descends(problem.value, -length * Math.abs(slope))) {
                problem.acceptTrial();
                return true;
            }
            length /= 2;
        }
        return false;
    }

    /** The largest entry takes what the others leave, so that the rounding of a long step cannot add up. */
    private void moveColumn(int x, double length) {
        double rest = 1;
        int largest = 0;
        for (int u = 0; u < column.length; u++) {
            column[u] = Math.max(problem.floor, problem.point[u][x] + length * direction[u][x]);
            problem.trial[u][x] = column[u];
            rest -= column[u];
            largest = column[u] > column[largest] ? u : largest;
        }
        problem.trial[largest][x] = Math.max(problem.floor, column[largest] + rest);
    }
}
