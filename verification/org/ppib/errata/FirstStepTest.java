package org.ppib.errata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Correction 3: the Lyapunov function may rise at the first step, and falls from the second on. */
class FirstStepTest {
    private static final JointDistribution PAPER = Examples.paper();
    private static final double RHO = 100;
    private static final double TAU = 0.6;
    private static final double D = 0.47;
    private static final AdmmParameters PARAMETERS = AdmmParameters.of(25, RHO, TAU, 600, 0.01);
    private static final Statements STATEMENTS = new Statements(PAPER, PARAMETERS, D);
    private static final RealMatrix MODULUS = STATEMENTS.repairedModulus(0.01);

    @Test
    void printedDescentFailsFromAStationaryPointWithIdleMultipliers() {
        Iterate constant = TwoSymbolRuns.start(PAPER, 0.5, 0.5, 0.5, 0.5);
        // The same multiplier for both symbols pulls on neither, so only λ moves: by the factor 1 − τ.
        double[] lambda = {10, 10, 0, 0, 0, 0, 0, 0, 0, 0};
        List<Iterate> run = TwoSymbolRuns.of(PAPER, PARAMETERS, Iterate.of(constant.x(), constant.z(), lambda), 5);
        double rise = TAU * TAU * (1 - TAU) * (2 - TAU + D) / (2 * RHO) * 200;

        assertThat(STATEMENTS.meetsCondition(MODULUS)).isTrue();
        assertThat(STATEMENTS.lyapunovChange(run, 1)).isPositive().isCloseTo(rise, within(1e-12));
        for (int k = 2; k < run.size(); k++) {
            assertThat(STATEMENTS.lyapunovChange(run, k)).isNegative();
        }
    }

    @Test
    void fromRandomStartsOnlyTheFirstStepEverRises() {
        SplittableRandom random = new SplittableRandom(3);
        int rises = 0;
        for (int trial = 0; trial < 60; trial++) {
            Iterate point =
                    TwoSymbolRuns.start(PAPER, random.doubles(4, 0.01, 0.99).toArray());
            Iterate start =
                    Iterate.of(point.x(), point.z(), random.doubles(10, -10, 10).toArray());
            List<Iterate> run = TwoSymbolRuns.of(PAPER, PARAMETERS, start, 10);
            rises += STATEMENTS.lyapunovChange(run, 1) > 0 ? 1 : 0;
            for (int k = 2; k < run.size(); k++) {
                assertThat(STATEMENTS.lemma1(run, k, MODULUS)).isPositive();
            }
        }
        assertThat(rises).isEqualTo(43);
    }
}
