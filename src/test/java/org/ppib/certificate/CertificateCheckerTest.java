package org.ppib.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ppib.certificate.CertificateChecker.lowerBound;
import static org.ppib.certificate.CertificateChecker.provedGap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.Examples;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

class CertificateCheckerTest {
    private static final double LN2 = Math.log(2);
    private static final double NOISE = 0.05;
    private static final SymmetricChannel BITS = new SymmetricChannel(0.1, 4);
    private static final JointDistribution JOINT = BITS.joint();
    private static final double BETA = BITS.beta(NOISE);
    private static final Cell.Leaf FLAT = new Cell.Leaf(new double[2], new double[0]);
    private static final Cell.Split HALVE = new Cell.Split(0, 1);
    private static final Mechanism CONSTANT = Mechanism.of(new double[][] {{1}, {1}, {1}, {1}});

    private static double gap(Mechanism mechanism, Goal goal, Certificate certificate) {
        return provedGap(JOINT, mechanism, goal, true, certificate).orElseThrow();
    }

    private static Certificate tree(Cell... cells) {
        return Certificate.of(2, new double[4], List.of(cells));
    }

    private static void assertRefused(Certificate certificate, String reason) {
        assertThatThrownBy(() -> lowerBound(JOINT, certificate))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void boundRisesToTheClosedFormAsTheTreeGrows() {
        double optimum = BITS.rate(NOISE) - BETA * BITS.utility(NOISE);
        assertThat(optimum - lowerBound(JOINT, BITS.certificate(BETA, 3))).isBetween(1e-3, 1e-1);
        assertThat(optimum - lowerBound(JOINT, BITS.certificate(BETA, 12))).isBetween(0.0, 1e-6);
    }

    @Test
    void gapOfAWorseMechanismIsItsExcessOverTheOptimum() {
        double excess = BITS.rate(0.2) - BITS.rate(NOISE) - BETA * (BITS.utility(0.2) - BITS.utility(NOISE));
        assertThat(gap(BITS.mechanism(0.2), Goal.beta(BETA), BITS.certificate(BETA, 12)))
                .isBetween(excess, excess + 1e-6);
    }

    @Test
    void gapForABudgetIsInUtility() {
        double shortfall = BITS.utility(NOISE) - BITS.utility(0.2);
        assertThat(gap(BITS.mechanism(0.2), Goal.rate(BITS.rate(NOISE)), BITS.certificate(BETA, 12)))
                .isBetween(shortfall, shortfall + 1e-6);
    }

    @Test
    void privacyCapsTheRateAtTheEntropyLeftByTheSecret() {
        // Y = X is two bits, one of them the secret: H(X|S) = ln 2, while H(X) = I(X;Y) = ln 4.
        JointDistribution joint = JointDistribution.ofMarkov(
                new double[][] {{1, 1, 0, 0}, {0, 0, 1, 1}},
                new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}});
        assertThat(provedGap(joint, CONSTANT, Goal.maxUtility(), true, null).orElseThrow())
                .isBetween(LN2, LN2 + 1e-13);
        assertThat(provedGap(joint, CONSTANT, Goal.rate(5), false, null).orElseThrow())
                .isBetween(2 * LN2, 2 * LN2 + 1e-13);
    }

    @Test
    void multipliersProveThatASecretTargetHasNoPrivateUtility() {
        // X = Y = S. On each half of the simplex the chord is steep, and ν cancels it.
        JointDistribution joint = JointDistribution.of(new double[][][] {{{1, 0}, {0, 0}}, {{0, 0}, {0, 1}}});
        double beta = 1e12;
        double steep = 2 * LN2;
        Certificate certificate = Certificate.of(
                beta,
                new double[2],
                List.of(
                        HALVE,
                        new Cell.Leaf(new double[] {0, steep}, new double[] {0, beta * steep}),
                        new Cell.Leaf(new double[] {steep, 0}, new double[] {beta * steep, 0})));
        Mechanism constant = Mechanism.of(new double[][] {{1}, {1}});

        assertThat(lowerBound(joint, certificate) / beta).isBetween(-1e-13, 0.0);
        assertThatThrownBy(() -> provedGap(joint, constant, Goal.beta(beta), false, certificate))
                .hasMessage("the certificate has multipliers, so it bounds only private mechanisms");
    }

    @Test
    void dataProcessingNeedsNoCertificate() {
        assertThat(gap(CONSTANT, Goal.beta(1), null)).isBetween(1e-15, 1e-13);
        assertThat(gap(BITS.mechanism(0), Goal.beta(0.5), null)).isCloseTo(LN2 - BITS.utility(0) / 2, within(1e-13));
        assertThat(gap(CONSTANT, Goal.rate(0), null)).isBetween(1e-15, 1e-13);
        assertThat(gap(CONSTANT, Goal.rate(0.1), null)).isBetween(0.1, 0.1 + 1e-13);
        assertThat(gap(BITS.mechanism(0), Goal.maxUtility(), null)).isBetween(1e-15, 1e-13);
        assertThat(provedGap(JOINT, CONSTANT, Goal.beta(Math.nextUp(1.0)), true, null))
                .isEmpty();
    }

    @Test
    void dataProcessingReplacesAWeakerCertificate() {
        assertThat(gap(CONSTANT, Goal.beta(2), tree(FLAT))).isCloseTo(BITS.utility(0), within(1e-13));
        assertThat(gap(CONSTANT, Goal.rate(0.1), tree(FLAT))).isCloseTo(0.1, within(1e-13));
        assertThat(gap(CONSTANT, Goal.rate(0.1), BITS.certificate(Double.MIN_VALUE, 0)))
                .isCloseTo(0.1, within(1e-13));
    }

    @Test
    void gapIsNotNegativeForAMechanismOverTheBudget() {
        assertThat(gap(BITS.mechanism(0), Goal.rate(0.01), null)).isZero();
    }

    @Test
    void rowsThatSumToMoreGainNothing() {
        double more = 1 + 9e-10;
        Mechanism inflated = Mechanism.of(new double[][] {{more, 0}, {0, more}, {more, 0}, {0, more}});
        assertThat(gap(inflated, Goal.beta(0.5), null)).isEqualTo(gap(BITS.mechanism(0), Goal.beta(0.5), null));
    }

    @Test
    void lettersOfProbabilityZeroAreDropped() {
        double[][][] padded = new double[3][5][3];
        for (int i = 0; i < 16; i++) {
            padded[i / 8 + 1][i / 2 % 4 + 1][i % 2 + 1] = JOINT.probability(i / 8, i / 2 % 4, i % 2);
        }
        Certificate certificate = BITS.certificate(BETA, 4, 0.1, -0.2);
        Mechanism longer = Mechanism.of(new double[][] {{0.3, 0.7}, {1, 0}, {0, 1}, {1, 0}, {0, 1}});
        assertThat(provedGap(JointDistribution.of(padded), longer, Goal.beta(BETA), true, certificate))
                .hasValueCloseTo(gap(BITS.mechanism(0), Goal.beta(BETA), certificate), within(1e-15));
    }

    @Test
    @Tag("slow")
    void provesAMillionthAtLargeBetaWithAHundredThousandInputs() {
        // Y = C, so the optimum lies in the corners of the simplex, where the chords are steepest.
        SymmetricChannel large = new SymmetricChannel(0, 100_000);
        List<Cell> cells = new ArrayList<>(Collections.nCopies(44, HALVE));
        cells.add(SymmetricChannel.chord(0, 0x1p-44, 0, 0));
        for (int depth = 44; depth > 0; depth--) {
            cells.add(SymmetricChannel.chord(Math.scalb(1.0, -depth), Math.scalb(1.0, 1 - depth), 0, 0));
        }
        assertThat(((Cell.Leaf) cells.get(44)).slope()[1]).isGreaterThan(30);
        Certificate certificate = Certificate.of(1e5, new double[100_000], cells);

        assertThat(provedGap(large.joint(), large.mechanism(0), Goal.beta(1e5), true, certificate)
                        .orElseThrow())
                .isBetween(0.0, 1e-8);
        assertThat(lowerBound(large.joint(), certificate)).isBetween((1 - 1e5) * LN2 - 1e-8, (1 - 1e5) * LN2);
    }

    @Test
    void treeMustBeCompleteWithNothingLeftOver() {
        assertRefused(tree(), "incomplete tree");
        assertRefused(tree(HALVE, FLAT), "incomplete tree");
        assertRefused(tree(HALVE, HALVE, FLAT, FLAT), "incomplete tree");
        assertRefused(tree(FLAT, FLAT), "left over");
        assertRefused(tree(FLAT, HALVE, FLAT), "left over");
    }

    @Test
    void splitMustNameTwoCorners() {
        for (int[] ends : new int[][] {{0, 0}, {1, 1}, {0, 2}, {2, 1}, {-1, 1}, {0, -1}}) {
            assertRefused(tree(new Cell.Split(ends[0], ends[1]), FLAT, FLAT), "two corners");
        }
    }

    @Test
    void midpointsMustBeExact() {
        assertThat(lowerBound(JOINT, comb(52))).isCloseTo(-2 * LN2, within(1e-12));
        assertRefused(comb(53), "exact midpoint");
        assertRefused(comb(100_000), "exact midpoint");
    }

    private static Certificate comb(int depth) {
        List<Cell> cells = new ArrayList<>(Collections.nCopies(depth, HALVE));
        cells.addAll(Collections.nCopies(depth + 1, FLAT));
        return Certificate.of(2, new double[4], cells);
    }

    @Test
    void sizesMustBeThoseOfTheData() {
        assertRefused(Certificate.of(2, new double[5], List.of(FLAT)), "5 potentials, but the data have 4 values of X");
        assertRefused(tree(new Cell.Leaf(new double[1], new double[0])), "1 slopes in a leaf, but the data have 2");
        assertRefused(
                tree(new Cell.Leaf(new double[2], new double[1])), "1 multipliers in a leaf, but the data have 2");
        assertThatThrownBy(() -> provedGap(Examples.random(2, 5, 2, 0), CONSTANT, Goal.beta(1), true, null))
                .hasMessage("the mechanism has 4 rows, but the data have 5 values of X");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1.1e100, -1e308})
    void numbersThatCouldOverflowAreRefused(double number) {
        assertRefused(Certificate.of(number, new double[4], List.of(FLAT)), "beta");
        assertRefused(Certificate.of(2, new double[] {0, 0, 0, number}, List.of(FLAT)), "1e100");
        assertRefused(tree(new Cell.Leaf(new double[] {0, number}, new double[0])), "1e100");
        assertRefused(tree(new Cell.Leaf(new double[2], new double[] {0, number})), "1e100");
    }

    @Test
    void theLargestNumbersAllowedGiveAFiniteBound() {
        Cell leaf = new Cell.Leaf(new double[] {1e100, -1e100}, new double[] {-1e100, 1e100});
        assertThat(lowerBound(JOINT, Certificate.of(1e100, new double[] {1e100, 0, -1e100, 0}, List.of(leaf))))
                .isFinite()
                .isNegative();
    }

    @Test
    void betaMustSuitTheGoal() {
        assertRefused(BITS.certificate(-1e-300, 0), "beta");
        assertThatThrownBy(() -> gap(CONSTANT, Goal.beta(3), tree(FLAT)))
                .hasMessage("the certificate is for beta 2.0, not 3.0");
        assertThatThrownBy(() -> gap(CONSTANT, Goal.rate(1), BITS.certificate(0, 0)))
                .hasMessageContaining("beta 0");
        assertThat(gap(CONSTANT, Goal.beta(0), BITS.certificate(0, 0))).isBetween(0.0, 1e-13);
    }

    @Test
    void longSumsLoseNothing() {
        KahanSum sum = new KahanSum();
        sum.add(1);
        for (int i = 0; i < 1024; i++) {
            sum.add(0x1p-60);
        }
        assertThat(sum.value()).isEqualTo(1 + 0x1p-50);
    }
}
