package org.ppib.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;

class StatedFiguresTest {
    /** U = X on a table where X = S and Y is a coin: rate ln 2, utility 0, parity error 1/2, two symbols. */
    private static CheckFinding figures(Map<String, Double> others) {
        JointDistribution joint = JointDistribution.of(new double[][][] {{{1, 1}, {0, 0}}, {{0, 0}, {1, 1}}});
        OptionalDouble none = OptionalDouble.empty();
        StatedResult claim = new StatedResult(
                Goal.maxUtility(),
                Privacy.NONE,
                OptionalInt.empty(),
                List.of(),
                Math.log(2),
                0,
                Math.log(2),
                none,
                none,
                none,
                null,
                others);
        return ResultCheck.of(joint, Mechanism.of(new double[][] {{1, 0}, {0, 1}}), claim)
                .findings()
                .get(1);
    }

    @ParameterizedTest
    @CsvSource({
        "symbols, 2, 1e-15, 0",
        "parityError, 0.5, 2e-12, 5e-13",
        "maxUtility, 0, 2e-9, 5e-10",
        "criticalRate, 0.6931471805599453, 2e-9, 5e-10"
    })
    void aFigureIsHeldToItsTolerance(String key, double truth, double outside, double inside) {
        for (int sign : new int[] {-1, 1}) {
            assertThat(figures(Map.of(key, truth + sign * inside)).passed()).isTrue();
            assertThat(figures(Map.of(key, truth + sign * outside)).detail()).contains(key + " is stated as");
        }
    }

    @Test
    void aLowerBoundMayReachTheUpperOneButNotPassIt() {
        double edge = Math.log(2) + 1e-9;
        assertThat(figures(Map.of("criticalRateLowerBound", 0.0)).passed()).isTrue();
        assertThat(figures(Map.of("criticalRateLowerBound", edge)).passed()).isTrue();
        assertThat(figures(Map.of("criticalRateLowerBound", Math.nextUp(edge))).detail())
                .contains("above the upper bound");
    }
}
