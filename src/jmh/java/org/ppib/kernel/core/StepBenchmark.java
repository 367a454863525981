package org.ppib.kernel.core;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.ppib.Examples;
import org.ppib.model.JointDistribution;

/**
 * A projected-gradient step on the z-subproblem at |U| = 4 and |Y| = |S| = 2, beside the |U||X| logarithms that any
 * such step needs. A step is charged with its projection, line search and step length, and its share of the residual.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 6, time = 1)
@Fork(2)
public class StepBenchmark {
    private static final int SYMBOLS = 4;
    private static final int BASE = 1024;
    private static final double FLOOR = 0.01;

    @Param({"1024", "10240"})
    public int inputs;

    private Subproblem subproblem;
    private ProjectedGradient solver;
    private double[][] start;
    private double[][] logarithms;

    /**
     * Uses parameters that meet the convergence condition, and a start with some entries on the floor. The larger
     * subproblem splits each letter in ten, so that both need about as many backtracks and only the size differs.
     */
    @Setup
    public void prepare() {
        JointDistribution base = Examples.random(2, BASE, 2, 1);
        double[] weights = new double[4 * inputs];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = base.probability(i / 2 / inputs, i / 2 % BASE, i % 2);
        }
        JointDistribution joint = JointDistribution.of(2, inputs, 2, weights);
        ProblemMatrices matrices = new ProblemMatrices(joint.secretInput(), joint.targetInput());
        Admm.Parameters parameters = new Admm.Parameters(10, 1e4, 0, 1e3, FLOOR);
        subproblem = new Admm(matrices, SYMBOLS, joint.inputMarginal(), parameters, ProjectedGradient::new).zBlock;
        solver = new ProjectedGradient(subproblem);
        start = new double[SYMBOLS][inputs];
        logarithms = new double[SYMBOLS][inputs];
        Random random = new Random(1);
        for (int u = 0; u < SYMBOLS; u++) {
            double[] row = random.doubles(BASE, 0, 0.7).toArray();
            Arrays.setAll(start[u], input -> row[input % BASE]);
            subproblem.anchor[u] = start[u];
            subproblem.penaltyCentre[u] = 1.0 / SYMBOLS;
        }
        subproblem.simplex.projectColumns(start, FLOOR);
        reset();
    }

    private void reset() {
        for (int u = 0; u < SYMBOLS; u++) {
            Vectors.copy(start[u], subproblem.point[u]);
        }
        subproblem.refresh();
    }

    /** Starts afresh each time, at its own cost, so that it never times steps at a point that has converged. */
    @Benchmark
    @OperationsPerInvocation(4 * ProjectedGradient.BATCH)
    public double step() {
        reset();
        double residual = 0;
        for (int batch = 0; batch < 4; batch++) {
            if (!solver.advance()) {
                throw new IllegalStateException("the batch ended early, so its steps would be miscounted");
            }
            residual = subproblem.residual(subproblem.gradient);
        }
        return residual;
    }

    @Benchmark
    public double[][] logarithms() {
        for (int u = 0; u < SYMBOLS; u++) {
            double[] from = start[u];
            double[] to = logarithms[u];
            for (int input = 0; input < inputs; input++) {
                to[input] = Math.log(from[input]);
            }
        }
        return logarithms;
    }
}
