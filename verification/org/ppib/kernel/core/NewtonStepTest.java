package org.ppib.kernel.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.linear.FieldVector;
import org.junit.jupiter.api.Test;
import org.ppib.kernel.newton.ProjectedNewton;
import org.ppib.model.Iterate;

/** A descent method reaches the same point with a wrong Hessian, only later. So this looks at single steps. */
class NewtonStepTest {
    @Test
    void aStepMinimisesTheQuadraticModelMadeOfAutomaticDerivatives() {
        int reachedTheFloor = 0;
        for (int seed = 0; seed < 25; seed++) {
            Instance instance = Instance.convex(seed);
            Iterate start = instance.start();
            double[] z = start.z();
            DSFactory factory = new DSFactory(z.length, 2);
            Literal<DerivativeStructure> literal = new Literal<>(factory.getDerivativeField(), instance);
            FieldVector<DerivativeStructure> variables = literal.vector(z);
            for (int i = 0; i < z.length; i++) {
                variables.setEntry(i, factory.variable(i, z[i]));
            }
            DerivativeStructure lagrangian = literal.lagrangian(
                    literal.vector(start.x()), variables, literal.vector(start.lambda()), literal.vector(z));

            Subproblem block = instance.mechanismBlock(z);
            assertThat(newton(block).advance()).isTrue();

            double[] next = Instance.stacked(block.point);
            double[] modelGradient = new double[z.length];
            for (int i = 0; i < z.length; i++) {
                int[] orders = new int[z.length];
                orders[i]++;
                modelGradient[i] = lagrangian.getPartialDerivative(orders);
                for (int j = 0; j < z.length; j++) {
                    orders[j]++;
                    modelGradient[i] += lagrangian.getPartialDerivative(orders) * (next[j] - z[j]);
                    orders[j]--;
                }
            }
            // The step's damping is 1e-10 of curvatures up to 1e3.
            assertThat(Cone.distance(next, modelGradient, instance.symbols(), block.floor))
                    .as("seed %d", seed)
                    .isLessThan(1e-7);
            reachedTheFloor += onFloor(next, block.floor) > onFloor(z, block.floor) ? 1 : 0;
        }
        assertThat(reachedTheFloor).isGreaterThanOrEqualTo(2);
    }

    @Test
    void aStepDependsOnThePointAloneAndNotOnTheStepsBefore() {
        for (int seed = 0; seed < 10; seed++) {
            Instance instance = Instance.convex(seed);
            Subproblem block = instance.mechanismBlock(instance.start().z());
            InnerSolver used = newton(block);
            used.advance();
            Subproblem same = instance.mechanismBlock(Instance.stacked(block.point));

            used.advance();
            newton(same).advance();

            assertThat(block.point).isDeepEqualTo(same.point);
        }
    }

    private static InnerSolver newton(Subproblem block) {
        InnerSolver solver = new ProjectedNewton(block);
        solver.reset();
        return solver;
    }

    private static long onFloor(double[] z, double floor) {
        return Arrays.stream(z).filter(entry -> entry < floor + 1e-15).count();
    }
}
