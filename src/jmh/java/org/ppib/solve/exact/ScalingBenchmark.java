package org.ppib.solve.exact;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.ppib.Examples;
import org.ppib.model.JointDistribution;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.Projection;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.WorkMeter;

/** How the exact solver's step grows with |X|, on dense problems in which no inputs merge. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class ScalingBenchmark {
    private static final int SYMBOLS = 4;
    private static final double BETA = 10;

    @Param({"10000", "100000"})
    public int inputs;

    private JointDistribution joint;
    private List<SymbolParameters> state;
    private Projection workspace;

    public static JointDistribution problem(int inputs) {
        return Examples.random(2, inputs, 2, 1);
    }

    @Setup
    public void prepare() {
        joint = problem(inputs);
        ReducedProblem reduced = ReducedProblem.merged(joint);
        state = Restarts.random(reduced, 1, SYMBOLS, 0).get(0);
        workspace = Projection.of(reduced, SYMBOLS, WorkMeter.unlimited());
    }

    /** Each pass over X that a step makes, once: logits, one Newton step for privacy, the moments and the Hessian. */
    @Benchmark
    public double[][] step() {
        workspace.load(state, BETA);
        workspace.converge(1);
        workspace.reduceHessian(1);
        return workspace.symbolTarget();
    }

    /** All that a descent keeps in memory. What this allocates, which JMH's gc profiler counts, bounds it. */
    @Benchmark
    public Object memory() {
        ReducedProblem reduced = ReducedProblem.merged(joint);
        WorkMeter meter = WorkMeter.unlimited();
        return new LocalDescent(reduced, FeasiblePoint.of(reduced, state, 0, BETA, 1e-9, meter), 1, meter);
    }
}
