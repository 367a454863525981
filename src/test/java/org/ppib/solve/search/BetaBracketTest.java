package org.ppib.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class BetaBracketTest {
    private static BetaBracket narrowed(DoubleUnaryOperator function, double limit, int steps) {
        BetaBracket bracket = new BetaBracket(limit);
        assertThat(bracket.add(1, function.applyAsDouble(1))).isTrue();
        assertThat(bracket.width()).isInfinite();
        assertThat(bracket.add(16, function.applyAsDouble(16))).isFalse();
        for (int i = 0; i < steps; i++) {
            double beta = bracket.next(limit);
            bracket.add(beta, function.applyAsDouble(beta));
        }
        return bracket;
    }

    @Test
    void aLineInLogBetaIsSolvedAtOnce() {
        assertThat(narrowed(Math::log, Math.log(3), 0).next(Math.log(3))).isCloseTo(3, within(1e-14));
    }

    /** Plain regula falsi never moves the upper end of a convex function. */
    @Test
    void bothEndsCloseInOnACurvedFunction() {
        BetaBracket bracket = narrowed(beta -> beta * beta, 9, 14);

        assertThat(bracket.contains(2.999)).isFalse();
        assertThat(bracket.contains(3.001)).isFalse();
    }

    @Test
    void aValueOutsideTheEndsGivesTheMiddle() {
        assertThat(narrowed(Math::log, 1, 0).next(100)).isEqualTo(4);
    }
}
