package org.ppib.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;

/** What the paper says of its two figures, and where the figures say otherwise. */
class PaperExperimentTest {
    private static final double J_STAR = 0.0272572812;

    /** A third of a pixel in the figure. */
    private static final double UNSEEN = 3e-5;

    private static PaperExperiment experiment;

    @BeforeAll
    static void run() {
        experiment = new PaperExperiment();
    }

    @Test
    void everyMethodConvergesAlongARisingCurve() {
        assertThat(experiment.curves).hasSize(4).allSatisfy(curve -> {
            assertThat(curve.points())
                    .hasSizeGreaterThan(15)
                    .allMatch(point ->
                            point.status().isSuccess() && point.mechanism().symbols() <= 2);
            assertThat(curve.points().stream().map(point -> point.figures().utility()))
                    .isSorted();
        });
    }

    @Test
    void theBaselinesOverlap() {
        assertThat(experiment.baselineSpread()).isLessThan(UNSEEN);
    }

    @Test
    void thePrivateCurveLiesBelowTheBaselinesUntilItMeetsThemAtItsEnd() {
        assertThat(experiment.proposed.stream()
                        .map(Solution::figures)
                        .filter(point -> point.rate() > 0.01 && point.rate() < 0.68))
                .hasSizeGreaterThan(12)
                .allSatisfy(point -> assertThat(experiment.price(point)).isGreaterThan(UNSEEN));
        assertThat(experiment.proposed)
                .allSatisfy(
                        point -> assertThat(experiment.price(point.figures())).isGreaterThan(-UNSEEN));
    }

    @Test
    void thePrivateCurveTendsToTheLimit() {
        Figures end = PaperExperiment.end(experiment.curves.get(0));

        assertThat(experiment.limit.figures().utility()).isCloseTo(J_STAR, within(1e-10));
        // A finite β stops short of the limit, by the floor under the mechanism's entries among other things.
        assertThat(end.utility()).isBetween(J_STAR - 1e-6, J_STAR + 1e-10);
        assertThat(end.rate()).isCloseTo(Math.log(2), within(1e-4));
    }

    @Test
    void itsLeakageIsAtRoundingLevelAndThatOfTheBaselinesIsNot() {
        assertThat(experiment.leakage()).isLessThan(1e-15);
        assertThat(experiment
                        .baselinePoints()
                        .mapToDouble(Figures::leakage)
                        .max()
                        .orElseThrow())
                .isGreaterThan(0.03);
    }

    @Test
    void theProposedMethodFindsTheGlobalOptimum() {
        // The default gap, and as much again for the ADMM's own stopping test.
        assertThat(experiment.shortfall()).isBetween(0.0, 2e-6);
    }

    @Test
    void unlikeInThePaperTheBaselinesEndAtThePrivateMechanism() {
        assertThat(experiment.baselines).allSatisfy(curve -> {
            assertThat(PaperExperiment.end(curve).utility()).isCloseTo(J_STAR, within(1e-6));
            assertThat(PaperExperiment.ratio(PaperExperiment.end(curve))).isGreaterThan(1e9);
        });
    }

    @Test
    void aBetaAboveOneIsNotEnough() {
        assertThat(Solver.solve(experiment.data.joint(), Goal.beta(18.5))
                        .mechanism()
                        .symbols())
                .isEqualTo(1);
        assertThat(Solver.solve(experiment.data.joint(), Goal.beta(18.6))
                        .mechanism()
                        .symbols())
                .isEqualTo(2);
    }

    @Test
    @EnabledIfSystemProperty(named = "ppib.reports", matches = ".+")
    void writeTheReport() throws IOException {
        PaperExperimentReport.write(experiment);
    }
}
