package org.ppib.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ppib.numeric.DoubleArrays;

/**
 * The set of bins in which two samples differ most, if they differ by more than chance and by enough to matter.
 *
 * <p>There are two tests. The first takes each bin alone, and each run of ordered bins from the first, by the likelihood
 * ratio of its 2 × 2 table with Bonferroni's correction. The second finds a change that is spread over many bins, by
 * Pearson's χ² against the tail bound of Laurent and Massart (2000), d + 2√(dL) + 2L for a chance of e^(−L).
 *
 * @param from the first bin of the set
 * @param to its last
 * @param before its share in the first sample
 * @param now its share in the second
 */
record Shift(int from, int to, double before, double now) {
    /** Large samples show differences that are real and harmless. A set must move by this share, or χ² by this a record. */
    private static final double LEAST_SHARE = 0.03;

    private static final double LEAST_DIVERGENCE = 0.01;

    /** Neighbours are pooled until the smaller sample expects this many records, for χ² to hold. */
    private static final int FEWEST_EXPECTED = 10;

    /**
     * Compares weights on any scale, from samples of n and m records.
     *
     * @param ordered how many of the first bins are in order
     * @param chance how often at most either test should find a shift in samples of one population
     */
    static Optional<Shift> between(double[] first, double n, double[] second, double m, int ordered, double chance) {
        double[] p = DoubleArrays.scaled(1 / DoubleArrays.sum(first), first);
        double[] q = DoubleArrays.scaled(1 / DoubleArrays.sum(second), second);
        List<Shift> sets = new ArrayList<>();
        Shift run = new Shift(0, 0, 0, 0);
        for (int bin = 0; bin < p.length; bin++) {
            sets.add(new Shift(bin, bin, p[bin], q[bin]));
            if (bin < ordered - 1) {
                run = new Shift(0, bin, run.before + p[bin], run.now + q[bin]);
                sets.add(run);
            }
        }
        Comparator<Shift> byEvidence = Comparator.comparingDouble(set -> set.logRatio(n, m));
        return sets.stream()
                .filter(set -> Math.abs(set.now - set.before) >= LEAST_SHARE)
                .max(byEvidence)
                .filter(set -> set.logRatio(n, m) > Math.log(2 * sets.size() / chance))
                .or(() -> differThroughout(p, n, q, m, -Math.log(chance))
                        ? sets.stream().max(byEvidence)
                        : Optional.empty());
    }

    private double logRatio(double n, double m) {
        double pooled = (n * before + m * now) / (n + m);
        return n * (term(before, pooled) + term(1 - before, 1 - pooled))
                + m * (term(now, pooled) + term(1 - now, 1 - pooled));
    }

    private static double term(double p, double q) {
        return p > 0 && q > 0 ? p * Math.log(p / q) : 0;
    }

    private static boolean differThroughout(double[] p, double n, double[] q, double m, double level) {
        double divergence = 0;
        double pooled = 0;
        double difference = 0;
        int pools = 0;
        for (int bin = 0; bin < p.length; bin++) {
            pooled += (n * p[bin] + m * q[bin]) / (n + m);
            difference += p[bin] - q[bin];
            if (pooled * Math.min(n, m) >= FEWEST_EXPECTED) {
                divergence += difference * difference / pooled;
                pools++;
                pooled = 0;
                difference = 0;
            }
        }
        double size = 1 / (1 / n + 1 / m);
        return size * divergence - pools > Math.max(2 * Math.sqrt(pools * level) + 2 * level, LEAST_DIVERGENCE * size);
    }
}
