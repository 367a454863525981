package org.ppib.errata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.solve.AdmmSettings;
import org.ppib.solve.Method;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;

/** Correction 4: the limit of the method leaks, and can beat the best private mechanism by doing so. */
class LeakingLimitTest {
    /** X = (S, C) is two fair bits, and the target depends on both. */
    private static final JointDistribution JOINT = JointDistribution.ofMarkov(
            new double[][] {{1, 1, 0, 0}, {0, 0, 1, 1}},
            new double[][] {{0.95, 0.05}, {0.45, 0.55}, {0.55, 0.45}, {0.05, 0.95}});

    private static final double BETA = 5;
    private static final double TAU = 0.1;
    private static final double OPTIMUM = -0.04402;

    @ParameterizedTest
    @ValueSource(doubles = {50, 500})
    void limitMissesPrivacyInProportionToTauOverRho(double rho) {
        Iterate limit = limit(rho);
        RealVector residual = new Statements(JOINT, parameters(rho), 1).residual(limit);

        assertThat(residual.getDistance(Statements.lambda(limit).mapMultiply(TAU / rho)))
                .isLessThan(1e-12);
        assertThat(Figures.of(JOINT, TwoSymbolRuns.mechanism(limit)).parityError())
                .isCloseTo(0.4025 * TAU / rho, withinPercentage(0.1));
    }

    @Test
    void limitBeatsTheCertifiedOptimum() {
        Solution best = Solver.solve(JOINT, Goal.beta(BETA));

        assertThat(best.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(best.figures().objective(BETA)).isCloseTo(OPTIMUM, within(5e-6));
        assertThat(Figures.of(JOINT, TwoSymbolRuns.mechanism(limit(50))).objective(BETA))
                .isCloseTo(-0.04532, within(5e-6));
        assertThat(Figures.of(JOINT, TwoSymbolRuns.mechanism(limit(500))).objective(BETA))
                .isCloseTo(-0.04415, within(5e-6));
    }

    @Test
    void solverReportsTheLeakAndReturnsAPrivateMechanism() {
        AdmmSettings admm =
                AdmmSettings.tuned().withPenalty(50).withPerturbation(TAU).withProximalWeight(4);
        Solution solution = Solver.solve(
                JOINT,
                Goal.beta(BETA),
                Settings.defaults().withMethod(Method.ADMM).withAdmm(admm));

        assertThat(solution.admm().orElseThrow().rawLeakage()).isGreaterThan(1e-6);
        assertThat(solution.figures().parityError()).isLessThanOrEqualTo(1e-12);
        assertThat(solution.figures().objective(BETA)).isCloseTo(OPTIMUM, within(1e-5));
    }

    private static AdmmParameters parameters(double rho) {
        return AdmmParameters.of(BETA, rho, TAU, 4, 0.001).withMetric(JOINT.inputMarginal());
    }

    private static Iterate limit(double rho) {
        return TwoSymbolRuns.last(
                TwoSymbolRuns.of(JOINT, parameters(rho), TwoSymbolRuns.start(JOINT, 0.6, 0.4, 0.6, 0.4), 500));
    }
}
