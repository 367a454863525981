package org.ppib.kernel.core;

/**
 * The paper's inner method, v ← Π(v − t∇). The step t is that of Barzilai and Borwein (IMA J. Numer. Anal. 8, 1988),
 * with nonmonotone backtracking after Birgin, Martínez and Raydan (SIAM J. Optim. 10, 2000).
 */
public class ProjectedGradient extends InnerSolver {
    /** Steps between two looks at the residual, which costs about as much as a step. */
    static final int BATCH = 16;

    private static final int ROUNDS = 1000;

    private final double[][] move;
    private final double[] terms;
    private double length = 1;

    public ProjectedGradient(Subproblem subproblem) {
        super(subproblem, ROUNDS);
        move = new double[subproblem.symbols][subproblem.columns];
        terms = new double[subproblem.columns];
    }

    @Override
    protected void reset() {
        length = 1;
    }

    /** Each step need only end below the start of its batch: Barzilai–Borwein steps are fast but not monotone. */
    @Override
    protected boolean advance() {
        double reference = subproblem.value;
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
                subproblem.acceptTrial();
                return squaredDistance > 0;
            }
            length = Math.min(secant, length / 2);
        }
        return false;
    }

    /** Sets the trial point and the move to it, and returns the squared length of that move. */
    private double project() {
        for (int u = 0; u < subproblem.symbols; u++) {
            Vectors.combine(subproblem.trial[u], subproblem.point[u], -length, subproblem.gradient[u]);
        }
        subproblem.simplex.projectColumns(subproblem.trial, subproblem.floor);
        Vectors.fill(terms, 0);
        for (int u = 0; u < subproblem.symbols; u++) {
            Vectors.combine(move[u], subproblem.trial[u], -1, subproblem.point[u]);
            Vectors.addProducts(terms, move[u], move[u]);
        }
        return Vectors.sum(terms);
    }

    /** Returns ⟨Δv, Δ∇⟩ between the point and the trial point. */
    private double curvature() {
        Vectors.fill(terms, 0);
        for (int u = 0; u < subproblem.symbols; u++) {
            double[] change = move[u];
            double[] before = subproblem.gradient[u];
            double[] after = subproblem.trialGradient[u];
            for (int input = 0; input < terms.length; input++) {
                terms[input] += change[input] * (after[input] - before[input]);
            }
        }
        return Vectors.sum(terms);
    }
}
