package org.ppib.prove;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ppib.model.Goal;

/**
 * A channel of fractions, next to one of doubles, that meets its constraints exactly.
 *
 * <p>Mixing in a share of the uniform channel, which tells nothing, gives room under every inequality: rate and leakage
 * are convex. The equations of independence are then solved for a few rows. The least share that works is used.
 */
final class ExactChannel {
    private static final long ONE = 1_000_000_000_000_000_000L;
    private static final double LEAST_SHARE = 1e-18;

    /** Indexed [x][u]. */
    final BigInteger[][] numerators;

    /** The denominator is this times 10¹⁸, and it divides every row but those that were solved for. */
    final BigInteger scale;

    private final CountTable table;

    private ExactChannel(CountTable table, BigInteger[][] numerators, BigInteger scale) {
        this.table = table;
        this.numerators = numerators;
        this.scale = scale;
    }

    static ExactChannel near(double[][] channel, CountTable table, Goal goal) {
        Equations equations = new Equations(table);
        for (double share = 0; share < 1; share = Math.max(LEAST_SHARE, 2 * share)) {
            BigInteger[][] mixed = new BigInteger[channel.length][];
            for (int x = 0; x < mixed.length; x++) {
                mixed[x] = mix(channel[x], share);
            }
            ExactChannel exact = new ExactChannel(table, equations.solve(mixed), equations.determinant);
            if (exact.meets(goal)) {
                return exact;
            }
        }
        BigInteger[][] constant = new BigInteger[channel.length][];
        Arrays.setAll(constant, x -> new BigInteger[] {BigInteger.valueOf(ONE)});
        return new ExactChannel(table, constant, BigInteger.ONE);
    }

    private static BigInteger[] mix(double[] row, double share) {
        long[] parts = new long[row.length];
        int largest = 0;
        for (int u = 0; u < row.length; u++) {
            parts[u] = Math.round(ONE * ((1 - share) * row[u] + share / row.length));
            largest = row[u] > row[largest] ? u : largest;
        }
        parts[largest] += ONE - Arrays.stream(parts).sum();
        return Arrays.stream(parts).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
    }

    BigInteger denominator() {
        return scale.multiply(BigInteger.valueOf(ONE));
    }

    int symbols() {
        return numerators[0].length;
    }

    Rounding.Range rate() {
        BigInteger[][] pair = new BigInteger[table.inputs][];
        Arrays.setAll(
                pair,
                x -> Arrays.stream(numerators[x]).map(table.input[x]::multiply).toArray(BigInteger[]::new));
        return Rounding.information(pair);
    }

    Rounding.Range utility() {
        return Rounding.information(through(table.targetInput));
    }

    /** Returns the largest difference in any P(u|x). */
    double distance(double[][] channel) {
        double most = 0;
        BigDecimal denominator = new BigDecimal(denominator());
        for (int x = 0; x < channel.length; x++) {
            for (int u = 0; u < channel[x].length; u++) {
                BigInteger own = u < symbols() ? numerators[x][u] : BigInteger.ZERO;
                BigInteger other =
                        BigDecimal.valueOf(channel[x][u]).multiply(denominator).toBigInteger();
                most = Math.max(most, Rounding.quotient(own.subtract(other).abs(), denominator()));
            }
        }
        return most;
    }

    private BigInteger[][] through(BigInteger[][] pair) {
        return Arrays.stream(pair).map(row -> times(row, numerators)).toArray(BigInteger[][]::new);
    }

    private static BigInteger[] times(BigInteger[] row, BigInteger[][] matrix) {
        BigInteger[] product = new BigInteger[matrix[0].length];
        Arrays.fill(product, BigInteger.ZERO);
        for (int x = 0; x < row.length; x++) {
            for (int u = 0; u < product.length; u++) {
                product[u] = product[u].add(row[x].multiply(matrix[x][u]));
            }
        }
        return product;
    }

    private boolean meets(Goal goal) {
        if (Arrays.stream(numerators).flatMap(Arrays::stream).anyMatch(entry -> entry.signum() < 0)
                || (goal instanceof Goal.RateBudget budget && rate().high() > budget.rate())) {
            return false;
        }
        BigInteger[][] bySecret = through(table.secretInput);
        List<BigInteger[][]> parts = table.comparisons.stream()
                .map(groups -> CountTable.byGroup(groups, bySecret))
                .toList();
        if (table.privacy.leakageBudget().isEmpty()) {
            return parts.stream().allMatch(this::hasRatio);
        }
        BigInteger all = table.total.multiply(denominator());
        double leakage = 0;
        for (BigInteger[][] part : parts) {
            leakage += Rounding.quotient(Rounding.sum(Rounding.rowSums(part)), all)
                    * Rounding.information(part).high();
        }
        return leakage * (1 + (parts.size() + 8) * Rounding.OPERATION) <= table.privacy.limit();
    }

    private boolean hasRatio(BigInteger[][] part) {
        BigDecimal ratio = BigDecimal.valueOf(table.ratio());
        BigInteger[] masses = Rounding.rowSums(part);
        for (int g = 0; g < part.length; g++) {
            for (int h = 0; h < part.length; h++) {
                for (int u = 0; u < symbols(); u++) {
                    BigDecimal least = ratio.multiply(new BigDecimal(part[h][u].multiply(masses[g])));
                    if (least.compareTo(new BigDecimal(part[g][u].multiply(masses[h]))) > 0) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /**
     * The equations of independence, in reduced row echelon form over the integers. A row's largest entry is its pivot, so
     * that frequent inputs take the correction.
     *
     * <p>Bareiss, "Sylvester's identity and multistep integer-preserving Gaussian elimination", Mathematics of
     * Computation 22 (1968).
     */
    private static final class Equations {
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
    }
}
