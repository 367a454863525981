package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.audit.diagnose.VariedAdmm;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;

class PrecisionTest {
    private static DoubleUnaryOperator printed(String format) {
        return value -> Double.parseDouble(String.format(Locale.ROOT, format, value));
    }

    private static AuditReport audit(DoubleUnaryOperator... roundings) {
        Auditor auditor = new Auditor();
        for (DoubleUnaryOperator rounding : roundings) {
            new VariedAdmm().rounding(rounding, 0, 1, 2).play(auditor);
        }
        return auditor.report();
    }

    private static void assertAccepted(DoubleUnaryOperator rounding, int digits, String words) {
        AuditReport report = audit(rounding);
        assertThat(report.passedStrictly()).as(report.toString()).isTrue();
        assertThat(report.precision().orElseThrow().digits()).isEqualTo(digits);
        assertThat(report.precision().orElseThrow()).hasToString(words);
    }

    @Test
    void printedDigitsAndSinglePrecisionAreAccepted() {
        DoubleUnaryOperator single = value -> (float) value;
        assertAccepted(printed("%.15g"), 15, "15 digits");
        assertAccepted(printed("%.8g"), 8, "8 digits");
        assertAccepted(printed("%.6f"), 6, "6 digits");
        assertAccepted(printed("%e"), 7, "7 digits");
        assertAccepted(single, 7, "single precision (float32)");
        assertAccepted(single.andThen(printed("%.8f")), 7, "single precision (float32)");
        assertAccepted(single.andThen(printed("%.16g")), 7, "single precision (float32)");
        assertThat(audit(value -> value).precision()).isEmpty();
        assertThat(audit(printed("%.9g"), printed("%.8g"), value -> value).precision())
                .hasValue(new Precision(8, false));
    }

    @Test
    void soFewDigitsThatAnyFaultCouldHideAreInconclusive() {
        AuditReport report = audit(printed("%.3f"));
        assertThat(report.passed()).isTrue();
        assertThat(report.passedStrictly()).isFalse();
        assertThat(audit(printed("%.2f")).passed()).isFalse();
    }

    @Test
    void roundValuesAreNoEvidence() {
        assertThat(detected(false, 0.125, 0.875, 0.5, 0.1, 0.457, 0.543, 0.12345, 0.87655))
                .isEqualTo(17);
        assertThat(detected(true, 0.390625, 0.609375, 0x5p-54, 1.23456e-10, 0.25, 0.12, 0.88, 0.34, 0.66))
                .isEqualTo(17);
        assertThat(detected(true, 0.457, 0.543, 0.123)).isEqualTo(17);
        assertThat(detected(true, 0.457, 0.543, 0.123, 0.877)).isEqualTo(3);
        assertThat(detected(false, 0.123456, 0.876544)).isEqualTo(6);
        assertThat(detected(false, 0.123456, 0.876544, 0.1 + 0.2, 0.5)).isEqualTo(17);
    }

    private static int detected(boolean changed, double... entries) {
        PrecisionDetector detector = new PrecisionDetector();
        detector.observe(changed ? new double[entries.length] : entries, entries);
        return detector.precision().digits();
    }

    @Test
    void theWiderAllowancesAreThoseOfTheGuide() {
        AnalysisConstants constants = SoundRuns.constants(SoundRuns.JOINT, SoundRuns.INSIDE);
        ErrorModel single = new ErrorModel(constants, 3, new Precision(17, true));
        assertThat(single.arithmetic).isEqualTo(4 * 0x1p-23);
        assertThat(single.entry).isEqualTo(20 * 0x1p-23);
        ErrorModel eight = new ErrorModel(constants, 3, new Precision(8, false));
        assertThat(eight.entry).isCloseTo(5e-9, withinPercentage(0.01));
        assertThat(eight.computedResidual).isCloseTo(6 * 5e-9, withinPercentage(0.01));
        assertThat(eight.printed(7)).isCloseTo((6 + 70) * 5e-9, withinPercentage(0.01));
        assertThat(single.coarse && eight.coarse).isTrue();
        assertThat(new ErrorModel(constants, 3, new Precision(13, false)).coarse)
                .isFalse();
    }

    @Test
    void printingWidensTheAllowancesThatContainLambda() {
        AnalysisConstants constants = SoundRuns.constants(SoundRuns.JOINT, SoundRuns.INSIDE);
        ErrorModel eight = new ErrorModel(constants, 3, new Precision(8, false));
        EvaluatedIterate from = evaluated(constants, eight, 0);
        EvaluatedIterate to = evaluated(constants, eight, 1);
        StepDifferences step = new StepDifferences(constants, eight, 1, from, to);
        double duals = from.dualNorm + to.dualNorm;
        // All is in units of the printing error, to which arithmetic adds less than a ten-thousandth.
        assertThat(step.dual.error() / 5e-9).isCloseTo(6 + 10 * duals, withinPercentage(0.01));
        assertThat(step.xError / 5e-9).isCloseTo(to.xGradientSize + 6 + 11 * duals + 11 * 6, withinPercentage(0.01));
        double printed = 6 + 10 * to.dualNorm;
        assertThat(to.lagrangian.error() / 5e-9)
                .isCloseTo(
                        Math.sqrt(3) * to.xGradientSize
                                + Math.sqrt(12) * to.zGradientSize
                                + 0.3 * (6 * to.dualNorm + printed * to.residualNorm)
                                + 11 * 6 * to.residualNorm
                                + 0.7 * 0.3 / 11 * printed * to.dualNorm,
                        withinPercentage(0.01));
    }

    private static EvaluatedIterate evaluated(AnalysisConstants constants, ErrorModel rounding, int k) {
        Iterate at = SoundRuns.SOUND.iterates().get(k);
        return new EvaluatedIterate(constants, UpdateRule.of(SoundRuns.INSIDE), rounding, at.x(), at.z(), at.lambda());
    }

    @Test
    void twelveDigitsAreCoarseOnlyWhileTheyDoubleTheErrorOfAnEntry() {
        for (int inputs : new int[] {1200, 1240}) {
            // 5e-13 is 2,252 ulps, against 1,032 and one for each input.
            AnalysisConstants constants =
                    SoundRuns.constants(Examples.random(1, inputs, 1, 0), AdmmParameters.of(2, 1, 1, 1, 0));
            assertThat(new ErrorModel(constants, 2, new Precision(12, false)).coarse)
                    .isEqualTo(inputs == 1200);
        }
    }

    @Test
    void digitsAndDecimalsEachLimitThePrecision() {
        assertThat(detected(false, 123.456, 654.321)).isEqualTo(3);
        assertThat(detected(false, 12345.6, 65432.1)).isEqualTo(17);
        assertThat(detected(false, 0.000123456, 0.000654321)).isEqualTo(6);
        assertThat(detected(false, 1.23456789012345, 6.54321)).isEqualTo(14);
        assertThat(detected(true, 0.123456, 0.123, 0.12)).isEqualTo(17);
        assertThat(detected(true, 1e-9, 0.123456, 0.123, 0.12, 0x1.0004p0)).isEqualTo(17);
        assertThat(new Precision(7, true)).hasToString("7 digits");
        assertThat(Precision.DOUBLE.printError()).isZero();
    }

    @Test
    void aFloatMayBeOffByItsLastPrintedDigitOrByFourUlps() {
        double third = (float) (1.0 / 3);
        assertThat(detected(false, third, third + 4 * Math.ulp(third))).isEqualTo(7);
        assertThat(detected(false, third, third + 5 * Math.ulp(third))).isEqualTo(17);
        // That float is 0.3333333433.
        assertThat(detected(false, third, 0.333333343)).isEqualTo(7);
        assertThat(detected(false, third, 0.333333344)).isEqualTo(17);
        assertThat(detected(false, 0.333333344, 0.333333343)).isEqualTo(9);
    }

    @Test
    void anyBlockWithEveryDigitKeepsARunInDoublePrecision() {
        for (int whole = 0; whole < 3; whole++) {
            Auditor auditor = new Auditor();
            new VariedAdmm()
                    .rounding(value -> (float) value, (whole + 1) % 3, (whole + 2) % 3)
                    .play(auditor);
            assertThat(auditor.report().precision()).isEmpty();
        }
    }

    @Test
    void aRunThatGainsDigitsStillReportsTheFewest() {
        VariedAdmm run = new VariedAdmm();
        Auditor auditor = new Auditor();
        run.rounding(printed("%.8f"), 0, 1, 2).play(auditor);
        auditor.accept(Iterate.of(new double[] {1.0 / 3, 2.0 / 3}, run.start.z(), run.start.lambda()));
        assertThat(auditor.report().precision()).hasValue(new Precision(8, false));
    }

    @Test
    void standingStillIsConclusiveOnlyInDoublePrecision() {
        AnalysisConstants constants =
                SoundRuns.constants(Examples.random(1, 1, 1, 0), AdmmParameters.of(2, 1, 1, 1, 0));
        Iterate level = Iterate.of(new double[] {0.5, 0.5}, new double[] {0.5, 0.5}, new double[4]);
        for (Precision precision : List.of(Precision.DOUBLE, new Precision(8, false))) {
            RuleAudit audit = new RuleAudit(
                    new RuleAudit.Problem(constants.problem.joint, PrivacyRows.PAPER),
                    constants.parameters,
                    UpdateRule.of(constants.parameters),
                    2,
                    precision);
            audit.start(0, level);
            audit.step(1, level);
            assertThat(audit.isViolated()).isFalse();
            assertThat(audit.holds()).isEqualTo(precision.equals(Precision.DOUBLE));
        }
    }

    @Test
    void oneDoubleAmongFloatsRulesOutSinglePrecision() {
        PrecisionDetector detector = new PrecisionDetector();
        detector.observe(new double[3], new double[] {0.1f, 0.7f, Math.PI / 10});
        assertThat(detector.precision()).isEqualTo(Precision.DOUBLE);
    }

    @Test
    void numbersOfTheSizeOfRoundingAreNoEvidence() {
        PrecisionDetector detector = new PrecisionDetector();
        detector.observe(new double[3], new double[] {1.234567e-12f, 7.654321e-13f, 3.141592e-11f});
        assertThat(detector.precision()).isEqualTo(Precision.DOUBLE);
    }
}
