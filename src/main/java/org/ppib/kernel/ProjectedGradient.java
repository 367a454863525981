package org.ppib.kernel;

/** The paper's inner method, v ← Π(v − t∇), with Barzilai–Borwein steps t and backtracking. */
final class ProjectedGradient extends InnerSolver {
    /** Steps between two looks at the residual, which costs about as much as a step. */
    static final int BATCH = 16;

    private static final int ROUNDS = 1000;

    private final double[] column;
    private double length = 1;

    ProjectedGradient(Subproblem problem) {
        super(problem, ROUNDS);
        column = new double[problem.symbols];
    }

    /** Each step need only end below the start of its batch: Barzilai–Borwein steps are fast but not monotone. */
    @Override
    boolean advance() {
        double reference = problem.value;
        for (int i = 0; i < BATCH; i++) {
            if (!step(reference)) {
                return false;
            }
        }
        return true;
    }

    private boolean step(double reference) {
        for (int halving = 0; halving < HALVINGS; halving++) {
            double squaredDistance = project();
            if (descends(reference, -squaredDistance / length)) {
                double curvature = curvature();
                length = curvature > 0 ? squaredDistance / curvature : 2 * length;
                problem.acceptTrial();
                steps++;
                return squaredDistance > 0;
            }
            length /= 2;
        }
        return false;
    }

    /** Sets the trial point, and returns its squared distance from the point. */
    private double project() {
        double[][] point = problem.point;
        double[][] gradient = problem.gradient;
        double[][] trial = problem.trial;
        double sum = 0;
        for (int x = 0; x < problem.columns; x++) {
            for (int u = 0; u < column.length; u++) {
                column[u] = point[u][x] - length * gradient[u][x];
            }
            problem.simplex.project(column, problem.floor);
            for (int u = 0; u < column.length; u++) {
                trial[u][x] = column[u];
                sum += (column[u] - point[u][x]) * (column[u] - point[u][x]);
            }
        }
        return sum;
    }

    /** Returns ⟨Δv, Δ∇⟩ between the point and the trial point. */
    private double curvature() {
        double sum = 0;
        for (int u = 0; u < problem.symbols; u++) {
            for (int x = 0; x < problem.columns; x++) {
                sum += (problem.trial[u][x] - problem.point[u][x])
                        * (problem.trialGradient[u][x] - problem.gradient[u][x]);
            }
        }
        return sum;
    }
}
