package org.ppib.optimum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.ppib.Examples;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.Grade;
import org.ppib.solve.Settings;
import org.ppib.solve.Solver;

class GradeProperties {
    /** Blending with the constant mechanism keeps privacy, and leaves the optimum. */
    private static Mechanism blended(Mechanism mechanism, double[] released, double share) {
        double[][] rows = mechanism.toArray();
        for (double[] row : rows) {
            Arrays.setAll(row, u -> (1 - share) * row[u] + share * released[u]);
        }
        return Mechanism.of(rows);
    }

    @Property(tries = 40, seed = "1")
    void theResidualVanishesAtTheOptimumAndAtAConstantButNotBetween(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int decades) {
        JointDistribution joint = Examples.random(2, 6, 2, seed);
        Goal goal = Goal.beta(5 * Math.pow(10, decades));
        Mechanism optimum =
                Solver.solve(joint, goal, Settings.defaults().withGap(1e-8)).mechanism();
        double[] released = optimum.marginal(joint.inputMarginal());
        Grade exact = Grade.of(joint, optimum, goal);
        Grade near = Grade.of(joint, blended(optimum, released, 0.05), goal);
        Grade constant = Grade.of(joint, blended(optimum, released, 1), goal);
        boolean useful = constant.shortfall() > 1e-2;

        assertThat(exact.isWithin(2e-6)).isTrue();
        assertThat(exact.stationarity().orElseThrow()).isLessThan(1e-4);
        assertThat(constant.stationarity().orElseThrow()).isLessThan(1e-9);
        assertThat(near.isFeasible()).isTrue();
        if (useful) {
            assertThat(near.stationarity().orElseThrow()).isGreaterThan(1e-3);
            assertThat(near.isWithin(1e-5)).isFalse();
        }
        Statistics.collect(useful);
        Statistics.coverage(kinds -> kinds.check(true).count(count -> count >= 20));
    }
}
