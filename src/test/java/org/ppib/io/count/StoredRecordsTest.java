package org.ppib.io.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredRecordsTest {
    @Test
    void rowsThatOutgrowTheBufferComeBackSortedEachTime() {
        Random random = new Random(1);
        List<byte[]> expected = new ArrayList<>();
        try (SortedRows rows = new SortedRows(20_000)) {
            for (int i = 0; i < 3000; i++) {
                byte[] row = new byte[random.nextInt(60)];
                random.nextBytes(row);
                expected.add(row);
                rows.add(row);
            }
            expected.sort(Arrays::compareUnsigned);
            for (int pass = 0; pass < 2; pass++) {
                List<byte[]> found = new ArrayList<>();
                rows.forEach(found::add);
                assertThat(Arrays.deepEquals(found.toArray(), expected.toArray()))
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.3", "7, 0.9", "5000, 0.001", "1e12, 0.25"})
    void aCountIsSplitAsItsRecordsWouldBe(double trials, double chance) {
        Random random = new Random(1);
        int draws = 10_000;
        double variance = trials * chance * (1 - chance);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < draws; i++) {
            double error = StoredRecords.binomial(trials, chance, random) - trials * chance;
            sum += error;
            squares += error * error;
        }
        // Four standard errors each.
        assertThat(sum / Math.sqrt(draws * variance)).isCloseTo(0, within(4.0));
        assertThat(squares / draws / variance).isCloseTo(1, within(0.07));
    }
}
