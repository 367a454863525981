package org.ppib.optimum;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.statistics.Statistics;
import org.ppib.model.JointDistribution;

/** A small table of counts and a β. Whole counts let {@link PrivatePosteriors} work in exact fractions. */
final class CountTable {
    private static final double RARE = 1e-5;

    final long seed;
    final double beta;
    final long[][][] counts;
    final JointDistribution joint;

    CountTable(long seed, int targets) {
        this.seed = seed;
        Random random = new Random(seed);
        int secrets = random.nextInt(10) == 0 ? 1 : 2 + random.nextInt(2);
        int inputs = secrets + 1 + random.nextInt(4);
        double zeros = random.nextBoolean() ? 0 : 0.5;
        boolean secretFromInput = random.nextInt(3) == 0;
        boolean rareLetters = random.nextInt(3) == 0;
        counts = new long[secrets][inputs][targets];
        double[] weights = new double[secrets * inputs * targets];
        for (int x = 0; x < inputs; x++) {
            double size = x > 0 && rareLetters && random.nextInt(3) == 0 ? Math.pow(1e5, random.nextDouble()) : 1e10;
            for (int s = 0; s < secrets; s++) {
                for (int y = 0; y < targets; y++) {
                    boolean empty = (secretFromInput && s != x % secrets) || random.nextDouble() < zeros;
                    if (!empty || x + s + y == 0) {
                        counts[s][x][y] = 1 + (long) (size * Math.pow(random.nextDouble(), 3));
                        weights[(s * inputs + x) * targets + y] = (double) counts[s][x][y];
                    }
                }
            }
        }
        joint = JointDistribution.of(secrets, inputs, targets, weights);
        beta = Math.pow(1e5, Math.pow(random.nextDouble(), 1.5));
    }

    static Arbitrary<CountTable> withTargets(int targets) {
        return Arbitraries.randomValue(random -> new CountTable(random.nextLong(), targets));
    }

    /** Fails the running property unless its problems reach each hard kind. */
    void requireCoverage() {
        double[][] secretInput = joint.secretInput();
        long pairs = Arrays.stream(secretInput)
                .flatMapToDouble(Arrays::stream)
                .filter(p -> p > 0)
                .count();
        JointDistribution support = joint.support();
        cover("a zero in P(Y|X)", Arrays.stream(support.targetInput()).anyMatch(CountTable::hasZero), 10);
        cover("a rare letter", Arrays.stream(support.inputMarginal()).anyMatch(p -> p < RARE), 10);
        cover("S a function of X", support.secrets() > 1 && pairs == support.inputs(), 10);
        cover("a letter of probability zero", hasZero(joint.inputMarginal()), 2);
        cover("beta under 3", beta < 3, 5);
        cover("beta over 1e4", beta > 1e4, 5);
    }

    static void cover(String label, boolean reached, double percent) {
        Statistics.label(label)
                .collect(reached)
                .coverage(cases -> cases.check(true).percentage(share -> share >= percent));
    }

    private static boolean hasZero(double[] values) {
        return IntStream.range(0, values.length).anyMatch(i -> values[i] == 0);
    }

    @Override
    public String toString() {
        return "seed " + seed + ", beta " + beta + ", {\"joint\": " + Arrays.deepToString(counts) + "}";
    }
}
