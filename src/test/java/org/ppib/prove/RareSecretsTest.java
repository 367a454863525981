package org.ppib.prove;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.solve.Status;

class RareSecretsTest {
    /** In each a secret of one in ten million makes a long flat in ν, which a climb or a box took for a minimum. */
    @ParameterizedTest
    @ValueSource(ints = {84, 108, 144, 648})
    void threeClassesAreCertified(int seed) {
        assertThat(RandomResults.of(seed, 3).solution().status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
    }
}
