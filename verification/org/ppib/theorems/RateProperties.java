package org.ppib.theorems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.assertj.core.data.Percentage;
import org.ppib.Examples;
import org.ppib.audit.LojasiewiczEnvelope;
import org.ppib.audit.RateEstimate;
import org.ppib.contract.KernelAdmm;
import org.ppib.contract.Scenario;
import org.ppib.contract.Trial;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;

/** Theorems 2 and 3 and Corollary 1. No run proves a rate, so they are tried on sequences that meet their premises. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(tries = 100, edgeCases = EdgeCasesMode.NONE)
class RateProperties {
    /** At θ = ½ the envelope is attained, and each of 300 steps rounds; near ½ its exponent magnifies that. */
    private static final double ROUNDING = 1 + 1e-11;

    private static final List<String> RANGES = List.of("theta = 0", "0 < theta <= 1/2", "1/2 < theta < 1");

    @Property(seed = "6")
    void lemma6SequencesObeyTheRecursion(@ForAll("sequences") LojasiewiczSequence sequence) {
        cover(sequence);
        double[] e = sequence.errors();
        double[] distances = sequence.distances();
        for (int k = 1; e[k] > 0; k++) {
            double step = distances[k - 1] - distances[k];
            assertThat(e[k - 1] - e[k]).isGreaterThanOrEqualTo(sequence.rate() * Math.pow(e[k], 2 * sequence.theta()));
            assertThat(sequence.c3() * Math.pow(e[k], sequence.theta()))
                    .isLessThanOrEqualTo(sequence.c2() * (step * ROUNDING + Math.ulp(distances[k - 1])));
        }
    }

    @Property(seed = "2")
    void theorem2BoundsTheLyapunovError(@ForAll("sequences") LojasiewiczSequence sequence) {
        cover(sequence);
        assertThat(firstAboveErrorEnvelope(sequence, sequence)).isNegative();
    }

    @Property(seed = "3")
    void theorem3BoundsTheDistanceToTheLimit(@ForAll("sequences") LojasiewiczSequence sequence) {
        cover(sequence);
        assertThat(firstAboveDistanceEnvelope(sequence, sequence)).isNegative();
    }

    @Property(seed = "1")
    void corollary1EveryIterateAfterTheThresholdIsAccurate(
            @ForAll("sequences") LojasiewiczSequence sequence,
            @ForAll("gains") double stationarity,
            @ForAll("gains") double feasibility,
            @ForAll("shares") double share) {
        cover(sequence);
        double[] distances = sequence.distances();
        double factor = sequence.distanceFactor() * Math.max(2 * stationarity, feasibility);
        // Aim the accuracy inside the sequence: a threshold past its end would test nothing.
        int aim = 1 + (int) (share * (distances.length - 2));
        double accuracy = factor * sequence.decay(aim);
        double threshold = sequence.threshold(factor, accuracy);

        boolean tested = threshold + 1 < distances.length;
        Statistics.label("iterates follow the threshold")
                .collect(tested)
                .coverage(coverage -> coverage.check(true).percentage(percent -> percent > 75));
        assertThat(worstResidualFrom(threshold, distances, stationarity, feasibility))
                .isLessThanOrEqualTo(accuracy);
    }

    @Property(seed = "4")
    void theAuditorsEnvelopesAreThoseOfThePaper(
            @ForAll("sequences") LojasiewiczSequence sequence, @ForAll("shares") double share) {
        cover(sequence);
        LojasiewiczEnvelope envelope = new LojasiewiczEnvelope(sequence.theta(), sequence.rate(), sequence.first());
        int k = 1 + (int) (share * (sequence.errors().length - 2));
        Percentage rounding = withinPercentage(100 * (ROUNDING - 1));

        assertThat(envelope.error(k - 1)).isCloseTo(sequence.errorEnvelope(k - 1), rounding);
        assertThat(envelope.distance(k)).isCloseTo(sequence.decay(k), rounding);
        assertThat(envelope.distanceConstant(sequence.c1())).isCloseTo(sequence.distanceFactor(), rounding);
        // Between two steps of the envelope, so that rounding cannot move the ceiling.
        double accuracy = 0.7 * sequence.decay(k) + 0.3 * sequence.decay(k + 1);
        assertThat(envelope.threshold(3, 3 * accuracy)).isEqualTo(sequence.threshold(3, 3 * accuracy));
    }

    @Example
    void theLinearEnvelopeIsAttainedAtOneHalf() {
        LojasiewiczSequence slowest = new LojasiewiczSequence(0.5, 1, 2, 1, 1, 0, 0);
        assertThat(slowest.errors()[100] * ROUNDING).isGreaterThan(slowest.errorEnvelope(100));
    }

    @Example
    void theKernelConvergesLinearlyToAnInteriorOptimum() {
        Iterate start = Iterate.of(
                new double[] {0.5, 0.5}, new double[] {0.9, 0.1, 0.1, 0.9, 0.9, 0.1, 0.1, 0.9}, new double[6]);
        Scenario scenario =
                Scenario.of(Examples.twoBits(0.1).toArray(), AdmmParameters.of(2, 20, 0.7, 6, 0.04), start, 1500);
        RateEstimate rate = Trial.of(KernelAdmm.NEWTON, scenario)
                .report()
                .runs()
                .get(0)
                .rate()
                .orElseThrow();

        assertThat(rate.theta()).isBetween(0.49, 0.51);
    }

    @Example
    void aSequenceThatFallsTooSlowlyBreaksEachBound() {
        for (double theta : new double[] {0, 0.25, 0.5, 0.75}) {
            LojasiewiczSequence claimed = new LojasiewiczSequence(theta, 1, 1, 1, 1, 0, 0);
            LojasiewiczSequence actual = new LojasiewiczSequence(theta, 1, 1, 0.03, 1, 0, 0);
            double factor = claimed.distanceFactor();
            double accuracy = factor * claimed.decay(200);

            assertThat(firstAboveErrorEnvelope(actual, claimed)).isPositive();
            assertThat(firstAboveDistanceEnvelope(actual, claimed)).isPositive();
            assertThat(worstResidualFrom(claimed.threshold(factor, accuracy), actual.distances(), 0.5, 1))
                    .isGreaterThan(accuracy);
        }
    }

    private static int firstAboveErrorEnvelope(LojasiewiczSequence actual, LojasiewiczSequence claimed) {
        double[] errors = actual.errors();
        // The count for θ = 0 subtracts, so there the rounding is relative to e₀.
        double absolute = claimed.theta() == 0 ? errors.length * Math.ulp(claimed.first()) : 0;
        return IntStream.range(0, errors.length)
                .filter(k -> !(errors[k] <= claimed.errorEnvelope(k) * ROUNDING + absolute))
                .findFirst()
                .orElse(-1);
    }

    private static int firstAboveDistanceEnvelope(LojasiewiczSequence actual, LojasiewiczSequence claimed) {
        double[] distances = actual.distances();
        return IntStream.range(1, distances.length)
                .filter(k -> !(distances[k] <= claimed.distanceFactor() * claimed.decay(k)))
                .findFirst()
                .orElse(-1);
    }

    /**
     * Returns the most by which a KKT residual of some uᵏ⁺¹, k ≥ threshold, can exceed its limit. The stationarity gain
     * stands for max(ρ‖AᵀB‖, γ‖Q‖) and the feasibility gain for ‖A‖ + ‖B‖.
     */
    private static double worstResidualFrom(
            double threshold, double[] distances, double stationarity, double feasibility) {
        return IntStream.range(0, distances.length - 1)
                .filter(k -> k >= threshold)
                .mapToDouble(
                        k -> Math.max(stationarity * (distances[k] - distances[k + 1]), feasibility * distances[k + 1]))
                .max()
                .orElse(0);
    }

    private static void cover(LojasiewiczSequence sequence) {
        String range = RANGES.get(sequence.theta() == 0 ? 0 : sequence.theta() <= 0.5 ? 1 : 2);
        Statistics.label("range")
                .collect(sequence.errors().length > 5 ? range : "short")
                .coverage(
                        coverage -> RANGES.forEach(each -> coverage.check(each).percentage(percent -> percent > 10)));
    }

    @Provide
    Arbitrary<LojasiewiczSequence> sequences() {
        Arbitrary<Double> theta = Arbitraries.oneOf(
                Arbitraries.just(0.0),
                Arbitraries.of(0.5, 0.5, 0.05, 0.25, 0.4, 0.49),
                Arbitraries.of(0.75, 0.51, 0.6, 0.9, 0.99));
        return Combinators.combine(
                        theta,
                        powersOfTen(-1, 1),
                        powersOfTen(0, 1.5),
                        powersOfTen(-1, 0.5),
                        powersOfTen(-1, 0),
                        Arbitraries.of(0.0, 0.1, 3.0),
                        Arbitraries.integers().between(0, 9999))
                .as(LojasiewiczSequence::new);
    }

    @Provide
    Arbitrary<Double> gains() {
        return powersOfTen(-2, 3);
    }

    @Provide
    Arbitrary<Double> shares() {
        return Arbitraries.of(0.0, 0.02, 0.05, 0.1, 0.3, 0.6);
    }

    private static Arbitrary<Double> powersOfTen(double least, double most) {
        return Arbitraries.doubles()
                .between(least, most)
                .withDistribution(RandomDistribution.uniform())
                .map(exponent -> Math.pow(10, exponent));
    }
}
