package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ppib.audit.SoundRuns.INSIDE;
import static org.ppib.audit.SoundRuns.JOINT;
import static org.ppib.audit.SoundRuns.OUTSIDE;
import static org.ppib.audit.SoundRuns.SOUND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Independence;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

class AuditorTest {
    private static final String ALL_HOLD = "hhhhhhhhhhhhhi";
    private static final String OUTSIDE_HOLD = "hhhhhhhnnnnhhn";
    private static final String NO_PROPOSITIONS = "hhhhhnnnnnnhhn";

    /** The first letter of each verdict, in the order of the claims. */
    static String verdicts(AuditReport report) {
        return report.findings().stream()
                .map(finding -> finding.verdict().id().substring(0, 1))
                .collect(Collectors.joining());
    }

    private static Comparison violation(AuditReport report, Claim claim) {
        assertThat(report.passed()).isFalse();
        return report.finding(claim).violation().orElseThrow();
    }

    @Test
    void theNamesAreThoseOfTheFormat() {
        assertThat(Arrays.stream(Claim.values()).map(Claim::id))
                .containsExactly(("domain dual-update x-optimality z-optimality error-summability step-inequality"
                                + " lagrangian-descent lyapunov-descent dual-bound lyapunov-lower-bound"
                                + " vanishing-differences kkt subgradient-bound convergence-rate")
                        .split(" ", -1));
        assertThat(Arrays.stream(Verdict.values()).map(Verdict::id))
                .containsExactly("holds", "violated", "not-applicable", "inconclusive", "estimated");
    }

    @Test
    void aSoundRunPasses() {
        AuditReport report = SOUND.audit();
        assertThat(verdicts(report)).isEqualTo(ALL_HOLD);
        assertThat(report.passed()).isTrue();
        assertThat(report.steps()).isEqualTo(8);
        assertThat(report.runs().get(0).sufficientGamma()).isEmpty();
        assertThat(report.toString())
                .startsWith("domain (Assumption 2): holds\ndual-update (dual update): holds\n")
                .endsWith(
                        "inconclusive, the run has no converged tail long enough to fit: P is still falling, so take more steps");
    }

    @Test
    void aRunOutsideTheConditionIsToldWhichGammaWouldDo() {
        List<StepMeasurements> figures = new ArrayList<>();
        Auditor auditor = new Auditor(figures::add);
        OUTSIDE.play(auditor);
        AuditReport report = auditor.report();
        assertThat(verdicts(report)).isEqualTo(OUTSIDE_HOLD);
        assertThat(report.passed()).isTrue();
        assertThat(report.runs().get(0).conditionMet()).isFalse();
        assertThat(figures).hasSize(4).allMatch(step -> step.dualBound().isEmpty());
        Finding finding = report.finding(Claim.DUAL_BOUND);
        double gamma = finding.sufficientGamma().orElseThrow();
        assertThat(finding.tightest()).isEmpty();
        assertThat(finding.reason())
                .isEqualTo(
                        "gamma = 0.9 does not meet the condition for this run's modulus; gamma = " + gamma + " would");
        assertThat(OUTSIDE.declaring(SoundRuns.withGamma(gamma))
                        .audit()
                        .runs()
                        .get(0)
                        .conditionMet())
                .isTrue();
    }

    @Test
    void gammaOffByATenthOfAPercentIsCaughtAtOnce() {
        AuditReport report = SOUND.declaring(SoundRuns.withGamma(60 * 1.001)).audit();
        Comparison first = violation(report, Claim.Z_OPTIMALITY);
        assertThat(first.step()).isEqualTo(1);
        assertThat(first.left()).isGreaterThan(1e6 * first.allowance());
        assertThat(report.verdict(Claim.X_OPTIMALITY)).isEqualTo(Verdict.HOLDS);
        assertThat(report.finding(Claim.CONVERGENCE_RATE).reason()).contains("claims that are violated");
        assertThat(report.finding(Claim.Z_OPTIMALITY).toString())
                .contains("violated at step 1 of run 1: residual of the z-subproblem", "left = " + first.left())
                .contains("gamma and Q in the proximal term");
    }

    @Test
    void oneSlightlyBadStepIsCaught() {
        assertThat(violation(SOUND.moved(5, "lambda", 4, 1e-10).audit(), Claim.DUAL_UPDATE)
                        .step())
                .isEqualTo(5);
        DenseRun shifted = SOUND.moved(6, "x", 0, 1e-10).moved(6, "x", 1, -1e-10);
        assertThat(violation(shifted.audit(), Claim.X_OPTIMALITY).step()).isEqualTo(6);
    }

    @Test
    void theDomainIsCheckedFromTheStart() {
        assertThat(violation(SOUND.moved(0, "x", 1, 1e-11).audit(), Claim.DOMAIN))
                .matches(first -> first.step() == 0 && first.statement().startsWith("|sum of x"));
        Comparison column = violation(SOUND.moved(3, "z", 10, 0.25).audit(), Claim.DOMAIN);
        assertThat(column.statement()).contains("column of z");
        assertThat(column.left()).isCloseTo(0.25, within(1e-15));
        for (String block : List.of("x", "z")) {
            Comparison low =
                    violation(SOUND.moved(2, block, 1, -2).moved(2, block, 2, 2).audit(), Claim.DOMAIN);
            assertThat(low.statement()).isEqualTo("floor <= smallest entry of " + block);
            assertThat(low.left()).isEqualTo(0.08);
            assertThat(low.right()).isBetween(-2.0, -1.0);
        }
    }

    @Test
    void anIterateThatIsNotFiniteEndsTheChecks() {
        for (String block : List.of("x", "z", "lambda")) {
            List<StepMeasurements> figures = new ArrayList<>();
            Auditor auditor = new Auditor(figures::add);
            SOUND.moved(3, block, 0, Double.NaN)
                    .moved(3, block, 2, Double.NEGATIVE_INFINITY)
                    .moved(5, block, 0, Double.NaN)
                    .play(auditor);
            AuditReport report = auditor.report();
            assertThat(verdicts(report)).isEqualTo("viiiiiiiiiiiii");
            assertThat(violation(report, Claim.DOMAIN)).matches(first -> first.step() == 3 && first.left() == 2);
            assertThat(report.finding(Claim.DOMAIN).checks()).isEqualTo(3 * 4 + 1);
            assertThat(report.finding(Claim.KKT).reason()).contains("not finite");
            assertThat(report.runs().get(0).epsilon()).isEmpty();
            assertThat(report.steps()).isEqualTo(8);
            assertThat(figures).hasSize(2);
        }
        assertThat(verdicts(SOUND.moved(0, "z", 0, Double.NaN).audit())).startsWith("vi");
    }

    @Test
    void numbersThatOverflowNeverPassAndNeverShow() {
        for (String block : List.of("x", "z", "lambda")) {
            for (double size : new double[] {1e100, -Double.MAX_VALUE}) {
                List<StepMeasurements> figures = new ArrayList<>();
                Auditor auditor = new Auditor(figures::add);
                SOUND.upTo(2).moved(2, block, 1, size).play(auditor);
                AuditReport report = auditor.report();
                assertThat(report.verdict(Claim.DOMAIN)).isEqualTo(Verdict.VIOLATED);
                assertThat(report.verdict(Claim.LYAPUNOV_DESCENT)).isEqualTo(Verdict.INCONCLUSIVE);
                assertThat(figures).hasSize(1);
                String numbers = report.runs() + " "
                        + report.findings().stream().map(Finding::tightest).toList();
                assertThat(numbers).doesNotContain("NaN", "Infinity");
            }
        }
    }

    @Test
    void parametersThatOverflowNeverShowEither() {
        for (AdmmParameters extreme : List.of(
                AdmmParameters.of(7, Double.MIN_VALUE, 1, 60, 0.08),
                AdmmParameters.of(7, Double.MIN_VALUE, 0.7, 60, 0.08),
                AdmmParameters.of(1e200, 11, 0.7, 60, 0.08))) {
            List<StepMeasurements> figures = new ArrayList<>();
            Auditor auditor = new Auditor(figures::add);
            SOUND.declaring(extreme).play(auditor);
            assertThat(figures).isEmpty();
            assertThat(auditor.report().runs().get(0).limitEpsilon()).isEmpty();
        }
    }

    @Test
    void eachRunIsJudgedOnItsOwnProblem() {
        assertThat(verdicts(DenseRun.auditAll(SOUND, DenseRun.sound(Examples.paper(), INSIDE, 2, 2, 1))))
                .isEqualTo(ALL_HOLD);
    }

    @Test
    void aShortRunProvesLittleAndAnEmptyOneNothing() {
        AuditReport one = SOUND.upTo(1).audit();
        assertThat(verdicts(one)).isEqualTo("hhhhhihihiihhi");
        assertThat(one.passed()).isTrue();
        assertThat(one.finding(Claim.STEP_INEQUALITY).reason()).isEqualTo("the run is too short");
        assertThat(verdicts(SOUND.upTo(0).audit())).isEqualTo("hiiiiiiiiiiiii");
        assertThat(verdicts(DenseRun.auditAll())).isEqualTo("iiiiiiiiiiiiii");
        DenseRun headerOnly = new DenseRun(JOINT, INSIDE, List.of());
        assertThat(List.of(
                        DenseRun.auditAll(),
                        headerOnly.audit(),
                        SOUND.upTo(0).audit(),
                        DenseRun.auditAll(SOUND.upTo(0), SOUND, SOUND),
                        DenseRun.auditAll(SOUND, headerOnly)))
                .noneMatch(AuditReport::passed);
    }

    @Test
    void declaredErrorsMustBeSquareSummable() {
        AuditReport summable = declaring(0.1, 0.51);
        assertThat(verdicts(summable)).isEqualTo("hhhhhhhhhhhhhn");
        assertThat(summable.finding(Claim.CONVERGENCE_RATE).reason()).contains("inexact");
        assertThat(verdicts(declaring(0, 0))).isEqualTo(ALL_HOLD);
        AuditReport borderline = declaring(0.1, 0.5);
        assertThat(verdicts(borderline)).isEqualTo("hhhhvhhhhhhhhn");
        assertThat(borderline.finding(Claim.ERROR_SUMMABILITY).checks()).isEqualTo(1 + 2 * 8);
        assertThat(violation(declaring(0.1, 0.2), Claim.ERROR_SUMMABILITY))
                .matches(first -> first.step() == 1 && first.left() == 0.5 && first.right() == 0.2);
    }

    private static AuditReport declaring(double scale, double power) {
        return SOUND.declaring(INSIDE.withErrors(new ErrorSchedule(scale, power)))
                .audit();
    }

    @Test
    void theEdgesOfTheParametersRaiseNoAlarm() {
        assertThat(verdicts(sound(JOINT, AdmmParameters.of(7, 11, 0, 60, 0.08), 2)))
                .isEqualTo(OUTSIDE_HOLD);
        assertThat(verdicts(sound(JOINT, AdmmParameters.of(7, 11, 1, 60, 0.08), 2)))
                .isEqualTo(OUTSIDE_HOLD);
        assertThat(verdicts(sound(JOINT, AdmmParameters.of(1, 11, 0.7, 60, 0), 2)))
                .isEqualTo(OUTSIDE_HOLD);
        AuditReport small = sound(JOINT, AdmmParameters.of(0.5, 11, 0.7, 60, 0.08), 2);
        assertThat(verdicts(small)).isEqualTo(NO_PROPOSITIONS);
        assertThat(small.finding(Claim.STEP_INEQUALITY).reason()).isEqualTo("beta = 0.5 is below 1");
        assertThat(verdicts(sound(JOINT, INSIDE, 1))).isEqualTo(ALL_HOLD);
        assertThat(verdicts(sound(JOINT, AdmmParameters.of(7, 11, 0.7, 60, 1.0 / 3), 3)))
                .isEqualTo(ALL_HOLD);
        assertThat(verdicts(sound(JOINT.withoutSecret(), INSIDE, 2))).isEqualTo(ALL_HOLD);
    }

    private static AuditReport sound(JointDistribution joint, AdmmParameters parameters, int symbols) {
        return DenseRun.sound(joint, parameters, symbols, 3, 4).audit();
    }

    @Test
    void lettersThatNeverOccurDoNotCount() {
        JointDistribution joint = JointDistribution.of(new double[][][] {
            {{1, 0, 2}, {0, 0, 0}, {3, 0, 1}}, {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}}, {{2, 0, 0}, {0, 0, 0}, {1, 0, 5}}
        });
        AdmmParameters parameters = AdmmParameters.of(3, 11, 0.7, 60, 0);
        Iterate start =
                Iterate.of(new double[] {0.5, 0.5}, new double[] {0.4, 0.6, 1e-9, 1 - 1e-9, 0.7, 0.3}, new double[8]);
        assertThat(verdicts(DenseRun.from(joint, parameters, start, 3).audit())).isEqualTo(ALL_HOLD);
    }

    @Test
    void aConvergedRunGivesALinearRate() {
        AuditReport report = Converged.RUN.audit();
        assertThat(verdicts(report)).isEqualTo("hhhhhhhhhhhhhe");
        RunSummary summary = report.runs().get(0);
        assertThat(summary.rate().orElseThrow().theta()).isCloseTo(0.5, within(0.02));
        assertThat(summary.epsilon().orElseThrow())
                .isCloseTo(summary.limitEpsilon().orElseThrow(), within(1e-4));
        assertThat(verdicts(DenseRun.auditAll(SOUND.upTo(1), Converged.RUN))).isEqualTo("hhhhhhhhhhhhhe");
    }

    /** The start is symmetric in u, so that the run does not drift among the constant mechanisms. */
    private static final class Converged {
        static final DenseRun RUN = DenseRun.from(
                Examples.twoBits(0.3),
                AdmmParameters.of(2, 3, 0.7, 3, 0.1),
                Iterate.of(
                        new double[] {0.5, 0.5}, new double[] {0.8, 0.2, 0.2, 0.8, 0.7, 0.3, 0.3, 0.7}, new double[6]),
                120);
    }

    @Test
    void severalRunsSayNoMoreThanEachAllows() {
        DenseRun faulty = SOUND.moved(5, "lambda", 4, 1e-6);
        DenseRun worse = SOUND.moved(2, "lambda", 4, 1e-3);
        AuditReport report = DenseRun.auditAll(SOUND, OUTSIDE, faulty, worse, SOUND);
        assertThat(report.runCount()).isEqualTo(5);
        assertThat(report.steps()).isEqualTo(36);
        assertThat(report.runs().stream().map(RunSummary::run)).containsExactly(1L, 2L, 3L, 4L, 5L);
        Finding dual = report.finding(Claim.DUAL_UPDATE);
        assertThat(dual.checks()).isEqualTo(36);
        assertThat(violation(report, Claim.DUAL_UPDATE)).matches(first -> first.run() == 3 && first.step() == 5);
        assertThat(dual.tightest().orElseThrow()).matches(least -> least.run() == 4 && least.step() == 2);
        assertThat(dual.reason()).isEmpty();
        assertThat(report.finding(Claim.DUAL_BOUND).reason()).startsWith("in run 2, gamma = 0.9");
        assertThat(report.finding(Claim.DUAL_BOUND).tightest()).isPresent();

        assertThat(verdicts(DenseRun.auditAll(OUTSIDE, SOUND))).isEqualTo(OUTSIDE_HOLD);
        assertThat(DenseRun.auditAll(OUTSIDE, SOUND).finding(Claim.DUAL_BOUND).tightest())
                .isPresent();
        assertThat(DenseRun.auditAll(SOUND, SOUND)
                        .finding(Claim.KKT)
                        .tightest()
                        .orElseThrow()
                        .run())
                .isEqualTo(1);
        assertThat(verdicts(DenseRun.auditAll(SOUND, SOUND.upTo(1)))).isEqualTo(ALL_HOLD);
        assertThat(DenseRun.auditAll(SOUND, SOUND.upTo(1)).passed()).isTrue();
    }

    @Test
    void aReportDoesNotDisturbTheAudit() {
        Auditor auditor = new Auditor();
        for (int run = 0; run < 2; run++) {
            auditor.start(JOINT, INSIDE);
            for (Iterate iterate : SOUND.iterates()) {
                assertThat(auditor.report().violations()).isEmpty();
                auditor.accept(iterate);
            }
        }
        assertThat(auditor.report()).isEqualTo(DenseRun.auditAll(SOUND, SOUND));
    }

    @Test
    void summariesOfRunsAreBounded() {
        Auditor auditor = new Auditor();
        JointDistribution tiny = Examples.random(1, 1, 1, 0);
        for (int run = 0; run < 1003; run++) {
            auditor.start(tiny, AdmmParameters.of(1, 1, 1, 1, 0));
        }
        List<RunSummary> runs = auditor.report().runs();
        assertThat(runs).hasSize(1000);
        assertThat(runs.get(998).run()).isEqualTo(999);
        assertThat(runs.get(999).run()).isEqualTo(1003);
    }

    @Test
    void wrongShapesAreRefused() {
        assertThatIllegalStateException()
                .isThrownBy(() -> new Auditor().accept(SOUND.iterates().get(0)));
        assertRefused(List.of(), 0, 0, 0, "x is empty");
        assertRefused(List.of(), 2, 9, 6, "z has 9 entries, but |U| |X| is 8");
        assertRefused(List.of(), 2, 8, 4, "lambda has 4 entries, but |U| (1 + |S|) is 6");
        assertRefused(SOUND.iterates(), 2, 8, 6, "x has 2 entries, but the |U| of this run is 3");
    }

    private static void assertRefused(List<Iterate> before, int x, int z, int lambda, String message) {
        Auditor auditor = new Auditor();
        new DenseRun(JOINT, INSIDE, before).play(auditor);
        assertThatThrownBy(() -> auditor.accept(Iterate.of(new double[x], new double[z], new double[lambda])))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage(message);
    }

    @Test
    void aStrictPassNeedsTheOtherClaimsToo() {
        AuditReport report = SOUND.declaring(SoundRuns.INSIDE.withErrors(new ErrorSchedule(1e-9, 0.5)))
                .audit();

        assertThat(verdicts(report)).startsWith("hhhhv");
        assertThat(report.passedStrictly()).isFalse();
    }

    @Test
    void anotherIndependenceIsRefused() {
        JointDistribution stratified = SoundRuns.JOINT.withIndependence(Independence.of(new int[] {0, 1}, new int[2]));

        assertThatThrownBy(() -> new Auditor().start(stratified, SoundRuns.INSIDE))
                .hasMessageContaining("the auditor is for the paper's problem only");
    }

    @Test
    void eachRunIsAuditedOnItsOwnProblem() {
        DenseRun other = DenseRun.sound(Examples.random(2, 4, 3, 2), SoundRuns.INSIDE, 2, 2, 1);

        assertThat(new Auditor().violatesDefinition()).isFalse();
        assertThat(DenseRun.auditAll(SOUND, other).passedStrictly()).isTrue();
    }

    @Test
    void aBoundOnTheMultipliersThatOverflowsIsNotHandedOn() {
        List<StepMeasurements> figures = new ArrayList<>();
        SOUND.declaring(INSIDE.withErrors(new ErrorSchedule(1e307, 0))).play(new Auditor(figures::add));
        assertThat(figures.get(0).dualBound()).isPresent();
        assertThat(figures.get(7).dualBound()).isEmpty();
    }
}
