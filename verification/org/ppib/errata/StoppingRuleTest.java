package org.ppib.errata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Correction 5: a small ‖r‖ neither implies convergence nor follows from it. */
class StoppingRuleTest {
    private static final JointDistribution PAPER = Examples.paper();
    private static final Iterate START = TwoSymbolRuns.start(PAPER, 0.6, 0.4, 0.6, 0.4);
    private static final double OPTIMUM = -0.0669581723;
    private static final double TOLERANCE = 1e-6;

    @Test
    void printedRuleFiresAtTheFirstStepFarFromTheOptimum() {
        AdmmParameters proven = AdmmParameters.of(25, 1e5, 0.6, 2500, 0.01).withMetric(PAPER.inputMarginal());
        Statements paper = new Statements(PAPER, proven, 0.47);
        List<Iterate> run = TwoSymbolRuns.of(PAPER, proven, START, 1);

        assertThat(paper.meetsCondition(paper.repairedModulus(0.01))).isTrue();
        assertThat(paper.residual(run.get(1)).getNorm()).isLessThan(TOLERANCE).isCloseTo(9.4e-7, within(5e-9));
        assertThat(objective(run.get(1))).isCloseTo(-0.0066, within(5e-5));
        assertThat(repairedMeasure(paper, proven, run, 1)).isGreaterThan(1e4 * TOLERANCE);
    }

    @Test
    void printedRuleNeverFiresOnARunThatHasConverged() {
        AdmmParameters parameters = AdmmParameters.of(25, 500, 0.01, 4, 0.01).withMetric(PAPER.inputMarginal());
        Statements paper = new Statements(PAPER, parameters, 1);
        List<Iterate> run = TwoSymbolRuns.of(PAPER, parameters, START, 4000);

        assertThat(run.stream()
                        .skip(1)
                        .mapToDouble(u -> paper.residual(u).getNorm())
                        .min()
                        .orElseThrow())
                .isGreaterThan(10 * TOLERANCE);
        assertThat(repairedMeasure(paper, parameters, run, 4000)).isLessThan(TOLERANCE);
        assertThat(objective(TwoSymbolRuns.last(run))).isCloseTo(OPTIMUM, within(1e-3));
    }

    private static double objective(Iterate iterate) {
        return Figures.of(PAPER, TwoSymbolRuns.mechanism(iterate)).objective(25);
    }

    /** Returns the largest of ρ‖AᵀBΔz‖ and γ‖QΔz‖, which bound the stationarity residuals, and ‖Δλ‖/ρ. */
    private static double repairedMeasure(Statements paper, AdmmParameters parameters, List<Iterate> run, int k) {
        Statements.Step step = new Statements.Step(run.get(k), run.get(k - 1));
        double inX = parameters.penalty()
                * paper.a.preMultiply(paper.b.operate(step.z())).getNorm();
        double inZ = parameters.proximalWeight() * paper.q.operate(step.z()).getNorm();
        return Math.max(Math.max(inX, inZ), step.lambda().getNorm() / parameters.penalty());
    }
}
