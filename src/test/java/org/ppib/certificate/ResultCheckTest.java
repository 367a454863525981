package org.ppib.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;

/** Each test starts from a true claim, and spoils one part of it. */
class ResultCheckTest {
    private static final double NOISE = 0.05;
    private static final SymmetricChannel BITS = new SymmetricChannel(0.1, 4);
    private static final double BETA = BITS.beta(NOISE);

    private JointDistribution joint = BITS.joint();
    private Mechanism mechanism = BITS.mechanism(NOISE);
    private Goal goal = Goal.beta(BETA);
    private boolean privacy = true;
    private OptionalInt symbolLimit = OptionalInt.of(2);
    private List<Double> released = List.of(0.5, 0.5);
    private double rate = BITS.rate(NOISE);
    private double utility = BITS.utility(NOISE);
    private double leakage = 0;
    private OptionalDouble objective = OptionalDouble.of(rate - BETA * utility);
    private OptionalDouble gap = OptionalDouble.of(1e-3);
    private OptionalDouble optimalWithin = OptionalDouble.of(1e-2);
    private Certificate certificate = BITS.certificate(BETA, 7, 0, 0);

    private ResultCheck check() {
        return ResultCheck.of(
                joint,
                mechanism,
                new StatedResult(
                        goal,
                        Privacy.of(privacy),
                        symbolLimit,
                        released,
                        rate,
                        utility,
                        leakage,
                        objective,
                        gap,
                        optimalWithin,
                        certificate,
                        Map.of()));
    }

    private List<String> failures() {
        return check().findings().stream()
                .filter(finding -> !finding.passed())
                .map(finding -> finding.id() + ": " + finding.detail())
                .toList();
    }

    private void assertOnlyFailure(String... parts) {
        assertThat(failures()).singleElement().asString().contains(parts);
    }

    @Test
    void trueClaimPassesEveryTest() {
        ResultCheck check = check();
        assertThat(failures()).isEmpty();
        assertThat(check.findings())
                .extracting(CheckFinding::id)
                .containsExactly("rows", "figures", "privacy", "symbols", "certificate", "gap", "status");
        assertThat(check.findings().get(2).detail()).endsWith("within 1e-12");
        assertThat(check.rate()).isCloseTo(rate, within(1e-14));
        assertThat(check.utility()).isCloseTo(utility, within(1e-14));
        assertThat(check.provedGap().orElseThrow()).isBetween(1e-7, 1e-3);
    }

    @Test
    void whatIsNotClaimedIsNotReported() {
        privacy = false;
        symbolLimit = OptionalInt.empty();
        released = List.of();
        objective = gap = optimalWithin = OptionalDouble.empty();
        certificate = null;
        assertThat(check().findings()).extracting(CheckFinding::id).containsExactly("rows", "figures");
        assertThat(failures()).isEmpty();
    }

    @Test
    void rowMustSumToOne() {
        double[][] rows = mechanism.toArray();
        rows[3][0] *= 1 + 2e-12;
        rows[3][1] *= 1 + 2e-12;
        mechanism = Mechanism.of(rows);
        assertOnlyFailure("rows: channel[3] sums to 1.00000000000");
    }

    @Test
    void leakJustOverThePromiseFails() {
        double[][] rows = mechanism.toArray();
        rows[0][0] -= 3e-12;
        rows[0][1] += 3e-12;
        mechanism = Mechanism.of(rows);
        assertThat(failures()).isEmpty();
        rows[0][0] -= 2e-12;
        rows[0][1] += 2e-12;
        mechanism = Mechanism.of(rows);
        assertOnlyFailure("privacy: the channel leaks");
    }

    @Test
    void releasingTheSecretIsMeasured() {
        mechanism = Mechanism.of(new double[][] {{1, 0}, {1, 0}, {0, 1}, {0, 1}});
        assertThat(check().leakage()).isCloseTo(Math.log(2), within(1e-14));
        assertThat(check().parityError()).isCloseTo(0.5, within(1e-15));
    }

    @Test
    void leakOfAnExtremelyRareSecretIsSeen() {
        joint = JointDistribution.of(new double[][][] {
            {{1, 0}, {0, 1}, {0, 0}, {0, 0}}, {{0, 0}, {0, 0}, {2 * Double.MIN_VALUE, 0}, {0, 0}},
        });
        assertThat(check().parityError()).isCloseTo(0.5 - NOISE, within(1e-15));
    }

    @Test
    void everyFigureIsCompared() {
        rate += 2e-9;
        utility -= 2e-9;
        leakage = Double.NaN;
        objective = OptionalDouble.of(objective.getAsDouble() - 2e-9);
        released = List.of(0.5, 0.5 + 2e-9);
        assertOnlyFailure("other data", "rate is stated", "utility is", "leakage is", "objective is", "P(u1) is");
    }

    @Test
    void objectiveMayErrInProportionToBeta() {
        goal = Goal.beta(1e5);
        certificate = null;
        gap = optimalWithin = OptionalDouble.empty();
        objective = OptionalDouble.of(rate - 1e5 * utility + 5e-8);
        assertThat(failures()).isEmpty();
        objective = OptionalDouble.of(rate - 1e5 * utility + 2e-7);
        assertOnlyFailure("objective is stated");
    }

    @Test
    void marginalMustHaveOneEntryPerSymbol() {
        released = List.of(0.5, 0.5, 0.0);
        assertOnlyFailure("P(U) has 3 entries for 2 symbols");
    }

    @Test
    void rateMustBeWithinTheBudget() {
        objective = OptionalDouble.empty();
        goal = Goal.rate(rate - 5e-10);
        assertThat(failures()).isEmpty();
        assertThat(check().findings()).anyMatch(finding -> finding.detail().startsWith("the rate is within"));
        goal = Goal.rate(rate - 2e-9);
        assertOnlyFailure("budget: the rate is over");
    }

    @Test
    void alphabetMustBeWithinItsLimit() {
        symbolLimit = OptionalInt.of(1);
        assertOnlyFailure("symbols: 2 used, 1 allowed");
    }

    @Test
    void gapMayBeUnderstatedOnlyByRounding() {
        double proved = check().provedGap().orElseThrow();
        gap = OptionalDouble.of(proved - 1.1e-12);
        assertThat(failures()).isEmpty();
        gap = OptionalDouble.of(proved - 2e-12);
        assertOnlyFailure("gap: the stated gap of", "not proved: the proof gives only");
    }

    @Test
    void statusNeedsTheRequestedGap() {
        optimalWithin = OptionalDouble.of(1e-7);
        assertOnlyFailure("status: optimality within 1.0E-7 nats is not proved");
    }

    @Test
    void gapNeedsACertificate() {
        certificate = null;
        optimalWithin = OptionalDouble.empty();
        assertOnlyFailure("gap:", "no valid certificate");
    }

    @Test
    void incompleteTreeProvesNothing() {
        List<Cell> cells = certificate.cells();
        certificate = Certificate.of(BETA, certificate.potentials(), cells.subList(0, cells.size() - 1));
        assertThat(failures()).hasSize(3).first().asString().contains("certificate:", "incomplete tree");
        assertThat(check().provedGap()).isEmpty();
    }
}
