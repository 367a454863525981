package org.ppib.kernel;

/**
 * Projected gradient in the metric of the Hessian, which is diagonal plus low rank: W⁻¹ + FᵀCF, with F the rows.
 *
 * <p>The step d minimises the quadratic model over the feasible set. Given prices δ = CFd on the rows, that falls
 * apart into one projection d(δ) for each column, so only δ is sought: |U| numbers a row, however large X is. The
 * equation Fd(δ) = C⁻¹δ is linear once it is known which entries end on their bounds. Where the entropy rows make the
 * model concave they are left out of it, and the step still descends.
 */
final class ProjectedNewton extends InnerSolver {
    private static final int ROUNDS = 500;
    private static final int FULL_MODEL_TRIES = 6;
    private static final int CONVEX_MODEL_TRIES = 100;
    private static final double FLAT = 0.1;

    /** The model of v ln v is poor far below v, so one step shrinks an entry to no less than this share. */
    private static final double LEAST_SHARE = 1.0 / 32;

    private final PriceSystem system;
    private final double[][] reduced;
    private final double[][] freeWeights;
    private final double[][] direction;
    private final double[] prices;
    private final double[] imbalance;
    private final double[] change;
    private final double[] column;
    private final double[] weights;
    private final double[] lower;

    ProjectedNewton(Subproblem problem) {
        super(problem, ROUNDS);
        system = new PriceSystem(problem);
        reduced = new double[problem.symbols][problem.columns];
        freeWeights = new double[problem.symbols][problem.columns];
        direction = new double[problem.symbols][problem.columns];
        prices = new double[problem.image.length];
        imbalance = new double[prices.length];
        change = new double[prices.length];
        column = new double[problem.symbols];
        weights = new double[problem.symbols];
        lower = new double[problem.symbols];
    }

    @Override
    boolean advance() {
        steps++;
        reduceGradient();
        if (!solveModel(problem.rows.length, FULL_MODEL_TRIES) || !search(1)) {
            solveModel(problem.constraints, CONVEX_MODEL_TRIES);
            return search(HALVINGS);
        }
        return true;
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
        for (int i = 0; i < prices.length; i++) {
            prices[i] = 0;
            imbalance[i] = 0;
        }
        respond(rows);
        for (int attempt = 0; attempt < tries && system.factor(freeWeights, rows); attempt++) {
            system.solve(imbalance, change, rows * problem.symbols);
            double slope = Vectors.dot(imbalance, change);
            Vectors.add(prices, 1, change);
            if (respond(rows)) {
                return true;
            }
            if (rows == problem.constraints && Vectors.dot(imbalance, change) < 0) {
                bisect(rows, FLAT * slope);
            }
        }
        return false;
    }

    /** The imbalance is the gradient of the convex model's dual. Stopping near its summit prevents cycles. */
    private void bisect(int rows, double flat) {
        double share = 1;
        double slope = Vectors.dot(imbalance, change);
        for (int halving = 0; halving < HALVINGS && Math.abs(slope) > flat; halving++) {
            share /= 2;
            Vectors.add(prices, Math.copySign(share, slope), change);
            respond(rows);
            slope = Vectors.dot(imbalance, change);
        }
    }

    /** Sets the direction d(δ) and the imbalance Fd − C⁻¹δ. Returns whether the same entries are on their bounds. */
    private boolean respond(int rows) {
        int symbols = problem.symbols;
        for (int u = 0; u < symbols; u++) {
            Vectors.copy(reduced[u], direction[u]);
            for (int i = 0; i < rows; i++) {
                Vectors.add(direction[u], prices[u + symbols * i], problem.rows[i]);
            }
        }
        boolean sameBounds = true;
        for (int x = 0; x < problem.columns; x++) {
            sameBounds &= projectColumn(x);
        }
        for (int i = 0; i < rows * symbols; i++) {
            imbalance[i] = Vectors.dot(problem.rows[i / symbols], direction[i % symbols])
                    - system.inverseCurvature[i] * prices[i];
        }
        return sameBounds;
    }

    /** Turns a column of priced gradients into its step. */
    private boolean projectColumn(int x) {
        double entropy = Math.max(problem.entropyWeights[x], 0);
        double total = 1;
        for (int u = 0; u < column.length; u++) {
            double v = problem.point[u][x];
            // A letter of probability zero may have no curvature at all, and then it has no gradient either.
            weights[u] = v / (entropy + v * (problem.proximalWeights[x] + Subproblem.LEAST_FLOOR));
            lower[u] = Math.max(problem.floor, LEAST_SHARE * v) - v;
            column[u] = -weights[u] * direction[u][x];
            total -= v;
        }
        Simplex.balance(column, weights, lower, total);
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
            for (int u = 0; u < problem.symbols; u++) {
                for (int x = 0; x < problem.columns; x++) {
                    problem.trial[u][x] = Math.max(problem.floor, problem.point[u][x] + length * direction[u][x]);
                }
            }
            if (descends(problem.value, -length * Math.abs(slope))) {
                problem.acceptTrial();
                return true;
            }
            length /= 2;
        }
        return false;
    }
}
