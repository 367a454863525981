package org.ppib.kernel.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.ppib.kernel.core.Fixtures;
import org.ppib.kernel.core.Instance;
import org.ppib.kernel.core.Subproblem;

class NewtonModelTest {
    /** Counts, not times. Rounding can make an active set flicker for long, so no one problem may outweigh the slack. */
    @Test
    void theSearchForMultipliersTakesFewProjections() {
        int total = 0;
        for (int seed = 0; seed < 300; seed++) {
            int[] projections = new int[1];
            Instance instance = Instance.wild(seed);
            ProjectedNewton solver =
                    new ProjectedNewton(instance.mechanismBlock(instance.start().z())) {
                        @Override
                        boolean stepFor(int rows, boolean bounded) {
                            projections[0]++;
                            return super.stepFor(rows, bounded);
                        }
                    };
            Fixtures.ready(solver);
            assertThat(solver.advance()).as("seed %d", seed).isTrue();
            total += Math.min(projections[0], 60);
        }
        assertThat(total).isCloseTo(1656, withinPercentage(5));
    }

    @Test
    void aModelIsConvexOnlyIfEveryPivotHasTheSignOfItsCurvature() {
        assertThat(isConvex(0, 0.4, 1)).isTrue();
        assertThat(isConvex(0, 1, 1)).as("singular").isFalse();
        assertThat(isConvex(0, 3, 1)).isFalse();
        assertThat(isConvex(1, 1e200, 0)).as("pivots whose square underflows").isTrue();
    }

    /** One row at (½, ½). An entropy row of weight c curves by −2c, against the diagonal's 1/weight. */
    private static boolean isConvex(int constraints, double rowWeight, double weight) {
        double[][] row = {{1}};
        double[][] none = {};
        Subproblem problem =
                Fixtures.blank(new double[1], constraints == 1 ? row : none, constraints == 1 ? none : row);
        problem.rowWeights[0] = rowWeight;
        problem.point[0][0] = 0.5;
        problem.point[1][0] = 0.5;
        SchurSystem system = new SchurSystem(problem);
        system.readCurvature();
        return system.factor(new double[][] {{weight}, {weight}}, 1);
    }
}
