package org.ppib.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.ppib.certificate.CertificateChecker;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Independence;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;

/** Independence within strata and from several secrets, against rivals that are built without the solver's rows. */
class IndependenceProperties {
    /** A letter's three bits are two secrets and a stratum. */
    private static final int[][] SECRETS = {{0, 1, 0, 1, 0, 1, 0, 1}, {0, 0, 1, 1, 0, 0, 1, 1}};

    private static final int[] STRATA = {0, 0, 0, 0, 1, 1, 1, 1};
    private static final int INPUTS = 10;

    @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
    void theOptimumIsPrivateInRareStrataAndBeatsEveryRival(@ForAll long seed) {
        Random random = new Random(seed);
        int[] strata = random.nextInt(3) == 0 ? new int[8] : STRATA;
        int[][] secrets = Arrays.copyOf(SECRETS, 1 + random.nextInt(2));
        double rarity = Math.pow(1e-7, random.nextInt(3));
        double[][][] weights = new double[8][INPUTS][2];
        for (int s = 0; s < 8; s++) {
            for (int x = 0; x < INPUTS; x++) {
                double mass = Math.pow(random.nextDouble(), 3) * (STRATA[s] == 1 ? rarity : 1);
                double share = Math.pow((x + 0.5) / INPUTS, 2);
                weights[s][x] = new double[] {mass * share, mass * (1 - share)};
            }
        }
        JointDistribution joint = JointDistribution.of(weights).withIndependence(Independence.of(strata, secrets));
        Goal goal = List.of(Goal.beta(20), Goal.rate(0.2), Goal.maxUtility()).get(random.nextInt(3));

        Solution solution = Solver.solve(joint, goal);

        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        double[][] contrasts = contrasts(joint.secretInput(), strata, secrets);
        for (double[] contrast : contrasts) {
            // Two groups that are each within 1e-12 of their stratum.
            assertThat(Arrays.stream(solution.mechanism().marginal(contrast))
                            .map(Math::abs)
                            .max()
                            .orElseThrow())
                    .isLessThan(2e-12);
        }
        for (int trial = 0; trial < 20; trial++) {
            Figures rival = Figures.of(joint, rival(contrasts, random));
            assertThat(rival.parityError()).isLessThan(1e-12);
            double gap = solution.gap().orElseThrow();
            if (goal instanceof Goal.TradeOff) {
                assertThat(rival.objective(20)).isGreaterThan(solution.figures().objective(20) - gap);
            } else if (goal instanceof Goal.MaxUtility || rival.rate() <= 0.2) {
                assertThat(rival.utility()).isLessThan(solution.figures().utility() + gap);
            }
        }
        Statistics.label("a rare stratum")
                .collect(rarity < 1 && strata[7] == 1)
                .coverage(cover -> cover.check(true).percentage(share -> share > 10));
    }

    /** Returns P(X | group 0, c) − P(X | group 1, c) for each secret and stratum. */
    private static double[][] contrasts(double[][] secretInput, int[] strata, int[][] secrets) {
        int count = strata[7] + 1;
        double[][] contrasts = new double[secrets.length * count][INPUTS];
        for (int i = 0; i < contrasts.length; i++) {
            for (int group = 0; group < 2; group++) {
                double[] pair = new double[INPUTS];
                for (int s = 0; s < 8; s++) {
                    for (int x = 0; strata[s] == i % count && secrets[i / count][s] == group && x < INPUTS; x++) {
                        pair[x] += secretInput[s][x];
                    }
                }
                double mass = Arrays.stream(pair).sum();
                for (int x = 0; x < INPUTS; x++) {
                    contrasts[i][x] += (1 - 2 * group) * pair[x] / mass;
                }
            }
        }
        return contrasts;
    }

    /** Returns two symbols whose P(u|x) follows the target, less its parts along the contrasts. */
    private static Mechanism rival(double[][] contrasts, Random random) {
        double[][] vectors = new double[contrasts.length + 1][];
        Arrays.setAll(vectors, i -> i < contrasts.length ? contrasts[i].clone() : new double[INPUTS]);
        double[] last = vectors[contrasts.length];
        Arrays.setAll(last, x -> x + 2 * random.nextGaussian());
        for (int i = 0; i < vectors.length; i++) {
            for (int j = 0; j < 2 * i; j++) {
                double[] earlier = vectors[j % i];
                double part = dot(vectors[i], earlier) / dot(earlier, earlier);
                for (int x = 0; x < INPUTS; x++) {
                    vectors[i][x] -= part * earlier[x];
                }
            }
        }
        double least = Arrays.stream(last).min().orElseThrow();
        double range = Arrays.stream(last).max().orElseThrow() - least;
        return Mechanism.of(Arrays.stream(last)
                .map(value -> (value - least) / range)
                .mapToObj(p -> new double[] {p, 1 - p})
                .toArray(double[][]::new));
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** X is the letter, so H(X|S) is 0 and would prove the constant mechanism optimal. Releasing the stratum beats it. */
    @Property(tries = 8, seed = "3", shrinking = ShrinkingMode.OFF)
    void noGapIsProvedThatReleasingTheStratumRefutes(@ForAll long seed) {
        Random random = new Random(seed);
        double[][][] weights = new double[8][8][2];
        double[][] stratum = new double[8][2];
        for (int s = 0; s < 8; s++) {
            weights[s][s] = new double[] {random.nextDouble() + 2 * STRATA[s], random.nextDouble()};
            stratum[s][STRATA[s]] = 1;
        }
        JointDistribution joint = JointDistribution.of(weights).withIndependence(Independence.of(STRATA, SECRETS[0]));
        double rival = Figures.of(joint, Mechanism.of(stratum)).utility();
        for (Goal goal : List.of(Goal.rate(0.7), Goal.maxUtility())) {
            Solution solution = Solver.solve(joint, goal);
            assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
            assertThat(solution.figures().utility() + solution.gap().orElseThrow())
                    .isGreaterThan(rival);
            assertThat(CertificateChecker.provedGap(
                                    joint,
                                    Mechanism.constant(8),
                                    goal,
                                    true,
                                    solution.certificate().orElse(null))
                            .orElseThrow())
                    .isGreaterThan(rival);
        }
    }

    /** With S = X = Y = C, U = X is private although H(X|S) is 0. */
    @Property(tries = 6, seed = "2", shrinking = ShrinkingMode.OFF)
    void strataLiftTheCapOnTheRate(@ForAll long seed) {
        Random random = new Random(seed);
        double share = 0.2 + 0.6 * random.nextDouble();
        double budget = 0.1 + 0.3 * random.nextDouble();
        JointDistribution joint = JointDistribution.of(new double[][][] {{{share, 0}, {0, 0}}, {{0, 0}, {0, 1 - share}}
                })
                .withIndependence(Independence.of(new int[] {0, 1}, new int[] {0, 1}));

        Solution solution = Solver.solve(joint, Goal.rate(budget));

        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.figures().utility()).isCloseTo(budget, within(1e-6));
    }
}
