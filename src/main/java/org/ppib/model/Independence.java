package org.ppib.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ppib.numeric.CompensatedSum;

/**
 * What U must be independent of. Each letter of S lies in one <em>stratum</em>, and in one <em>group</em> of each
 * secret. For every secret, privacy asks that P(u | group, stratum) = P(u | stratum).
 *
 * <p>The paper has one stratum and one secret, whose groups are the letters. For equalised odds, let the letters be the
 * pairs (sex, y) = (0, 0), (0, 1), (1, 0), (1, 1):
 *
 * <pre>{@code
 * joint.withIndependence(Independence.of(new int[] {0, 1, 0, 1}, new int[] {0, 0, 1, 1}));
 * }</pre>
 */
public final class Independence {
    private final int[] strata;
    private final int[][] groups;

    private Independence(int[] strata, int[][] groups) {
        this.strata = strata;
        this.groups = groups;
    }

    /**
     * From the stratum of each letter and, for each secret, the group of each letter. Any numbers serve as names.
     *
     * @throws InvalidInputException unless there is a secret, and every array has one entry for each letter
     */
    public static Independence of(int[] strata, int[]... groups) {
        if (strata.length == 0 || groups.length == 0) {
            throw new InvalidInputException("an independence needs at least one letter and one secret");
        }
        int[][] copies = new int[groups.length][];
        for (int secret = 0; secret < groups.length; secret++) {
            if (groups[secret].length != strata.length) {
                throw new InvalidInputException("groups[" + secret + "] has " + groups[secret].length
                        + " letters, but strata has " + strata.length);
            }
            copies[secret] = groups[secret].clone();
        }
        return new Independence(strata.clone(), copies);
    }

    /** Returns the paper's independence: from all of S, in the whole population. */
    @Internal
    public static Independence plain(int letters) {
        int[] own = new int[letters];
        Arrays.setAll(own, s -> s);
        return new Independence(new int[letters], new int[][] {own});
    }

    /** Tells whether this is the paper's independence. */
    public boolean isPlain() {
        return groups.length == 1 && tables(0)[0].length == strata.length;
    }

    /** Throws unless this is the paper's independence, for a part of ppib that knows no other. */
    @Internal
    public void requirePlain(String part) {
        if (!isPlain()) {
            throw new InvalidInputException(part + " is for the paper's problem only, where U is independent of all of"
                    + " S: for independence within strata, or from each secret separately, use method exact");
        }
    }

    /** Tells whether there are several strata. */
    @Internal
    public boolean isStratified() {
        for (int stratum : strata) {
            if (stratum != strata[0]) {
                return true;
            }
        }
        return false;
    }

    int letters() {
        return strata.length;
    }

    /** Returns the number of secrets. */
    @Internal
    public int secrets() {
        return groups.length;
    }

    /** Returns the same independence on these letters, in this order. */
    @Internal
    public Independence select(int[] letters) {
        int[][] selected = new int[groups.length][];
        for (int secret = 0; secret < groups.length; secret++) {
            selected[secret] = select(groups[secret], letters);
        }
        return new Independence(select(strata, letters), selected);
    }

    private static int[] select(int[] values, int[] places) {
        int[] selected = new int[places.length];
        for (int i = 0; i < places.length; i++) {
            selected[i] = values[places[i]];
        }
        return selected;
    }

    /** Returns a secret's letters, indexed [stratum][group], with both in the order of their first letters. */
    @Internal
    public int[][][] tables(int secret) {
        Map<Integer, Map<Integer, List<Integer>>> found = new LinkedHashMap<>();
        for (int s = 0; s < strata.length; s++) {
            found.computeIfAbsent(strata[s], stratum -> new LinkedHashMap<>())
                    .computeIfAbsent(groups[secret][s], group -> new ArrayList<>())
                    .add(s);
        }
        List<int[][]> tables = new ArrayList<>();
        for (Map<Integer, List<Integer>> stratum : found.values()) {
            List<int[]> table = new ArrayList<>();
            for (List<Integer> group : stratum.values()) {
                int[] letters = new int[group.size()];
                Arrays.setAll(letters, group::get);
                table.add(letters);
            }
            tables.add(table.toArray(new int[0][]));
        }
        return tables.toArray(new int[0][][]);
    }

    /** Turns P(s, a), indexed [s][a], into a secret's P(stratum, group, a), in the order of {@link #tables}. */
    @Internal
    public double[][][] split(int secret, double[][] pair) {
        int[][][] tables = tables(secret);
        double[][][] split = new double[tables.length][][];
        for (int c = 0; c < tables.length; c++) {
            split[c] = new double[tables[c].length][pair[0].length];
            for (int g = 0; g < tables[c].length; g++) {
                for (int s : tables[c][g]) {
                    for (int a = 0; a < pair[s].length; a++) {
                        split[c][g][a] += pair[s][a];
                    }
                }
            }
        }
        return split;
    }

    /** Returns, from P(s, a), the largest over the secrets of I(group; A | stratum). For the paper that is I(S;A). */
    @Internal
    public double leakage(double[][] pair) {
        double largest = 0;
        for (int secret = 0; secret < groups.length; secret++) {
            double sum = 0;
            for (double[][] table : split(secret, pair)) {
                // A table that sums to P(stratum) gives its information times P(stratum).
                sum += Information.mutualInformation(table);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    /**
     * The constraint of one group g in one stratum c.
     *
     * @param group P(g, c, x)
     * @param expected P(g|c) P(c, x), or zeros if there is one stratum, where it is a constant times P(x)
     * @param mass P(g, c)
     */
    @Internal
    @SuppressWarnings("ArrayRecordComponent") // Never compared or kept.
    public record Row(double[] group, double[] expected, double mass) {}

    /**
     * Returns the constraints for P(s, x) without letters of probability zero, in the order of a certificate's
     * multipliers. A symbol is private when each (group − expected) / P(x) has its overall mean on it.
     */
    @Internal
    public List<Row> rows(double[][] secretInput) {
        List<Row> rows = new ArrayList<>();
        for (int secret = 0; secret < groups.length; secret++) {
            double[][][] tables = split(secret, secretInput);
            for (double[][] table : tables) {
                double[] stratum = Information.columnSums(table);
                double total = sum(stratum);
                for (double[] group : table) {
                    double mass = sum(group);
                    double[] expected = new double[group.length];
                    if (tables.length > 1) {
                        Arrays.setAll(expected, x -> mass / total * stratum[x]);
                    }
                    rows.add(new Row(group, expected, mass));
                }
            }
        }
        return rows;
    }

    private static double sum(double[] values) {
        CompensatedSum sum = new CompensatedSum();
        for (double value : values) {
            sum.add(value);
        }
        return sum.value();
    }

    @Override
    public String toString() {
        return "strata " + Arrays.toString(strata) + ", groups " + Arrays.deepToString(groups);
    }
}
