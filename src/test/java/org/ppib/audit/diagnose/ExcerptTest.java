package org.ppib.audit.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

class ExcerptTest {
    private final VariedAdmm run = new VariedAdmm();
    private final Excerpt excerpt = new Excerpt(JointDistribution.of(run.weights), run.header);

    private Iterate withZ(double... z) {
        return Iterate.of(run.start.x(), z, run.start.lambda());
    }

    /** The first iterate sets the length of a stretch, and this one is so large that it is the least, seven. */
    private List<Long> kept(int violation) {
        Excerpt wide = new Excerpt(excerpt.joint, run.header);
        wide.add(Iterate.of(new double[2000], new double[6000], new double[6000]));
        for (int k = 1; k < 30; k++) {
            wide.add(run.start);
            if (k == violation) {
                wide.markViolation();
            }
        }
        assertThat(wide.part()).isEqualTo(", from its start, its end and the steps around the first violation");
        assertThat(wide.iterates.headMap(7L)).hasSize(7);
        assertThat(wide.iterates.tailMap(23L)).hasSize(7);
        return List.copyOf(wide.iterates.subMap(7L, 23L).keySet());
    }

    @Test
    void theShortestStretchStillHoldsTheStepsAroundAViolation() {
        assertThat(kept(-1)).isEmpty();
        assertThat(kept(5)).containsExactly(7L, 8L);
        assertThat(kept(15)).containsExactly(12L, 13L, 14L, 15L, 16L, 17L, 18L);
    }

    @Test
    void aZeroEndsTheExcerptOnlyFromTheSecondStepAfterAViolation() {
        Iterate zero = withZ(0, 1, 0.5, 0.5, 0.5, 0.5);
        List.of(zero, zero, zero).forEach(excerpt::add);
        excerpt.markViolation();
        excerpt.add(zero);
        excerpt.add(withZ(1e-7, 1, -0.5, 1.5, 0.5, 0.5));
        assertThat(excerpt.part()).isEmpty();
        List.of(zero, run.start).forEach(excerpt::add);
        assertThat(excerpt.iterates).hasSize(5);
        assertThat(excerpt.part()).isEqualTo(", before an entry falls to zero at step 5");
    }

    @Test
    void aViolationAtTheStartCountsToo() {
        excerpt.add(run.start);
        excerpt.markViolation();
        List.of(run.start, withZ(0, 1, 0.5, 0.5, 0.5, 0.5)).forEach(excerpt::add);
        assertThat(excerpt.iterates).hasSize(2);
    }

    @Test
    void onAVertexEachColumnHasOneEntryOffTheFloor() {
        excerpt.add(run.start);
        excerpt.add(withZ(0.05, 0.95, 0.95, 0.05 + 1e-8, 0.05, 0.95));
        assertThat(excerpt.staysOnVertices()).isTrue();
        excerpt.add(withZ(0.05, 0.95, 0.95, 0.05 + 1e-6, 0.05, 0.95));
        assertThat(excerpt.staysOnVertices()).isFalse();
    }

    @Test
    void shortNumbersShowAPrecisionOnlyWhileTheyChange() {
        Iterate rounded = withZ(0.123, 0.877, 0.5, 0.5, 0.5, 0.5);
        List.of(run.start, rounded, rounded).forEach(excerpt::add);
        assertThat(excerpt.precision(List.of(Iterate::z)).digits()).isEqualTo(17);
        excerpt.add(withZ(0.124, 0.876, 0.5, 0.5, 0.5, 0.5));
        assertThat(excerpt.precision(List.of(Iterate::z)).digits()).isEqualTo(3);
    }
}
