package org.ppib.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.Examples;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.search.SymbolSplit;

/** The local methods must not stop at the constant mechanism where it is a saddle. */
class SaddleTest {
    private static final Settings EXACT = Settings.defaults().withSymbols(2).withGap(1e-3);
    private static final Settings ADMM = Settings.defaults().withSymbols(2).withMethod(Method.ADMM);

    private static JointDistribution targetIsInput(int inputs, long seed) {
        Random random = new Random(seed);
        double[][][] weights = new double[2][inputs][inputs];
        for (double[][] plane : weights) {
            for (int input = 0; input < inputs; input++) {
                plane[input][input] = 1 + random.nextInt(9);
            }
        }
        return JointDistribution.of(weights);
    }

    private static double objective(JointDistribution joint, double beta, Settings settings) {
        return Solver.solve(joint, Goal.beta(beta), settings).figures().objective(beta);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void whenTheTargetIsTheInput(int inputs) {
        JointDistribution joint = targetIsInput(inputs, inputs);
        double best = objective(joint, 5, EXACT);
        double leaking = objective(joint, 5, EXACT.withoutPrivacy());

        // Every vertex is a local minimum here, so a local method can promise no more than to come near the best.
        assertThat(best).isLessThan(-1);
        assertThat(objective(joint, 5, ADMM)).isLessThan(0.9 * best);
        assertThat(objective(joint, 5, ADMM.withAdmm(AdmmSettings.proven()))).isLessThan(0.5 * best);
        for (Method method : new Method[] {Method.BA, Method.DRS}) {
            assertThat(objective(joint, 5, ADMM.withMethod(method).withoutPrivacy()))
                    .isLessThan(0.9 * leaking);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.02, 1.2})
    void justAboveAPhaseTransition(double excess) {
        // With one bit flipped with probability f, the constant mechanism turns into a saddle at β = 1/(1 − 2f)².
        JointDistribution joint = Examples.twoBits(0.2);
        double beta = excess / 0.36;
        double best = objective(joint, beta, EXACT.withGap(1e-7));

        assertThat(best).isLessThan(-1e-4);
        for (Settings settings : new Settings[] {
            ADMM.withAdmm(AdmmSettings.tuned().withStarts(1)),
            ADMM.withMethod(Method.BA).withoutPrivacy(),
            ADMM.withMethod(Method.DRS).withoutPrivacy()
        }) {
            assertThat(objective(joint, beta, settings)).isCloseTo(best, within(1e-7));
        }
    }

    @Test
    void aSplitIsPrivateAndExistsOnlyAboveTheTransition() {
        Mechanism constant = Mechanism.constant(4);
        assertThat(SymbolSplit.below(0, Examples.twoBits(0.2), constant, 0.999 / 0.36))
                .isEmpty();
        assertThat(SymbolSplit.below(0, Examples.twoBits(0.2), constant, 1.001 / 0.36))
                .isPresent();

        JointDistribution joint = targetIsInput(4, 1);
        Figures split =
                Figures.of(joint, SymbolSplit.below(0, joint, constant, 1.01).orElseThrow());
        assertThat(split.parityError()).isLessThan(1e-15);
        assertThat(split.objective(1.01)).isNegative();
    }
}
