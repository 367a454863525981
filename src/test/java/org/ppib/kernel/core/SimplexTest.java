package org.ppib.kernel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SimplexTest {
    private static void assertProjection(double floor, double[] v, double... expected) {
        Fixtures.project(v, floor);
        assertThat(v).containsExactly(expected, within(3e-16));
    }

    @Test
    void tiesShareEqually() {
        assertProjection(0.1, new double[] {7, 7, 7, 7}, 0.25, 0.25, 0.25, 0.25);
        assertProjection(0.1, new double[] {7, 0, 7, 0}, 0.4, 0.1, 0.4, 0.1);
    }

    @Test
    void hugeEntriesLoseNoDigits() {
        assertProjection(0, new double[] {1e8, 1e8 + 0.5, 0}, 0.25, 0.75, 0);
        assertProjection(0.1, new double[] {1e300, -1e300, 1e300}, 0.45, 0.1, 0.45);
        assertProjection(0.1, new double[] {-Double.MAX_VALUE, Double.MAX_VALUE}, 0.1, 0.9);
    }

    @Test
    void tinyEntriesAreAsGoodAsZero() {
        assertProjection(0, new double[] {1e-300, Double.MIN_VALUE}, 0.5, 0.5);
    }

    @Test
    void oneSymbolTakesEverything() {
        assertProjection(0, new double[] {-3}, 1);
        assertProjection(1, new double[] {1e300}, 1);
    }

    @Test
    void aFloorAtItsLimitLeavesOnePoint() {
        assertProjection(1.0 / 3, new double[] {5, -2, 0.1}, 1.0 / 3, 1.0 / 3, 1.0 / 3);
    }

    @Test
    void aWeightedProjectionMovesEachEntryByItsWeight() {
        double[] v = {0, 0, -5};
        Simplex.projectWeighted(v, new double[] {1, 3, 1}, new double[] {-9, -9, -1}, 3);
        assertThat(v).containsExactly(1, 3, -1);
    }

    @Test
    void aWeightedProjectionWithNoRoomEndsOnTheBounds() {
        double[] v = {2, 2};
        Simplex.projectWeighted(v, new double[] {1, 1}, new double[] {0, 0}, 0);
        assertThat(v).containsExactly(0, 0);
    }
}
