package org.ppib.solve;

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
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.ppib.Examples;
import org.ppib.model.JointDistribution;

/** Curves on one thread and on two. The ratio of the two times is the gain from the second core. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(2)
// With both cores busy the compiler gets little time, and takes this long to finish.
@Warmup(iterations = 8, time = 2)
@Measurement(iterations = 4, time = 2)
public class CurveBenchmark {
    private final JointDistribution joint = Examples.random(3, 300, 2, 1);

    @Param({"1", "2"})
    public int threads;

    /** The private curve alone, which leaves the least work to share in each round. */
    @Benchmark
    public Curve privateCurve() {
        return Curve.trace(joint, Settings.defaults().withThreads(threads));
    }

    /** What {@code ppib curve} traces. */
    @Benchmark
    public List<Curve> bothCurves() {
        Settings settings = Settings.defaults().withThreads(threads);
        return Curve.traceAll(joint, List.of(settings, settings.withoutPrivacy()), Curve.DEFAULT_POINTS);
    }
}
