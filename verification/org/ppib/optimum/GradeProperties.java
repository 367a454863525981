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

    /** With one symbol the best found is constant, so all that is proved of the shortfall comes from the gap. */
    @Property(tries = 20, seed = "1")
    void aLeakIsNotFeasibleAndAPoorSearchProvesNoMoreThanIsTrue(@ForAll long seed) {
        JointDistribution joint = Examples.random(2, 6, 2, seed);
        Goal goal = Goal.beta(200);
        Mechanism free =
                Solver.solve(joint, goal, Settings.defaults().withoutPrivacy()).mechanism();
        Grade leaky = Grade.of(joint, free, goal);
        Grade poor = Grade.of(
                joint, Mechanism.constant(6), goal, Settings.defaults().withSymbols(1), Grade.DEFAULT_TOLERANCE);
        double optimum = leaky.best().figures().objective(200);
        boolean telling = leaky.figures().parityError() > 1e-3 && optimum < -1e-2;

        assertThat(poor.provedShortfall()).isGreaterThanOrEqualTo(-optimum);
        if (telling) {
            assertThat(leaky.isWithin(1e9)).isFalse();
            assertThat(leaky.projection().orElseThrow().parityError()).isLessThanOrEqualTo(1e-12);
        }
        Statistics.collect(telling);
        Statistics.coverage(kinds -> kinds.check(true).count(count -> count >= 10));
    }
}
