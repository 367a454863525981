package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ppib.audit.SoundRuns.INSIDE;
import static org.ppib.audit.SoundRuns.SOUND;
import static org.ppib.oracle.DensePaper.vector;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ppib.audit.diagnose.VariedAdmm;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.oracle.DensePaper;

/** A run that showed nothing must not pass for one that did. */
class EmptyEvidenceTest {
    @Test
    void errorsSoLargeThatStandingStillWouldDoAreInconclusive() {
        AuditReport loose =
                SOUND.declaring(INSIDE.withErrors(new ErrorSchedule(1e4, 1))).audit();
        assertThat(AuditorTest.verdicts(loose)).startsWith("hhii");
        assertThat(loose.finding(Claim.Z_OPTIMALITY).reason()).contains("unchanged");
        assertThat(loose.passed()).isTrue();
        assertThat(loose.passedStrictly()).isFalse();
        // Only the last step has a bound that standing still would miss, and then only the first.
        for (ErrorSchedule sharp : List.of(new ErrorSchedule(1e4, 8), new ErrorSchedule(1e-3, -8))) {
            assertThat(AuditorTest.verdicts(
                            SOUND.declaring(INSIDE.withErrors(sharp)).audit()))
                    .startsWith("hhhh");
        }
    }

    private static DenseRun collapsing(double scale) {
        AdmmParameters parameters = AdmmParameters.of(7, 11, 0.7, 60, 0).withErrors(new ErrorSchedule(scale, 1));
        DenseRun sound =
                DenseRun.from(SoundRuns.JOINT, parameters, SOUND.iterates().get(0), 1);
        double[] x = sound.iterates().get(1).x();
        double[] z = {1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0};
        Iterate start = sound.iterates().get(0);
        double[] lambda = new DensePaper(SoundRuns.JOINT, parameters, 3)
                .updated(vector(start.lambda()), vector(x), vector(z))
                .toArray();
        return new DenseRun(SoundRuns.JOINT, parameters, List.of(start, Iterate.of(x, z, lambda)));
    }

    @Test
    void aJumpToAConstantMechanismRaisesTheObjective() {
        for (double scale : new double[] {0, 0.5}) {
            DenseRun run = collapsing(scale);
            Comparison rise =
                    run.audit().finding(Claim.Z_OPTIMALITY).violation().orElseThrow();
            Iterate to = run.iterates().get(1);
            Iterate from = run.iterates().get(0);
            double length = vector(to.z()).getDistance(vector(from.z()));
            assertThat(rise.statement()).startsWith("rise of the z-subproblem's objective");
            assertThat(rise.left())
                    .isCloseTo(
                            objective(run, to.z()) + 30 * length * length - objective(run, from.z()),
                            withinPercentage(1e-9));
            assertThat(rise.right()).isCloseTo(scale * length, withinPercentage(1e-9));
            assertThat(rise.allowance()).isBetween(1e-9, 1e-7);
        }
    }

    /** H⁰ + ‖(1−τ)λ + ρr‖²/(2ρ), which is the z-subproblem's objective but for a constant and the proximal term. */
    private static double objective(DenseRun run, double[] z) {
        DensePaper dense = new DensePaper(run.joint(), run.parameters(), 3);
        var point = vector(z).map(entry -> Math.max(entry, 1e-300));
        double entropies = point.dotProduct(dense.inputs.operate(point.map(Math::log)))
                - 7 * point.dotProduct(dense.toPairs.preMultiply(dense.logDecoder(point)));
        double size = dense.updated(
                        vector(run.iterates().get(0).lambda()),
                        vector(run.iterates().get(1).x()),
                        point)
                .getNorm();
        return entropies + size * size / 22;
    }

    @Test
    void aFixedPointOfASymmetricProblemLeavesEverythingUntested() {
        Iterate uniform = Iterate.of(new double[] {0.5, 0.5}, new double[] {0.5, 0.5, 0.5, 0.5}, new double[6]);
        DenseRun still = new DenseRun(
                JointDistribution.of(new double[][][] {{{1, 3}, {3, 1}}, {{2, 2}, {1, 3}}}),
                AdmmParameters.of(2, 3, 0.5, 40, 0.1),
                List.of(uniform, uniform, uniform));
        assertThat(still.audit().untested())
                .containsExactlyElementsOf(
                        Arrays.stream(Untested.values()).map(Untested::sentence).toList())
                .doesNotHaveDuplicates();
        assertThat(DenseRun.auditAll(SOUND, still).untested()).isEmpty();
    }

    @Test
    void eachUntestedPartIsListedForItsOwnReason() {
        Auditor auditor = new Auditor();
        VariedAdmm run = new VariedAdmm();
        run.start = Iterate.of(run.start.x(), run.start.z(), new double[6]);
        run.steps = 1;
        run.play(auditor);
        assertThat(auditor.report().untested())
                .containsExactly(Untested.DAMPING.sentence(), Untested.FLOOR.sentence(), Untested.METRIC.sentence());
        assertThat(SOUND.declaring(AdmmParameters.of(7, 11, 0, 60, 0.08).withMetric(SoundRuns.METRIC))
                        .audit()
                        .untested())
                .containsExactly(Untested.DAMPING.sentence());
    }
}
