package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.oracle.DensePaper;

class AnalysisConstantsTest {
    private static final JointDistribution ZERO_LETTERS = JointDistribution.of(new double[][][] {
        {{1, 0, 2}, {0, 0, 0}, {3, 0, 1}}, {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}}, {{2, 0, 0}, {0, 0, 0}, {1, 0, 5}}
    });
    private static final JointDistribution[] JOINTS = {
        SoundRuns.JOINT, Examples.paper(), ZERO_LETTERS, Examples.random(1, 3, 2, 5), Examples.random(5, 2, 2, 6)
    };

    private static double leastD(double tau) {
        return (1 - tau) * (2 - tau) / (2 * tau);
    }

    @Test
    void constantsAgreeWithCommonsMath() {
        Random random = new Random(3);
        int met = 0;
        for (int i = 0; i < 30; i++) {
            JointDistribution joint = JOINTS[i % JOINTS.length];
            // Both sides of τ = 2 − √2, where BᵀB changes sign in M_z.
            AdmmParameters parameters = AdmmParameters.of(
                            1 + 5 * random.nextDouble(),
                            Math.exp(3 * random.nextGaussian()),
                            i % 2 == 0 ? 0.8 : 0.25,
                            Math.exp(4 + 2 * random.nextGaussian()),
                            0.1)
                    .withMetric(random.doubles(joint.inputs(), 0.2, 2).toArray());
            AnalysisConstants condition = SoundRuns.constants(joint, parameters);
            DensePaper dense = new DensePaper(joint, parameters, 2);
            double d = condition.d();
            double eta = condition.eta1();
            RealMatrix mz = dense.mz(d, eta, (dense.beta - 1) / 0.1);
            double rounding = 1e-12 * mz.getNorm();

            assertThat(eta).isGreaterThanOrEqualTo(d);
            assertThat(d).isGreaterThan(leastD(parameters.perturbation()));
            assertThat(condition.constraintNorm()).isCloseTo(DensePaper.norm(dense.b), within(1e-13));
            assertThat(condition.crossNorm())
                    .isCloseTo(DensePaper.norm(dense.a.transpose().multiply(dense.b)), within(1e-13));
            assertThat(condition.metricNorm()).isCloseTo(DensePaper.norm(dense.q), within(1e-13));
            assertThat(condition.zEigenvalue()).isCloseTo(DensePaper.smallestEigenvalue(mz), within(rounding));
            assertThat(condition.descentConstant())
                    .isCloseTo(dense.c1(d, eta, (dense.beta - 1) / 0.1), within(rounding));
            assertThat(condition.subgradientConstant()).isCloseTo(dense.c2(d, eta), withinPercentage(1e-10));
            assertThat(condition.isMet()).isEqualTo(DensePaper.smallestEigenvalue(mz) > 0);
            double stationarity = 2 * Math.max(dense.rho * condition.crossNorm(), dense.gamma * condition.metricNorm());
            assertThat(condition.kktConstant(3))
                    .isCloseTo(3 * Math.max(stationarity, 1 + DensePaper.norm(dense.b)), withinPercentage(1e-10));
            met += condition.isMet() ? 1 : 0;
        }
        assertThat(met).isBetween(8, 22);
    }

    @Test
    void theConstraintKeepsTheFactorThatThePaperDrops() {
        AnalysisConstants condition = SoundRuns.constants(SoundRuns.JOINT, AdmmParameters.of(2, 0.1, 0.7, 0.1, 0.1));
        assertThat(condition.kktConstant(5)).isEqualTo(5 * (1 + condition.constraintNorm()));
    }

    @Test
    void descentConstantCanComeFromTheMarginal() {
        AnalysisConstants condition =
                SoundRuns.constants(SoundRuns.JOINT, AdmmParameters.of(1.0001, 1e-3, 0.7, 50, 0.1));
        assertThat(condition.descentConstant()).isCloseTo((0.5 + condition.d()) * 1e-4, withinPercentage(1e-8));
    }

    @Test
    void eachRankOfBLiftsOneEigenvalue() {
        for (JointDistribution joint : JOINTS) {
            ConstraintMatrices problem = new ConstraintMatrices(joint);
            DensePaper dense = new DensePaper(joint, AdmmParameters.of(2, 1, 0.5, 1, 0), 1);
            int rank = new SingularValueDecomposition(dense.b).getRank();
            assertThat(new SingularValueDecomposition(new Array2DRowRealMatrix(problem.constraints)).getRank())
                    .isEqualTo(rank);
            double[] negative = new double[joint.inputs()];
            Arrays.fill(negative, -1e-6);
            assertThat(problem.isPositiveDefinite(negative, 1)).isEqualTo(rank == joint.inputs());
        }
    }

    @Test
    void theLeastGammaIsWhereTheConditionFlips() {
        double least = SoundRuns.constants(SoundRuns.JOINT, SoundRuns.INSIDE)
                .leastGamma()
                .orElseThrow();
        double d = leastD(0.7);
        DensePaper atLeast = new DensePaper(SoundRuns.JOINT, SoundRuns.withGamma(least), 2);
        assertThat(DensePaper.smallestEigenvalue(atLeast.mz(d, d, 6 / 0.08))).isCloseTo(0, within(1e-11));

        assertThat(SoundRuns.constants(SoundRuns.JOINT, SoundRuns.INSIDE).d()).isCloseTo(1.01 * d, within(1e-15));
        for (double excess : new double[] {1e-3, 1e-6, 5e-10}) {
            AdmmParameters justInside = SoundRuns.withGamma(least * (1 + excess));
            AnalysisConstants condition = SoundRuns.constants(SoundRuns.JOINT, justInside);
            assertThat(condition.isMet()).isTrue();
            assertThat(condition.d()).isStrictlyBetween(d * (1 + excess / 2), d * 1.01);
            assertThat(DensePaper.smallestEigenvalue(new DensePaper(SoundRuns.JOINT, justInside, 2)
                            .mz(condition.d(), condition.eta1(), 6 / 0.08)))
                    .isPositive();
        }
        AnalysisConstants outside = SoundRuns.constants(SoundRuns.JOINT, SoundRuns.withGamma(least * (1 - 1e-9)));
        double enough = outside.sufficientGamma().orElseThrow();
        assertThat(outside.isMet()).isFalse();
        assertThat(outside.withModulus(0.999 * 6 / 0.08).isMet()).isTrue();
        assertThat(enough).isBetween(least * 1.001, least * 1.012);
        assertThat(outside.explain(outside.sufficientGamma())).endsWith("modulus; gamma = " + enough + " would");
    }

    @Test
    void theSuggestedGammaAlwaysMeetsTheCondition() {
        for (int i = 0; i < 40; i++) {
            double beta = 2 + 0.37 * i;
            double gamma = SoundRuns.constants(SoundRuns.JOINT, AdmmParameters.of(beta, 11, 0.4, 0, 0.1))
                    .sufficientGamma()
                    .orElseThrow();
            assertThat(SoundRuns.constants(SoundRuns.JOINT, AdmmParameters.of(beta, 11, 0.4, gamma, 0.1))
                            .isMet())
                    .isTrue();
        }
    }

    @Test
    void theWorstCaseIsZeroUpToBetaOneWhateverTheFloor() {
        assertThat(AnalysisConstants.worstModulus(1, 0)).isZero();
        assertThat(AnalysisConstants.worstModulus(0.5, 0.1)).isZero();
    }

    @Test
    void dSuitsAnyModulusThatCanMeetTheCondition() {
        AnalysisConstants open = SoundRuns.constants(SoundRuns.JOINT, AdmmParameters.of(7, 11, 0.7, 60, 0));
        assertThat(open.d()).isStrictlyBetween(leastD(0.7), leastD(0.7) * (1 + 1e-8));
        assertThat(open.withModulus(30).isMet()).isTrue();
        assertThat(open.withModulus(6000).isMet()).isFalse();
        AnalysisConstants hopeless = SoundRuns.constants(SoundRuns.JOINT, AdmmParameters.of(7, 1e4, 0.1, 60, 0));
        assertThat(hopeless.d()).isCloseTo(1.01 * leastD(0.1), within(1e-14));
    }

    @Test
    void namesWhatNoGammaCanMend() {
        assertUnmet(AdmmParameters.of(1, 11, 0.7, 60, 0.1), "beta = 1.0 is not above 1");
        assertUnmet(AdmmParameters.of(7, 11, 0, 60, 0.1), "tau = 0.0 is not strictly between 0 and 1");
        assertUnmet(AdmmParameters.of(7, 11, 1, 60, 0.1), "tau = 1.0 is not strictly between 0 and 1");
        assertUnmet(SoundRuns.INSIDE.withMetric(new double[] {1, 1, 0, 1}), "Q is not positive definite, as q[2] is 0");
        assertUnmet(
                AdmmParameters.of(7, 11, 1e-200, 60, 0.1),
                "gamma = 60.0 does not meet the condition for this run's modulus; no finite gamma would");
        for (double tau : new double[] {0, 1}) {
            assertThat(SoundRuns.constants(SoundRuns.JOINT, AdmmParameters.of(7, 11, tau, 60, 0.1))
                            .d())
                    .isEqualTo(1);
        }
    }

    private static void assertUnmet(AdmmParameters parameters, String reason) {
        AnalysisConstants condition = SoundRuns.constants(SoundRuns.JOINT, parameters);
        assertThat(condition.isMet()).isFalse();
        assertThat(condition.explain(condition.sufficientGamma())).isEqualTo(reason);
        assertThat(condition.sufficientGamma()).isEmpty();
    }

    @Test
    void gammaMustBePositiveEvenWhereThePenaltyAloneWouldDo() {
        AnalysisConstants condition =
                SoundRuns.constants(Examples.random(5, 2, 2, 6), AdmmParameters.of(2, 1e4, 0.9, 0, 0.1));
        assertThat(condition.zEigenvalue()).isPositive();
        assertThat(condition.isMet()).isFalse();
        assertThat(condition.leastGamma()).hasValue(0);
        assertThat(condition.sufficientGamma()).hasValue(1);
    }

    @Test
    void theModuliBoundTheHessians() {
        for (int seed = 0; seed < 10; seed++) {
            JointDistribution joint = JOINTS[seed % JOINTS.length];
            AdmmParameters parameters = AdmmParameters.of(1.5 + 3 * seed, 1, 0.7, 1, 0.05);
            AnalysisConstants condition = SoundRuns.constants(joint, parameters);
            DensePaper dense = new DensePaper(joint, parameters, 3);
            Iterate at =
                    DenseRun.arbitrary(joint, parameters, 3, 0, seed).iterates().get(0);
            assertThat(DensePaper.smallestEigenvalue(hessian(dense::fGradient, at.x())))
                    .isGreaterThan(condition.strongConvexity());
            RealMatrix w = dense.inputs.scalarMultiply(AnalysisConstants.worstModulus(parameters.beta(), 0.05));
            assertThat(DensePaper.smallestEigenvalue(
                            hessian(dense::hGradient, at.z()).add(w)))
                    .isGreaterThan(-1e-5);
        }
    }

    @Test
    void theModuliAreAttainedWhereASymbolSitsOnTheFloor() {
        AdmmParameters parameters = AdmmParameters.of(7, 1, 0.7, 1, 0.05);
        AnalysisConstants condition = SoundRuns.constants(SoundRuns.JOINT, parameters);
        DensePaper dense = new DensePaper(SoundRuns.JOINT, parameters, 2);
        RealMatrix h = hessian(dense::hGradient, new double[] {0.05, 0.95, 0.05, 0.95, 0.05, 0.95, 0.05, 0.95});
        assertThat(DensePaper.smallestEigenvalue(
                        h.add(dense.inputs.scalarMultiply(AnalysisConstants.worstModulus(parameters.beta(), 0.05)))))
                .isCloseTo(0, within(1e-5));
        assertThat(DensePaper.smallestEigenvalue(hessian(dense::fGradient, new double[] {1e-3, 1})))
                .isCloseTo(condition.strongConvexity(), within(1e-5));
    }

    /** Central differences, good to about 1e-7 here. */
    static RealMatrix hessian(UnaryOperator<RealVector> gradient, double[] point) {
        RealMatrix columns = new Array2DRowRealMatrix(point.length, point.length);
        for (int j = 0; j < point.length; j++) {
            RealVector up = DensePaper.vector(point);
            RealVector down = DensePaper.vector(point);
            up.addToEntry(j, 1e-6);
            down.addToEntry(j, -1e-6);
            columns.setColumnVector(
                    j, gradient.apply(up).subtract(gradient.apply(down)).mapDivide(2e-6));
        }
        return columns.add(columns.transpose()).scalarMultiply(0.5);
    }

    @Test
    void leastFindsTheExactDouble() {
        assertThat(ConstraintMatrices.least(t -> t >= Math.PI)).isEqualTo(Math.PI);
        assertThat(ConstraintMatrices.least(t -> t > 0)).isEqualTo(Double.MIN_VALUE);
        assertThat(ConstraintMatrices.least(t -> true)).isZero();
        assertThat(ConstraintMatrices.least(t -> false)).isInfinite();
    }
}
