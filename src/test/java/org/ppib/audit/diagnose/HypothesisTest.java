package org.ppib.audit.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ppib.audit.RuleAudit;
import org.ppib.audit.UpdateResidual;
import org.ppib.model.ErrorSchedule;

class HypothesisTest {
    private static List<Long> steps(RuleAudit audit) {
        return audit.residuals().stream().map(UpdateResidual::step).distinct().toList();
    }

    @Test
    void theStepAfterAGapIsLeftOutAndThatAfterARestartIsNot() {
        Hypothesis header = new VariedAdmm().with(r -> r.steps = 9).reading(5);
        assertThat(steps(header.auditAroundViolation().orElseThrow())).containsExactly(4L, 5L, 6L, 7L, 8L);
        header.excerpt.iterates.remove(2L);
        header.starts = Set.of(0L, 7L);
        assertThat(steps(header.auditAll())).containsExactly(1L, 5L, 6L, 8L, 9L);
        assertThat(header.holds()).isTrue();
    }

    @Test
    void aFaultFarFromTheFirstViolationCounts() {
        Hypothesis header = new VariedAdmm()
                .with(r -> r.beforeStep = run -> r.w[8] = run.size() == 5 ? 12 : 11)
                .reading(1);
        assertThat(header.meetsDualUpdate()).isTrue();
        assertThat(header.holds()).isFalse();
    }

    @Test
    void theDualUpdateIsJudgedApartFromTheBlocks() {
        Hypothesis header = new VariedAdmm().with(r -> r.gamma = 50).reading(1);
        assertThat(header.meetsDualUpdate()).isTrue();
        assertThat(steps(header.auditAll())).hasSize(5);
        header.rho = 12;
        assertThat(header.meetsDualUpdate()).isFalse();
    }

    @Test
    void nothingHoldsOutOfRangeOrUnderErrorsThatWouldHideAnything() {
        Hypothesis header = new VariedAdmm().reading(1);
        header.errors = new ErrorSchedule(1e4, 1);
        assertThat(header.holds()).isFalse();
        header.rho = -1;
        assertThat(header.auditAroundViolation()).isEmpty();
        assertThat(header.meetsDualUpdate()).isFalse();
    }

    @Test
    void aLateLambdaCannotExplainTheLastStep() {
        Hypothesis header = new VariedAdmm()
                .with(r -> r.log = run -> {
                    for (int k = 5; k > 0; k--) {
                        run.get(k)[2] = run.get(k - 1)[2];
                    }
                })
                .reading(4);
        header.late = 1;
        assertThat(header.holds()).isTrue();
        header.excerpt.violation = 5;
        assertThat(header.holds()).isFalse();
    }

    @Test
    void aConventionAppliesFromItsFirstIterate() {
        Hypothesis header = new VariedAdmm()
                .logging(1, 1, HypothesisTest::transposed)
                .logging(2, 2, v -> Arrays.stream(v).map(entry -> -entry).toArray())
                .logging(2, 3, v -> Arrays.stream(v).map(entry -> entry / 11).toArray())
                .logging(2, 4, HypothesisTest::transposed)
                .reading(1);
        header.transposedZ = 1;
        header.negated = 2;
        header.divided = 3;
        header.transposedLambda = 4;
        assertThat(header.holds()).isTrue();
    }

    private static double[] transposed(double[] v) {
        return IntStream.of(0, 2, 4, 1, 3, 5).mapToDouble(i -> v[i]).toArray();
    }
}
