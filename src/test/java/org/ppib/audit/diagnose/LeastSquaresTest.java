package org.ppib.audit.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
    private final List<Double> tried = new ArrayList<>();

    private double fit(double guess, DoubleFunction<double[]> residuals) {
        tried.clear();
        return LeastSquares.fit(
                values -> {
                    tried.add(values[0]);
                    return residuals.apply(values[0]);
                },
                new double[] {guess})[0];
    }

    @Test
    void fitsALineThroughThreePoints() {
        double[] line = LeastSquares.fit(
                v -> new double[] {v[0] - 1, v[0] + v[1] - 2, v[0] + 2 * v[1] - 6}, new double[] {7, -4});
        assertThat(line).containsExactly(new double[] {0.5, 2.5}, within(1e-8));
    }

    @Test
    void differencesAreTakenTowardsOneHalf() {
        fit(3, v -> new double[] {v, 1});
        assertThat(tried.get(1)).isCloseTo(3 - 4e-5, within(1e-14));
        fit(-3, v -> new double[] {v, 1});
        assertThat(tried.get(1)).isCloseTo(-3 + 4e-5, within(1e-14));
    }

    @Test
    void theGuessStandsIfNoStepCanBeFound() {
        assertThat(fit(3, v -> new double[] {v})).as("one equation").isEqualTo(3);
        assertThat(fit(3, v -> new double[] {1, 2})).as("no slope").isEqualTo(3);
        assertThat(fit(3, v -> v < 3 ? new double[0] : new double[] {v, v}))
                .as("at the end of the range")
                .isEqualTo(3);
    }

    @Test
    void aStepThatDoesNotHelpIsNotTaken() {
        assertThat(fit(3, v -> v < 2 ? new double[0] : new double[] {v, v})).isEqualTo(3);
        assertThat(fit(3, v -> new double[] {Math.atan(v), 0})).isEqualTo(3);
        assertThat(fit(3, v -> new double[] {v < 2 ? 3 : v, 0})).isEqualTo(3);
        assertThat(fit(3, v -> new double[] {Double.NaN, v})).isEqualTo(3);
        assertThat(tried).allMatch(Double::isFinite);
    }

    @Test
    void aRoundThatGainsLittleIsTheLast() {
        // Each round lowers v by one. The first leaves 93% of the residual.
        assertThat(fit(0, v -> new double[] {Math.exp(v), 2.3})).isCloseTo(-1, within(1e-4));
    }

    @Test
    void thereAreAtMostTwelveRounds() {
        assertThat(fit(0, v -> new double[] {Math.exp(v), 0})).isCloseTo(-12, within(1e-2));
    }
}
