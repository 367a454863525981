package org.ppib.solve.projection;

import java.util.Arrays;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.SymmetricElimination;
import org.ppib.solve.search.WorkMeter;

/**
 * Newton's step of a {@link Projection} with many constraints, without forming the Hessian. It changes little from one
 * step to the next, so conjugate gradients with an earlier one as preconditioner need few products with it.
 *
 * <p>Hestenes and Stiefel, "Methods of conjugate gradients for solving linear systems", Journal of Research of the
 * National Bureau of Standards 49 (1952).
 */
public final class ConjugateGradients {
    private final ReducedProblem problem;
    private final WorkMeter meter;
    private final int symbols;
    private final int rank;

    /** The change of each symbol's logit on each secret group, and its mean over the symbols for each merged input. */
    private final double[][] shifts;

    private final double[] means;
    private final double[][] masses;

    public ConjugateGradients(ReducedProblem problem, int symbols, WorkMeter meter) {
        this.problem = problem;
        this.symbols = symbols;
        this.meter = meter;
        rank = problem.basis.rank;
        shifts = new double[symbols][problem.secretGroups];
        masses = new double[symbols][problem.secretGroups];
        means = new double[problem.count];
    }

    /** Returns the work of one iteration. */
    static double work(ReducedProblem problem, int symbols) {
        double unknowns = (symbols - 1.0) * problem.basis.rank;
        return productWork(problem, symbols) + unknowns * (0.3 * unknowns + 30);
    }

    private static double productWork(ReducedProblem problem, int symbols) {
        return symbols * (3.0 * problem.count + 0.5 * problem.basis.rank * problem.secretGroups);
    }

    /**
     * Overwrites the right-hand side with the solution for the Hessian at z plus a diagonal; or leaves it, and returns
     * false, if that takes more than this many iterations.
     *
     * @param nearby a similar Hessian, with its unknowns ν eliminated
     * @param reduction the factor by which the squared norm of the residual must fall
     */
    public boolean solve(
            double[] z, double[] diagonal, double[][] nearby, double[] values, double reduction, int maxIterations) {
        double[] solution = new double[values.length];
        double[] residual = values.clone();
        double[] direction = preconditioned(nearby, residual);
        double norm = DoubleArrays.dot(residual, direction);
        double wanted = reduction * norm;
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            meter.spend(work(problem, symbols));
            double[] product = times(z, diagonal, direction);
            double curvature = DoubleArrays.dot(direction, product);
            if (!(curvature > 0)) {
                return false;
            }
            DoubleArrays.addScaled(solution, norm / curvature, direction, 0, values.length);
            DoubleArrays.addScaled(residual, -norm / curvature, product, 0, values.length);
            double[] next = preconditioned(nearby, residual);
            double nextNorm = DoubleArrays.dot(residual, next);
            if (nextNorm <= wanted) {
                System.arraycopy(solution, 0, values, 0, values.length);
                return true;
            }
            DoubleArrays.addScaled(next, nextNorm / norm, direction, 0, values.length);
            direction = next;
            norm = nextNorm;
        }
        return false;
    }

    private double[] preconditioned(double[][] nearby, double[] residual) {
        double[] result = residual.clone();
        SymmetricElimination.solve(nearby, result, result.length);
        return result;
    }

    private double[] times(double[] z, double[] diagonal, double[] vector) {
        double half = productWork(problem, symbols) / 2;
        meter.run(symbols - 1, half, u -> {
            Arrays.fill(shifts[u + 1], 0);
            DoubleArrays.addRows(shifts[u + 1], vector, u * rank, problem.basis.byFunction);
        });
        for (int a = 0; a < problem.count; a++) {
            double mean = 0;
            for (int u = 1; u < symbols; u++) {
                mean += z[a * symbols + u] * shifts[u][problem.groupOf[a]];
            }
            means[a] = mean;
        }
        double[] product = new double[vector.length];
        meter.run(symbols - 1, half, u -> {
            double[] mass = masses[u + 1];
            for (int c = 0; c < mass.length; c++) {
                double sum = 0;
                for (int a = problem.groupStart[c]; a < problem.groupStart[c + 1]; a++) {
                    sum += problem.weight[a] * z[a * symbols + u + 1] * (shifts[u + 1][c] - means[a]);
                }
                mass[c] = sum;
            }
            double[] part = new double[rank];
            DoubleArrays.addRows(part, mass, 0, problem.basis.byGroup);
            for (int j = 0; j < rank; j++) {
                product[u * rank + j] = part[j] + diagonal[u * rank + j] * vector[u * rank + j];
            }
        });
        return product;
    }
}
