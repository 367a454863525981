package org.ppib.model;

import java.util.Arrays;
import org.ppib.numeric.CompensatedSum;

/** A random mapping P(U|X) from inputs to released symbols. */
public final class Mechanism {
    /** Admits rows that were printed to ten digits, and nothing that could be a different mechanism. */
    private static final double ROW_SUM_TOLERANCE = 1e-9;

    private final int symbols;
    private final double[] entries;

    private Mechanism(int symbols, double[] entries) {
        this.symbols = symbols;
        this.entries = entries;
    }

    /**
     * From rows indexed [x][u], which are kept as given.
     *
     * @throws InvalidInputException unless every row is a distribution
     */
    public static Mechanism of(double[][] channel) {
        Checks.matrix("channel", channel);
        int symbols = channel[0].length;
        double[] entries = new double[Math.multiplyExact(channel.length, symbols)];
        for (int x = 0; x < channel.length; x++) {
            System.arraycopy(channel[x], 0, entries, x * symbols, symbols);
        }
        return ofEntries(symbols, entries);
    }

    /** The same from entries indexed [x * symbols + u], which it keeps: a mechanism can have ten million. */
    @Internal
    public static Mechanism ofEntries(int symbols, double[] entries) {
        for (int x = 0; x < entries.length / symbols; x++) {
            double sum = 0;
            for (int u = 0; u < symbols; u++) {
                double entry = entries[x * symbols + u];
                if (!Checks.isWeight(entry)) {
                    throw Checks.notAWeight("channel[" + x + "][" + u + "]", entry);
                }
                sum += entry;
            }
            if (Math.abs(sum - 1) > ROW_SUM_TOLERANCE) {
                throw new InvalidInputException("channel[" + x + "] sums to " + sum + ", not 1");
            }
        }
        return new Mechanism(symbols, entries);
    }

    /** Returns the mechanism whose symbol u is {@code order[u]} of this one. */
    Mechanism renumbered(int[] order) {
        double[] moved = new double[entries.length];
        for (int start = 0; start < moved.length; start += symbols) {
            for (int u = 0; u < symbols; u++) {
                moved[start + u] = entries[start + order[u]];
            }
        }
        return new Mechanism(symbols, moved);
    }

    /** Returns |X|. */
    public int inputs() {
        return entries.length / symbols;
    }

    /** Returns |U|. */
    public int symbols() {
        return symbols;
    }

    /** Returns P(u|x). */
    public double probability(int x, int u) {
        if (u < 0 || u >= symbols) {
            throw new IndexOutOfBoundsException("no symbol " + u + " among " + symbols);
        }
        return entries[x * symbols + u];
    }

    /** Returns P(U) when X has the given distribution. */
    public double[] marginal(double[] inputDistribution) {
        if (inputDistribution.length != inputs()) {
            throw new InvalidInputException("the mechanism has " + inputs() + " rows, but the data have "
                    + inputDistribution.length + " values of X");
        }
        CompensatedSum[] marginal = CompensatedSum.zeros(symbols);
        for (int x = 0; x < inputDistribution.length; x++) {
            double weight = inputDistribution[x];
            for (int u = 0; weight != 0 && u < symbols; u++) {
                if (entries[x * symbols + u] != 0) {
                    marginal[u].add(weight * entries[x * symbols + u]);
                }
            }
        }
        return CompensatedSum.values(marginal);
    }

    /** Returns the rows, indexed [x][u]. */
    public double[][] toArray() {
        double[][] rows = new double[inputs()][];
        for (int x = 0; x < rows.length; x++) {
            rows[x] = Arrays.copyOfRange(entries, x * symbols, (x + 1) * symbols);
        }
        return rows;
    }

    @Override
    public String toString() {
        return entries.length > 200 ? "|X| = " + inputs() + ", |U| = " + symbols : Arrays.deepToString(toArray());
    }

    /** Returns the mechanism with one symbol. */
    @Internal
    public static Mechanism constant(int inputs) {
        double[][] rows = new double[inputs][];
        Arrays.fill(rows, new double[] {1});
        return of(rows);
    }
}
