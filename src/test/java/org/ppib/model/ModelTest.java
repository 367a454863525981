package org.ppib.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.Examples;

class ModelTest {
    private static void refused(ThrowingCallable call, String message) {
        assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4e307, 1e-310})
    void weightsOfAnySizeAreScaledToSumToOne(double unit) {
        JointDistribution joint = JointDistribution.of(new double[][][] {{{unit, 3 * unit}, {0, 4 * unit}}});

        assertThat(joint.toArray()[0][0]).containsExactly(new double[] {0.125, 0.375}, within(1e-12));
    }

    @Test
    void badWeightsAreRefusedWithTheirPlace() {
        refused(() -> JointDistribution.of(new double[][][] {{{1, 1}}, {{1, -2}}}), "joint[1][0][1] is -2.0");
        refused(() -> JointDistribution.of(2, 1, 2, new double[] {1, 1, Double.NaN, 1}), "joint[1][0][0] is NaN");
        refused(() -> JointDistribution.of(new double[][][] {{{1, 1}, {1}}}), "joint[0][1] has 1 entries");
        refused(() -> JointDistribution.of(new double[][][] {{{1}}, {{1}, {1}}}), "joint[1] is 2 by 1");
        refused(() -> JointDistribution.of(new double[][][] {{{0}}}), "no positive weight");
        refused(() -> JointDistribution.of(new double[0][][]), "empty");
        refused(() -> JointDistribution.ofMarkov(new double[][] {{1}}, new double[][] {{0.5, 0.2}}), "sums to 0.7");
        refused(() -> Mechanism.of(new double[][] {{1, 0}, {0.5, 0.4}}), "channel[1] sums to 0.9");
        refused(() -> Goal.rate(-1), "rate is -1.0");
        refused(() -> AdmmParameters.of(2, 1, 1.5, 1, 0), "tau is 1.5");
    }

    @Test
    void theSupportDropsEmptyLettersAndKeepsTheOrder() {
        JointDistribution joint = JointDistribution.of(new double[][][] {
            {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}}, {{1, 0, 2}, {0, 0, 0}, {0, 0, 5}}
        });

        assertThat(joint.support().toArray()).isDeepEqualTo(new double[][][] {{{0.125, 0.25}, {0, 0.625}}});
    }

    @Test
    void figuresMatchTheirClosedForms() {
        JointDistribution joint = Examples.twoBits(0.1);
        double noise = -0.1 * Math.log(0.1) - 0.9 * Math.log(0.9);

        Figures harmless = Figures.of(joint, Mechanism.of(new double[][] {{1, 0}, {0, 1}, {1, 0}, {0, 1}}));
        Figures leaking = Figures.of(joint, Mechanism.of(new double[][] {{1, 0}, {1, 0}, {0, 1}, {0, 1}}));

        assertThat(new double[] {harmless.rate(), harmless.utility(), harmless.leakage(), harmless.parityError()})
                .containsExactly(new double[] {Math.log(2), Math.log(2) - noise, 0, 0}, within(1e-15));
        assertThat(new double[] {leaking.rate(), leaking.utility(), leaking.leakage(), leaking.parityError()})
                .containsExactly(new double[] {Math.log(2), 0, Math.log(2), 0.5}, within(1e-15));
    }

    @Test
    void roundingOverManyEqualInputsDoesNotPassForALeak() {
        int inputs = 300_000;
        double[] weights = new double[2 * inputs];
        Arrays.fill(weights, 0, inputs, 1);
        Arrays.fill(weights, inputs, 2 * inputs, 6);
        double[][] rows = new double[inputs][];
        Arrays.fill(rows, new double[] {0.3, 0.7});

        assertThat(Figures.of(JointDistribution.of(2, inputs, 1, weights), Mechanism.of(rows))
                        .parityError())
                .isLessThan(1e-15);
    }
}
