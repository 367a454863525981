package org.ppib.errata;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.model.Figures;
import org.ppib.model.JointDistribution;

/** Correction 6: the printed test for private utility is sufficient, but not necessary. */
class NontrivialPrivacyTest {
    @Test
    void printedTestRejectsThePapersExampleWhichHasPrivateUtility() {
        JointDistribution paper = Examples.paper();
        Figures parity = Figures.of(paper, TwoSymbolRuns.mechanism(TwoSymbolRuns.start(paper, 1, 0, 1, 0)));

        assertThat(parity.parityError()).isLessThan(1e-15);
        assertThat(parity.utility()).isGreaterThan(0.027);
        assertThat(printedDimension(paper)).isZero();
        assertThat(raisesTheRank(paper)).isTrue();
    }

    @Test
    void bothAcceptATargetThatIsIndependentOfTheSecret() {
        assertThat(printedDimension(Examples.twoBits(0.1))).isOne();
        assertThat(raisesTheRank(Examples.twoBits(0.1))).isTrue();
    }

    @Test
    void repairedTestRejectsATargetThatIsANoisyCopyOfTheSecret() {
        JointDistribution joint = JointDistribution.ofMarkov(
                new double[][] {{1, 2, 0, 0}, {0, 0, 3, 4}},
                new double[][] {{0.9, 0.1}, {0.9, 0.1}, {0.2, 0.8}, {0.2, 0.8}});
        assertThat(raisesTheRank(joint)).isFalse();
    }

    /** N(P_Y|X)^⊥ is the row space of P_Y|X; the part of it that P_S|X sends to zero is the printed intersection. */
    private static int printedDimension(JointDistribution joint) {
        RealMatrix target = givenInput(joint, joint.targetInput());
        return rank(target) - rank(givenInput(joint, joint.secretInput()).multiply(target.transpose()));
    }

    private static boolean raisesTheRank(JointDistribution joint) {
        double[][] stacked = Stream.of(joint.secretInput(), joint.targetInput())
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
        return rank(givenInput(joint, stacked)) > rank(givenInput(joint, joint.secretInput()));
    }

    private static RealMatrix givenInput(JointDistribution joint, double[][] pair) {
        double[] inverse = Arrays.stream(joint.inputMarginal()).map(p -> 1 / p).toArray();
        return MatrixUtils.createRealMatrix(pair).multiply(MatrixUtils.createRealDiagonalMatrix(inverse));
    }

    private static int rank(RealMatrix matrix) {
        return new SingularValueDecomposition(matrix).getRank();
    }
}
