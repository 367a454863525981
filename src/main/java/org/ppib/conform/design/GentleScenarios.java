package org.ppib.conform.design;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;
import org.ppib.conform.design.Joints.Shape;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/**
 * Scenarios with no floor and Q = I in which every term has about the same size. Both subproblems are convex, and their
 * solutions stay well inside the simplex with any one term switched off. No two sizes or parameters are equal.
 */
public final class GentleScenarios {
    /** No entry of a start is smaller. */
    public static final double LEAST_ENTRY = 0.12;

    public static final AdmmParameters PARAMETERS = AdmmParameters.of(2.6, 18, 0.7, 11, 0);

    private static final int SECRETS = 3;
    private static final int INPUTS = 5;
    private static final int TARGETS = 2;
    private static final int SYMBOLS = 4;

    private GentleScenarios() {}

    /** Scenarios with the same first seed share their problem. */
    public static ScenarioData of(int problemSeed, int startSeed, AdmmParameters parameters, int steps) {
        double[][][] weights = Joints.weights(Shape.DENSE, SECRETS, INPUTS, TARGETS, problemSeed);
        return new ScenarioData(weights, parameters, start(weights, startSeed), steps);
    }

    private static Iterate start(double[][][] weights, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Iterate.of(
                columns(1, random),
                columns(weights[0].length, random),
                random.ints(SYMBOLS * (1L + weights.length), -20, 21)
                        .mapToDouble(tenths -> tenths / 10.0)
                        .toArray());
    }

    /** Each column has one entry at the least, and one that takes what the others leave. */
    private static double[] columns(int count, SplittableRandom random) {
        double[] entries = new double[count * SYMBOLS];
        for (int first = 0; first < entries.length; first += SYMBOLS) {
            int low = random.nextInt(16, 25);
            int high = random.nextInt(25, 34);
            double[] column = {LEAST_ENTRY, low / 100.0, high / 100.0, (88 - low - high) / 100.0};
            for (int u = SYMBOLS; u > 0; u--) {
                int pick = random.nextInt(u);
                entries[first + u - 1] = column[pick];
                column[pick] = column[u - 1];
            }
        }
        return entries;
    }

    /**
     * Returns a run that is still moving at its end: γ grows with its length, which also makes each step cheap. The
     * marginal drifts to the boundary at a speed of (β−1)²τ/ρ, so β is near one.
     */
    static ScenarioData longRun(int seed, int steps) {
        return of(seed, seed, AdmmParameters.of(1.4, 30, 0.7, steps / 2.0, 0), steps);
    }

    /**
     * Returns one step from a solution with an entry of 1e-4, where a guard on small entries shows. A sound solver of any
     * kind has nothing to do there, and γ outweighs the curvature of that entry.
     */
    static ScenarioData nearBoundary(int seed) {
        return solved(seed, AdmmParameters.of(2.6, 18, 0.7, 9000, 0), 1e-4);
    }

    /**
     * Returns one step from a point at which both subproblems are already solved, though only the proximal term is zero
     * there. With as many secrets as inputs, some multiplier m balances any ∇H⁰; x and λ then follow from m.
     */
    public static ScenarioData solved(int seed, AdmmParameters parameters) {
        return solved(seed, parameters, LEAST_ENTRY);
    }

    private static ScenarioData solved(int seed, AdmmParameters parameters, double first) {
        double[][][] weights = Joints.weights(Shape.DENSE, INPUTS, INPUTS, TARGETS, seed);
        IntStream.range(0, INPUTS).forEach(x -> weights[x][x][x % TARGETS] += 20 + 5 * x);
        JointDistribution joint = JointDistribution.of(weights);
        double[] stacked = start(weights, seed).z();
        System.arraycopy(new double[] {first, 0.3 - first, 0.45, 0.25}, 0, stacked, 0, SYMBOLS);
        double[][] rows = new double[INPUTS][];
        Arrays.setAll(rows, x -> Arrays.copyOfRange(stacked, x * SYMBOLS, (x + 1) * SYMBOLS));
        RealMatrix z = MatrixUtils.createRealMatrix(rows);
        RealMatrix pairs = MatrixUtils.createRealMatrix(joint.targetInput());
        double beta = parameters.beta();
        RealMatrix gradient = MatrixUtils.createRealDiagonalMatrix(joint.inputMarginal())
                .multiply(z.map(Math::log))
                .subtract(pairs.transposeMultiply(pairs.multiply(z).map(Math::log))
                        .scalarMultiply(beta));
        RealMatrix b = CriticalGamma.constraintRows(joint);
        RealMatrix m = new SingularValueDecomposition(b.transpose()).getSolver().solve(gradient);
        double[] x = MathArrays.normalizeArray(
                Arrays.stream(m.getRow(0)).map(v -> Math.exp(-v / (beta - 1))).toArray(), 1);
        RealMatrix marginal = m.scalarMultiply(0);
        marginal.setRow(0, x);
        RealMatrix lambda = m.subtract(marginal.subtract(b.multiply(z)).scalarMultiply(parameters.penalty()))
                .scalarMultiply(1 / (1 - parameters.perturbation()));
        // A constant in a row changes neither solution, and without it λ has both signs, as in other scenarios.
        double[][] centred = lambda.getData();
        for (double[] row : centred) {
            double mean = Arrays.stream(row).average().orElseThrow();
            Arrays.setAll(row, u -> row[u] - mean);
        }
        return new ScenarioData(weights, parameters, Iterate.of(x, stacked, MathArrays.concatenate(centred)), 1);
    }
}
