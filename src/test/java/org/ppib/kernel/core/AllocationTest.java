package org.ppib.kernel.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tagged so that PIT leaves it out: its probes allocate. */
@Tag("slow")
class AllocationTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aResetAndAnIterationAllocateNothing(boolean newton) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Instance instance = Instance.convex(5);
        double[] x = instance.start().x();
        double[] z = instance.start().z();
        double[] lambda = instance.start().lambda();
        long least = Long.MAX_VALUE;
        // The JVM allocates once to link and compile. Every round does the same work, so one clean round is proof.
        for (int round = 0; round < 3; round++) {
            AtomicLong innerSteps = new AtomicLong();
            Admm kernel = instance.kernel(Fixtures.counting(newton, innerSteps));
            Admm.Parameters parameters = instance.kernelParameters();
            long before = threads.getCurrentThreadAllocatedBytes();
            double residuals = 0;
            for (int k = 0; k < 100; k++) {
                kernel.reset(parameters);
                kernel.step(0);
                kernel.read(x, z, lambda);
                residuals += kernel.xResidual() + kernel.zResidual() + kernel.constraintResidual();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(before).as("the counter works").isPositive();
            assertThat(residuals).isPositive();
            assertThat(innerSteps.get()).isGreaterThan(200);
        }
        assertThat(least).isZero();
    }
}
