package org.ppib.prove;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TheoremTest {
    static IntStream seeds() {
        return IntStream.range(0, 14);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theBoundIsTheCheckersAndTheChannelIsExact(int seed) {
        RandomResults result = RandomResults.of(seed, 2);
        CountTable table = result.theorem().table;
        ExactChannel channel = result.theorem().channel;

        assertThat(result.loss()).as(result.name()).isLessThan(result.explainedLoss());
        assertThat(result.gap()).as(result.name()).isBetween(0.0, 2e-6);
        for (BigInteger[] row : channel.numerators) {
            assertThat(row).allMatch(entry -> entry.signum() >= 0);
            assertThat(Rounding.sum(row)).isEqualTo(channel.denominator());
        }
        for (int u = 0; table.privacy.isPerfect() && table.plain && u < channel.symbols(); u++) {
            for (BigInteger[] group : table.secretInput) {
                assertThat(drawn(group, channel, u).multiply(table.total))
                        .isEqualTo(drawn(table.input, channel, u).multiply(Rounding.sum(group)));
            }
        }
    }

    private static BigInteger drawn(BigInteger[] counts, ExactChannel channel, int u) {
        return IntStream.range(0, counts.length)
                .mapToObj(x -> counts[x].multiply(channel.numerators[x][u]))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }
}
