package org.ppib.kernel.core;

import java.util.Arrays;
import java.util.Random;
import org.ppib.kernel.newton.ProjectedNewton;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** A problem, parameters and a starting point. */
public record Instance(JointDistribution joint, AdmmParameters parameters, Iterate start) {
    /** Small, with γQ ≻ W, so that both subproblems have one minimiser. Some letters have probability zero. */
    static Instance convex(long seed) {
        Random random = scrambled(seed);
        JointDistribution joint = joint(random, 1 + random.nextInt(3), 2 + random.nextInt(2), 2 + random.nextInt(2));
        int symbols = 2 + random.nextInt(2);
        double beta = between(random, 1.5, 30);
        double floor = between(random, 0.1, 0.7) / symbols;
        double[] metric = joint.inputMarginal();
        Arrays.setAll(metric, x -> metric[x] + between(random, 0.05, 0.5));
        AdmmParameters parameters = AdmmParameters.of(
                        beta, between(random, 1, 1000), random.nextDouble(), 1.5 * beta / floor, floor)
                .withMetric(metric);
        return new Instance(joint, parameters, start(random, joint, symbols, floor, beta / floor));
    }

    /** Anything that the kernel accepts: stiff, concave, without a floor or a proximal term, at the ends of τ. */
    public static Instance wild(long seed) {
        Random random = scrambled(seed);
        JointDistribution joint = joint(random, 1 + random.nextInt(4), 1 + random.nextInt(9), 1 + random.nextInt(4));
        int symbols = 1 + random.nextInt(5);
        double[] floors = {0, 1e-9, 1.0 / symbols, between(random, 1e-4, 1) / symbols, 0.3 / symbols};
        double floor = floors[random.nextInt(floors.length)];
        double[] metric = joint.inputMarginal();
        if (random.nextBoolean()) {
            Arrays.setAll(metric, x -> random.nextInt(4) * random.nextDouble());
        }
        AdmmParameters parameters = AdmmParameters.of(
                        random.nextInt(10) == 0 ? random.nextInt(3) / 2.0 : between(random, 1, 1e3),
                        between(random, 0.1, 1e7),
                        random.nextInt(4) == 0 ? random.nextInt(2) : random.nextDouble(),
                        random.nextInt(5) == 0 ? 0 : between(random, 0.1, 1e5),
                        floor)
                .withMetric(metric);
        return new Instance(joint, parameters, start(random, joint, symbols, floor, 1));
    }

    /** The first draws of neighbouring seeds are nearly equal. */
    private static Random scrambled(long seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }

    private static double between(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static JointDistribution joint(Random random, int secrets, int inputs, int targets) {
        double empty = 0.4 * random.nextInt(3);
        double[] weights = new double[secrets * inputs * targets];
        Arrays.setAll(weights, i -> random.nextDouble() < empty ? 0 : Math.pow(random.nextGaussian(), 2));
        weights[random.nextInt(weights.length)] += 0.1;
        return JointDistribution.of(secrets, inputs, targets, weights);
    }

    static Iterate start(Random random, JointDistribution joint, int symbols, double floor, double multiplierSize) {
        double[] z = new double[symbols * joint.inputs()];
        for (int x = 0; x < joint.inputs(); x++) {
            System.arraycopy(column(random, symbols, floor), 0, z, symbols * x, symbols);
        }
        double[] lambda = new double[symbols * (1 + joint.secrets())];
        Arrays.setAll(lambda, i -> multiplierSize * random.nextGaussian());
        return Iterate.of(column(random, symbols, floor), z, lambda);
    }

    private static double[] column(Random random, int symbols, double floor) {
        double[] column = random.doubles(symbols).toArray();
        Fixtures.project(column, floor);
        return column;
    }

    int symbols() {
        return start.x().length;
    }

    Admm.Parameters kernelParameters() {
        return new Admm.Parameters(
                parameters.beta(),
                parameters.penalty(),
                parameters.perturbation(),
                parameters.proximalWeight(),
                parameters.floor());
    }

    Admm kernel(boolean newton) {
        return kernel(newton ? ProjectedNewton::new : ProjectedGradient::new);
    }

    Admm kernel(InnerSolver.Factory inner) {
        ProblemMatrices problem = new ProblemMatrices(joint.secretInput(), joint.targetInput());
        Admm kernel = new Admm(problem, symbols(), parameters.metric(joint.inputs()), kernelParameters(), inner);
        kernel.start(start.x(), start.z(), start.lambda());
        return kernel;
    }

    Iterate read(Admm kernel) {
        double[] x = start.x();
        double[] z = start.z();
        double[] lambda = start.lambda();
        kernel.read(x, z, lambda);
        return Iterate.of(x, z, lambda);
    }

    /** Returns the z-subproblem at the starting point, evaluated at another mechanism. */
    public Subproblem mechanismBlock(double[] z) {
        Admm kernel = kernel(false);
        // With no accuracy asked for, the update poses its subproblem and does not move.
        kernel.updateZ(Double.POSITIVE_INFINITY);
        Subproblem block = kernel.zBlock;
        block.setPoint(z);
        block.refresh();
        return block;
    }

    /** Returns a matrix indexed [u][x], stacked as in the paper. */
    static double[] stacked(double[][] rows) {
        double[] stacked = new double[rows.length * rows[0].length];
        Arrays.setAll(stacked, i -> rows[i % rows.length][i / rows.length]);
        return stacked;
    }
}
