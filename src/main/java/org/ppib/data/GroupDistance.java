package org.ppib.data;

import org.ppib.model.Information;
import org.ppib.model.Internal;

/**
 * The largest total variation between two groups' P(U|s), which is the largest demographic-parity gap that a classifier
 * built on U can have, and an upper confidence bound for it in the population.
 *
 * <p>In the population that distance is P(A|s) − P(A|s′) for some groups s and s′ and some set A of symbols. The three
 * depend on the mechanism and the population, but not on records that had no part in the fit. On such records the
 * difference is one of two means of variables in [0, 1], so by Hoeffding's inequality it falls short by more than
 *
 * <pre>    ε(s, s′) = √( ½ (1/n_s + 1/n_s′) ln(1/δ) )</pre>
 *
 * with probability at most δ. The observed distance between s and s′ is at least that difference. So the largest
 * observed distance + ε over all pairs is a bound, and needs no union over sets or pairs: only one of them has to hold.
 * It bounds the largest distance, and is not a bound for each pair at once.
 *
 * <p>With clusters, the independent terms are theirs. One that holds the shares a and b of the two groups moves the
 * difference within a range of a + b. So 1/n_s + 1/n_s′ becomes Σ(a + b)² = Σa² + Σb² + 2Σab.
 *
 * @param observed the distance in the records
 * @param bound what the population's distance is at most, with probability 1 − δ
 */
@Internal
public record GroupDistance(double observed, double bound) {
    /**
     * Measures one table.
     *
     * @param table the weight of each group and symbol, indexed [s][u], on any scale
     * @param sizes the records of each group, or (Σw)²/Σw² for weighted ones; a group with none makes the bound 1
     * @param delta the chance that the bound may be wrong
     */
    public static GroupDistance of(double[][] table, double[] sizes, double delta) {
        return of(table, sizes, new double[sizes.length][sizes.length], delta);
    }

    /** The same for clusters: a size is then 1/Σa², and {@code shared} has Σab for each two groups. */
    static GroupDistance of(double[][] table, double[] sizes, double[][] shared, double delta) {
        double[] totals = Information.rowSums(table);
        double observed = 0;
        double bound = 0;
        for (int s = 0; s < table.length; s++) {
            for (int t = 0; t < s; t++) {
                double distance = 0;
                for (int u = 0; totals[s] > 0 && totals[t] > 0 && u < table[s].length; u++) {
                    distance += Math.abs(table[s][u] / totals[s] - table[t][u] / totals[t]) / 2;
                }
                observed = Math.max(observed, distance);
                bound = Math.max(
                        bound,
                        distance + Math.sqrt((1 / sizes[s] + 1 / sizes[t] + 2 * shared[s][t]) * -Math.log(delta) / 2));
            }
        }
        return new GroupDistance(Math.min(1, observed), Math.min(1, bound));
    }
}
