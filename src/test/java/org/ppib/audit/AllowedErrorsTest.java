package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ppib.audit.SoundRuns.INSIDE;
import static org.ppib.audit.SoundRuns.SOUND;

import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ppib.model.ErrorSchedule;

class AllowedErrorsTest {
    private static final DenseRun TOLERANT = SOUND.declaring(INSIDE.withInnerTolerance(1e-4));

    @Test
    void aFixedToleranceCostsSummabilityAndTheRateAlone() {
        AuditReport report = TOLERANT.audit();
        assertThat(report.findings())
                .filteredOn(finding -> finding.verdict() != Verdict.HOLDS)
                .allMatch(finding -> finding.verdict() == Verdict.NOT_APPLICABLE
                        && finding.reason().contains("not summable"))
                .extracting(Finding::claim)
                .containsExactly(Claim.ERROR_SUMMABILITY, Claim.CONVERGENCE_RATE);
        assertThat(report.finding(Claim.Z_OPTIMALITY).tightest().orElseThrow().right())
                .isEqualTo(1e-4);
    }

    @Test
    void aWrongFormulaStillFailsUnderIt() {
        AuditReport report = SOUND.declaring(SoundRuns.withGamma(60.06).withInnerTolerance(1e-4))
                .audit();
        assertThat(report.verdict(Claim.Z_OPTIMALITY)).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void theReportSaysHowLargeAFaultCouldHide() {
        double proximal = IntStream.range(1, SOUND.iterates().size())
                .mapToObj(k -> AuditMath.combine(
                        60,
                        SOUND.iterates().get(k).z(),
                        -60,
                        SOUND.iterates().get(k - 1).z()))
                .mapToDouble(change -> AuditMath.norm(AuditMath.weighted(SoundRuns.METRIC, change)))
                .max()
                .orElseThrow();
        assertThat(TOLERANT.audit().untested().get(0))
                .contains(
                        "a fault of 1.0e-04 in a gradient",
                        String.format(Locale.ROOT, "%.1e in gamma", 1e-4 / proximal));
        assertThat(SOUND.declaring(INSIDE.withErrors(new ErrorSchedule(800, 1)))
                        .audit()
                        .untested()
                        .get(0))
                .contains("8.0e+02 at worst and 1.0e+02 at best", "100% in gamma");
        assertThat(DenseRun.auditAll(TOLERANT, SOUND).untested()).noneMatch(text -> text.contains("could hide"));
        assertThat(TOLERANT.upTo(0).audit().untested()).noneMatch(text -> text.contains("could hide"));
    }

    @Test
    void theRunsWithEachVerdictAreCounted() {
        AuditReport report = DenseRun.auditAll(SOUND, SoundRuns.OUTSIDE, SOUND, SOUND.upTo(1), SOUND);
        Finding descent = report.finding(Claim.LYAPUNOV_DESCENT);
        assertThat(descent.verdict()).isEqualTo(Verdict.NOT_APPLICABLE);
        assertThat(descent.verdictCounts())
                .isEqualTo(Map.of(Verdict.HOLDS, 3L, Verdict.NOT_APPLICABLE, 1L, Verdict.INCONCLUSIVE, 1L));
        assertThat(descent.count(Verdict.HOLDS)).isEqualTo(3);
        assertThat(descent.count(Verdict.VIOLATED)).isZero();
    }
}
