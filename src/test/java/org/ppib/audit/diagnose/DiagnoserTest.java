package org.ppib.audit.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.ppib.audit.PrivacyRows;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

class DiagnoserTest {
    private static double[] transposed(double[] v) {
        return new double[] {v[0], v[2], v[4], v[1], v[3], v[5]};
    }

    private static VariedAdmm run(Consumer<VariedAdmm> change) {
        return new VariedAdmm().with(change);
    }

    private static UnaryOperator<double[]> times(double factor) {
        return entries -> Arrays.stream(entries).map(entry -> factor * entry).toArray();
    }

    /** The diagnoses are exactly these, each with the given part in its text. */
    private static List<Diagnosis> assertCauses(VariedAdmm run, String... parts) {
        DiagnosedAudit audit = run.diagnose();
        assertThat(audit.run()).isEqualTo(1);
        assertThat(audit.diagnoses()).as(audit.summary()).hasSize(parts.length);
        for (int i = 0; i < parts.length; i++) {
            assertThat(audit.diagnoses().get(i) + ".").contains(parts[i]);
        }
        return audit.diagnoses();
    }

    /** Multipliers that send entries of z to the floor. */
    private static void pushedDown(VariedAdmm run) {
        run.start = Iterate.of(run.start.x(), run.start.z(), new double[] {0, 0, 200, -200, 0, 0});
    }

    private static void inBits(VariedAdmm run) {
        for (int entropy : new int[] {0, 3, 4}) {
            run.w[entropy] /= Math.log(2);
        }
    }

    @Test
    void aSoundRunHasNothingToExplain() {
        DiagnosedAudit audit = new VariedAdmm().diagnose();
        assertThat(audit.report().passedStrictly()).isTrue();
        assertThat(audit.summary()).isEmpty();
        assertThat(audit.locations()).isEmpty();
    }

    @Test
    void parametersAreFittedAndRounded() {
        Diagnosis gamma = assertCauses(
                        run(r -> r.gamma = 40.04), "parameter: the run fits gamma = 40.04, and its header says 40.")
                .get(0);
        assertThat(gamma.name()).hasValue("gamma");
        assertThat(gamma.value()).hasValue(40.04);
        assertCauses(run(r -> r.header = AdmmParameters.of(9, 11, 0.7, 40, 0.05)), "beta = 6, and its header says 9");
        assertCauses(run(r -> r.header = AdmmParameters.of(6, 3, 0.7, 40, 0.05)), "rho = 11,");
        assertCauses(run(r -> r.header = AdmmParameters.of(6, 11, 1, 40, 0.05)), "tau = 0.7,");
        assertCauses(run(r -> r.w = new double[] {5, 1, 11, 1, 6, 1, 11, 1, 11}), "tau = 0,");
        assertCauses(run(r -> r.w = new double[] {5, 0, 11, 1, 6, 0, 11, 0, 11}), "tau = 1,");
        assertCauses(run(r -> r.floor = 0.2).with(DiagnoserTest::pushedDown), "floor = 0.2, and its header says 0.05");
        assertCauses(run(r -> r.header = AdmmParameters.of(6, 11, 0.7, 40, 0.25)), "floor = 0,");
        assertCauses(run(r -> r.header = r.header.withMetric(new double[] {2, 3, 0.5})), "Q = I,");
        assertCauses(
                run(r -> {
                    r.q = JointDistribution.of(r.weights).inputMarginal();
                    r.innerSteps = 200;
                }),
                "Q = diag(P(x)),");
    }

    @Test
    void conventionsAreRecognised() {
        assertThat(assertCauses(run(DiagnoserTest::inBits), "bits: ").get(0).value())
                .isEmpty();
        assertCauses(new VariedAdmm().logging(2, 0, times(1.0 / 11)), "multiplier: lambda is divided by rho.");
        assertCauses(new VariedAdmm().logging(2, 1, times(1.0 / 11)), "divided by rho, from step 1 on.");
        assertCauses(new VariedAdmm().logging(2, 0, times(-1)), "lambda is negated.");
        assertCauses(new VariedAdmm().logging(2, 0, times(-1.0 / 11)), "negated and divided by rho.");
        assertCauses(
                run(r -> r.log = run -> {
                    for (int k = 5; k > 0; k--) {
                        run.get(k)[2] = run.get(k - 1)[2];
                    }
                }),
                "one step late");
        assertCauses(new VariedAdmm().logging(1, 0, DiagnoserTest::transposed), "layout: z is stacked");
        assertCauses(new VariedAdmm().logging(2, 0, DiagnoserTest::transposed), "layout: lambda is stacked");
        assertCauses(
                new VariedAdmm().logging(1, 1, DiagnoserTest::transposed).logging(2, 1, DiagnoserTest::transposed),
                "z and lambda are both");
        VariedAdmm swapped = new VariedAdmm();
        swapped.weights = new double[][][] {{{9, 5, 2}, {1, 3, 4}, {6, 1, 7}}, VariedAdmm.WEIGHTS[1]};
        swapped.headerWeights = new double[][][] {{{9, 1, 6}, {5, 3, 1}, {2, 4, 7}}, VariedAdmm.WEIGHTS[1]};
        assertCauses(swapped, "the joint is indexed [s][y][x]");
    }

    @Test
    void everyOrderOfTheUpdatesIsToldFromTheOthers() {
        assertOrder("xzl", "the z-update uses the previous x", 1, 1, 1, 1, 1, 0, 0);
        assertOrder("zxl", "z is updated before x", 0, 1, 1, 1, 1, 0, 0);
        assertOrder("xzl", "the x-update uses the z of two", 2, 1, 0, 1, 1, 0, 0);
        assertOrder("xzl", "the proximal term", 1, 1, 0, 1, 2, 0, 0);
        assertOrder("xzl", "both blocks", 1, 2, 0, 2, 1, 0, 0);
        assertOrder("xzl", "the x-update uses the lambda", 1, 2, 0, 1, 1, 0, 0);
        assertOrder("xzl", "the z-update uses the lambda", 1, 1, 0, 2, 1, 0, 0);
        assertOrder("xzl", "the dual update uses the previous z.", 1, 1, 0, 1, 1, 0, 1);
        assertOrder("xzl", "the dual update uses the previous x.", 1, 1, 0, 1, 1, 1, 0);
        assertOrder("xzl", "the dual update uses the previous x and z", 1, 1, 0, 1, 1, 1, 1);
        assertOrder("xlz", "lambda is updated between", 1, 1, 0, 0, 1, 0, 1);
    }

    private static void assertOrder(String order, String message, int... lags) {
        assertCauses(run(r -> r.order = order).with(r -> r.lag = lags), "update-order: " + message);
    }

    @Test
    void everyConstraintMatrixIsToldFromTheOthers() {
        assertRows("missing", (s, sx, ps, px) -> 0);
        assertRows("multiplied by P(s)", (s, sx, ps, px) -> ps * (sx / ps - px));
        assertRows("P(x|s), with no", (s, sx, ps, px) -> sx / ps);
        assertRows("P(s|x) - P(x),", (s, sx, ps, px) -> sx / px - px);
        assertRows("P(s|x) - P(s),", (s, sx, ps, px) -> sx / px - ps);
        assertRows("P(s|x),", (s, sx, ps, px) -> sx / px);
        assertRows("P(s,x) - P(x),", (s, sx, ps, px) -> sx - px);
        assertRows("multiplied by -1.5.", (s, sx, ps, px) -> -1.5 * (sx / ps - px));
        assertRows("multiplied by 2, 0.", (s, sx, ps, px) -> (2 - 2 * s) * (sx / ps - px));
    }

    private static void assertRows(String message, PrivacyRows rows) {
        assertCauses(run(r -> r.rows = rows).with(r -> r.innerSteps = 150), "the privacy rows of B are " + message);
    }

    @Test
    void causesThatTheRunCannotTellApartAreAlternatives() {
        Diagnoser diagnoser = new Diagnoser();
        VariedAdmm run = run(r -> r.q = new double[] {1.25, 1.25, 1.25});
        diagnoser.start(JointDistribution.of(run.weights), run.header);
        diagnoser.misspelt("'Q'", "q", run.header.withMetric(run.q));
        run.iterates().forEach(diagnoser::accept);
        assertThat(diagnoser.result().diagnoses())
                .extracting(Diagnosis::explanation)
                .containsExactly(1, 2);
        assertThat(diagnoser.result().summary()).contains("\n  or else parameter: ");
    }

    @Test
    void theErrorsThatAreProposedFitAndAreNearlyTheLeast() {
        VariedAdmm run = run(r -> r.innerSteps = 8);
        ErrorSchedule proposed =
                schedule(assertCauses(run, "A small fault can look the same").get(0));
        run.header = run.header.withErrors(proposed);
        assertThat(run.diagnose().report().passedStrictly()).isTrue();
        run.header = run.header.withErrors(new ErrorSchedule(0.9 * proposed.scale(), proposed.power()));
        assertThat(run.diagnose().report().passed()).isFalse();
    }

    private static ErrorSchedule schedule(Diagnosis inexact) {
        List<Double> numbers = Pattern.compile("(?<=\": )[\\d.]+")
                .matcher(inexact.message())
                .results()
                .map(MatchResult::group)
                .map(Double::valueOf)
                .toList();
        return new ErrorSchedule(numbers.get(0), numbers.get(1));
    }

    @Test
    void causesAndEarlyStopsAreFoundUnderDeclaredErrorsToo() {
        assertCauses(
                run(r -> r.gamma = 41).with(r -> r.header = r.header.withErrors(new ErrorSchedule(1e-3, 1))),
                "gamma = 41,");
        assertCauses(
                run(r -> r.innerSteps = 8).with(r -> r.header = r.header.withErrors(new ErrorSchedule(1e-9, 1))),
                "inexact");
    }

    @Test
    void anEntryThatSticksToTheFloorIsNoEarlyStop() {
        VariedAdmm run = run(r -> r.innerSteps = 8);
        run.start = Iterate.of(
                run.start.x(), new double[] {0.05, 0.95, 0.9, 0.1, 0.9, 0.1}, new double[] {0, 0, 5, -5, 0, 0});
        assertCauses(run, "inexact");
        run.firstFreeEntry = 2;
        assertCauses(run);
    }

    @Test
    void anotherCauseIsFoundBesideAnEarlyStop() {
        assertCauses(run(r -> r.innerSteps = 14).with(DiagnoserTest::inBits), "bits", "inexact");
        assertThat(run(r -> r.innerSteps = 14)
                        .with(DiagnoserTest::inBits)
                        .diagnose()
                        .summary())
                .contains(".\n  and inexact: ");
        assertCauses(
                run(r -> r.innerSteps = 3).with(r -> r.header = AdmmParameters.of(6, 11.011, 0.7, 40, 0.05)),
                "rho = 11,",
                "inexact");
    }

    @Test
    void aMisspeltKeyIsReadAsTheOneMeant() {
        for (String key : List.of("q", "errors")) {
            VariedAdmm run = key.equals("q") ? run(r -> r.q = new double[] {1, 1.2, 0.9}) : run(r -> r.innerSteps = 8);
            Diagnoser diagnoser = new Diagnoser();
            diagnoser.start(JointDistribution.of(run.weights), run.header);
            diagnoser.misspelt("'oops'", key, run.header.withMetric(run.q).withErrors(new ErrorSchedule(0.01, 1)));
            run.iterates().forEach(diagnoser::accept);
            assertThat(diagnoser.result().diagnoses())
                    .singleElement()
                    .asString()
                    .isEqualTo("header-key: the header's key 'oops' is ignored, and the run fits if it is \"" + key
                            + "\"");
        }
    }

    @Test
    void restartsAndMixedPrecisionAreNamed() {
        for (double[] again : List.of(new double[6], new VariedAdmm().start.lambda())) {
            assertCauses(
                    run(r -> r.beforeStep = run -> {
                        if (run.size() == 4) {
                            run.get(3)[2] = again;
                        }
                    }),
                    "restart: lambda is reset at step 3");
        }
        assertCauses(new VariedAdmm().rounding(v -> (float) v, 2), "lambda has only single precision");
        assertCauses(
                new VariedAdmm().rounding(v -> new BigDecimal(v, new MathContext(9)).doubleValue(), 1),
                "z has only 9 digits");
        assertCauses(new VariedAdmm().rounding(v -> (float) v, 0), "x has only single");
    }

    @Test
    void aTenthOfAPercentIsNamedAtEightDigits() {
        assertCauses(
                run(r -> r.gamma = 40.04).rounding(v -> new BigDecimal(v, new MathContext(8)).doubleValue(), 0, 1, 2),
                "gamma = 40.04,");
    }

    @Test
    void whenNothingFitsThePlaceIsShown() {
        VariedAdmm oneStep = run(r -> r.beforeStep = run -> r.innerSteps = run.size() == 3 ? 2 : 70);
        assertCauses(oneStep);
        assertThat(oneStep.diagnose().summary())
                .matches("No term or known cause accounts for this run.\n"
                        + "  z at step 3, symbol \\d, input \\d: the residual is largest here, at \\S+");
        assertThat(places(5, 2, 3, 0.25))
                .containsExactly("lambda at step 5, symbol 1, row 1: the residual is largest here, at 2.50e-01");
        assertThat(places(2, 1, 5, Double.NaN))
                .containsExactly("z at step 2, symbol 1, input 2: the entry is not finite, or huge");
        assertThat(places(2, 2, 2, -1e200).get(0)).startsWith("lambda at step 2, symbol 0, row 1: the entry is not");
        assertThat(places(0, 0, 1, -0.7).get(0)).isEqualTo("x at step 0, symbol 1: 0.0 is below the floor");
        assertThat(places(0, 1, 3, -0.15).get(0))
                .isEqualTo("z at step 0, symbol 0, input 1: the column from here sums to 0.85");
    }

    private static List<String> places(int step, int block, int index, double amount) {
        DiagnosedAudit audit =
                run(r -> r.log = run -> run.get(step)[block][index] += amount).diagnose();
        assertThat(audit.diagnoses()).isEmpty();
        return audit.locations().stream().map(Object::toString).toList();
    }

    @Test
    void aWeightIsNotFittedToEntriesThatAreAllOnTheFloor() {
        VariedAdmm run = run(r -> r.w[4] = 2000);
        assertCauses(run);
        assertCauses(run(r -> r.w[0] = 7).with(r -> r.w[4] = 2000));
        assertThat(run.diagnose().summary()).contains("the block raises its own objective");
    }

    @Test
    void theStepsAfterAnEntryFallsToZeroAreLeftOut() {
        for (int block = 0; block < 2; block++) {
            int zeroed = block;
            VariedAdmm run = run(r -> r.gamma = 50).with(r -> r.log = all -> all.get(3)[zeroed][0] = 0);
            assertThat(run.diagnose().summary()).contains("before an entry falls to zero at step 3:", "gamma = 50,");
        }
        assertCauses(run(r -> r.gamma = 50).with(r -> r.log = all -> all.get(2)[1][0] = 0));
    }

    @Test
    void theFirstFaultyRunIsTheOneDiagnosed() {
        Diagnoser diagnoser = new Diagnoser();
        for (double gamma : new double[] {40, 50, 60}) {
            run(r -> r.gamma = gamma).play(diagnoser);
        }
        assertThat(diagnoser.result().summary())
                .startsWith("Diagnosis of run 2:")
                .contains("gamma = 50,");
        assertThat(diagnoser.result(List.of(), List.of()).summary())
                .startsWith("No term or known cause accounts for run 2");
    }

    @Test
    void aLongRunKeepsItsStartItsEndAndItsFirstViolation() {
        VariedAdmm run = new VariedAdmm();
        Excerpt excerpt = new Excerpt(JointDistribution.of(run.weights), run.header);
        for (int k = 0; k < 5000; k++) {
            excerpt.add(run.start);
            if (k == 2000) {
                assertThat(excerpt.isWhole()).isTrue();
            } else if (k == 3000) {
                excerpt.markViolation();
            }
        }
        // 50,000 numbers at 44 an iterate.
        assertThat(excerpt.iterates.headMap(2000L)).hasSize(1136);
        assertThat(excerpt.iterates.subMap(2000L, 3864L).keySet())
                .containsExactly(2997L, 2998L, 2999L, 3000L, 3001L, 3002L, 3003L);
        assertThat(excerpt.iterates.tailMap(3864L)).hasSize(1136);
        assertThat(excerpt.isWhole()).isFalse();
    }

    @Test
    void aLongRunIsDiagnosedAcrossItsGaps() {
        VariedAdmm run = run(r -> r.gamma = 50).with(r -> r.steps = 150);
        List<Iterate> iterates = run.iterates();
        Diagnoser diagnoser = new Diagnoser();
        run.play(diagnoser);
        for (int k = 0; k < 2200; k++) {
            diagnoser.accept(iterates.get(150));
        }
        assertThat(diagnoser.result().summary()).contains("from its start, its end and", "gamma = 50,");
    }
}
