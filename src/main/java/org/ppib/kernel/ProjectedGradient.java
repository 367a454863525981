package org.ppib.kernel;

/** The paper's inner method, v ← Π(v − t∇), with Barzilai–Borwein steps t and backtracking. */
public class ProjectedGradient extends InnerSolver {
    /** Steps between two looks at the residual, which costs about as much as a step. */
    static final int BATCH = 16;

    private static final int ROUNDS = 1000;

    private final double[][] move;
    private final double[] terms;
    private double length = 1;

    public ProjectedGradient(Subproblem problem) {
        super(problem, ROUNDS);
        move = new double[problem.symbols][problem.columns];
        terms = new double[problem.columns];
    }

    /** Each step need only end below the start of its batch: Barzilai–Borwein steps are fast but not monotone. */
    @Override
    protected boolean advance() {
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
            boolean descends = descends(reference, -squaredDistance / length);
            double curvature = curvature();
            double secant = curvature > 0 ? squaredDistance / curvature : 2 * length;
            if (descends) {
                length = secant;
                problem.acceptTrial();
                steps++;
                return squaredDistance > 0;
            }
            length = Math.min(secant, length / 2);
        }
        return false;
    }

    /** Sets the trial point and the move to it, and returns the squared length of that move. */
    private double project() {
        for (int u = 0; u < problem.symbols; u++) {
            Vectors.combine(problem.trial[u], problem.point[u], -length, problem.gradient[u]);
        }
        problem.simplex.projectColumns(problem.trial, problem.floor);
        Vectors.fill(terms, 0);
        for (int u = 0; u < problem.symbols; u++) {
            Vectors.combine(move[u], problem.trial[u], -1, problem.point[u]);
            Vectors.addProducts(terms, move[u], move[u]);
        }
        return Vectors.sum(terms);
    }

    /** Returns ⟨Δv, Δ∇⟩ between the point and the trial point. */
    private double curvature() {
        Vectors.fill(terms, 0);
        for (int u = 0; u < problem.symbols; u++) {
            double[] change = move[u];
            double[] before = problem.gradient[u];
            double[] after = problem.trialGradient[u];
            for (int x = 0; x < terms.length; x++) {
                terms[x] += change[x] * (after[x] - before[x]);
            }
        }
        return Vectors.sum(terms);
    }
}
