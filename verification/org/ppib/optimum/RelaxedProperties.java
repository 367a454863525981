package org.ppib.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import org.ppib.certificate.Certificate;
import org.ppib.certificate.CertificateChecker;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Independence;
import org.ppib.model.Information;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;

/** The optimum under a leakage budget or a least ratio, seen from outside the solver. */
@PropertyDefaults(tries = 20, shrinking = ShrinkingMode.OFF)
class RelaxedProperties {
    private static final double GAP = 1e-6;
    private static final Settings SETTINGS = Settings.defaults().withBoxProof().withThreads(1);

    /** A problem and a requirement that usually binds. */
    record Case(long seed, JointDistribution joint, double beta, Privacy privacy) {
        static Case of(long seed) {
            Random random = new Random(seed);
            double[][][] weights = new double[4][3 + random.nextInt(4)][2 + random.nextInt(2)];
            for (double[][] letter : weights) {
                for (double[] cell : letter) {
                    Arrays.setAll(cell, y -> random.nextInt(3) == 0 ? 0 : Math.pow(random.nextDouble(), 4));
                }
                letter[random.nextInt(letter.length)][0] += 0.05;
            }
            boolean budget = random.nextBoolean();
            int[] low = {0, 1, 0, 1};
            int[] high = {0, 0, 1, 1};
            JointDistribution plain = JointDistribution.of(weights);
            JointDistribution joint = switch (random.nextInt(budget ? 2 : 3)) {
                case 0 -> plain;
                case 1 -> plain.withIndependence(Independence.of(high, low));
                default -> plain.withIndependence(Independence.of(new int[4], low, high));
            };
            Privacy privacy = budget
                    ? Privacy.leakage(Math.pow(10, random.nextDouble(-4, -1.3)))
                    : Privacy.ratio(random.nextDouble(0.4, 0.98));
            return new Case(seed, joint, Math.pow(10, random.nextDouble(0.8, 2.5)), privacy);
        }

        Solution solve(Goal goal, Privacy under) {
            return certified(joint, goal, under);
        }

        Solution optimum() {
            return solve(Goal.beta(beta), privacy);
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        return Arbitraries.randomValue(random -> Case.of(random.nextLong()));
    }

    private static Solution certified(JointDistribution joint, Goal goal, Privacy privacy) {
        Solution solution = Solver.solve(joint, goal, SETTINGS.withPrivacy(privacy));
        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        if (privacy.isRelaxed()) {
            assertThat(excess(joint, solution.mechanism().toArray(), privacy)).isLessThanOrEqualTo(1e-12);
        }
        return solution;
    }

    /** By how much a channel misses a requirement, from the definitions. */
    private static double excess(JointDistribution joint, double[][] channel, Privacy privacy) {
        double[][] secretSymbol = Arrays.stream(joint.secretInput())
                .map(Mechanism.of(channel)::marginal)
                .toArray(double[][]::new);
        double leakage = 0;
        double lack = 0;
        for (int secret = 0; secret < joint.independence().secrets(); secret++) {
            for (double[][] table : joint.independence().split(secret, secretSymbol)) {
                double[] masses = Information.rowSums(table);
                double[] released = Information.columnSums(table);
                double total = Arrays.stream(masses).sum();
                for (int g = 0; g < table.length; g++) {
                    for (int u = 0; u < released.length; u++) {
                        double p = table[g][u];
                        leakage += p > 0 ? p * Math.log(p / released[u] * total / masses[g]) : 0;
                        for (int h = 0; h < table.length; h++) {
                            lack = Math.max(lack, privacy.limit() * table[h][u] / masses[h] - p / masses[g]);
                        }
                    }
                }
            }
        }
        return privacy.leakageBudget().isPresent() ? leakage - privacy.limit() : lack;
    }

    /** Shakes a channel, and then blurs it just enough to meet the requirement. */
    private static double[][] rival(Case problem, double[][] start, Random random) {
        double size = Math.pow(10, random.nextDouble(-3, 0.5));
        double[][] shaken = Arrays.stream(start)
                .map(row -> {
                    double[] moved = Arrays.stream(row)
                            .map(p -> (p + 1e-9) * Math.exp(size * random.nextGaussian()))
                            .toArray();
                    double sum = Arrays.stream(moved).sum();
                    return Arrays.stream(moved).map(p -> p / sum).toArray();
                })
                .toArray(double[][]::new);
        double[] released = Mechanism.of(shaken).marginal(problem.joint.inputMarginal());
        double enough = 1;
        for (double step = 0.5; step > 1e-7; step /= 2) {
            enough -= excess(problem.joint, blurred(shaken, released, enough - step), problem.privacy) <= 0 ? step : 0;
        }
        return blurred(shaken, released, enough);
    }

    private static double[][] blurred(double[][] channel, double[] released, double share) {
        double[][] mixed = new double[channel.length][released.length];
        for (int x = 0; x < channel.length; x++) {
            double[] row = channel[x];
            Arrays.setAll(mixed[x], u -> (1 - share) * row[u] + share * released[u]);
        }
        return mixed;
    }

    @Property
    void noRivalBeatsTheBound(@ForAll("cases") Case problem) {
        Solution optimum = problem.optimum();
        double best = optimum.figures().objective(problem.beta);
        Mechanism free = problem.solve(Goal.beta(problem.beta), Privacy.NONE).mechanism();
        Random random = new Random(problem.seed);
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < 24; i++) {
            double[][] rival = rival(problem, (i % 3 == 0 ? free : optimum.mechanism()).toArray(), random);
            nearest = Math.min(
                    nearest, Figures.of(problem.joint, Mechanism.of(rival)).objective(problem.beta));
        }
        assertThat(nearest).isGreaterThanOrEqualTo(best - optimum.gap().orElseThrow());
        CountTable.cover("the limit binds", excess(problem.joint, free.toArray(), problem.privacy) > 1e-4, 50);
        CountTable.cover("a rival comes near", best < -0.01 && nearest < 0.99 * best, 40);
    }

    @Property
    void noForgeryProvesMoreThanIsTrue(@ForAll("cases") Case problem) {
        Solution optimum = problem.optimum();
        Certificate genuine = optimum.certificate().orElseThrow();
        Random random = new Random(problem.seed);
        for (Forgery forgery : Forgery.values()) {
            double factor = List.of(1.0, 1.0, 0.0, 0.9, 1.1, 1e20, -1.0).get(random.nextInt(7));
            Certificate forged = forgery.apply(genuine, random).withPrice(factor * genuine.price());
            assertThat(boundOrNothing(problem, problem.privacy, forged))
                    .as("%s", forgery)
                    .isLessThanOrEqualTo(optimum.figures().objective(problem.beta) + 1e-9);
        }
    }

    @Property
    void aProofForLessDoesNotCoverMore(@ForAll("cases") Case problem) {
        Solution strict = problem.solve(Goal.beta(problem.beta), Privacy.PERFECT);
        Certificate proof = strict.certificate().orElseThrow();
        double attained = problem.optimum().figures().objective(problem.beta);
        for (double price : new double[] {0, 1, 1e3, 1e9}) {
            assertThat(boundOrNothing(problem, problem.privacy, proof.withPrice(price)))
                    .isLessThanOrEqualTo(attained + 1e-9);
        }
        CountTable.cover("it would be false without ψ", boundOrNothing(problem, Privacy.PERFECT, proof) > attained, 60);
    }

    private static double boundOrNothing(Case problem, Privacy privacy, Certificate certificate) {
        try {
            return CertificateChecker.lowerBound(problem.joint, privacy, certificate);
        } catch (InvalidInputException refused) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    @Property(tries = 8)
    void utilityIsConcaveInRateAndLeakage(@ForAll("cases") Case problem) {
        boolean budget = problem.privacy.leakageBudget().isPresent();
        DoubleUnaryOperator utility = scale -> problem.solve(
                        Goal.rate(0.1 * scale + 0.02),
                        budget ? Privacy.leakage(scale * problem.privacy.limit()) : problem.privacy)
                .figures()
                .utility();
        assertThat(utility.applyAsDouble(1) + GAP)
                .isGreaterThanOrEqualTo((utility.applyAsDouble(0.2) + utility.applyAsDouble(1.8)) / 2);
    }

    @Property(tries = 10)
    void theOptimumImprovesFromPerfectPrivacyToNone(@ForAll("cases") Case problem) {
        double limit = problem.privacy.limit();
        List<Privacy> loosening = problem.privacy.leakageBudget().isPresent()
                ? DoubleStream.of(0, 1e-22, limit / 2, limit, 10)
                        .mapToObj(Privacy::leakage)
                        .toList()
                : DoubleStream.of(1, 1 - 1e-13, limit, limit / 2, 0)
                        .mapToObj(Privacy::ratio)
                        .toList();
        Goal goal = Goal.beta(problem.beta);
        double[] objectives = loosening.stream()
                .mapToDouble(privacy -> problem.solve(goal, privacy).figures().objective(problem.beta))
                .toArray();
        for (int i = 1; i < objectives.length; i++) {
            assertThat(objectives[i]).isLessThanOrEqualTo(objectives[i - 1] + GAP);
        }
        assertThat(objectives[1]).isCloseTo(objectives[0], within(2 * GAP));
        assertThat(objectives[4])
                .isCloseTo(problem.solve(goal, Privacy.NONE).figures().objective(problem.beta), within(GAP));
    }

    @Property(tries = 8)
    void twoSymbolsMeetTheLimitToo(@ForAll("cases") Case problem) {
        for (Goal goal : List.of(Goal.beta(problem.beta), Goal.rate(0.2))) {
            Solution few = Solver.solve(
                    problem.joint, goal, SETTINGS.withPrivacy(problem.privacy).withSymbols(2));
            assertThat(few.status().isSuccess()).isTrue();
            assertThat(few.mechanism().symbols()).isLessThanOrEqualTo(2);
            assertThat(excess(problem.joint, few.mechanism().toArray(), problem.privacy))
                    .isLessThanOrEqualTo(1e-12);
        }
    }

    /** With X = Y = S the cap H(X|S) is 0. The rate passes it, so a checker that used it would prove a falsehood. */
    @Property(tries = 6)
    void whereTheTargetIsTheSecretUtilityIsTheLeakage(
            @ForAll @DoubleRange(min = 0.05, max = 0.45) double first,
            @ForAll @DoubleRange(min = 0.01, max = 0.9) double budget) {
        JointDistribution joint =
                JointDistribution.of(new double[][][] {{{first, 0}, {0, 0}}, {{0, 0}, {0, 1 - first}}});
        double expected = Math.min(budget, entropy(first));
        assertThat(certified(joint, Goal.maxUtility(), Privacy.leakage(budget))
                        .figures()
                        .utility())
                .isCloseTo(expected, within(GAP));
        for (Privacy privacy : List.of(Privacy.leakage(budget), Privacy.ratio(0.5))) {
            double utility =
                    certified(joint, Goal.maxUtility(), privacy).figures().utility();
            assertThat(utility).isGreaterThan(0.005);
            assertThat(CertificateChecker.provedGap(joint, Mechanism.constant(2), Goal.maxUtility(), privacy, null)
                            .orElseThrow())
                    .isGreaterThanOrEqualTo(utility - 1e-12);
        }
    }

    /** Y = X is a fair bit, and S is X through a binary symmetric channel. Erasing X at random is optimal. */
    @Property(tries = 6)
    void theFunnelOfASymmetricChannelIsALine(
            @ForAll @DoubleRange(min = 0.02, max = 0.4) double flip,
            @ForAll @DoubleRange(min = 0.02, max = 0.98) double kept) {
        JointDistribution joint =
                JointDistribution.of(new double[][][] {{{1 - flip, 0}, {0, flip}}, {{flip, 0}, {0, 1 - flip}}});
        Privacy budget = Privacy.leakage(kept * (Math.log(2) - entropy(flip)));
        assertThat(certified(joint, Goal.maxUtility(), budget).figures().utility())
                .isCloseTo(kept * Math.log(2), within(GAP));
    }

    private static double entropy(double p) {
        return Information.entropy(new double[] {p, 1 - p});
    }
}
