package org.ppib.errata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.Examples;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Correction 1: H⁰ is not weakly convex with respect to B for any ω, but it is with respect to W. */
class WeakConvexityTest {
    private static final RealVector PRIVATE_DIRECTION = new ArrayRealVector(new double[] {1, -1, -1, 1, 1, -1, -1, 1});
    private static final JointDistribution TWO_BITS = Examples.twoBits(0.1);
    private static final Iterate START = TwoSymbolRuns.start(TWO_BITS, 0.55, 0.45, 0.55, 0.45);
    private static final double D = 0.0625;

    @ParameterizedTest
    @ValueSource(doubles = {19, 25, 100})
    void printedPremiseFailsWhereBSeesNothing(double beta) {
        Statements paper = new Statements(Examples.paper(), AdmmParameters.of(beta, 1, 0.5, 1, 0), D);
        double curvature = curvature(paper, new ArrayRealVector(8, 0.5), PRIVATE_DIRECTION);

        assertThat(paper.b.operate(PRIVATE_DIRECTION).getNorm()).isLessThan(1e-15);
        // The second difference has an error of about 1e-16·β/h² + h², with h = 1e-4.
        assertThat(curvature).isNegative().isCloseTo(4 - 16 * beta / 75, within(1e-5));
    }

    @Test
    void repairedModulusBoundsTheCurvatureAboveTheFloor() {
        SplittableRandom random = new SplittableRandom(1);
        double floor = 0.4;
        double tightest = 0;
        for (int trial = 0; trial < 500; trial++) {
            JointDistribution joint = Examples.twoBits(Math.pow(random.nextDouble(), 4));
            Statements paper = new Statements(joint, AdmmParameters.of(25, 1, 0.5, 1, floor), D);
            RealVector z = Statements.z(TwoSymbolRuns.start(
                    joint, random.doubles(4, floor, 1 - floor).toArray()));
            RealVector v = Statements.z(
                            TwoSymbolRuns.start(joint, random.doubles(4).toArray()))
                    .mapSubtract(0.5);
            tightest = Math.max(tightest, -curvature(paper, z, v) / Statements.square(v, paper.repairedModulus(floor)));
        }
        assertThat(tightest).isBetween(0.75, 1.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 1000})
    void printedInequalitiesFailUnderThePrintedCondition(double omega) {
        AdmmParameters parameters = AdmmParameters.of(4, 2 * omega, 0.9, 10, 0);
        Statements paper = new Statements(TWO_BITS, parameters, D);
        RealMatrix printed = paper.printedModulus(omega);
        List<Iterate> run = TwoSymbolRuns.of(TWO_BITS, parameters, START, 3);

        // The bracket of the printed condition is negative, so any γ > 0 meets it.
        assertThat(omega + 2 * D * (omega + 4 * omega * D) - 2 * omega).isNegative();
        assertThat(paper.meetsCondition(printed)).isTrue();
        assertThat(run.stream().skip(1).mapToDouble(u -> u.z()[0]).toArray())
                .containsExactly(new double[] {0.554237, 0.558835, 0.563824}, within(5e-7));
        assertThat(paper.proposition1(run, 2, printed)).isCloseTo(-1.27e-4, within(5e-7));
        assertThat(paper.proposition2(run, 2, printed)).isCloseTo(-6.6e-5, within(5e-7));
        assertThat(paper.lemma1(run, 2, printed)).isCloseTo(-7.4e-5, within(5e-7));
        assertThat(paper.lyapunovChange(run, 2)).isNegative();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 1000})
    void repairedInequalitiesHoldOnTheSameRun(double omega) {
        AdmmParameters parameters = AdmmParameters.of(4, 2 * omega, 0.9, 10, 0.05);
        Statements paper = new Statements(TWO_BITS, parameters, D);
        RealMatrix repaired = paper.repairedModulus(0.05);
        List<Iterate> run = TwoSymbolRuns.of(TWO_BITS, parameters, START, 20);

        assertThat(paper.meetsCondition(repaired)).isTrue();
        for (int k = 2; k < run.size(); k++) {
            assertThat(paper.proposition1(run, k, repaired)).isPositive();
            assertThat(paper.proposition2(run, k, repaired)).isPositive();
            assertThat(paper.lemma1(run, k, repaired)).isPositive();
        }
    }

    private static double curvature(Statements paper, RealVector z, RealVector direction) {
        double h = 1e-4;
        return (paper.h(z.combine(1, h, direction)) - 2 * paper.h(z) + paper.h(z.combine(1, -h, direction))) / (h * h);
    }
}
