package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ppib.model.AdmmParameters;
import org.ppib.oracle.DensePaper;

class NormalConeTest {
    @Test
    void agreesWithTryingEveryActiveSet() {
        Random random = new Random(1);
        for (int symbols = 1; symbols <= 6; symbols++) {
            DensePaper dense = new DensePaper(SoundRuns.JOINT, AdmmParameters.of(2, 1, 0.5, 1, 0.1), symbols);
            NormalCone cone = new NormalCone(symbols, 0.1);
            for (int i = 0; i < 30; i++) {
                double[] point = random.ints(2L * symbols, 1, 3)
                        .mapToDouble(n -> 0.1 * n)
                        .toArray();
                // Whole numbers give ties.
                double[] gradient = i % 2 == 0
                        ? random.doubles(2L * symbols, -2, 2).toArray()
                        : random.ints(2L * symbols, -2, 3).asDoubleStream().toArray();
                assertThat(cone.distance(point, gradient, gradient))
                        .isCloseTo(
                                dense.distance(DensePaper.vector(point), DensePaper.vector(gradient)), within(1e-14));
            }
        }
    }

    @Test
    void withIntervalsTakesTheNearestGradient() {
        Random random = new Random(2);
        NormalCone cone = new NormalCone(4, 0);
        double[] inside = {0.25, 0.25, 0.25, 0.25};
        for (int i = 0; i < 30; i++) {
            double[] low = random.doubles(4, -2, 1).toArray();
            double[] high = AuditMath.combine(1, low, 1, random.doubles(4).toArray());
            double least = Double.POSITIVE_INFINITY;
            for (int n = -2000; n <= 2000; n++) {
                double squares = 0;
                for (int u = 0; u < 4; u++) {
                    squares += Math.pow(Math.max(0, Math.max(low[u] - n * 1e-3, n * 1e-3 - high[u])), 2);
                }
                least = Math.min(least, squares);
            }
            // The grid is off by at most 5e-4 in each of four terms.
            assertThat(Math.pow(cone.distance(inside, low, high), 2)).isCloseTo(least, within(1e-6));
        }
    }
}
