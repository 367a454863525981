package org.ppib.kernel;

/** A descent method for a subproblem, with the stopping test and the line-search test that both methods use. */
public abstract class InnerSolver {
    /** Chooses the method. */
    @FunctionalInterface
    public interface Factory {
        /** Makes a solver, with its workspace, for one subproblem. */
        InnerSolver of(Subproblem subproblem);
    }

    /** Long sums and large logarithms can hold a residual this many rounding levels up. Any more is a miss. */
    private static final double ROUNDING_ALLOWANCE = 256;

    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** Halvings after which a step is below the rounding of the point. */
    public static final int HALVINGS = 60;

    public final Subproblem problem;
    private final int rounds;
    private double valueNoise;

    /** Steps taken over all solves. */
    public long steps;

    public InnerSolver(Subproblem problem, int rounds) {
        this.problem = problem;
        this.rounds = rounds;
    }

    /** Moves the point downhill, and returns false if it cannot. */
    protected abstract boolean advance();

    /** Descends until the residual is within the bound or at rounding level, and returns whether it got there. */
    final boolean solve(double bound) {
        problem.refresh();
        double level = problem.roundingLevel();
        double allowance = ROUNDING_ALLOWANCE * level;
        valueNoise = allowance * Math.sqrt(problem.columns) + ROUNDING_ALLOWANCE * Math.ulp(problem.value);
        double residual = problem.residual();
        for (int round = 0; round < rounds && residual > Math.max(bound, level); round++) {
            boolean moved = advance();
            double previous = residual;
            residual = problem.residual();
            if (!moved || (residual <= allowance && residual >= previous)) {
                break;
            }
        }
        return residual <= Math.max(bound, allowance);
    }

    /** Armijo's test of the trial point. It allows for rounding, which hides the last digits' worth of descent. */
    protected boolean descends(double reference, double predictedChange) {
        problem.evaluateTrial();
        return problem.trialValue <= reference + SUFFICIENT_DECREASE * predictedChange + valueNoise;
    }
}
