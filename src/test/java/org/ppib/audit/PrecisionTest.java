package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.ppib.audit.diagnose.VariedAdmm;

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
}
