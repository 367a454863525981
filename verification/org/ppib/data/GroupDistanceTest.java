package org.ppib.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.solve.Settings;
import org.ppib.solve.Solver;

/** The bound's coverage, by simulation from populations whose true distance is known. */
class GroupDistanceTest {
    private static final int SAMPLES = 2000;
    private static final double DELTA = 0.05;

    /** P(s), P(x|s) and P(u|x). */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Population(double[] groups, double[][] inputs, double[][] channel) {
        /** The largest gap of any classifier between any two groups, by trying them all. */
        double distance() {
            double largest = 0;
            for (int set = 0; set < 1 << channel[0].length; set++) {
                double[] accepted = new double[groups.length];
                for (int s = 0; s < groups.length; s++) {
                    for (int x = 0; x < channel.length; x++) {
                        for (int u = 0; u < channel[x].length; u++) {
                            accepted[s] += (set >> u & 1) * inputs[s][x] * channel[x][u];
                        }
                    }
                }
                var range = Arrays.stream(accepted).summaryStatistics();
                largest = Math.max(largest, range.getMax() - range.getMin());
            }
            return largest;
        }

        GroupDistance sample(int records, double weightSpread, SplittableRandom random) {
            double[][] table = new double[groups.length][channel[0].length];
            double[] sums = new double[groups.length];
            double[] squares = new double[groups.length];
            for (int i = 0; i < records; i++) {
                int s = draw(groups, random);
                double[] row = channel[draw(inputs[s], random)];
                double weight = weightSpread == 0 ? 1 : Math.exp(weightSpread * random.nextDouble());
                for (int u = 0; u < row.length; u++) {
                    table[s][u] += weight * row[u];
                }
                sums[s] += weight;
                squares[s] += weight * weight;
            }
            Arrays.setAll(sums, s -> sums[s] == 0 ? 0 : sums[s] * sums[s] / squares[s]);
            return GroupDistance.of(table, sums, DELTA);
        }
    }

    private static int draw(double[] distribution, SplittableRandom random) {
        return Release.draw(distribution, random.nextDouble());
    }

    /** U is X, with P(u|s) near a half: the variance is largest there, so the bound is tightest. */
    @ParameterizedTest
    @CsvSource({"400, 0.5, 2, 0", "600, 0.05, 2, 0", "200, 0.01, 2, 0", "600, 0.1, 5, 0", "400, 0.3, 2, 6"})
    void theBoundCoversWhereItIsTightest(int records, double rarest, int groups, double weightSpread) {
        double[] shares = new double[groups];
        Arrays.setAll(shares, s -> s == 0 ? rarest : (1 - rarest) / (groups - 1));
        double[][] inputs = new double[groups][];
        Arrays.setAll(inputs, s -> s == 0 ? new double[] {0.7, 0.3} : new double[] {0.35, 0.65});
        Population population = new Population(shares, inputs, new double[][] {{1, 0}, {0, 1}});
        double truth = population.distance();
        SplittableRandom random = new SplittableRandom(1);
        int covered = 0;
        int coveredWithoutMargin = 0;
        for (int i = 0; i < SAMPLES; i++) {
            GroupDistance found = population.sample(records, weightSpread, random);
            covered += found.bound() >= truth ? 1 : 0;
            coveredWithoutMargin += found.observed() >= truth ? 1 : 0;
        }
        assertThat(covered).isGreaterThanOrEqualTo((int) ((1 - DELTA) * SAMPLES));
        assertThat(coveredWithoutMargin).isLessThan((int) ((1 - DELTA) * SAMPLES));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.4", "2, 0.1", "3, 0.04"})
    void theBoundCoversAMechanismFittedToTooFewRecords(long seed, double rarest) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] shares = {rarest, 0.5, 0.5 - rarest};
        double[][] inputs = new double[shares.length][];
        for (int s = 0; s < shares.length; s++) {
            double[] weights = random.doubles(30).map(w -> w * w).toArray();
            double total = Arrays.stream(weights).sum();
            inputs[s] = Arrays.stream(weights).map(w -> w / total).toArray();
        }
        double[][][] counts = new double[shares.length][30][2];
        for (int i = 0; i < 40; i++) {
            int s = i < shares.length ? i : draw(shares, random);
            counts[s][draw(inputs[s], random)][random.nextInt(2)]++;
        }
        double[][] channel = Solver.solve(
                        JointDistribution.of(counts),
                        Goal.beta(50),
                        Settings.defaults().withGap(1e-2))
                .mechanism()
                .toArray();
        Population population = new Population(shares, inputs, channel);
        double truth = population.distance();
        int covered = 0;
        for (int i = 0; i < SAMPLES / 4; i++) {
            covered += population.sample(1500, 0, random).bound() >= truth ? 1 : 0;
        }
        assertThat(truth).as("the distance that the fit took for zero").isGreaterThan(0.1);
        assertThat(covered).isGreaterThanOrEqualTo((int) ((1 - DELTA) * SAMPLES / 4));
    }

    @Test
    void theWidestPairNeedNotBeTheFurthest() {
        double[][] table = {{60, 40}, {400, 600}, {1, 1}};

        GroupDistance found = GroupDistance.of(table, new double[] {100, 1000, 25}, DELTA);

        assertThat(found.observed()).isCloseTo(0.2, within(1e-15));
        assertThat(found.bound()).isCloseTo(0.1 + Math.sqrt(0.025 * Math.log(20)), within(1e-15));
    }

    @Test
    void aGroupWithNoRecordsIsNotBounded() {
        assertThat(GroupDistance.of(new double[][] {{5, 5}, {5, 5}, {0, 0}}, new double[] {1e6, 1e6, 0}, DELTA))
                .isEqualTo(new GroupDistance(0, 1));
    }
}
