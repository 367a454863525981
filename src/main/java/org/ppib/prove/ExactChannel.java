package org.ppib.prove;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.ppib.model.Goal;
import org.ppib.numeric.DoubleArrays;

/**
 * A channel of fractions, next to one of doubles, that meets its constraints exactly.
 *
 * <p>Mixing in a share of the uniform channel, which tells nothing, gives room under every inequality: rate and leakage
 * are convex. The equations of independence are then solved for a few rows. The least share that works is used.
 */
final class ExactChannel {
    private static final long ONE = 1_000_000_000_000_000_000L;
    private static final double LEAST_SHARE = 1e-18;
    private static final double LEAST_STEP = 1e-15;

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
        ExactChannel mixed = leastMixed(channel, table, goal, equations);
        if (table.privacy.leakageBudget().isEmpty()) {
            return mixed;
        }
        // Under a small budget, mixing gives up much utility for little leakage. A step down its gradient does not.
        double[][] gradient = mixed(channel, 0, table, equations).leakageGradient();
        for (double step = LEAST_STEP; step < 1; step *= 2) {
            double[][] tilted = tilt(channel, gradient, step);
            if (mixed(tilted, 0, table, equations).meetsRequirement()) {
                ExactChannel other = leastMixed(tilted, table, goal, equations);
                return other.utility().low() > mixed.utility().low() ? other : mixed;
            }
        }
        return mixed;
    }

    private static ExactChannel leastMixed(double[][] channel, CountTable table, Goal goal, Equations equations) {
        for (double share = 0; share < 1; share = Math.max(LEAST_SHARE, 2 * share)) {
            ExactChannel exact = mixed(channel, share, table, equations);
            if (exact.isWithin(goal) && exact.meetsRequirement()) {
                return exact;
            }
        }
        BigInteger[][] constant = new BigInteger[channel.length][];
        Arrays.setAll(constant, x -> new BigInteger[] {BigInteger.valueOf(ONE)});
        return new ExactChannel(table, constant, BigInteger.ONE);
    }

    /** Returns, indexed [x][u], the mean given x of ln P(u|g, c) / P(u|c). */
    private double[][] leakageGradient() {
        double[][] gradient = new double[table.inputs][symbols()];
        for (int[][] groups : table.comparisons) {
            BigInteger[][] pair = CountTable.byGroup(groups, table.secretInput);
            BigInteger[][] part = through(pair);
            BigInteger[] masses = Rounding.rowSums(part);
            BigInteger[] released = Rounding.columnSums(part);
            BigInteger stratum = Rounding.sum(masses);
            for (int g = 0; g < part.length; g++) {
                for (int u = 0; u < released.length; u++) {
                    double log = part[g][u].signum() == 0
                            ? 0
                            : Math.log(
                                    Rounding.quotient(part[g][u].multiply(stratum), masses[g].multiply(released[u])));
                    for (int x = 0; x < gradient.length; x++) {
                        gradient[x][u] += log * Rounding.quotient(pair[g][x], table.input[x]);
                    }
                }
            }
        }
        return gradient;
    }

    private static double[][] tilt(double[][] channel, double[][] gradient, double step) {
        double[][] tilted = new double[channel.length][];
        for (int x = 0; x < channel.length; x++) {
            double[] row = new double[channel[x].length];
            for (int u = 0; u < row.length; u++) {
                row[u] = channel[x][u] * Math.exp(-step * gradient[x][u]);
            }
            tilted[x] = DoubleArrays.scaled(1 / DoubleArrays.sum(row), row);
        }
        return tilted;
    }

    private static ExactChannel mixed(double[][] channel, double share, CountTable table, Equations equations) {
        BigInteger[][] rows = Arrays.stream(channel).map(row -> mix(row, share)).toArray(BigInteger[][]::new);
        return new ExactChannel(table, equations.solve(rows), equations.determinant);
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
        return Arrays.stream(pair).map(row -> Equations.times(row, numerators)).toArray(BigInteger[][]::new);
    }

    private boolean isWithin(Goal goal) {
        return Arrays.stream(numerators).flatMap(Arrays::stream).allMatch(entry -> entry.signum() >= 0)
                && !(goal instanceof Goal.RateBudget budget && rate().high() > budget.rate());
    }

    private boolean meetsRequirement() {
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
}
