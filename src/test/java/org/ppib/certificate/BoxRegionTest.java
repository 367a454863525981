package org.ppib.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

class BoxRegionTest {
    private static final double ROUNDOFF = 0x1p-53;
    private static final double LN_2 = Math.log(2);

    /** X = Y = S is a fair bit. */
    private static final JointDistribution BIT =
            JointDistribution.of(new double[][][] {{{1, 0}, {0, 0}}, {{0, 0}, {0, 1}}});

    private static final Cell FLAT = new Cell.Leaf(new double[2], new double[0]);

    private static double bound(double beta, Cell... cells) {
        return CertificateChecker.lowerBound(BIT, Certificate.ofBoxes(beta, new double[2], List.of(cells)));
    }

    /** Reads an end of the interval of class 0 off the offset of a steep plane, beside which entropy is nothing. */
    private static double end(Region box, int classes, double sign) {
        double[] slope = new double[classes];
        slope[0] = sign * 0x1p200;
        return -box.offset(slope) / slope[0];
    }

    @Test
    void theExampleOfTheSpecificationProvesThatNothingIsUseful() {
        Cell first = new Cell.Leaf(new double[] {LN_2, -LN_2}, new double[] {2 * LN_2, -2 * LN_2});
        Cell second = new Cell.Leaf(new double[] {-LN_2, LN_2}, new double[] {-2 * LN_2, 2 * LN_2});

        assertThat(bound(2, new Cell.Cut(0, 0.5), first, second)).isBetween(-1e-12, 0.0);
        assertThat(bound(2, new Cell.Cut(0, 0.5), second, first))
                .as("the children swapped")
                .isLessThan(-1);
    }

    @Test
    void theRootIsRoundedOutwards() {
        Region root = BoxRegion.root(new double[][] {{0.25, 0.5}, {0, 0.75}, {0, 0.75}}, 32 * ROUNDOFF);

        assertThat(end(root, 3, -1)).isEqualTo(0.25 * (1 - 32 * ROUNDOFF));
        assertThat(end(root, 3, 1)).isEqualTo(0.5 * (1 + 32 * ROUNDOFF));
    }

    @Test
    void aCutTightensTheOtherClassesOutwards() {
        List<Region> halves = BoxRegion.root(new double[][] {{0, 1}, {1, 0}}, 0).children(new Cell.Cut(1, 0.25));

        assertThat(end(halves.get(0), 2, -1)).isEqualTo(0.75 - 8 * 2.25 * ROUNDOFF);
        assertThat(end(halves.get(1), 2, 1)).isEqualTo(0.75 + 8 * 3 * ROUNDOFF);
    }

    @Test
    void entropyIsLoweredByTheAllowance() {
        Region point = BoxRegion.root(new double[][] {{0.5}, {0.5}}, 0);
        Region rough = BoxRegion.root(new double[][] {{0.5}, {0.5}}, 1e-9);

        assertThat(point.offset(new double[2])).isEqualTo(LN_2);
        assertThat(LN_2 - rough.offset(new double[2])).isCloseTo(1e-9, within(1e-14));
    }

    @Test
    void anEmptyBoxAndItsChildrenBoundNothing() {
        Cell wild = new Cell.Leaf(new double[] {1e9, -1e9}, new double[0]);
        Cell.Cut half = new Cell.Cut(0, 0.5);
        Cell.Cut outside = new Cell.Cut(0, 0.75);

        for (double beta : new double[] {0, 2}) {
            assertThat(bound(beta, half, outside, FLAT, new Cell.Cut(1, 0.1), wild, wild, FLAT))
                    .isCloseTo(bound(beta, half, FLAT, FLAT), within(1e-13));
        }
    }

    @Test
    void aCutMayLieAtEitherEnd() {
        assertThat(bound(2, new Cell.Cut(0, 0), FLAT, new Cell.Cut(1, 1), FLAT, FLAT))
                .isCloseTo(bound(2, FLAT), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "-1, 0.5, name a class",
        "2, 0.5, name a class",
        "0, -0.1, between 0 and 1",
        "0, 1.5, between 0 and 1",
        "0, NaN, between 0 and 1"
    })
    void aMalformedCutIsRefused(int y, double at, String cause) {
        assertThatThrownBy(() -> bound(2, new Cell.Cut(y, at), FLAT, FLAT))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theTwoKindsOfTreeDoNotMix() {
        Certificate simplices = Certificate.of(2, new double[2], List.of(new Cell.Cut(0, 0.5), FLAT, FLAT));

        assertThatThrownBy(() -> bound(2, new Cell.Split(0, 1), FLAT, FLAT)).hasMessageContaining("tree of boxes");
        assertThatThrownBy(() -> CertificateChecker.lowerBound(BIT, simplices))
                .hasMessageContaining("tree of simplices");
    }

    @Test
    void aProofAtALargerBetaServesInProportion() {
        Cell first = new Cell.Leaf(new double[] {LN_2, -LN_2}, new double[] {3 * LN_2, -3 * LN_2});
        Cell second = new Cell.Leaf(new double[] {-LN_2, LN_2}, new double[] {-3 * LN_2, 3 * LN_2});
        // The uneven potentials spoil the bound a little, though less than data processing would.
        Certificate proof =
                Certificate.ofBoxes(3, new double[] {0.5, -0.5}, List.of(new Cell.Cut(0, 0.5), first, second));
        double atThree = CertificateChecker.lowerBound(BIT, proof);

        assertThat(atThree).isBetween(-0.2, -0.1);
        assertThat(gap(1.5, proof)).isCloseTo(-atThree / 4, within(1e-13));
        assertThat(gap(3, proof)).isCloseTo(-atThree, within(1e-13));
        MechanismFigures constant = new MechanismFigures(BIT, new Marginals(BIT), Mechanism.constant(2));
        double objective = constant.rate().plus(-1.5, constant.utility()).high();
        assertThat(gap(1.5, proof)).as("the scaling is rounded outwards").isGreaterThan(objective - atThree / 4);
        for (double beta : new double[] {1, 3.5}) {
            assertThatThrownBy(() -> gap(beta, proof)).hasMessageContaining("is for beta 3.0");
        }
        assertThatThrownBy(() -> gap(1.5, Certificate.of(3, new double[2], List.of(FLAT))))
                .as("a proof by simplices keeps its released meaning")
                .hasMessageContaining("is for beta 3.0");
    }

    private static double gap(double beta, Certificate proof) {
        return CertificateChecker.provedGap(BIT, Mechanism.constant(2), Goal.beta(beta), true, proof)
                .orElseThrow();
    }
}
