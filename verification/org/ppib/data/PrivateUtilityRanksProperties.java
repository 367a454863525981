package org.ppib.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ppib.Examples;
import org.ppib.model.JointDistribution;

/** The test for private utility against Commons Math, which is given the exact counts instead of conditionals. */
class PrivateUtilityRanksProperties {
    @Property(tries = 300, seed = "3")
    void ranksAgreeWithCommonsMath(@ForAll long seed) {
        Random random = new Random(seed);
        int secrets = 1 + random.nextInt(6);
        int inputs = 1 + random.nextInt(12);
        int targets = 1 + random.nextInt(4);
        boolean targetFollowsSecret = random.nextInt(3) == 0;
        int[][] left = counts(random, secrets, 1 + random.nextInt(secrets));
        int[][] right = counts(random, left[0].length, inputs);
        int[][] target = counts(random, targetFollowsSecret ? secrets : inputs, targets);
        double[][][] weights = new double[secrets][inputs][targets];
        double[][] stacked = new double[secrets + targets][inputs];
        for (int s = 0; s < secrets; s++) {
            for (int x = 0; x < inputs; x++) {
                for (int y = 0; y < targets; y++) {
                    for (int k = 0; k < right.length; k++) {
                        weights[s][x][y] += left[s][k] * right[k][x] * target[targetFollowsSecret ? s : x][y];
                    }
                    stacked[s][x] += weights[s][x][y];
                    stacked[secrets + y][x] += weights[s][x][y];
                }
            }
        }
        PrivateUtilityRanks ranks = PrivateUtilityRanks.of(JointDistribution.of(weights));
        assertThat(ranks).isEqualTo(new PrivateUtilityRanks(rank(Arrays.copyOf(stacked, secrets)), rank(stacked)));
        if (targetFollowsSecret) {
            assertThat(ranks.privateUtilityExists()).isFalse();
        }
        Statistics.collect(ranks.privateUtilityExists(), ranks.secret() < Math.min(secrets, inputs));
        Statistics.coverage(checker -> {
            for (int kind = 0; kind < 4; kind++) {
                checker.check(kind < 2, kind % 2 == 0).percentage(share -> share > 5);
            }
        });
    }

    /** Small whole numbers with zeros among them, but not in the corner. */
    private static int[][] counts(Random random, int rows, int columns) {
        int[][] counts = new int[rows][];
        Arrays.setAll(counts, row -> random.ints(columns, 0, 4).toArray());
        counts[0][0]++;
        return counts;
    }

    private static int rank(double[][] counts) {
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(counts)).getRank();
    }

    @Example
    void thePapersExampleHasPrivateUtility() {
        assertThat(PrivateUtilityRanks.of(Examples.paper())).isEqualTo(new PrivateUtilityRanks(2, 3));
    }

    @Example
    void aRareSecretStillConstrainsAndAFaintTargetStillCounts() {
        double[][] target = {{0.5, 0.5}, {0.5 + 1e-9, 0.5 - 1e-9}};
        assertThat(PrivateUtilityRanks.of(JointDistribution.ofMarkov(new double[][] {{1, 1}, {1e-200, 0}}, target)))
                .isEqualTo(new PrivateUtilityRanks(2, 2));
        assertThat(PrivateUtilityRanks.of(JointDistribution.ofMarkov(new double[][] {{1, 1}}, target)))
                .isEqualTo(new PrivateUtilityRanks(1, 2));
    }

    @Example
    void roundingOverManyInputsIsNotTakenForRank() {
        Random random = new Random(4);
        double[][][] weights = new double[2][20_000][];
        for (int x = 0; x < weights[0].length; x++) {
            double a = random.nextDouble();
            double b = random.nextDouble();
            weights[0][x] = new double[] {0.3 * a, 0.7 * a};
            weights[1][x] = new double[] {0.9 * b, 0.1 * b};
        }
        assertThat(PrivateUtilityRanks.of(JointDistribution.of(weights))).isEqualTo(new PrivateUtilityRanks(2, 2));
    }
}
