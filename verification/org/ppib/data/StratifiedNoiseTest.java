package org.ppib.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ppib.model.Figures;
import org.ppib.model.Independence;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/** The sampling noise for two secrets within two strata, against samples that are really drawn. */
class StratifiedNoiseTest {
    private static final int RECORDS = 2000;
    private static final int SAMPLES = 2000;
    private static final Independence INDEPENDENCE = Independence.of(
            new int[] {0, 0, 0, 0, 1, 1, 1, 1}, new int[] {0, 1, 0, 1, 0, 1, 0, 1}, new int[] {0, 0, 1, 1, 0, 0, 1, 1});
    private static final Mechanism MECHANISM = Mechanism.of(new double[][] {{0.9, 0.1}, {0.6, 0.4}, {0.1, 0.9}});

    /** X follows the stratum and the parity of the two secrets, so it is independent of each within a stratum. */
    private static JointDistribution sample(int records, Random random) {
        double[][][] counts = new double[8][3][1];
        for (int i = 0; i < records; i++) {
            int s = random.nextInt(4) + (random.nextInt(4) == 0 ? 4 : 0);
            counts[s][s / 4 + (random.nextBoolean() ? (s + s / 2) % 2 : random.nextInt(2))][0]++;
        }
        return JointDistribution.of(counts).withIndependence(INDEPENDENCE);
    }

    @Test
    void theMeansAreThoseOfRealSamples() {
        Random random = new Random(1);
        SamplingNoise noise = SamplingNoise.of(sample(200_000, random), MECHANISM, RECORDS);
        double leakage = 0;
        double parityError = 0;
        for (int i = 0; i < SAMPLES; i++) {
            Figures figures = Figures.of(sample(RECORDS, random), MECHANISM);
            leakage += figures.leakage() / SAMPLES;
            parityError += figures.parityError() / SAMPLES;
        }
        // Both sides are means of 2000 draws, which differ by under 3% as a standard error.
        assertThat(noise.leakage()).isCloseTo(leakage, withinPercentage(10));
        assertThat(noise.parityError()).isCloseTo(parityError, withinPercentage(10));
    }
}
