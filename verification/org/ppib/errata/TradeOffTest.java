package org.ppib.errata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.Examples;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;

/** Correction 7: β above one may still be trivial, and β does not select every rate. */
class TradeOffTest {
    /** The secret is constant, so every mechanism is private. */
    private static final JointDistribution THREE_LETTERS =
            JointDistribution.of(new double[][][] {{{1, 0, 0}, {0, 5, 0}, {0, 1, 3}}});

    /** X = (S, C) is two fair bits, and Y is C, erased half of the time. */
    private static final JointDistribution ERASURE = JointDistribution.ofMarkov(
            new double[][] {{1, 1, 0, 0}, {0, 0, 1, 1}},
            new double[][] {{0.5, 0, 0.5}, {0, 0.5, 0.5}, {0.5, 0, 0.5}, {0, 0.5, 0.5}});

    @Test
    void thePapersExampleIsTrivialFarAboveOne() {
        Solution below = Solver.solve(
                Examples.paper(), Goal.beta(18.4), Settings.defaults().withGap(1e-9));
        Solution above = Solver.solve(Examples.paper(), Goal.beta(18.6));

        assertThat(below.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(below.mechanism().symbols()).isOne();
        assertThat(above.figures().objective(18.6)).isLessThan(-1e-6);
    }

    @Test
    void noBetaSelectsTheInsideOfAStraightPiece() {
        assertThat(Solver.solve(ERASURE, Goal.beta(1.99)).figures().rate()).isZero();
        // A gap of 1e-6 in the objective is 2e-4 in the rate, as the objective's slope is 0.005.
        assertThat(Solver.solve(ERASURE, Goal.beta(2.01)).figures().rate()).isCloseTo(Math.log(2), within(2e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5})
    void aRateBudgetDoes(double rate) {
        Figures figures = Solver.solve(ERASURE, Goal.rate(rate)).figures();

        assertThat(figures.rate()).isLessThanOrEqualTo(rate + 1e-9);
        assertThat(figures.utility()).isCloseTo(rate / 2, within(1e-6));
    }

    @Test
    void withTwoSymbolsTheCurveNeedNotBeConcave() {
        Figures low = Figures.of(THREE_LETTERS, TwoSymbolRuns.mechanism(TwoSymbolRuns.start(THREE_LETTERS, 1, 0, 0)));
        Figures high = Figures.of(THREE_LETTERS, TwoSymbolRuns.mechanism(TwoSymbolRuns.start(THREE_LETTERS, 0, 1, 0)));
        double share = (0.5 - low.rate()) / (high.rate() - low.rate());

        assertThat(share).isStrictlyBetween(0.0, 1.0);
        assertThat(low.utility() + share * (high.utility() - low.utility())).isCloseTo(0.3715, within(5e-5));
        assertThat(new TwoSymbolBound(THREE_LETTERS, 0.5, 0.35).isProved()).isTrue();
        assertThat(new TwoSymbolBound(THREE_LETTERS, 0.5, 0.33).isProved()).isFalse();
    }

    @Test
    void aRateBudgetFindsTheMechanismThatNoBetaSelects() {
        Figures figures = Solver.solve(
                        THREE_LETTERS, Goal.rate(0.5), Settings.defaults().withSymbols(2))
                .figures();

        assertThat(figures.rate()).isLessThanOrEqualTo(0.5 + 1e-9);
        assertThat(new TwoSymbolBound(THREE_LETTERS, 0.5, figures.utility() + 0.005).isProved())
                .isTrue();
    }
}
