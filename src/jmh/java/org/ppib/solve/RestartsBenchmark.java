package org.ppib.solve;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.ppib.Examples;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;

/** A whole solve with fewer symbols than the optimum has, so with restarts, on one thread and on two. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(2)
// With both cores busy the compiler gets little time, and takes this long to finish.
@Warmup(iterations = 8, time = 2)
@Measurement(iterations = 4, time = 2)
public class RestartsBenchmark {
    private final JointDistribution joint = Examples.random(3, 300, 2, 1);

    @Param({"1", "2"})
    public int threads;

    @Benchmark
    public Solution fourSymbols() {
        return Solver.solve(
                joint, Goal.beta(30), Settings.defaults().withSymbols(4).withThreads(threads));
    }
}
