package org.ppib.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseCholeskyTest {
    private static final int ROWS = 60;

    /** Few short columns leave a forest, and many long ones fill the factor, whose steps are then nested. */
    @ParameterizedTest
    @CsvSource({"30, 2, false", "90, 3, false", "200, 8, false", "30, 2, true", "200, 8, true"})
    void solvesTheNormalEquations(int width, int length, boolean byRotations) {
        SplittableRandom random = new SplittableRandom(width);
        int[] start = IntStream.rangeClosed(0, width).map(j -> j * length).toArray();
        int[] rows = IntStream.range(0, width)
                .flatMap(j -> random.ints(0, ROWS).distinct().limit(length))
                .toArray();
        double[] entries = random.doubles(rows.length).toArray();
        double[] diagonal = random.doubles(width + ROWS, 0.1, 2).toArray();
        double[] expected = random.doubles(ROWS).toArray();
        double[] right = new double[ROWS];
        for (int row = 0; row < ROWS; row++) {
            right[row] = diagonal[width + row] * expected[row];
        }
        for (int i = 0; i < rows.length; i++) {
            for (int k = start[i / length]; k < start[i / length + 1]; k++) {
                right[rows[i]] += entries[i] * diagonal[i / length] * entries[k] * expected[rows[k]];
            }
        }

        SparseCholesky cholesky = new SparseCholesky(new SparseColumns(ROWS, start, rows, entries));
        if (byRotations) {
            cholesky.factoriseByRotations(diagonal);
        } else {
            cholesky.factorise(diagonal);
        }

        assertThat(cholesky.solve(right)).containsExactly(expected, within(1e-11));
    }
}
