package org.ppib.solve.projection;

import java.util.Arrays;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.SymmetricElimination;
import org.ppib.solve.search.WorkMeter;

/**
 * Newton's step of a {@link Projection} with many constraints, without forming the Hessian. That is a block for each
 * symbol less a coupling term, so conjugate gradients with the blocks as preconditioner need few products with it.
 *
 * <p>Hestenes and Stiefel, "Methods of conjugate gradients for solving linear systems", Journal of Research of the
 * National Bureau of Standards 49 (1952).
 */
public final class ConjugateGradients {
    /** The blocks change slowly from one step of a projection to the next, so one factorisation serves this many. */
    private static final int USES_OF_BLOCKS = 3;

    private final ReducedProblem problem;
    private final ProjectionHessian hessian;
    private final WorkMeter meter;
    private final int symbols;
    private final int rank;

    /** The change of each symbol's logit on each secret group, and its mean over the symbols for each merged input. */
    private final double[][] shifts;

    private final double[] means;
    private final double[][] masses;
    private double[][][] blocks = {};
    private int usesLeft;

    public ConjugateGradients(ReducedProblem problem, ProjectionHessian hessian, int symbols, WorkMeter meter) {
        this.problem = problem;
        this.hessian = hessian;
        this.symbols = symbols;
        this.meter = meter;
        rank = problem.basis.rank;
        shifts = new double[symbols][problem.secretGroups];
        masses = new double[symbols][problem.secretGroups];
        means = new double[problem.count];
    }

    /** Returns the work of one iteration. */
    static double work(ReducedProblem problem, int symbols) {
        int rank = problem.basis.rank;
        return symbols * (3.0 * problem.count + rank * (0.5 * problem.secretGroups + 1.5 * rank + 30));
    }

    /**
     * Overwrites the right-hand side with the solution for the Hessian at z plus a diagonal; or leaves it, and returns
     * false, if that takes more than this many iterations.
     *
     * @param reduction the factor by which the squared norm of the residual must fall
     */
    public boolean solve(double[] z, double[] diagonal, double[] values, double reduction, int maxIterations) {
        if (usesLeft-- == 0) {
            factoriseBlocks(z, diagonal);
        }
        double[] solution = new double[values.length];
        double[] residual = values.clone();
        double[] direction = preconditioned(residual);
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
            double[] next = preconditioned(residual);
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

    /** Forgets the blocks, before a projection from a new start. */
    void restart() {
        usesLeft = 0;
    }

    private void factoriseBlocks(double[] z, double[] diagonal) {
        blocks = hessian.diagonalBlocks(z);
        double work = symbols * SymmetricElimination.work(rank, rank);
        meter.spend(work);
        meter.run(blocks.length, work, u -> {
            for (int j = 0; j < rank; j++) {
                blocks[u][j][j] += diagonal[u * rank + j];
            }
            SymmetricElimination.semidefinite(blocks[u], rank, rank);
        });
        usesLeft = USES_OF_BLOCKS - 1;
    }

    private double[] preconditioned(double[] residual) {
        double[] result = new double[residual.length];
        for (int u = 0; u < blocks.length; u++) {
            double[] part = Arrays.copyOfRange(residual, u * rank, (u + 1) * rank);
            SymmetricElimination.solve(blocks[u], part, rank);
            System.arraycopy(part, 0, result, u * rank, rank);
        }
        return result;
    }

    private double[] times(double[] z, double[] diagonal, double[] vector) {
        double half = work(problem, symbols) / 2;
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
