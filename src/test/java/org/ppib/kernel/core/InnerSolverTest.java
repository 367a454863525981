package org.ppib.kernel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.kernel.newton.ProjectedNewton;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

class InnerSolverTest {
    private static final double ULP = Math.ulp(1.0);

    /** (weight/2)‖v − (½, ½)‖² in each column, from a given first entry. */
    private static Subproblem bowl(int columns, double weight, double first) {
        Subproblem bowl = Fixtures.blank(new double[columns], new double[0][], new double[0][]);
        Vectors.fill(bowl.proximalWeights, weight);
        for (int u = 0; u < 2; u++) {
            Vectors.fill(bowl.anchor[u], 0.5);
            Vectors.fill(bowl.point[u], u == 0 ? first : 1 - first);
        }
        bowl.refresh();
        return bowl;
    }

    /** Reports given residuals, in units of the rounding level, and is stuck when they run out. */
    private static final class Scripted extends InnerSolver {
        private final double level;
        private final double[] residuals;
        private int steps;

        Scripted(int rounds, double... residuals) {
            super(bowl(1, 1, 0.9), rounds);
            this.level = roundingLevel();
            this.residuals = residuals;
        }

        @Override
        protected boolean advance() {
            if (++steps > residuals.length) {
                return false;
            }
            subproblem.gradient[0][0] = residuals[steps - 1] * level * Math.sqrt(2);
            subproblem.gradient[1][0] = 0;
            return true;
        }

        @Override
        protected void reset() {
            steps = 0;
        }

        void assertEnds(double bound, boolean met, int after) {
            assertThat(solve(bound)).isEqualTo(met);
            assertThat(steps).isEqualTo(after);
        }
    }

    @Test
    void aSolveEndsAtRoundingLevelOrWhereItStallsNearIt() {
        new Scripted(9, 1e6, 100, 2, 0.9, 0.1).assertEnds(0, true, 4);
        new Scripted(9, 1e6, 100, 101, 0.1).assertEnds(0, true, 3);
        new Scripted(9, 100, 100, 0.1).assertEnds(0, true, 2);
        new Scripted(9, 300, 400, 0.1).assertEnds(0, true, 3);
    }

    @Test
    void aDeclaredBoundEndsItSooner() {
        new Scripted(9, 1e12, 1e9, 0.1).assertEnds(1e-6, true, 2);
        Scripted exactlyOnIt = new Scripted(9, 0.1);
        exactlyOnIt.assertEnds(exactlyOnIt.subproblem.residual(exactlyOnIt.subproblem.gradient), true, 0);
    }

    @Test
    void aSolveThatIsStuckOrOutOfRoundsIsAMiss() {
        new Scripted(9, 300).assertEnds(0, false, 2);
        new Scripted(2, 1e6, 300, 0.1).assertEnds(0, false, 2);
        new Scripted(9, Double.NaN, 0.1).assertEnds(0, false, 1);
    }

    @Test
    void aStepReportsAMissInEitherBlock() {
        JointDistribution joint = JointDistribution.of(new double[][][] {{{3, 1}, {1, 4}, {1e-9, 5e-9}, {1e-5, 0}}});
        Iterate start = Instance.start(new Random(1), joint, 3, 0.01, 0);
        Instance stiff = new Instance(joint, AdmmParameters.of(3, 1e4, 0.5, 0, 0), start);
        assertThat(stiff.kernel(false).updateX(0)).isTrue();
        assertThat(stiff.kernel(false).step(0)).isFalse();
        assertThat(stiff.kernel(true).step(0)).isTrue();

        // The minimiser has an entry near 1e-13, which a Euclidean projection resolves to three digits.
        double[] lambda = start.lambda();
        lambda[0] = 30;
        Instance pushed =
                new Instance(joint, AdmmParameters.of(2, 1, 0, 1e4, 0), Iterate.of(start.x(), start.z(), lambda));
        assertThat(pushed.kernel(false).updateZ(1e-9)).isTrue();
        assertThat(pushed.kernel(false).step(1e-9)).isFalse();
        assertThat(pushed.kernel(true).step(1e-9)).isTrue();
    }

    @Test
    void armijosTestAsksForAShareOfThePredictionAndAllowsForRounding() {
        Subproblem bowl = bowl(4, 1e6, 0.9);
        InnerSolver solver = new ProjectedGradient(bowl);
        solver.solve(Double.POSITIVE_INFINITY);
        double value = bowl.value;
        double noise = 256 * (solver.roundingLevel() * 2 + Math.ulp(value));
        for (int u = 0; u < 2; u++) {
            Vectors.copy(bowl.point[u], bowl.trial[u]);
        }

        assertThat(solver.descends(value + 1.01, -1e4)).isTrue();
        assertThat(solver.descends(value + 0.99, -1e4)).isFalse();
        assertThat(solver.descends(value - 0.98 * noise, 0)).isTrue();
        assertThat(solver.descends(value - 1.02 * noise, 0)).isFalse();
    }

    @Test
    void stayingAtAMinimumCountsAsDescent() {
        Subproblem bowl = bowl(1, 1, 0.5);

        assertThat(new ProjectedGradient(bowl).descends(0, 0)).isTrue();
    }

    @Test
    void aRejectedGradientStepIsHalvedSixtyTimes() {
        List<Double> predictions = new ArrayList<>();
        // At length t the move is (−t/16, t/16), and the predicted change is −‖move‖²/t.
        InnerSolver solver = new ProjectedGradient(bowl(1, 0.25, 0.75)) {
            @Override
            protected boolean descends(double reference, double predictedChange) {
                predictions.add(predictedChange);
                return super.descends(Double.NEGATIVE_INFINITY, predictedChange);
            }
        };

        assertThat(solver.advance()).isFalse();
        assertThat(predictions).hasSize(60).startsWith(-1.0 / 128, -1.0 / 256, -1.0 / 512);
    }

    @Test
    void aRejectedNewtonStepIsTriedOnTheConvexModelAndHalvedTwentyTimes() {
        List<Double> predictions = new ArrayList<>();
        InnerSolver solver = new ProjectedNewton(bowl(1, 2, 0.75)) {
            @Override
            protected boolean descends(double reference, double predictedChange) {
                predictions.add(predictedChange);
                return false;
            }
        };

        assertThat(Fixtures.<InnerSolver>ready(solver).advance()).isFalse();
        assertThat(predictions).hasSize(21).startsWith(-0.25, -0.25, -0.125, -0.0625);
    }

    @Test
    void aBatchHasTheStepsThatTheBenchmarkDividesBy() {
        JointDistribution joint = Examples.random(2, 30, 2, 1);
        Iterate start = Instance.start(new Random(1), joint, 3, 0.01, 0);
        Instance instance = new Instance(joint, AdmmParameters.of(3, 1e4, 0.5, 1, 0.01), start);
        AtomicLong steps = new AtomicLong();
        InnerSolver solver = Fixtures.counting(false, steps).of(instance.mechanismBlock(start.z()));

        assertThat(solver.advance()).isTrue();
        assertThat(steps.get()).isEqualTo(ProjectedGradient.BATCH);
    }

    @Test
    void theRoundingLevelIsAnUlpOfTheTermsOfTheWorstSymbol() {
        Subproblem problem =
                Fixtures.blank(new double[] {-3, 0}, new double[][] {{1, 0}, {-2, 0}}, new double[][] {{0.5, 0}});
        problem.proximalWeights[0] = 5;
        Vectors.copy(new double[] {7, 11, 26}, problem.rowWeights);
        problem.anchor[1][0] = -2;
        problem.penaltyCentre[1] = 3;
        problem.penaltyCentre[3] = -4;

        assertThat(new ProjectedGradient(problem).roundingLevel() / ULP)
                .isCloseTo(3 + 5 * 3 + 7 * 4 + 11 * 5 * 2 + 13, withinPercentage(1e-9));
    }

    @Test
    void projectedGradientFindsTheCurvatureOfABowlFromOneTrial() {
        for (double weight : new double[] {1e-3, 1e3}) {
            Subproblem bowl = bowl(5, weight, 0.75);
            AtomicLong steps = new AtomicLong();
            InnerSolver solver = Fixtures.counting(false, steps).of(bowl);

            assertThat(solver.solve(0)).isTrue();
            assertThat(bowl.point[0][4]).isCloseTo(0.5, within(ULP));
            assertThat(steps.get()).isBetween(1L, 4L);
        }
    }

    @Test
    void projectedGradientLengthensItsStepsWhereThereIsNoCurvature() {
        Subproblem dome = bowl(1, -1e-3, 0.6);
        InnerSolver solver = new ProjectedGradient(dome);

        assertThat(solver.advance())
                .as("it ends in a corner, where it cannot move")
                .isFalse();
        assertThat(dome.point[0][0]).isEqualTo(1);
    }

    @Test
    void neitherMethodMovesOnAnUndefinedProblem() {
        Subproblem broken = bowl(1, Double.NaN, 0.6);

        assertThat(new ProjectedGradient(broken).advance()).isFalse();
        assertThat(Fixtures.<InnerSolver>ready(new ProjectedNewton(broken)).advance())
                .isFalse();
        assertThat(broken.point[0][0]).isEqualTo(0.6);
    }

    @Test
    void theMultipliersCanTakeAShareOfTheirUpdate() {
        Instance instance = new Instance(
                Examples.paper().withoutSecret(),
                AdmmParameters.of(2, 8, 0, 0, 0),
                Iterate.of(
                        new double[] {0.75, 0.25}, new double[] {1, 0, 0, 1, 1, 0, 0, 1}, new double[] {3, 5, 0, 0}));
        Admm kernel = instance.kernel(true);

        kernel.relaxDual(0.5);

        assertThat(instance.read(kernel).lambda()).containsExactly(new double[] {4, 4, 0, 0}, within(1e-14));
    }
}
