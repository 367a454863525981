package org.ppib.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Independence;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;

/** The checker within strata and for several secrets. A letter's three bits are two secrets and a stratum. */
class IndependenceCheckTest {
    private static final double ROUNDOFF = 0x1p-53;
    private static final int[] FIRST = {0, 1, 0, 1, 0, 1, 0, 1};
    private static final int[] SECOND = {0, 0, 1, 1, 0, 0, 1, 1};
    private static final int[] STRATA = {0, 0, 0, 0, 1, 1, 1, 1};
    private static final int[] WHOLE = new int[8];

    private static double[][][] weights(Random random) {
        double[][][] weights = new double[8][3][2];
        for (double[][] letter : weights) {
            double scale = Math.pow(1e-4, random.nextInt(3));
            for (double[] row : letter) {
                Arrays.setAll(row, y -> scale * random.nextDouble());
            }
        }
        return weights;
    }

    private static Certificate certificate(double[] potentials, double[] slope, double[] multipliers) {
        return Certificate.of(2, potentials, List.of(new Cell.Leaf(slope, multipliers)));
    }

    @Test
    void theBoundIsJustUnderTheExactOne() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double[][][] weights = weights(random);
            // Without its first letter, a table lists its groups in another order.
            weights[0] = trial % 4 < 2 ? weights[0] : new double[3][2];
            int[] strata = trial % 2 == 0 ? STRATA : WHOLE;
            double scale = Math.pow(1e4, random.nextInt(4));
            Certificate certificate = certificate(
                    random.doubles(3, -1, 1).toArray(),
                    random.doubles(2, -1, 1).toArray(),
                    random.doubles(trial % 2 == 0 ? 8 : 4, -scale, scale).toArray());
            JointDistribution joint =
                    JointDistribution.of(weights).withIndependence(Independence.of(strata, FIRST, SECOND));

            double margin = new BoundOracle(weights, strata, FIRST, SECOND)
                    .bound(certificate)
                    .subtract(BoundOracle.exact(CertificateChecker.lowerBound(joint, certificate)))
                    .doubleValue();

            // The slack is under 60u. It is paid twice on each of two secrets' two terms, and on a, g and β.
            assertThat(margin).isBetween(0.0, 60 * ROUNDOFF * (8 * scale + 20));
        }
    }

    /** The rows of a table sum to zero, so a constant ν changes only the allowance. */
    @Test
    void aHugeShiftCostsItsAllowance() {
        JointDistribution joint =
                JointDistribution.of(weights(new Random(2))).withIndependence(Independence.of(STRATA, FIRST));
        for (double shift : new double[] {1e30, -1e30}) {
            double[] multipliers = {shift, shift, shift, shift};
            double bound = CertificateChecker.lowerBound(joint, certificate(new double[3], new double[2], multipliers));
            assertThat(-bound / 1e30 / ROUNDOFF).isCloseTo(2 * (2 + 2 * 4 + 41), within(5.0));
        }
    }

    @Test
    void multipliersForTheLettersAreRefused() {
        JointDistribution joint =
                JointDistribution.of(weights(new Random(2))).withIndependence(Independence.of(STRATA, FIRST));
        assertThatThrownBy(() ->
                        CertificateChecker.lowerBound(joint, certificate(new double[3], new double[2], new double[8])))
                .hasMessageContaining(
                        "has 8 multipliers in a leaf, but the data have 4 values of a secret in a stratum");
        assertThatThrownBy(() -> CertificateChecker.lowerBound(
                        JointDistribution.of(weights(new Random(2))),
                        certificate(new double[3], new double[2], new double[4])))
                .hasMessageContaining("has 4 multipliers in a leaf, but the data have 8 values of S");
    }

    /** X and Y are the letter itself, and uniform. */
    private static JointDistribution identity(Independence independence) {
        double[][][] weights = new double[8][8][8];
        for (int s = 0; s < 8; s++) {
            weights[s][s][s] = 1;
        }
        return JointDistribution.of(weights).withIndependence(independence);
    }

    private static double cap(Independence independence) {
        return CertificateChecker.provedGap(
                        identity(independence), Mechanism.constant(8), Goal.maxUtility(), true, null)
                .orElseThrow();
    }

    @Test
    void theRateIsCappedByTheLargestSecretUnlessThereAreStrata() {
        int[] pairs = {0, 1, 2, 3, 0, 1, 2, 3};
        assertThat(cap(Independence.of(WHOLE, FIRST, pairs, SECOND))).isBetween(Math.log(2), Math.log(2) + 1e-12);
        // Here U = X is private, although H(X|S) is 0.
        int[] letters = {0, 1, 2, 3, 4, 5, 6, 7};
        assertThat(cap(Independence.of(letters, letters))).isBetween(Math.log(8), Math.log(8) + 1e-12);
    }

    private static ResultCheck check(JointDistribution joint, Mechanism mechanism) {
        OptionalDouble none = OptionalDouble.empty();
        return ResultCheck.of(
                joint,
                mechanism,
                new StatedResult(
                        Goal.rate(9),
                        Privacy.PERFECT,
                        OptionalInt.empty(),
                        List.of(),
                        0,
                        0,
                        0,
                        none,
                        none,
                        none,
                        null,
                        Map.of()));
    }

    private static Mechanism releasing(int... symbols) {
        return Mechanism.of(
                Arrays.stream(symbols).mapToObj(u -> new double[] {1 - u, u}).toArray(double[][]::new));
    }

    @Test
    void eachIndependenceAllowsWhatItShould() {
        Mechanism parity = releasing(0, 1, 1, 0, 0, 1, 1, 0);
        assertThat(check(identity(Independence.of(WHOLE, FIRST, SECOND)), parity)
                        .parityError())
                .isZero();
        assertThat(check(identity(Independence.of(STRATA, FIRST)), releasing(STRATA))
                        .parityError())
                .isZero();

        ResultCheck leaking =
                check(identity(Independence.of(STRATA, FIRST, SECOND)), releasing(0, 0, 0, 0, 0, 0, 1, 1));
        assertThat(leaking.parityError()).isEqualTo(0.5);
        assertThat(leaking.leakage()).isCloseTo(Math.log(2) / 2, within(1e-14));
        assertThat(leaking.findings())
                .contains(new CheckFinding(
                        "privacy", false, "the channel leaks: |P(u|s,c) - P(u|c)| reaches 0.5, over 1e-12"));
        assertThat(check(identity(Independence.of(WHOLE, FIRST, SECOND)), releasing(SECOND))
                        .findings())
                .contains(new CheckFinding(
                        "privacy", false, "the channel leaks: |P(u|s) - P(u)| reaches 0.5, over 1e-12"));
    }

    @Test
    void theCheckerAndTheModelMeasureAlike() {
        Random random = new Random(3);
        for (int trial = 0; trial < 40; trial++) {
            JointDistribution joint = JointDistribution.of(weights(random))
                    .withIndependence(Independence.of(trial % 2 == 0 ? STRATA : WHOLE, FIRST, SECOND));
            Mechanism mechanism = Mechanism.of(
                    random.doubles(3).mapToObj(p -> new double[] {p, 1 - p}).toArray(double[][]::new));
            Figures figures = Figures.of(joint, mechanism);
            ResultCheck check = check(joint, mechanism);
            assertThat(check.leakage()).isCloseTo(figures.leakage(), within(1e-14));
            assertThat(check.parityError()).isCloseTo(figures.parityError(), within(1e-14));
        }
    }
}
