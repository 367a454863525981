package org.ppib.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ppib.model.Figures;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/** The normal approximation against real samples from a population on which the mechanism is exactly private. */
class SamplingNoiseTest {
    private static final int RECORDS = 1000;
    private static final int SAMPLES = 2000;

    /** The groups differ in size and in the spread of their rows, but not in their mean row. */
    private static final int[] SECRET_OF_INPUT = {0, 0, 1, 1, 2, 2};

    private static final int[] INPUTS = {0, 0, 0, 1, 1, 1, 2, 3, 4, 5};
    private static final Mechanism MECHANISM = Mechanism.of(
            new double[][] {{0.6, 0.3, 0.1}, {0.4, 0.3, 0.3}, {1, 0, 0}, {0, 0.6, 0.4}, {0.5, 0.5, 0}, {0.5, 0.1, 0.4}
            });

    private static JointDistribution count(int[] inputs) {
        double[][][] counts = new double[3][SECRET_OF_INPUT.length][1];
        for (int x : inputs) {
            counts[SECRET_OF_INPUT[x]][x][0]++;
        }
        return JointDistribution.of(counts);
    }

    @Test
    void meansAndPercentilesMatchRealSamples() {
        assertThat(Figures.of(count(INPUTS), MECHANISM).parityError()).isLessThan(1e-15);
        SamplingNoise noise = SamplingNoise.of(count(INPUTS), MECHANISM, RECORDS);
        Random random = new Random(5);
        double leakage = 0;
        double parityError = 0;
        int leakagesAbove = 0;
        int errorsAbove = 0;
        for (int i = 0; i < SAMPLES; i++) {
            Figures figures = Figures.of(
                    count(random.ints(RECORDS, 0, INPUTS.length)
                            .map(k -> INPUTS[k])
                            .toArray()),
                    MECHANISM);
            leakage += figures.leakage() / SAMPLES;
            parityError += figures.parityError() / SAMPLES;
            leakagesAbove += figures.leakage() > noise.leakageBound() ? 1 : 0;
            errorsAbove += figures.parityError() > noise.parityErrorBound() ? 1 : 0;
        }
        // Both sides are means of 2000 draws: these are three standard errors of their difference.
        assertThat(noise.leakage()).isCloseTo(leakage, withinPercentage(10));
        assertThat(noise.parityError()).isCloseTo(parityError, withinPercentage(6));
        assertThat(leakagesAbove).isBetween(60, 140);
        assertThat(errorsAbove).isBetween(60, 140);
    }

    @Test
    void aConstantMechanismAndADeadSymbolHaveNoNoise() {
        double[][] rows = new double[SECRET_OF_INPUT.length][];
        Arrays.fill(rows, new double[] {1, 0});
        assertThat(SamplingNoise.of(count(INPUTS), Mechanism.of(rows), RECORDS).parityErrorBound())
                .isLessThan(1e-15);
    }
}
