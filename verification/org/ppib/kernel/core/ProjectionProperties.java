package org.ppib.kernel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

class ProjectionProperties {
    /** A few ulps for each of up to eight entries. */
    private static final double ROUNDING = 4e-15;

    @Provide
    Arbitrary<double[]> vectors() {
        Arbitrary<Double> entries = Arbitraries.frequencyOf(
                Tuple.of(12, Arbitraries.integers().between(-999, 999).map(i -> i / 997.0)),
                Tuple.of(1, Arbitraries.of(0.0, 0.5, 1e-300, 1e8, -1e8, 1e300, -1e300)));
        return entries.array(double[].class)
                .ofMinSize(1)
                .ofMaxSize(8)
                .flatMap(v -> Arbitraries.of(0.0, 0.0, 1e8, -1e15)
                        .map(shift ->
                                Arrays.stream(v).map(entry -> entry + shift).toArray()));
    }

    /**
     * ⟨v − p, w − p⟩ ≤ 0 for all feasible w if, and only if, no mass can move with profit from an entry above the floor
     * to another. The differences are exact, so the tolerance does not grow with the entries.
     */
    @Property(tries = 500, seed = "4")
    void theProjectionMeetsItsVariationalInequality(
            @ForAll("vectors") double[] v, @ForAll @IntRange(min = 0, max = 10) int tenths) {
        double floor = tenths / 10.0 / v.length;
        double[] p = v.clone();
        Fixtures.project(p, floor);

        assertThat(Arrays.stream(p).sum()).isCloseTo(1, within(ROUNDING));
        assertThat(Arrays.stream(p).min().orElseThrow()).isGreaterThanOrEqualTo(floor);
        for (int from = 0; from < v.length; from++) {
            for (int to = 0; to < v.length && p[from] > floor + ROUNDING; to++) {
                double gap =
                        new BigDecimal(v[to]).subtract(new BigDecimal(v[from])).doubleValue();
                assertThat(gap - (p[to] - p[from])).isLessThanOrEqualTo(ROUNDING);
            }
        }
        long free = Arrays.stream(p).filter(entry -> entry > floor + ROUNDING).count();
        Statistics.collect(free == 0 ? "none" : free == v.length ? "all" : free == 1 ? "one" : "some");
        Statistics.coverage(above -> {
            for (String kind : new String[] {"none", "one", "some", "all"}) {
                above.check(kind).percentage(share -> share > 4);
            }
        });
    }
}
