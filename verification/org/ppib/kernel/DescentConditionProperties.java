package org.ppib.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ppib.Examples;
import org.ppib.model.AdmmParameters;
import org.ppib.model.JointDistribution;

/** The kernel's test of the repaired condition, against the dense M_z in Commons Math. */
class DescentConditionProperties {
    private static RealMatrix b(JointDistribution joint) {
        RealMatrix b = MatrixUtils.createRealMatrix(1 + joint.secrets(), joint.inputs());
        b.setRow(0, joint.inputMarginal());
        for (int s = 0; s < joint.secrets(); s++) {
            b.setRowVector(
                    1 + s,
                    MatrixUtils.createRealVector(joint.secretInput()[s])
                            .mapDivide(joint.secretMarginal()[s])
                            .subtract(b.getRowVector(0)));
        }
        return b;
    }

    private static boolean denseCondition(JointDistribution joint, AdmmParameters p) {
        double tau = p.perturbation();
        double d = (1 - tau) * (2 - tau) / (2 * tau);
        RealMatrix w =
                MatrixUtils.createRealDiagonalMatrix(joint.inputMarginal()).scalarMultiply((p.beta() - 1) / p.floor());
        RealMatrix m = b(joint).transpose()
                .multiply(b(joint))
                .scalarMultiply(p.penalty() * (1 - 4 * d * d))
                .add(MatrixUtils.createRealDiagonalMatrix(p.metric(joint.inputs()))
                        .scalarMultiply(2 * p.proximalWeight()))
                .subtract(w.scalarMultiply(1 + 2 * d));
        return Arrays.stream(new EigenDecomposition(m).getRealEigenvalues()).allMatch(value -> value > 0);
    }

    @Property(tries = 300, seed = "1")
    void theConditionHoldsWhenTheDenseMatrixIsPositiveDefinite(@ForAll long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        JointDistribution joint = Examples.random(1 + random.nextInt(4), 2 + random.nextInt(3), 2, seed);
        double[] metric = random.nextBoolean()
                ? joint.inputMarginal()
                : random.doubles(joint.inputs()).toArray();
        double rho = Math.pow(10, 5 * random.nextDouble());
        double tau = 0.3 + 0.69 * random.nextDouble();
        double sufficient = DescentCondition.sufficientProximalWeight(
                joint, AdmmParameters.of(5, rho, tau, 0, 0.1).withMetric(metric), 40);
        double share = new double[] {0.3, 0.8, 0.99, 0.9999, 1.0001}[random.nextInt(5)];
        AdmmParameters parameters =
                AdmmParameters.of(5, rho, tau, share * sufficient, 0.1).withMetric(metric);

        DescentCondition condition = DescentCondition.of(joint.toArray(), parameters);
        boolean holds = condition.holds();
        double least = condition.sufficientGamma().orElseThrow();

        assertThat(holds).isEqualTo(denseCondition(joint, parameters));
        assertThat(holds || share < 1).isTrue();
        assertThat(denseCondition(
                        joint, AdmmParameters.of(5, rho, tau, least, 0.1).withMetric(metric)))
                .isTrue();
        // Three digits are within 1% of the least. 1 stands for a least of zero.
        assertThat(denseCondition(
                        joint,
                        AdmmParameters.of(5, rho, tau, least == 1 ? 1e-9 : least / 1.011, 0.1)
                                .withMetric(metric)))
                .isEqualTo(least == 1);
        Statistics.collect(tau > 2 - Math.sqrt(2), share < 1, holds);
        Statistics.coverage(kinds -> {
            for (boolean high : new boolean[] {false, true}) {
                kinds.check(high, true, true).count(count -> count >= 5);
                kinds.check(high, true, false).count(count -> count >= 5);
                kinds.check(high, false, true).count(count -> count >= 5);
            }
        });
    }

    @Example
    void whatNoGammaMendsIsNamed() {
        double[][][] joint = Examples.paper().toArray();
        Map<String, AdmmParameters> unmet = Map.of(
                "beta", AdmmParameters.of(1, 10, 0.7, 1e6, 0.1),
                "tau must", AdmmParameters.of(5, 10, 0, 1e6, 0.1),
                "between 0 and 1", AdmmParameters.of(5, 10, 1, 1e6, 0.1),
                "q is 0", AdmmParameters.of(5, 1e9, 0.7, 1e6, 0.1).withMetric(new double[] {1, 1, 1, 0}),
                "floor", AdmmParameters.of(5, 10, 0.7, 1e6, 0),
                "1e30", AdmmParameters.of(5, 10, 0.7, 1e6, 1e-40));
        unmet.forEach((words, parameters) -> {
            DescentCondition condition = DescentCondition.of(joint, parameters);
            assertThat(condition.holds()).isFalse();
            assertThat(condition.obstacle().orElseThrow()).contains(words);
            assertThat(condition.sufficientGamma()).isEmpty();
        });
        assertThatThrownBy(() -> DescentCondition.of(joint, unmet.get("floor"), Double.NaN))
                .hasMessageContaining("modulus");
        assertThatThrownBy(() -> DescentCondition.of(joint, AdmmParameters.of(5, 1e40, 0.7, 1, 0.1)))
                .hasMessageContaining("rho");
    }

    @Example
    void aGivenModulusReplacesTheFloorsAndAbsentLettersChangeNothing() {
        // Q = I, P(x) = 1/4 and τ = 0.6, so that 2γ > (1 + 2·7/15)·ω/4 along the null space of B.
        double[][][] joint = {
            {{4, 6}, {2, 8}, {0, 0}, {0, 0}, {0, 0}}, {{0, 0}, {0, 0}, {3, 7}, {1, 9}, {0, 0}}, new double[5][2]
        };
        AdmmParameters parameters = AdmmParameters.of(25, 2000, 0.6, 12, 0);

        assertThat(DescentCondition.of(joint, parameters, 46).sufficientGamma()).hasValue(11.2);
        assertThat(DescentCondition.of(joint, parameters, 46).holds()).isTrue();
        assertThat(DescentCondition.of(joint, parameters, 50).holds()).isFalse();
        assertThat(DescentCondition.of(joint, parameters, 0).sufficientGamma()).hasValue(1);
        assertThat(DescentCondition.of(joint, AdmmParameters.of(25, 2000, 0.6, 0, 0), 0)
                        .holds())
                .isFalse();
        assertThat(DescentCondition.of(joint, AdmmParameters.of(25, 2000, 0.6, 0, 0.05))
                        .modulus())
                .isEqualTo(480);
        assertThat(DescentCondition.of(joint, AdmmParameters.of(0.5, 2000, 0.6, 0, 0.05))
                        .modulus())
                .isZero();
        // With τ = 0.5 the penalty counts against γ: 2γ > 1.25ρ‖B‖² = 1250.
        assertThat(DescentCondition.of(joint, AdmmParameters.of(25, 2000, 0.5, 0, 0), 0)
                        .sufficientGamma())
                .hasValue(626);
    }

    @Example
    void gammaMustBePositiveEvenIfThePenaltyAloneWouldDo() {
        double[][][] secretIsInput = {{{1, 2}, {0, 0}}, {{0, 0}, {2, 1}}};

        assertThat(DescentCondition.of(secretIsInput, AdmmParameters.of(2, 1e4, 0.9, 1e-9, 0.1))
                        .holds())
                .isTrue();
        assertThat(DescentCondition.of(secretIsInput, AdmmParameters.of(2, 1e4, 0.9, 0, 0.1))
                        .holds())
                .isFalse();
    }

    @Property(tries = 50, seed = "2")
    void theLargestEigenvalueIsTheSquaredNormOfB(@ForAll long seed) {
        JointDistribution joint = Examples.random(3, 5, 2, seed);
        double norm = new SingularValueDecomposition(b(joint)).getNorm();

        double[] eigenvalues = DescentCondition.eigenvalues(joint, new double[] {1, 1, 1, 1, 1});

        assertThat(Arrays.stream(eigenvalues).max().orElseThrow()).isCloseTo(norm * norm, within(1e-13));
    }
}
