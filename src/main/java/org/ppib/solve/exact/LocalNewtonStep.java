package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.SymmetricElimination;
import org.ppib.solve.projection.Curvature;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.Projection;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.WorkMeter;

/**
 * Newton's method on the small state.
 *
 * <p>With θ_uy = ln q_u + β ln r_uy, the objective is Σ_u q_u − min_ν Λ(θ, ν) up to a constant: a difference of convex
 * functions with Hessian K − S. The plain step q ← P(U), r ← P(Y|U) uses K alone. This one uses K − S/(1 + damping),
 * and so runs from Newton's step at no damping to the plain step, which always descends.
 */
final class LocalNewtonStep {
    /** The least share of a weight or a prediction's entry that one step leaves. */
    private static final double LEAST_SHARE = 0.02;

    /** This much curvature, beside its weight, holds a frozen prediction still. */
    private static final double RIGID = 1e4;

    private final List<SymbolParameters> state;
    private final double[][] symbolTarget;
    private final Projection projection;
    private final Curvature reduced;
    private final double beta;
    private final double barrier;
    private final int targets;
    private final int size;
    private final double[] gradient;
    private final double[] change;
    private final double[][] matrix;

    /** At a projected state, whose Hessian it reduces to S with this ridge. */
    LocalNewtonStep(FeasiblePoint point, double ridge) {
        state = point.state;
        symbolTarget = point.symbolTarget;
        projection = point.projection;
        reduced = projection.reduceHessian(ridge);
        beta = point.beta;
        barrier = point.barrier;
        targets = symbolTarget[0].length;
        size = state.size() * targets;
        gradient = new double[size];
        change = new double[size];
        matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            SymbolParameters symbol = state.get(i / targets);
            gradient[i] = (symbol.weight - barrier) * symbol.prediction[i % targets]
                    - symbolTarget[i / targets][i % targets]
                    - reduced.slopes[reduced.eliminated + i];
        }
    }

    /** Returns about by how much the point's projection is unfinished, in Λ. */
    double unfinished() {
        return reduced.decrement() / 2;
    }

    /** Solves for the change of θ, or returns false if the damped Hessian is not positive definite. */
    boolean solve(double damping, WorkMeter meter) {
        meter.spend(SymmetricElimination.work(size, size));
        int offset = reduced.eliminated;
        double share = 1 / (1 + damping);
        for (int i = 0; i < size; i++) {
            double[] source = reduced.matrix[offset + i];
            for (int j = i; j < size; j++) {
                matrix[i][j] = -share * source[offset + j];
            }
            change[i] = -gradient[i];
        }
        for (int u = 0; u < state.size(); u++) {
            addPlainCurvature(u);
        }
        if (!SymmetricElimination.definite(matrix, size, meter)) {
            return false;
        }
        SymmetricElimination.solve(matrix, change, size);
        return true;
    }

    /**
     * Adds K_u = q r rᵀ + Σ_y P(u,y)/β (e_y − r)(e_y − r)ᵀ. Where a quantity and its fixed point differ the larger
     * serves, as in a primal-dual method, so that a plain step takes nothing below zero.
     */
    private void addPlainCurvature(int u) {
        double[] r = state.get(u).prediction;
        double mass = DoubleArrays.sum(symbolTarget[u]);
        double[] spread = new double[targets];
        for (int y = 0; y < targets; y++) {
            spread[y] = Math.max(symbolTarget[u][y], (mass + 1e-3 * barrier) * r[y]) / beta;
            spread[y] += state.get(u).frozen ? RIGID * Math.max(state.get(u).weight, mass) : 0;
        }
        double along = Math.max(state.get(u).weight, mass + barrier) + DoubleArrays.sum(spread);
        for (int i = 0; i < targets; i++) {
            double[] row = matrix[u * targets + i];
            row[u * targets + i] += spread[i];
            for (int j = i; j < targets; j++) {
                row[u * targets + j] += along * r[i] * r[j] - spread[i] * r[j] - spread[j] * r[i];
            }
        }
    }

    /** Returns the decrease that the quadratic model expects, to within a factor of two. */
    double expectedGain() {
        return -0.5 * DoubleArrays.dot(gradient, change);
    }

    /** Takes the step along straight lines in q and r, and moves ν so that privacy holds to first order. */
    List<SymbolParameters> next() {
        List<SymbolParameters> next = new ArrayList<>();
        for (int u = 0; u < state.size(); u++) {
            SymbolParameters symbol = state.get(u);
            double growth = DoubleArrays.dot(symbol.prediction, change, u * targets);
            double[] prediction = new double[targets];
            for (int y = 0; y < targets; y++) {
                double factor = 1 + (change[u * targets + y] - growth) / beta;
                prediction[y] = symbol.prediction[y] * Math.max(factor, LEAST_SHARE);
            }
            double weight = Math.max(symbol.weight * Math.max(1 + growth, LEAST_SHARE), barrier);
            next.add(symbol.movedTo(weight, prediction));
        }
        return withPredictedMultipliers(next);
    }

    private List<SymbolParameters> withPredictedMultipliers(List<SymbolParameters> next) {
        double[] moves = new double[reduced.eliminated + size];
        for (int u = 0; u < next.size(); u++) {
            double[] before = state.get(u).coefficients(beta);
            double[] after = next.get(u).coefficients(beta);
            for (int y = 0; y < targets; y++) {
                moves[reduced.eliminated + u * targets + y] = after[y] - before[y];
            }
        }
        return projection.withPredictedMultipliers(next, reduced, moves);
    }
}
