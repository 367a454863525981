package org.ppib.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ExponentialTest {
    /** One unit each for the table, the sum and the reference. */
    @Test
    void agreesWithTheLibraryToThreeUnitsInTheLastPlace() {
        double worst = new Random(1)
                .doubles(100_000, Exponential.LEAST, 0)
                .map(x -> Math.abs(Exponential.of(x) - Math.exp(x)) / Math.ulp(Math.exp(x)))
                .max()
                .orElseThrow();

        assertThat(worst).isLessThanOrEqualTo(3);
        assertThat(Exponential.of(0)).isEqualTo(1);
        assertThat(Exponential.of(Exponential.LEAST)).isEqualTo(Math.exp(Exponential.LEAST));
    }
}
