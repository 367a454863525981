package org.ppib.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.Examples;
import org.ppib.audit.Auditor;
import org.ppib.audit.Claim;
import org.ppib.audit.Verdict;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.solve.AdmmSettings.InnerMethod;
import org.ppib.solve.AdmmSettings.Metric;
import org.ppib.solve.AdmmSettings.StoppingRule;

class AdmmSolverTest {
    private static final double OPTIMUM = -0.0669581723;
    private static final Settings ADMM = Settings.defaults().withMethod(Method.ADMM);
    private static final Settings DRS =
            Settings.defaults().withMethod(Method.DRS).withoutPrivacy();

    private final Auditor auditor = new Auditor();

    private Solution audited(AdmmSettings options) {
        Solution solution = Solver.solve(Examples.paper(), Goal.beta(25), ADMM.withAdmm(options.withListener(auditor)));
        assertThat(auditor.report().passed()).as("%s", auditor.report()).isTrue();
        assertThat(solution.figures().parityError()).isLessThanOrEqualTo(1e-12);
        return solution;
    }

    @Test
    void tunedParametersAreAccurateAndOutsideTheTheorem() {
        Solution solution = audited(AdmmSettings.tuned());
        AdmmInfo info = solution.admm().orElseThrow();

        assertThat(solution.status()).isEqualTo(Status.STATIONARY);
        assertThat(solution.figures().objective(25)).isCloseTo(OPTIMUM, within(1e-9));
        assertThat(info.isProven()).isFalse();
        assertThat(new double[] {info.xResidual(), info.zResidual(), info.constraintResidual(), info.rawLeakage()})
                .containsExactly(new double[4], within(25e-8));
        assertThat(info.missedInnerSolves()).isZero();
    }

    @Test
    void provenParametersMeetTheAuditorsConditionAndReachTheOptimum() {
        Solution solution = audited(AdmmSettings.proven());
        AdmmInfo info = solution.admm().orElseThrow();

        assertThat(solution.status()).isEqualTo(Status.STATIONARY);
        assertThat(solution.figures().objective(25)).isCloseTo(OPTIMUM, within(1e-5));
        assertThat(info.rawObjective()).isCloseTo(OPTIMUM, within(1e-5));
        assertThat(info.rawLeakage()).isGreaterThan(solution.figures().leakage());
        assertThat(info.isProven()).isTrue();
        assertThat(auditor.report().runs()).allMatch(run -> run.conditionMet());
        assertThat(auditor.report().verdict(Claim.LYAPUNOV_DESCENT)).isEqualTo(Verdict.HOLDS);
        assertThat(solution.iterations()).isLessThan(5000);
        assertThat(info.parameters().floor()).isEqualTo(1e-10);
    }

    @ParameterizedTest
    @CsvSource({"1e-10", "0"})
    void provenRunsRaiseGammaAsTheyNearTheBoundary(double floor) {
        Solution solution = Solver.solve(
                Examples.twoBits(0),
                Goal.beta(3),
                ADMM.withAdmm(AdmmSettings.proven().withFloor(floor).withListener(auditor)));

        assertThat(solution.figures().objective(3)).isCloseTo(-2 * Math.log(2), within(1e-7));
        assertThat(solution.admm().orElseThrow().isProven()).isTrue();
        assertThat(auditor.report().passed()).as("%s", auditor.report()).isTrue();
        assertThat(auditor.report().runs()).allMatch(run -> run.conditionMet()).anyMatch(run -> run.modulus() > 100);
    }

    @ParameterizedTest
    @CsvSource({"1, false", "100, true"})
    void aGammaSetByHandIsKeptAndJudgedAsTheAuditorJudgesIt(double gamma, boolean inside) {
        AdmmSettings options = AdmmSettings.proven().withProximalWeight(gamma).withPenalty(5000);
        AdmmInfo info = audited(options.withTolerance(1e-3)).admm().orElseThrow();

        assertThat(info.parameters().proximalWeight()).isEqualTo(gamma);
        assertThat(info.isProven()).isEqualTo(inside);
        assertThat(auditor.report().runs()).last().matches(run -> run.conditionMet() == inside);
    }

    @Test
    void parametersSetByHandGiveOneRunWithThoseValues() {
        Solution solution = audited(AdmmSettings.tuned()
                .withPenalty(500)
                .withPerturbation(1e-6)
                .withProximalWeight(4)
                .withFloor(1e-3)
                .withMetric(Metric.IDENTITY)
                .withInnerMethod(InnerMethod.GRADIENT)
                .withErrors(new ErrorSchedule(1e-2, 2)));

        assertThat(auditor.report().runs()).hasSize(1);
        assertThat(solution.admm().orElseThrow().parameters())
                .hasToString(AdmmParameters.of(25, 500, 1e-6, 4, 1e-3)
                        .withErrors(new ErrorSchedule(1e-2, 2))
                        .toString());
        assertThat(solution.figures().objective(25)).isCloseTo(OPTIMUM, within(1e-7));
    }

    @Test
    void thePapersRuleStopsEarlyAndTheStatusSaysSo() {
        Solution solution = audited(
                AdmmSettings.tuned().withStoppingRule(StoppingRule.PAPER).withTolerance(1e-4));

        assertThat(solution.admm().orElseThrow().constraintResidual()).isLessThanOrEqualTo(1e-4);
        assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
        assertThat(solution.notes()).anyMatch(note -> note.contains("not yet stationary"));
    }

    @Test
    void aRunCutShortIsStillPrivate() {
        JointDistribution joint = Examples.random(3, 12, 2, 1);
        for (AdmmSettings options : new AdmmSettings[] {AdmmSettings.tuned(), AdmmSettings.proven()}) {
            Settings settings = ADMM.withAdmm(options);
            Solution few = Solver.solve(joint, Goal.beta(30), settings.withMaxIterations(3));
            Solution late = Solver.solve(joint, Goal.rate(0.1), settings.withTimeLimit(Duration.ofNanos(1)));

            assertThat(few.status()).isEqualTo(Status.OUT_OF_ITERATIONS);
            assertThat(few.figures().utility()).isPositive();
            assertThat(few.figures().parityError()).isLessThanOrEqualTo(1e-12);
            assertThat(late.status()).isEqualTo(Status.OUT_OF_TIME);
            assertThat(late.figures().rate()).isLessThanOrEqualTo(0.1);
        }
    }

    @Test
    void aMissedInnerSolveIsReported() {
        JointDistribution rare = JointDistribution.of(new double[][][] {{{3, 1}, {1, 4}, {1e-9, 5e-9}, {1e-5, 0}}});
        AdmmSettings options = AdmmSettings.tuned().withInnerMethod(InnerMethod.GRADIENT);

        Solution solution = Solver.solve(rare, Goal.beta(5), ADMM.withAdmm(options));

        assertThat(solution.status()).isEqualTo(Status.INACCURATE);
        assertThat(solution.admm().orElseThrow().missedInnerSolves()).isPositive();
        assertThat(solution.notes()).anyMatch(note -> note.contains("missed its accuracy"));
    }

    @ParameterizedTest
    @CsvSource({"2, 9, 4, 2, 150", "3, 8, 2, 3, 20", "2, 6, 3, 4, 1000", "4, 20, 2, 2, 60"})
    void tunedRunsMatchTheExactSolver(int secrets, int inputs, int targets, int symbols, double beta) {
        JointDistribution joint = Examples.random(secrets, inputs, targets, 1);
        Solution exact = Solver.solve(
                joint, Goal.beta(beta), Settings.defaults().withSymbols(symbols).withGap(1));

        Solution solution = Solver.solve(joint, Goal.beta(beta), ADMM.withSymbols(symbols));

        assertThat(solution.status()).isEqualTo(Status.STATIONARY);
        assertThat(solution.figures().objective(beta))
                .isNegative()
                .isLessThan(exact.figures().objective(beta) + 1e-7 * beta);
    }

    @Test
    void aSecretThatTheDataBarelyRevealIsStillEnforced() {
        // Leaking through the two common letters costs almost nothing, and the private optimum needs the rare one.
        JointDistribution joint = JointDistribution.of(new double[][][] {
            {{0, 26, 44}, {0, 0.2, 0.45}, {654, 0, 0}}, {{0, 27, 0}, {1.5, 0, 0}, {12, 231, 0}}
        });
        double best = Solver.solve(
                        joint,
                        Goal.beta(100),
                        Settings.defaults().withSymbols(3).withGap(1))
                .figures()
                .objective(100);

        assertThat(best).isLessThan(-1);
        assertThat(Solver.solve(joint, Goal.beta(100), ADMM).figures().objective(100))
                .isCloseTo(best, within(1e-5));
    }

    @Test
    void theSameSeedGivesTheSameMechanism() {
        JointDistribution joint = Examples.random(2, 6, 3, 2);

        assertThat(Solver.solve(joint, Goal.beta(9), ADMM).mechanism().toArray())
                .isDeepEqualTo(
                        Solver.solve(joint, Goal.beta(9), ADMM).mechanism().toArray());
    }

    @Test
    void aConstantResultSaysThatItIsNotProved() {
        Solution solution = Solver.solve(Examples.paper(), Goal.beta(10), ADMM);

        assertThat(solution.mechanism().symbols()).isOne();
        assertThat(solution.notes()).anyMatch(note -> note.contains("constant mechanism"));
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0.0026586533", "0.3, 0.0145868176", "5, 0.0272572812"})
    void aRateBudgetIsMetByChoosingBeta(double rate, double utility) {
        Solution solution = Solver.solve(Examples.paper(), Goal.rate(rate), ADMM);

        assertThat(solution.status()).isEqualTo(Status.STATIONARY);
        assertThat(solution.figures().rate()).isLessThanOrEqualTo(rate);
        assertThat(solution.figures().utility()).isCloseTo(utility, within(1e-7));
    }

    @Test
    void aRateInsideAJumpIsMetToo() {
        // Every β above 1 gives the rate ln 2, and on the way there utility equals rate.
        Solution solution = Solver.solve(Examples.twoBits(0), Goal.rate(0.3), ADMM);

        assertThat(solution.figures().rate()).isLessThanOrEqualTo(0.3);
        assertThat(solution.figures().utility()).isCloseTo(0.3, within(1e-6));
        assertThat(solution.figures().parityError()).isLessThanOrEqualTo(1e-12);
    }

    @Test
    void theBaselinesWithoutPrivacyAgree() {
        for (Settings settings : new Settings[] {DRS, ADMM.withoutPrivacy()}) {
            Solution solution = Solver.solve(Examples.paper(), Goal.beta(25), settings);
            Solution budgeted =
                    Solver.solve(Examples.paper(), Goal.rate(solution.figures().rate()), settings);

            assertThat(solution.status()).isEqualTo(Status.STATIONARY);
            assertThat(solution.figures().objective(25)).isCloseTo(-0.1295971087, within(1e-9));
            assertThat(budgeted.figures().utility())
                    .isCloseTo(solution.figures().utility(), within(1e-7));
            assertThat(solution.admm().isPresent()).isEqualTo(solution.method() == Method.ADMM);
        }
    }

    @Test
    void unusableChoicesAreRefused() {
        assertRefused(ADMM.withAdmm(AdmmSettings.tuned().withFloor(0.5)), "below 1/|U|");
        assertRefused(ADMM.withAdmm(AdmmSettings.proven().withPerturbation(0)), "no usable gamma");
        assertRefused(ADMM.withAdmm(AdmmSettings.proven().withPerturbation(1)), "no usable gamma");
        assertThatThrownBy(() -> Solver.solve(Examples.random(9, 4, 2, 1), Goal.beta(5), ADMM.withSymbols(200)))
                .hasMessageContaining("fewer than 200 symbols");
        assertThatThrownBy(() -> AdmmSettings.tuned().withErrors(new ErrorSchedule(1, 0.5)))
                .hasMessageContaining("square-summable");
        assertThatThrownBy(() -> AdmmSettings.tuned().withPenalty(Double.NaN)).hasMessageContaining("rho is NaN");
    }

    private static void assertRefused(Settings settings, String message) {
        assertThatThrownBy(() -> Solver.solve(Examples.paper(), Goal.beta(25), settings))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
