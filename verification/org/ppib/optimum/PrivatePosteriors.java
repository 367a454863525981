package org.ppib.optimum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/** The vertices of the polytope of private posteriors, by trying every support in exact fractions. */
final class PrivatePosteriors {
    private PrivatePosteriors() {}

    /** Returns each vertex w as the ratios w(x)/P(x): the c ≥ 0 with Σ_x P(s, x)·c(x) = P(s) for every s. */
    static List<double[]> vertices(long[][][] counts) {
        int inputs = counts[0].length;
        List<double[]> vertices = new ArrayList<>();
        for (int subset = 1; subset < 1 << inputs; subset++) {
            int chosen = subset;
            int[] support = IntStream.range(0, inputs)
                    .filter(x -> (chosen >> x & 1) == 1)
                    .toArray();
            if (support.length <= counts.length) {
                vertex(counts, support).ifPresent(vertices::add);
            }
        }
        return vertices;
    }

    /** Gauss–Jordan elimination. A vertex is the only solution on its support, and positive there. */
    private static Optional<double[]> vertex(long[][][] counts, int[] support) {
        int size = support.length;
        BigFraction[][] rows = new BigFraction[counts.length][size + 1];
        for (int s = 0; s < rows.length; s++) {
            for (int i = 0; i < size; i++) {
                rows[s][i] =
                        new BigFraction(Arrays.stream(counts[s][support[i]]).sum());
            }
            rows[s][size] = new BigFraction(
                    Arrays.stream(counts[s]).flatMapToLong(Arrays::stream).sum());
        }
        for (int i = 0; i < size; i++) {
            int pivot = i;
            while (pivot < rows.length && rows[pivot][i].equals(BigFraction.ZERO)) {
                pivot++;
            }
            if (pivot == rows.length) {
                return Optional.empty();
            }
            BigFraction[] row = rows[pivot];
            rows[pivot] = rows[i];
            rows[i] = row;
            for (int s = 0; s < rows.length; s++) {
                BigFraction factor = rows[s][i].divide(row[i]);
                for (int j = 0; s != i && j <= size; j++) {
                    rows[s][j] = rows[s][j].subtract(factor.multiply(row[j]));
                }
            }
        }
        double[] ratios = new double[counts[0].length];
        for (int i = 0; i < size; i++) {
            ratios[support[i]] = rows[i][size].divide(rows[i][i]).doubleValue();
        }
        boolean consistent = IntStream.range(size, rows.length).allMatch(s -> rows[s][size].equals(BigFraction.ZERO));
        boolean positive = Arrays.stream(support).allMatch(x -> ratios[x] > 0);
        return consistent && positive ? Optional.of(ratios) : Optional.empty();
    }
}
