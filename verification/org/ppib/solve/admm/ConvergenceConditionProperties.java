package org.ppib.solve.admm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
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

/** The driver's test of the repaired condition, against the dense M_z in Commons Math. */
class ConvergenceConditionProperties {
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
        double sufficient = ConvergenceCondition.sufficientProximalWeight(
                joint, AdmmParameters.of(5, rho, tau, 0, 0.1).withMetric(metric), 40);
        double share = new double[] {0.3, 0.8, 0.99, 0.9999, 1.0001}[random.nextInt(5)];
        AdmmParameters parameters =
                AdmmParameters.of(5, rho, tau, share * sufficient, 0.1).withMetric(metric);

        boolean holds = ConvergenceCondition.holds(joint, parameters, ConvergenceCondition.worstModulus(parameters));

        assertThat(holds).isEqualTo(denseCondition(joint, parameters));
        assertThat(holds || share < 1).isTrue();
        Statistics.collect(tau > 2 - Math.sqrt(2), share < 1, holds);
        Statistics.coverage(kinds -> {
            for (boolean high : new boolean[] {false, true}) {
                kinds.check(high, true, true).count(count -> count >= 5);
                kinds.check(high, true, false).count(count -> count >= 5);
                kinds.check(high, false, true).count(count -> count >= 5);
            }
        });
    }

    @Property(tries = 50, seed = "2")
    void theLargestEigenvalueIsTheSquaredNormOfB(@ForAll long seed) {
        JointDistribution joint = Examples.random(3, 5, 2, seed);
        double norm = new SingularValueDecomposition(b(joint)).getNorm();

        double[] eigenvalues = ConvergenceCondition.eigenvalues(joint, new double[] {1, 1, 1, 1, 1});

        assertThat(Arrays.stream(eigenvalues).max().orElseThrow()).isCloseTo(norm * norm, within(1e-13));
    }
}
