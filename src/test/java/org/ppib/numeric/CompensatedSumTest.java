package org.ppib.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CompensatedSumTest {
    /** A plain sum is off by 1e-6. */
    @Test
    void aMillionEqualTermsAreSummedToRounding() {
        CompensatedSum sum = new CompensatedSum();
        for (int i = 0; i < 1_000_000; i++) {
            sum.add(0.1);
        }
        assertThat(sum.value()).isCloseTo(1e5, within(2 * Math.ulp(1e5)));
    }
}
