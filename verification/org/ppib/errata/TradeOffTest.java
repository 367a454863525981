package org.ppib.errata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.ppib.model.Figures;
import org.ppib.model.JointDistribution;

/** Correction 7: β above one may still be trivial, and β does not select every rate. */
class TradeOffTest {
    /** The secret is constant, so every mechanism is private. */
    private static final JointDistribution THREE_LETTERS =
            JointDistribution.of(new double[][][] {{{1, 0, 0}, {0, 5, 0}, {0, 1, 3}}});

    @Test
    void withTwoSymbolsTheCurveNeedNotBeConcave() {
        Figures low = Figures.of(THREE_LETTERS, Runs.mechanism(Runs.start(THREE_LETTERS, 1, 0, 0)));
        Figures high = Figures.of(THREE_LETTERS, Runs.mechanism(Runs.start(THREE_LETTERS, 0, 1, 0)));
        double share = (0.5 - low.rate()) / (high.rate() - low.rate());

        assertThat(share).isStrictlyBetween(0.0, 1.0);
        assertThat(low.utility() + share * (high.utility() - low.utility())).isCloseTo(0.3715, within(5e-5));
        assertThat(new TwoSymbolBound(THREE_LETTERS, 0.5, 0.35).isProved()).isTrue();
        assertThat(new TwoSymbolBound(THREE_LETTERS, 0.5, 0.33).isProved()).isFalse();
    }
}
