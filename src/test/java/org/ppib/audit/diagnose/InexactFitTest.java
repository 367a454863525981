package org.ppib.audit.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.ppib.audit.Claim;
import org.ppib.audit.UpdateResidual;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Iterate;

class InexactFitTest {
    /** Enough inner steps to solve the z-subproblem. */
    private static final int ALL = 70;

    /** A run whose z-solver takes these numbers of inner steps. */
    private static VariedAdmm run(int... innerSteps) {
        return new VariedAdmm()
                .with(r -> r.steps = innerSteps.length)
                .with(r -> r.beforeStep = run -> r.innerSteps = innerSteps[run.size() - 1]);
    }

    private static Optional<ErrorSchedule> schedule(Hypothesis header) {
        return InexactFit.of(header, List.of()).map(fitted -> header.under(List.of(fitted)).errors);
    }

    private static Optional<ErrorSchedule> schedule(VariedAdmm run) {
        return schedule(run.reading(1));
    }

    @Test
    void anEarlyStopMissesAtSuccessiveSteps() {
        assertThat(schedule(run(8, 8, ALL, ALL))).isPresent();
        assertThat(schedule(run(ALL, ALL, 8, 8))).isPresent();
        assertThat(schedule(run(8, ALL, 8, ALL))).isEmpty();
    }

    @Test
    void aBlockThatStandsStillOrOvershootsIsNoEarlyStop() {
        assertThat(schedule(run(8, 0, 8))).isEmpty();
        VariedAdmm overshooting = run(8, 8, 8);
        overshooting.beforeStep =
                overshooting.beforeStep.andThen(run -> overshooting.relaxation = run.size() == 3 ? 2.2 : 1);
        assertThat(schedule(overshooting)).isEmpty();
    }

    @Test
    void aSolverMayStandStillOnceItsResidualIsTiny() {
        assertThat(fitsStandingStill(1e-6)).isTrue();
        assertThat(fitsStandingStill(1e-2)).isFalse();
    }

    /** After two steps the run starts again, this far from the uniform fixed point, and leaves z where it is. */
    private static boolean fitsStandingStill(double distance) {
        VariedAdmm run = run(8, 8, 8, 0);
        run.beforeStep = run.beforeStep.andThen(all -> {
            if (all.size() == 4) {
                double[] z = {0.5 + distance, 0.5 - distance, 0.5, 0.5, 0.5, 0.5};
                all.set(3, new double[][] {{0.5, 0.5}, z, new double[6]});
            }
        });
        Cause restart = Cause.of("restart", "restart", "", tried -> tried.starts = Set.of(0L, 3L));
        return InexactFit.of(run.reading(1), List.of(new Cause.Fitted(restart, List.of())))
                .isPresent();
    }

    @Test
    void onlyAMissThatIsNotTinyMustLowerTheObjectiveAndTheResidual() {
        // Leaving the block unchanged would give 20, so a residual is tiny up to 0.02.
        assertThat(InexactFit.descends(List.of(residual(0, false, 19)))).isTrue();
        assertThat(InexactFit.descends(List.of(residual(0, false, 20)))).isFalse();
        assertThat(InexactFit.descends(List.of(residual(0, true, 0.021)))).isFalse();
        assertThat(InexactFit.descends(List.of(residual(0, true, 0.019)))).isTrue();
        assertThat(InexactFit.descends(List.of(residual(2, true, 1)))).isTrue();
    }

    @Test
    void aPullOffTheFloorCountsOnlyIfItIsBeyondTheBoundAndNotTiny() {
        Hypothesis run = held(0.05, 2).reading(1);
        assertThat(InexactFit.heldDown(run, residual(1, false, -1.021)).stream())
                .containsExactly(0);
        assertThat(InexactFit.heldDown(run, residual(1, false, -1.019)).stream())
                .isEmpty();
    }

    private static UpdateResidual residual(double bound, boolean rose, double first) {
        return new UpdateResidual(
                Claim.Z_OPTIMALITY, 1, bound, rose, () -> new double[] {first, 0, 0, 0, 0, 0}, () -> 20);
    }

    @Test
    void anUpdateThatAlwaysGoesTheSameShareOfItsWayIsNoEarlyStop() {
        assertThat(InexactFit.isDamped(List.of(damped(0.8, 0.8, 0.8)))).isTrue();
        assertThat(new CauseSearch(damped(0.8, 0.8, 0.8)).diagnoses()).isEmpty();
        assertThat(InexactFit.isDamped(List.of(damped(0.999, 0.999, 0.999)))).isFalse();
        assertThat(InexactFit.isDamped(List.of(damped(1, 1)))).isFalse();
        assertThat(InexactFit.isDamped(List.of(damped(0.8, 1, 0.8, 0.8, 0.7)))).isFalse();
        assertThat(InexactFit.isDamped(List.of(damped(0.9, 0.8), damped(0.8, 0.7))))
                .isTrue();
        assertThat(InexactFit.isDamped(List.of(damped(0.9, 0.8), damped(0.7, 0.7))))
                .isFalse();
    }

    @Test
    void norIsOneWhoseStepPointsAtTheSolution() {
        Hypothesis varying = damped(0.8, 0.6, 0.9, 0.7);
        Hypothesis toTheFloor = new VariedAdmm()
                .with(r -> r.floor = 0.15)
                .with(r -> r.header = AdmmParameters.of(6, 11, 0.7, 40, 0.15))
                .with(r -> r.start = Iterate.of(r.start.x(), r.start.z(), new double[] {1, -2, 400, -400, -1, 0}))
                .with(r -> r.relaxation = 0.5)
                .reading(1);

        assertThat(InexactFit.isDamped(List.of(varying))).isFalse();
        assertThat(DampedStep.explains(varying)).isTrue();
        assertThat(new CauseSearch(varying).diagnoses()).isEmpty();
        assertThat(Arrays.stream(toTheFloor
                                .excerpt
                                .iterates
                                .lastEntry()
                                .getValue()
                                .z())
                        .min()
                        .orElseThrow())
                .as("five half steps towards the floor")
                .isBetween(0.15, 0.17);
        assertThat(DampedStep.explains(toTheFloor)).isTrue();
        assertThat(DampedStep.explains(
                        new VariedAdmm().with(r -> r.innerSteps = 2).reading(1)))
                .isFalse();
        assertThat(DampedStep.explains(
                        new VariedAdmm().with(r -> r.innerSteps = 2).reading(0)))
                .isFalse();
    }

    /** At each step z goes this share of its way. */
    private static Hypothesis damped(double... shares) {
        return new VariedAdmm()
                .with(r -> r.steps = shares.length)
                .with(r -> r.beforeStep = all -> r.relaxation = shares[all.size() - 1])
                .reading(1);
    }

    @Test
    void anUpdateThatGoesTooFarIsNoEarlyStopUnlessItsResidualIsNegligible() {
        assertThat(InexactFit.isPossible(
                        run(ALL, ALL).with(r -> r.relaxation = 1.1).reading(1)))
                .isFalse();
        assertThat(InexactFit.isPossible(
                        run(ALL, ALL).with(r -> r.relaxation = 1 + 1e-5).reading(1)))
                .isTrue();
        assertThat(schedule(run(ALL, ALL).with(r -> r.relaxation = 1 + 1e-5))).isEmpty();
        assertThat(schedule(run(ALL, ALL).with(r -> r.relaxation = 1 + 1e-8))).isPresent();
    }

    @Test
    void errorsDoNotExcuseTheDualUpdate() {
        assertThat(schedule(run(8, 8, 8).with(r -> r.w[8] = 12))).isEmpty();
    }

    @Test
    void theScaleIsTheLeastOfTwoDigitsAndTwiceThatIfStepsAreMissing() {
        Hypothesis header = run(ALL, 8, 8, ALL).reading(2);
        double least = header.auditAll().residuals().stream()
                .mapToDouble(residual -> residual.size() * (double) residual.step())
                .max()
                .orElseThrow();
        assertThat(schedule(header).orElseThrow().power()).isEqualTo(1);
        assertThat(schedule(header).orElseThrow().scale()).isBetween(least, 1.1 * least);
        header.excerpt.iterates.remove(4L);
        assertThat(schedule(header).orElseThrow().scale()).isBetween(2 * least, 2.2 * least);
    }

    @Test
    void anEntryMayRestOnTheFloorButNotBeHeldThereTwiceRunning() {
        assertThat(schedule(run(8, 8, 8).with(r -> r.start = start(0.5, 200)))).isPresent();
        assertThat(InexactFit.isPossible(held(0.05, 1).reading(1))).isTrue();
        assertThat(InexactFit.isPossible(held(0.05, 2).reading(1))).isFalse();
        assertThat(InexactFit.isPossible(held(0.06, 2).reading(1))).isTrue();
    }

    private static Iterate start(double first, double push) {
        return Iterate.of(new double[] {0.3, 0.7}, new double[] {first, 1 - first, 0.9, 0.1, 0.9, 0.1}, new double[] {
            0, 0, push, -push, 0, 0
        });
    }

    /** The first column of z stays at its start for some steps, while the gradient pulls its first entry up. */
    private static VariedAdmm held(double first, int steps) {
        return new VariedAdmm().with(r -> {
            r.steps = 3;
            r.innerSteps = 8;
            r.start = start(first, 5);
            r.beforeStep = run -> r.firstFreeEntry = run.size() <= steps ? 2 : 0;
        });
    }

    @Test
    void errorsDoNotExcuseTheDomain() {
        VariedAdmm run = run(8, 8, 8).with(r -> r.log = all -> all.get(0)[0] = new double[] {0.3, 0.701});
        assertThat(schedule(run)).isEmpty();
    }

    @Test
    void declaredErrorsDoNotMakeASoundStepRise() {
        VariedAdmm run = run(ALL, ALL).with(r -> r.header = r.header.withErrors(new ErrorSchedule(100, 1)));
        assertThat(run.reading(1).auditAll().residuals()).hasSize(6).noneMatch(UpdateResidual::rose);
    }
}
