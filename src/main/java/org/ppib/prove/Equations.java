package org.ppib.prove;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The equations of independence, in reduced row echelon form over the integers. A row's largest entry is its pivot, so
 * that frequent inputs take the correction.
 *
 * <p>Bareiss, "Sylvester's identity and multistep integer-preserving Gaussian elimination", Mathematics of
 * Computation 22 (1968).
 */
final class Equations {
    private final List<BigInteger[]> rows = new ArrayList<>();
    private final List<Integer> pivots = new ArrayList<>();
    BigInteger determinant = BigInteger.ONE;

    Equations(CountTable table) {
        for (int[][] groups : table.privacy.isPerfect() ? table.comparisons : List.<int[][]>of()) {
            BigInteger[][] pair = CountTable.byGroup(groups, table.secretInput);
            BigInteger[] stratum = Rounding.columnSums(pair);
            BigInteger total = Rounding.sum(stratum);
            for (BigInteger[] group : pair) {
                BigInteger mass = Rounding.sum(group);
                BigInteger[] row = new BigInteger[group.length];
                Arrays.setAll(row, x -> group[x].multiply(total).subtract(stratum[x].multiply(mass)));
                BigInteger common = Arrays.stream(row)
                        .reduce(BigInteger.ZERO, BigInteger::gcd)
                        .max(BigInteger.ONE);
                Arrays.setAll(row, x -> row[x].divide(common));
                add(row);
            }
        }
    }

    private void add(BigInteger[] given) {
        BigInteger[] row = Arrays.stream(given).map(determinant::multiply).toArray(BigInteger[]::new);
        int pivot = 0;
        for (int x = 0; x < row.length; x++) {
            for (int i = 0; i < rows.size(); i++) {
                row[x] = row[x].subtract(given[pivots.get(i)].multiply(rows.get(i)[x]));
            }
            pivot = row[x].abs().compareTo(row[pivot].abs()) > 0 ? x : pivot;
        }
        BigInteger sign = BigInteger.valueOf(row[pivot].signum());
        if (sign.signum() == 0) {
            return;
        }
        Arrays.setAll(row, x -> row[x].multiply(sign));
        BigInteger next = row[pivot];
        for (BigInteger[] other : rows) {
            BigInteger factor = other[pivot];
            Arrays.setAll(
                    other,
                    x -> other[x].multiply(next)
                            .subtract(row[x].multiply(factor))
                            .divide(determinant));
        }
        rows.add(row);
        pivots.add(pivot);
        determinant = next;
    }

    /** Constants solve the equations, so every row keeps its sum. */
    BigInteger[][] solve(BigInteger[][] channel) {
        BigInteger[][] solved = new BigInteger[channel.length][];
        Arrays.setAll(
                solved,
                x -> Arrays.stream(channel[x]).map(determinant::multiply).toArray(BigInteger[]::new));
        for (int i = 0; i < rows.size(); i++) {
            BigInteger[] residual = times(rows.get(i), channel);
            BigInteger[] row = solved[pivots.get(i)];
            Arrays.setAll(row, u -> row[u].subtract(residual[u]));
        }
        return solved;
    }

    static BigInteger[] times(BigInteger[] row, BigInteger[][] matrix) {
        BigInteger[] product = new BigInteger[matrix[0].length];
        Arrays.fill(product, BigInteger.ZERO);
        for (int x = 0; x < row.length; x++) {
            for (int u = 0; u < product.length; u++) {
                product[u] = product[u].add(row[x].multiply(matrix[x][u]));
            }
        }
        return product;
    }
}
