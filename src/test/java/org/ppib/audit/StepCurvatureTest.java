package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Steps on a problem in which Y is X, so that H⁰ is (1−β) Σ p(x) z ln z. */
class StepCurvatureTest {
    private static final JointDistribution JOINT = JointDistribution.of(new double[][][] {{{1, 0}, {0, 3}}});
    private static final AdmmParameters PARAMETERS = AdmmParameters.of(3, 11, 0.7, 60, 0);

    private final AnalysisConstants condition = SoundRuns.constants(JOINT, PARAMETERS);
    private final ErrorModel rounding = new ErrorModel(condition, 2, new Precision(3, false));

    private EvaluatedIterate at(double first) {
        return new EvaluatedIterate(
                condition,
                UpdateRule.of(PARAMETERS),
                rounding,
                new double[] {0.5, 0.5},
                new double[] {first, 1 - first, 0.5, 0.5},
                new double[4]);
    }

    private StepCurvature curvature(double from, double to) {
        return StepCurvature.of(condition, rounding, at(from), at(to));
    }

    @Test
    void anEntryBelowTheRoundingErrorLeavesSomeCurvatureUnresolved() {
        double error = rounding.entry;
        // The entry is taken at the error, so its change and one error add up to 0.2.
        double expected = 3 * 2 * 0.25 * 0.2 * 2 * Math.log(1 + 2 * 4);
        assertThat(curvature(error / 4, 0.2).unresolved()).isCloseTo(expected, withinPercentage(1e-9));
        assertThat(curvature(0.2, error / 4).unresolved()).isCloseTo(expected, withinPercentage(1e-9));
        assertThat(curvature(error, 0.2).unresolved()).isZero();
    }

    @Test
    void aStepOfLengthZeroKeepsTheErrorOfItsLogarithms() {
        double error = rounding.entry;
        double expected = (1 + 3) * 2 * (2 * error * 2 * Math.log1p(4 * error));
        assertThat(curvature(0.5, 0.5).secant().error()).isCloseTo(expected, withinPercentage(1e-9));
        assertThat(curvature(0.5, 0.5).tangent().error()).isCloseTo(expected, withinPercentage(1e-9));
    }

    @Test
    void aTinyEntryKeepsTheDigitsOfItsLogarithm() {
        ErrorModel fine = new ErrorModel(condition, 2, Precision.DOUBLE);
        double expected = 2 * 0.25 * 0.5 * (Math.log(0.5 / 1e-12) + Math.log(2));
        assertThat(StepCurvature.of(condition, fine, at(0.5), at(1e-12))
                        .secant()
                        .value())
                .isCloseTo(expected, withinPercentage(1e-8));
    }

    @Test
    void theModulusCoversOnlyWhatRoundingCannotExplain() {
        ValueWithError small = new ValueWithError(3, 3);
        ValueWithError large = new ValueWithError(7, 1);
        assertThat(new StepCurvature(small, large, 0).modulus(2)).isEqualTo(3);
        assertThat(new StepCurvature(large, small, 0).modulus(2)).isEqualTo(3);
        assertThat(new StepCurvature(small, small, 0).modulus(0)).isZero();
    }

    @Test
    void whatIsUnresolvedWidensBothPropositions() {
        StepDifferences step = new StepDifferences(condition, rounding, 2, at(0.2), at(0));
        ClaimTally.ByClaim tallies = new ClaimTally.ByClaim(1, 1);
        DescentChecks checks = new DescentChecks(condition, step.from, tallies);
        checks.check(step);
        checks.check(step);
        double unresolved = step.curvature.unresolved();
        assertThat(allowance(tallies, Claim.STEP_INEQUALITY)).isBetween(unresolved, 1.05 * unresolved);
        assertThat(allowance(tallies, Claim.LAGRANGIAN_DESCENT)).isBetween(unresolved / 2, 1.05 * unresolved / 2);
    }

    private static double allowance(ClaimTally.ByClaim tallies, Claim claim) {
        return tallies.of(claim)
                .evidence()
                .toFinding(claim, false, Map.of())
                .tightest()
                .orElseThrow()
                .allowance();
    }

    @Test
    void theWorstCaseIgnoresAnInputThatNeverOccurs() {
        JointDistribution joint = JointDistribution.of(new double[][][] {{{1}, {0}}});
        Iterate point = Iterate.of(new double[] {0.5, 0.5}, new double[] {0.25, 0.75, 0.01, 0.99}, new double[4]);
        assertThat(new DenseRun(joint, PARAMETERS, List.of(point))
                        .audit()
                        .runs()
                        .get(0)
                        .worstCaseModulus())
                .hasValue(8);
    }
}
