package org.ppib.kernel.core;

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
    protected static final int HALVINGS = 60;

    protected final Subproblem subproblem;
    private final int rounds;
    private final double[] termSizes;
    private double valueNoise;

    protected InnerSolver(Subproblem subproblem, int rounds) {
        this.subproblem = subproblem;
        this.rounds = rounds;
        termSizes = new double[subproblem.columns];
    }

    /** Forgets earlier solves. It is called before the first, and whenever the weights have changed. */
    protected abstract void reset();

    /** Moves the point downhill, and returns false if it cannot. */
    protected abstract boolean advance();

    /** Descends until the residual is within the bound or at rounding level, and returns whether it got there. */
    final boolean solve(double bound) {
        subproblem.refresh();
        double level = roundingLevel();
        double allowance = ROUNDING_ALLOWANCE * level;
        valueNoise = allowance * Math.sqrt(subproblem.columns) + ROUNDING_ALLOWANCE * Math.ulp(subproblem.value);
        double residual = subproblem.residual(subproblem.gradient);
        for (int round = 0; round < rounds && residual > Math.max(bound, level); round++) {
            boolean moved = advance();
            double previous = residual;
            residual = subproblem.residual(subproblem.gradient);
            if (!moved || (residual <= allowance && residual >= previous)) {
                break;
            }
        }
        return residual <= Math.max(bound, allowance);
    }

    /** Armijo's test of the trial point. It allows for rounding, which hides the last digits' worth of descent. */
    protected boolean descends(double reference, double predictedChange) {
        subproblem.evaluateTrial();
        return subproblem.trialValue <= reference + SUFFICIENT_DECREASE * predictedChange + valueNoise;
    }

    /** Returns one ulp of the terms that make up a symbol's gradient, in Euclidean norm, for the worst symbol. */
    final double roundingLevel() {
        double largest = 0;
        for (int u = 0; u < subproblem.symbols; u++) {
            for (int input = 0; input < termSizes.length; input++) {
                termSizes[input] = Math.abs(subproblem.entropyWeights[input])
                        + subproblem.proximalWeights[input] * (1 + Math.abs(subproblem.anchor[u][input]));
            }
            for (int i = 0; i < subproblem.rows.length; i++) {
                double centre = i < subproblem.constraints ? subproblem.penaltyCentre[u + subproblem.symbols * i] : 0;
                double size = subproblem.rowWeights[i] * (1 + Math.abs(centre));
                for (int input = 0; input < termSizes.length; input++) {
                    termSizes[input] += size * Math.abs(subproblem.rows[i][input]);
                }
            }
            largest = Math.max(largest, Vectors.dot(termSizes, termSizes));
        }
        return Math.ulp(1.0) * Math.sqrt(largest);
    }
}
