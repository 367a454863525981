package org.ppib.solve.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.Examples;
import org.ppib.certificate.CertificateChecker;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.Method;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;
import org.ppib.solve.exact.RandomProblems.Problem;
import org.ppib.solve.pricing.Pricing;
import org.ppib.solve.pricing.Proof;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolDual;
import org.ppib.solve.search.WorkMeter;

class ExactSolverTest {
    private static final Settings DEFAULTS = Settings.defaults();
    private static final double LN_2 = Math.log(2);

    @Test
    void thePapersExampleHasItsKnownOptimum() {
        Solution solution = Solver.solve(Examples.paper(), Goal.beta(25));

        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.mechanism().symbols()).isEqualTo(2);
        assertThat(solution.figures().objective(25)).isCloseTo(-0.0669581723, within(1e-10));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodExplainsTheConstantMechanismWhenBetaIsAtMostOne(Method method) {
        Solution solution = Solver.solve(
                Examples.paper(), Goal.beta(1), DEFAULTS.withMethod(method).withoutPrivacy());

        assertThat(solution.mechanism().symbols()).isEqualTo(1);
        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.notes()).singleElement().asString().contains("beta at most 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"BA", "DRS"})
    void baselinesRefuseToPretendPrivacy(Method method) {
        assertThatThrownBy(() -> Solver.solve(Examples.paper(), Goal.beta(25), DEFAULTS.withMethod(method)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Settings.withoutPrivacy");
    }

    @Test
    void blahutArimotoAgreesWithTheCertifiedOptimumWithoutPrivacy() {
        Settings open = DEFAULTS.withoutPrivacy().withSymbols(2);
        for (Goal goal : List.of(Goal.beta(20), Goal.rate(0.1))) {
            Solution exact = Solver.solve(Examples.paper(), goal, open);
            Solution baseline = Solver.solve(Examples.paper(), goal, open.withMethod(Method.BA));

            assertThat(exact.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
            assertThat(baseline.status()).isEqualTo(Status.STATIONARY);
            assertThat(baseline.figures().utility()).isCloseTo(exact.figures().utility(), within(1e-6));
            assertThat(baseline.figures().leakage()).isGreaterThan(1e-3);
        }
    }

    @Test
    void anInputOfProbabilityZeroGetsTheMarginalAsItsRow() {
        JointDistribution joint = JointDistribution.of(new double[][][] {
            {{9, 1, 0}, {0, 0, 0}, {1, 6, 0}}, {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}}
        });

        Mechanism mechanism = Solver.solve(joint, Goal.beta(8)).mechanism();

        assertThat(mechanism.symbols()).isEqualTo(2);
        assertThat(mechanism.toArray()[1]).containsExactly(mechanism.marginal(joint.inputMarginal()), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1, 5, 1", "3, 1, 2", "6, 3, 2"})
    void shapesWithNothingToFindGiveTheCertifiedConstant(int secrets, int inputs, int targets) {
        for (Goal goal : List.of(Goal.beta(50), Goal.rate(0.5), Goal.maxUtility())) {
            Solution solution = Solver.solve(Examples.random(secrets, inputs, targets, 1), goal);

            assertThat(solution.status()).as("%s", goal).isEqualTo(Status.CERTIFIED_OPTIMAL);
            assertThat(solution.mechanism().symbols()).as("%s", goal).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-12, 1e-30})
    void aRareSecretIsProtectedAsWellAsACommonOne(double rarity) {
        double[][][] weights = Examples.random(3, 12, 2, 3).toArray();
        for (double[] cell : weights[2]) {
            cell[0] *= rarity;
            cell[1] *= rarity;
        }

        Solution solution = Solver.solve(JointDistribution.of(weights), Goal.beta(30));

        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.figures().utility()).isGreaterThan(0.01);
        assertThat(solution.figures().parityError()).isLessThanOrEqualTo(1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-11, 1e-13, 1e-15, 1e-18, 1e-300})
    void aVanishinglyRareInputDoesNotSpoilTheCertificate(double rarity) {
        double[][][] weights = Examples.random(3, 15, 2, 4).toArray();
        for (double[][] secret : weights) {
            secret[0] = new double[] {0, rarity * secret[0][1]};
            secret[3] = new double[] {rarity * secret[3][0], rarity * secret[3][1]};
        }

        assertThat(Solver.solve(JointDistribution.of(weights), Goal.beta(300)).status())
                .isEqualTo(Status.CERTIFIED_OPTIMAL);
    }

    /** The multipliers are near 1e12 here, so rounding leaves a gap, but the descent must still converge. */
    @Test
    void secretsThatAreDependentToElevenDigitsConverge() {
        double[][][] weights = Examples.random(3, 15, 2, 4).toArray();
        for (int x = 0; x < 15; x++) {
            for (int y = 0; y < 2; y++) {
                weights[2][x][y] = (weights[0][x][y] + weights[1][x][y] / 2) * (1 + 1e-11 * Math.sin(x * x + y));
            }
        }

        Solution solution = Solver.solve(JointDistribution.of(weights), Goal.beta(30));

        assertThat(solution.status()).isEqualTo(Status.STATIONARY);
        assertThat(solution.iterations()).isLessThan(200);
    }

    /** A cell's search for ν starts on a posterior made of rare secrets, and must not crawl from there. */
    @Test
    void aSymbolIsMadePrivateFromFarAwayWhenSecretsDifferInSize() {
        double[][][] weights = Examples.random(20, 100, 2, 5).toArray();
        for (int s = 0; s < 20; s++) {
            for (int x = 0; x < 100; x++) {
                double size = s == x % 20 || (s > x % 20 && (x + s) % 3 == 0) ? Math.pow(0.6, s) : 0;
                weights[s][x] = DoubleArrays.scaled(size, weights[s][x]);
            }
        }
        ReducedProblem reduced = ReducedProblem.merged(JointDistribution.of(weights));
        SymbolDual nu = new SymbolDual(reduced, 0, WorkMeter.unlimited());

        nu.start(new double[reduced.count], new double[] {1000, 0}, new double[reduced.basis.rank]);

        assertThat(nu.minimise(Double.NEGATIVE_INFINITY, 0)).isTrue();
        assertThat(DoubleArrays.maxAbs(nu.gradient)).isLessThan(1e-6);
    }

    @Test
    void theLimitIsReachedWhenASecretIsOneInTenMillion() {
        JointDistribution joint = JointDistribution.of(new double[][][] {
            {{1110682318, 3854748461.0}, {0, 0}, {14264525, 308613537}, {0, 0}, {4484326400.0, 799880453}},
            {{0, 0}, {1, 1}, {0, 0}, {213, 1227}, {0, 0}}
        });

        Solution solution = Solver.solve(joint, Goal.maxUtility());

        // The rare secret has inputs of its own, which can copy any P(U), so nearly all of I(X;Y) is kept.
        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.figures().utility()).isCloseTo(0.223657467, within(1e-9));
    }

    @Test
    void aSecretOfOneInTenBillionIsCertifiedAtLargeBeta() {
        JointDistribution joint = JointDistribution.of(new double[][][] {
            {{2182671924.0, 3297822040.0}, {0, 0}, {0, 0}, {4644751, 3803094294.0}},
            {{0, 0}, {1672476034, 1260271712}, {0, 0}, {0, 0}},
            {{0, 0}, {0, 0}, {1, 1}, {0, 0}}
        });

        assertThat(Solver.solve(joint, Goal.beta(65_000)).status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
    }

    @Test
    void theSearchForMultipliersDoesNotZigzagAlongACrease() {
        JointDistribution joint = JointDistribution.of(new double[][][] {
            {{5189833324.0, 0}, {403853496, 0}, {0, 0}, {0, 0}},
            {{0, 0}, {0, 0}, {746227, 4213759129.0}, {0, 0}},
            {{0, 0}, {0, 0}, {0, 0}, {0, 168859248}}
        });

        assertThat(Solver.solve(joint, Goal.beta(89_733.636)).status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
    }

    @Test
    void inputsLighterThanTheBarrierDoNotStallTheSearch() {
        JointDistribution joint = JointDistribution.of(new double[][][] {
            {{803897375, 7961562709.0}, {0, 0}, {0, 0}, {386, 178}, {0, 3694140760.0}},
            {{0, 0}, {7872209991.0, 1937067248}, {4, 0}, {0, 0}, {0, 178076978}}
        });

        assertThat(Solver.solve(joint, Goal.rate(0.104)).status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
    }

    /** These need a short first weight for a new symbol, a find confirmed beyond a flat, or less damping on one. */
    @ParameterizedTest
    @CsvSource({"1041, 200, 1e3", "2255, 200, 1e3", "2339, 200, 1e3", "35, 200, 1e5", "146, 200, 1e5", "67, 80, 1e5"})
    void nearlyDeterministicOptimaAreCertified(long seed, int maxInputs, double maxBeta) {
        Problem problem = RandomProblems.draw(seed, maxInputs, 2, maxBeta);

        assertThat(Solver.solve(problem.joint(), Goal.beta(problem.beta())).status())
                .isEqualTo(Status.CERTIFIED_OPTIMAL);
    }

    @Test
    void aSymbolWhoseReducedGainIsInTheThousandsCanEnter() {
        Problem problem = RandomProblems.draw(1359, 60, 2, 1e6);

        assertThat(Solver.solve(problem.joint(), Goal.beta(problem.beta())).status())
                .isEqualTo(Status.CERTIFIED_OPTIMAL);
    }

    @Test
    void withTwoClassesMostInnerCellsAreNeverBounded() {
        List<String> log = new ArrayList<>();

        Solution solution = Solver.solve(Examples.random(3, 60, 2, 1), Goal.beta(100), DEFAULTS.withLog(log::add));

        int bounded = Integer.parseInt(log.get(log.size() - 1).replaceAll(".*cells=(\\d+).*", "$1"));
        int leaves = solution.certificate().orElseThrow().cells().size() / 2 + 1;
        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(bounded).isBetween(leaves, leaves + leaves / 2);
    }

    /** A tree that is cut short has open cells whose bounds it had only estimated. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void theBoundOfATreeThatIsCutShortIsTheOneThatTheCheckerProves(int seed) {
        JointDistribution joint = Examples.random(3, 60, 2, seed);
        ReducedProblem reduced = ReducedProblem.merged(joint);
        WorkMeter meter = WorkMeter.unlimited();
        FeasiblePoint start =
                FeasiblePoint.of(reduced, Restarts.random(reduced, 1, 6, seed).get(0), 0, 100, 1e-9, meter);
        LocalDescent descent = new LocalDescent(reduced, start, 100, meter);
        descent.run(1e-6);

        for (double work = 1e4; work < 1e6; work *= 1.5) {
            Pricing pricing = new Pricing(reduced, descent.point(), 1e-6, meter.withLimit(work));
            pricing.search(false);
            Proof proof = pricing.proof();

            assertThat(CertificateChecker.lowerBound(joint, Privacy.PERFECT, proof.certificate()))
                    .isCloseTo(proof.bound(), within(1e-9));
        }
    }

    @Test
    void progressIsReportedWithinARound() {
        List<String> heard = new ArrayList<>();
        Settings settings = DEFAULTS.withThreads(1)
                .withLog(line -> heard.add("round"))
                .withProgress((stage, done, total) -> heard.add(stage + " " + done));

        Solver.solve(Examples.random(80, 3000, 2, 1), Goal.beta(3), settings);

        assertThat(heard.subList(0, heard.indexOf("round")))
                .hasSizeGreaterThan(1)
                .containsOnly("growing the alphabet 1");
    }

    @Test
    void aTighterGapIsProvedOnRequest() {
        Solution solution = Solver.solve(Examples.random(3, 20, 2, 2), Goal.beta(15), DEFAULTS.withGap(1e-9));

        assertThat(solution.gap().orElseThrow()).isLessThanOrEqualTo(1e-9);
    }

    @Test
    void aLimitOnStepsIsReportedAndTheResultIsStillPrivate() {
        Solution solution = Solver.solve(Examples.random(3, 30, 2, 2), Goal.beta(20), DEFAULTS.withMaxIterations(1));

        assertThat(solution.status()).isEqualTo(Status.OUT_OF_ITERATIONS);
        assertThat(solution.figures().parityError()).isLessThanOrEqualTo(1e-12);
    }

    @Test
    void anExpiredTimeLimitStillGivesATrueGap() {
        JointDistribution joint = Examples.random(3, 30, 2, 2);
        Settings hurried = DEFAULTS.withTimeLimit(Duration.ofNanos(1));
        for (Goal goal : List.of(Goal.beta(500), Goal.rate(0.5), Goal.maxUtility())) {
            Solution cut = Solver.solve(joint, goal, hurried);
            Figures best = Solver.solve(joint, goal).figures();
            double shortfall = goal instanceof Goal.TradeOff
                    ? cut.figures().objective(500) - best.objective(500)
                    : best.utility() - cut.figures().utility();

            assertThat(cut.status()).as("%s", goal).isEqualTo(Status.OUT_OF_TIME);
            assertThat(cut.gap().orElseThrow()).as("%s", goal).isGreaterThanOrEqualTo(shortfall);
        }
    }

    @Test
    void eightClassesAreCertifiedByBoxes() {
        Solution solution = Solver.solve(Examples.random(2, 7, 8, 1), Goal.rate(0.5));

        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.figures().rate()).isBetween(0.4999, 0.5);
        assertThat(solution.certificate().orElseThrow().hasBoxes()).isTrue();
    }

    /** A checker that knows no boxes must still be able to check these. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void whatSimplicesCanProveIsProvedWithThem(int classes) {
        for (Goal goal : List.of(Goal.beta(15), Goal.rate(0.3), Goal.maxUtility())) {
            Solution solution = Solver.solve(Examples.random(2, 6, classes, 1), goal);

            assertThat(solution.status()).as("%s", goal).isEqualTo(Status.CERTIFIED_OPTIMAL);
            assertThat(solution.certificate().orElseThrow().hasBoxes())
                    .as("%s", goal)
                    .isFalse();
        }
    }

    @Test
    void noTreeIsKeptWhereDataProcessingProvesAsMuch() {
        Solution solution = Solver.solve(Examples.random(1, 9, 8, 1), Goal.maxUtility());

        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.certificate().orElseThrow().cells()).hasSize(1);
    }

    @Test
    void aClassOfOneInFortyMillionDoesNotStallTheDescent() {
        JointDistribution joint = JointDistribution.of(new double[][][] {
            {{167359321, 0}, {0, 0}, {0, 0}, {1, 3}}, {{76875084, 0}, {1, 0}, {0, 0}, {0, 3}}
        });

        assertThat(Solver.solve(joint, Goal.beta(30_749)).status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
    }

    /** These are large enough to share out the projection, its Hessian, the elimination and the cells. */
    @ParameterizedTest
    @CsvSource({"2, 9000, 2, 6", "24, 70, 2, 150", "2, 9, 7, 10"})
    void threadsChangeNeitherTheResultNorTheWork(int secrets, int inputs, int classes, double beta) {
        JointDistribution joint = Examples.random(secrets, inputs, classes, 1);
        Settings settings = DEFAULTS.withGap(1e-3);
        List<String> alone = new ArrayList<>();
        List<String> shared = new ArrayList<>();

        Solution one =
                Solver.solve(joint, Goal.beta(beta), settings.withThreads(1).withLog(alone::add));
        Solution three =
                Solver.solve(joint, Goal.beta(beta), settings.withThreads(3).withLog(shared::add));

        assertThat(one.mechanism().symbols()).isGreaterThan(1);
        assertThat(three.mechanism().toArray()).isDeepEqualTo(one.mechanism().toArray());
        assertThat(three.gap()).isEqualTo(one.gap());
        assertThat(shared).isEqualTo(alone);
    }

    @Test
    void aStraightPieceIsCrossedBySharingTime() {
        Solution solution = Solver.solve(Examples.twoBits(0), Goal.rate(0.25));

        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.figures().utility()).isCloseTo(0.25, within(1e-6));
    }

    @Test
    void pastTheCriticalRateTheBudgetIsNotSpent() {
        Figures figures = Solver.solve(Examples.paper(), Goal.rate(3)).figures();

        assertThat(figures.utility()).isCloseTo(0.0272572812, within(1e-10));
        assertThat(figures.rate()).isCloseTo(LN_2, within(1e-9));
    }

    /** With three inputs and no secret, a two-symbol mechanism is three numbers, which a grid covers. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.2, 0.4, 5})
    void twoSymbolsUnderARateBudgetBeatAGridSearch(double rate) {
        double[][] secretInput = {{3, 1, 2}};
        JointDistribution joint =
                JointDistribution.ofMarkov(secretInput, new double[][] {{0.8, 0.2, 0}, {0, 0.1, 0.9}, {0.1, 0.9, 0}});
        double best = 0;
        int side = 30;
        for (int i = 0; i < Math.pow(side + 1, 3); i++) {
            double[][] rows = new double[3][];
            for (int x = 0, digits = i; x < 3; x++, digits /= side + 1) {
                double z = (double) (digits % (side + 1)) / side;
                rows[x] = new double[] {z, 1 - z};
            }
            Figures figures = Figures.of(joint, Mechanism.of(rows));
            best = figures.rate() <= rate ? Math.max(best, figures.utility()) : best;
        }

        Solution solution = Solver.solve(joint, Goal.rate(rate), DEFAULTS.withSymbols(2));

        assertThat(solution.mechanism().symbols()).isEqualTo(2);
        assertThat(solution.figures().rate()).isLessThanOrEqualTo(rate);
        assertThat(solution.figures().utility()).isGreaterThanOrEqualTo(best - 1e-6);
    }

    @Test
    void tooFewSymbolsLeaveAGapThatCoversTheFreeOptimum() {
        JointDistribution joint = Examples.random(2, 40, 2, 7);
        double free = Solver.solve(joint, Goal.beta(60)).figures().objective(60);

        Solution two = Solver.solve(joint, Goal.beta(60), DEFAULTS.withSymbols(2));

        assertThat(two.status()).isEqualTo(Status.STATIONARY);
        assertThat(two.mechanism().symbols()).isEqualTo(2);
        assertThat(two.gap().orElseThrow()).isCloseTo(two.figures().objective(60) - free, within(1e-6));
    }

    @Test
    void thePapersLimitIsReachedAtOneBit() {
        Solution solution = Solver.solve(Examples.paper(), Goal.maxUtility());

        assertThat(solution.figures().utility()).isCloseTo(0.0272572812, within(1e-10));
        assertThat(solution.criticalRateLowerBound().orElseThrow()).isBetween(LN_2 - 2e-6, LN_2 + 1e-12);
        assertThat(solution.notes()).anyMatch(note -> note.startsWith("The rate is the critical rate"));
    }

    /** Y is a function of X, and every vertex that reveals it also reveals useless detail. */
    @Test
    void theCriticalRateLeavesOutWhatSaysNothingAboutTheTarget() {
        JointDistribution joint = JointDistribution.ofMarkov(
                new double[][] {{3, 1, 2, 3, 1, 2}, {1, 3, 2, 1, 3, 2}},
                new double[][] {{1, 0}, {1, 0}, {1, 0}, {0, 1}, {0, 1}, {0, 1}});

        Solution solution = Solver.solve(joint, Goal.maxUtility());

        assertThat(solution.figures().utility()).isCloseTo(LN_2, within(1e-12));
        assertThat(solution.figures().rate()).isCloseTo(LN_2, within(1e-9));
    }

    @Test
    void theLinearProgrammeRefusesPastItsStatedSize() {
        JointDistribution large = Examples.random(2, LpColumnGeneration.MAX_INPUTS + 1, 2, 1);

        assertThatThrownBy(() -> Solver.solve(large, Goal.maxUtility()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("at most 5000 inputs");
    }

    @Test
    void aTargetThatIsTheInputIsCertifiedNearBetaOne() {
        double[][][] weights = new double[2][6][6];
        for (int x = 0; x < 6; x++) {
            weights[0][x][x] = 3 + x;
            weights[1][x][x] = 20 - 3 * x;
        }
        JointDistribution joint = JointDistribution.of(weights);

        Solution solution = Solver.solve(joint, Goal.beta(1.0005));

        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.certificate().orElseThrow().beta()).isEqualTo(2);
        // Rate and utility are equal, so the objective is (1 − β) times the largest utility.
        double most = Solver.solve(joint, Goal.maxUtility()).figures().utility();
        assertThat(solution.figures().objective(1.0005)).isCloseTo(-0.0005 * most, within(1e-6));
    }
}
