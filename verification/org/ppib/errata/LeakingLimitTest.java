package org.ppib.errata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Correction 4: the limit of the method leaks, and can beat the best private mechanism by doing so. */
class LeakingLimitTest {
    /** X = (S, C) is two fair bits, and the target depends on both. */
    private static final JointDistribution JOINT = JointDistribution.ofMarkov(
            new double[][] {{1, 1, 0, 0}, {0, 0, 1, 1}},
            new double[][] {{0.95, 0.05}, {0.45, 0.55}, {0.55, 0.45}, {0.05, 0.95}});

    private static final double BETA = 5;
    private static final double TAU = 0.1;

    @ParameterizedTest
    @ValueSource(doubles = {50, 500})
    void limitMissesPrivacyInProportionToTauOverRho(double rho) {
        Iterate limit = limit(rho);
        RealVector residual = new Statements(JOINT, parameters(rho), 1).residual(limit);

        assertThat(residual.getDistance(Statements.lambda(limit).mapMultiply(TAU / rho)))
                .isLessThan(1e-12);
        assertThat(Figures.of(JOINT, Runs.mechanism(limit)).parityError())
                .isCloseTo(0.4025 * TAU / rho, withinPercentage(0.1));
    }

    private static AdmmParameters parameters(double rho) {
        return AdmmParameters.of(BETA, rho, TAU, 4, 0.001).withMetric(JOINT.inputMarginal());
    }

    private static Iterate limit(double rho) {
        return Runs.last(Runs.of(JOINT, parameters(rho), Runs.start(JOINT, 0.6, 0.4, 0.6, 0.4), 500));
    }
}
