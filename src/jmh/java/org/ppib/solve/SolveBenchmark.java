package org.ppib.solve;

import java.nio.file.Path;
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
import org.ppib.io.Dataset;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.solve.exact.SqpPeer;

/** A whole certified solve of a problem file, the checker's pass included; and Hipparchus's SQP on the same problem. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class SolveBenchmark {
    @Param("examples/paper.json")
    public String problem;

    @Param("25")
    public double beta;

    /** Only for the peer: ppib chooses its own alphabet. */
    @Param("2")
    public int symbols;

    private JointDistribution joint;

    @Setup
    public void read() {
        joint = Dataset.read(Path.of(problem)).joint();
    }

    @Benchmark
    public Solution certified() {
        Solution solution = Solver.solve(joint, Goal.beta(beta));
        if (solution.status() != Status.CERTIFIED_OPTIMAL) {
            throw new IllegalStateException("not certified: " + solution.status());
        }
        return solution;
    }

    @Benchmark
    public Object sqp() {
        return SqpPeer.solve(joint, beta, symbols);
    }
}
