package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.ppib.audit.Evidence.Grade;

class RateTest {
    private final AnalysisConstants condition = SoundRuns.constants(SoundRuns.JOINT, SoundRuns.INSIDE);
    private double limitEpsilon = 0.25;

    @Test
    void theEnvelopesAreThePapersFormulas() {
        LojasiewiczEnvelope linear = new LojasiewiczEnvelope(0.3, 0.2, 0.6);
        double ratio = 1 + 0.2 * Math.pow(0.6, -0.4);
        assertClose(linear.error(7), 0.6 * Math.pow(ratio, -7));
        assertClose(linear.distance(7), Math.sqrt(0.6) * Math.pow(ratio, -3));
        assertClose(new LojasiewiczEnvelope(0.5, 0.2, 0.6).error(7), 0.6 * Math.pow(1.2, -7));

        LojasiewiczEnvelope sublinear = new LojasiewiczEnvelope(0.8, 0.2, 0.6);
        double mu = 0.6 * 0.2 / Math.pow(1 + 0.2 * Math.pow(0.6, 0.6), 1.6);
        double base = Math.pow(0.6, -0.6);
        assertClose(sublinear.mu(), mu);
        assertClose(sublinear.error(7), Math.pow(7 * mu + base, -1 / 0.6));
        assertClose(sublinear.distance(7), Math.pow(6 * mu + base, -0.2 / 0.6));
        assertThat(sublinear.threshold(3, 0.4)).isEqualTo(1 + Math.ceil((Math.pow(3 / 0.4, 3) - base) / mu));

        double c1 = 0.07;
        double c2 = 13;
        double c3 = c2 * Math.sqrt(0.2 / c1);
        assertClose(sublinear.distanceConstant(c1), 3 * c2 / (2 * c1 * c3 * 0.2 * 0.5) + Math.sqrt(3 / c1));

        LojasiewiczEnvelope finite = new LojasiewiczEnvelope(0, 0.25, 0.6);
        assertClose(finite.error(2), 0.1);
        assertThat(finite.error(3)).isZero();
    }

    @Test
    void theThresholdIsTheFirstStepAtWhichTheEnvelopeIsLowEnough() {
        for (double theta : new double[] {0, 0.2, 0.5, 0.5000001, 0.7}) {
            LojasiewiczEnvelope envelope = new LojasiewiczEnvelope(theta, 0.011, 0.6);
            double steps = envelope.threshold(3, 0.9);
            assertThat(3 * envelope.distance(steps)).isLessThanOrEqualTo(0.9);
            assertThat(3 * envelope.distance(steps - 1)).isGreaterThan(0.9);
            assertThat(envelope.threshold(3, 100)).isEqualTo(1);
        }
    }

    @Test
    void recoversALinearRate() {
        ConvergenceRateFit.Result result = fit(400, RateTest::geometric, k -> 0, k -> 0);
        RateEstimate rate = result.estimate().orElseThrow();
        assertThat(result.grade()).isEqualTo(Grade.ESTIMATED);
        assertThat(rate.theta()).isCloseTo(0.5, within(1e-3));
        assertThat(rate.constant()).isCloseTo(0.05, withinPercentage(1));
        // e stays above 100 times the noise of 1e-9 up to step 161, and the last sample before that is 159.
        assertThat(new long[] {rate.fittedFrom(), rate.fittedTo(), rate.triedTo()})
                .containsExactly(54, 96, 159);
        assertThat(result.reason()).startsWith("theta = 0.500 and Cbar = 5.0").endsWith("are met up to step 159");
    }

    @Test
    void recoversASublinearRateFromARunThatHasNotEnded() {
        RateEstimate rate = fit(8000, k -> 1e4 / ((double) k * k), k -> 0, k -> 0)
                .estimate()
                .orElseThrow();
        assertThat(rate.theta()).isCloseTo(0.75, within(0.005));
        // The last tenth falls by about 0.24 e_K, so e counts while it is above 240 e_K.
        assertThat(rate.triedTo()).isBetween(470L, 520L);
    }

    @Test
    void dropsTheStartOfATailThatIsInAnotherRegime() {
        IntToDoubleFunction straightThenLinear =
                k -> k < 170 ? Math.exp(-8.5) * (1 + 0.05 * (170 - k)) : Math.exp(-0.05 * k);
        RateEstimate bent =
                fit(900, straightThenLinear, k -> 0, k -> 0).estimate().orElseThrow();
        assertThat(bent.theta()).isCloseTo(0.5, within(0.05));
        assertThat(bent.fittedFrom()).isGreaterThan(140);
    }

    @Test
    void aRunThatEndsOnAVertexHasTheExponentZero() {
        RateEstimate rate = fit(400, k -> Math.max(0, 1 - k / 150.0), k -> 0, k -> 0)
                .estimate()
                .orElseThrow();
        assertThat(rate.theta()).isZero();
        assertThat(rate.constant()).isCloseTo(0.5 / 150, withinPercentage(1e-6));
    }

    @Test
    void aSlopeThatIsNoExponentIsNotReported() {
        // The regression gives θ = 3/2 here, and the run then ends at once.
        assertThat(fit(2000, k -> k < 1000 ? 1 / Math.sqrt(k) : 0, k -> 0, k -> 0)
                        .estimate())
                .hasValueSatisfying(rate -> assertThat(rate.theta()).isZero());
        // Rough falls give slopes of either sign.
        Random random = new Random(1);
        int fitted = 0;
        for (int run = 0; run < 3000; run++) {
            double[] errors = new double[101];
            for (int k = 45; k > 0; k--) {
                errors[k] = errors[k + 1] + Math.exp(random.nextGaussian());
            }
            double theta = fit(100, k -> errors[k], k -> 0, k -> 0)
                    .estimate()
                    .map(RateEstimate::theta)
                    .orElse(0.0);
            assertThat(theta).isNotNegative().isLessThan(1);
            fitted += theta > 0 ? 1 : 0;
        }
        assertThat(fitted).isPositive();
    }

    @Test
    void aShortTailAfterALongPlateauIsSampled() {
        IntToDoubleFunction late = k -> k < 3000 ? 2 - k / 3000.0 : Math.exp(-0.2 * (k - 3000));
        assertThat(fit(4000, late, k -> Math.sqrt(late.applyAsDouble(k)) * 1e-3, k -> 0)
                        .estimate())
                .hasValueSatisfying(rate -> assertThat(rate.theta()).isCloseTo(0.5, within(0.05)));
    }

    @Test
    void findsNoTailInARunThatIsShortOrStillUnderWay() {
        IntToDoubleFunction[] errors = {
            k -> 1 - 1e-3 * k, // falls to the end
            k -> Math.exp(-1.5 * k), // leaves 7 samples
            k -> k < 200 ? 1 : 0, // does not fall before it ends
            k -> geometric(k) * (1 + 0.9 * (k % 2)), // does not fall at every step
            k -> 0
        };
        for (IntToDoubleFunction error : errors) {
            assertThat(fit(400, error, k -> 0, k -> 0).grade()).isIn(Grade.UNTRIED, Grade.UNDECIDED);
        }
        assertThat(new ConvergenceRateFit().estimate(condition, 0).reason()).contains("too short");
        assertThat(fit(400, errors[0], k -> 0, k -> 0).reason()).endsWith("take more steps");
        assertThat(fit(400, errors[1], k -> 0, k -> 0).reason()).contains("settles after too few");
        assertThat(fit(400, k -> Math.exp(-1.4 * k), k -> 0, k -> 0).estimate())
                .hasValueSatisfying(
                        rate -> assertThat(rate.triedTo() - rate.fittedFrom()).isEqualTo(7));
    }

    @Test
    void aMissedEnvelopeIsNamedAndIsNoViolation() {
        // The rate drops to a fifth just where the fit ends, so that each half alone is linear.
        IntToDoubleFunction slowed = k -> k <= 96 ? geometric(k) : geometric(96) * Math.exp(-0.02 * (k - 96));
        ConvergenceRateFit.Result result = fit(1500, k -> k <= 159 ? slowed.applyAsDouble(k) : 0, k -> 0, k -> 0);
        assertThat(result.grade()).isEqualTo(Grade.UNDECIDED);
        assertThat(result.reason()).endsWith("misses the envelope of Theorem 2 at step 98");
    }

    @Test
    void thePathAndTheResidualsAreHeldToTheirBounds() {
        RateEstimate rate =
                fit(400, RateTest::geometric, k -> 0, k -> 0).estimate().orElseThrow();
        LojasiewiczEnvelope envelope = new LojasiewiczEnvelope(rate.theta(), rate.constant(), geometric(96));
        double c = envelope.distanceConstant(condition.descentConstant());
        double path = c * envelope.distance(159 - 96);
        double excess = condition.kktConstant(c) * envelope.distance(159 - 96 - 1);
        // The limit's own ε must not count, however large it is.
        limitEpsilon = excess;
        // A long early path must not count: only what is left after a step does.
        assertThat(fit(400, RateTest::geometric, k -> k == 300 ? 0.99 * path : k == 1 ? 1e3 : 0, k -> 0.99 * excess)
                        .grade())
                .isEqualTo(Grade.ESTIMATED);
        assertThat(fit(400, RateTest::geometric, k -> k == 300 ? 1.01 * path : 0, k -> 0)
                        .reason())
                .endsWith("misses the path length of Theorem 3 at step 159");
        assertThat(fit(400, RateTest::geometric, k -> 0, k -> 1.01 * excess).reason())
                .endsWith("misses the threshold of Corollary 1 at step 159");
    }

    private static double geometric(int k) {
        return Math.exp(-0.1 * k);
    }

    private ConvergenceRateFit.Result fit(
            int steps, IntToDoubleFunction error, IntToDoubleFunction length, IntToDoubleFunction excess) {
        ConvergenceRateFit fit = new ConvergenceRateFit();
        for (int k = 1; k <= steps; k++) {
            double part = length.applyAsDouble(k) / 3;
            double epsilon = limitEpsilon + excess.applyAsDouble(k);
            double lyapunov = error.applyAsDouble(k) - 2;
            fit.add(
                    new StepMeasurements(1, k, lyapunov, part, part, part, 1, OptionalDouble.empty(), 0, 0, epsilon),
                    1e-9);
        }
        return fit.estimate(condition, limitEpsilon);
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(1e-10));
    }
}
