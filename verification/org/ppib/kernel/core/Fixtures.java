package org.ppib.kernel.core;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.ppib.kernel.newton.ProjectedNewton;

/** Small pieces of the kernel, set up as {@link Admm} would. */
public final class Fixtures {
    private Fixtures() {}

    /** Returns a subproblem on two symbols, with weights still to be set, whose objective evaluates to zero. */
    public static Subproblem blank(double[] entropyWeights, double[][] b, double[][] entropyRows) {
        Subproblem blank = new Subproblem(
                2,
                (v, gradient) -> Arrays.stream(gradient).forEach(row -> Arrays.fill(row, 0)),
                (v, gradient) -> 0,
                entropyWeights,
                b,
                entropyRows);
        blank.floor = Subproblem.LEAST_FLOOR;
        return blank;
    }

    /** Returns the solver as it is before the first step of a solve. */
    public static <T extends InnerSolver> T ready(T solver) {
        solver.reset();
        solver.solve(Double.POSITIVE_INFINITY);
        return solver;
    }

    /** Returns an inner method that counts its steps. */
    static InnerSolver.Factory counting(boolean newton, AtomicLong steps) {
        if (newton) {
            return subproblem -> new ProjectedNewton(subproblem) {
                @Override
                protected boolean advance() {
                    steps.incrementAndGet();
                    return super.advance();
                }
            };
        }
        return subproblem -> new ProjectedGradient(subproblem) {
            @Override
            protected boolean descends(double reference, double predictedChange) {
                boolean accepted = super.descends(reference, predictedChange);
                steps.addAndGet(accepted ? 1 : 0);
                return accepted;
            }
        };
    }

    /** Projects one vector onto the floored simplex. */
    static void project(double[] v, double floor) {
        double[][] column =
                Arrays.stream(v).mapToObj(entry -> new double[] {entry}).toArray(double[][]::new);
        new Simplex(v.length, 1).projectColumns(column, floor);
        Arrays.setAll(v, u -> column[u][0]);
    }
}
