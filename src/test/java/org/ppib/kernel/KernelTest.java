package org.ppib.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ppib.oracle.DensePaper.vector;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.RealVector;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ppib.audit.Auditor;
import org.ppib.kernel.Kernel.Inner;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Figures;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.oracle.DensePaper;

class KernelTest {
    private static final double[][][] COUNTS = {{{40, 10}, {10, 30}, {5, 5}}, {{10, 5}, {5, 40}, {20, 20}}};
    private static final JointDistribution JOINT = JointDistribution.of(COUNTS);
    private static final AdmmParameters PARAMETERS =
            AdmmParameters.of(6, 30, 0.7, 90, 0.05).withMetric(new double[] {0.5, 0.7, 0.4});
    private static final double[] Z = {0.7, 0.3, 0.2, 0.8, 0.45, 0.55};
    private static final double[] X = {0.3, 0.7};
    private static final double[] LAMBDA = {1, -2, 0.5, 3, -1, 0.25};

    private static Kernel restarted(AdmmParameters parameters, Inner inner) {
        Kernel kernel = Kernel.of(COUNTS, parameters, Z, inner);
        kernel.restart(X, Z, LAMBDA);
        return kernel;
    }

    private static void refused(ThrowingCallable call, String words) {
        assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(words);
    }

    @ParameterizedTest
    @EnumSource(Inner.class)
    void aRunOnCountsPassesAStrictAudit(Inner inner) {
        Kernel kernel = Kernel.of(COUNTS, PARAMETERS, Z, inner);
        Auditor auditor = new Auditor();
        auditor.start(JOINT, PARAMETERS);
        for (int k = 0; k < 6; k++) {
            assertThat(kernel.steps()).isEqualTo(k);
            auditor.accept(Iterate.of(kernel.x(), kernel.z(), kernel.lambda()));
            assertThat(kernel.step()).isTrue();
        }
        assertThat(auditor.report().passedStrictly()).isTrue();
    }

    @Test
    void aRunBeginsAtTheMarginalWhereTheValuesAreTheObjective() {
        Kernel kernel = Kernel.of(COUNTS, PARAMETERS, Z);
        Mechanism mechanism = Mechanism.of(new double[][] {{0.7, 0.3}, {0.2, 0.8}, {0.45, 0.55}});

        assertThat(kernel.z()).isEqualTo(Z);
        assertThat(kernel.x()).containsExactly(mechanism.marginal(JOINT.inputMarginal()), within(1e-15));
        assertThat(kernel.lambda()).isEqualTo(new double[6]);
        assertThat(kernel.f0() + kernel.h0())
                .isCloseTo(Figures.of(JOINT, mechanism).objective(6), within(1e-13));
    }

    @Test
    void valuesAndResidualsAreThoseOfTheDenseFormulas() {
        DensePaper dense = new DensePaper(JOINT, PARAMETERS, 2);
        Kernel kernel = restarted(PARAMETERS, Inner.NEWTON);
        RealVector lastZ = vector(Z);
        RealVector lastLambda = vector(LAMBDA);
        for (int k = 0; k < 3; k++) {
            RealVector x = vector(kernel.x());
            RealVector z = vector(kernel.z());
            RealVector lambda = vector(kernel.lambda());
            RealVector r = dense.residual(x, z);
            double lagrangian = dense.f(x) + dense.h(z) + 0.3 * lambda.dotProduct(r) + 15 * r.dotProduct(r);
            double memory = DensePaper.square(
                            z.subtract(lastZ),
                            dense.gram.scalarMultiply(30 * 0.9).add(dense.q.scalarMultiply(45)))
                    + 0.3 / 60 * Math.pow(lambda.getDistance(lastLambda), 2);
            double least = 0.3 * 1.3 / 1.4;

            assertThat(new double[] {
                        kernel.f0(),
                        kernel.h0(),
                        kernel.lagrangian(),
                        kernel.lyapunov(0.4, 0.9),
                        kernel.lyapunov(),
                        kernel.xResidual(),
                        kernel.zResidual(),
                        kernel.constraintResidual()
                    })
                    .containsExactly(
                            new double[] {
                                dense.f(x),
                                dense.h(z),
                                lagrangian,
                                lagrangian - 0.21 / 60 * lambda.dotProduct(lambda) + 0.4 * memory,
                                kernel.lyapunov(least, least),
                                dense.distance(x, dense.fGradient(x).add(dense.a.preMultiply(lambda))),
                                dense.distance(z, dense.hGradient(z).subtract(dense.b.preMultiply(lambda))),
                                r.getNorm()
                            },
                            within(1e-12));
            lastZ = z;
            lastLambda = lambda;
            kernel.step();
        }
    }

    @Test
    void theLyapunovFunctionFallsUnderTheCondition() {
        assertThat(DescentCondition.of(COUNTS, PARAMETERS).holds()).isTrue();
        Kernel kernel = restarted(PARAMETERS, Inner.NEWTON);
        kernel.step();
        for (int k = 0; k < 20; k++) {
            double before = kernel.lyapunov();
            kernel.step();
            assertThat(kernel.lyapunov()).isLessThan(before);
        }
        refused(Kernel.of(COUNTS, AdmmParameters.of(6, 30, 0, 90, 0), Z)::lyapunov, "tau is 0");
    }

    @ParameterizedTest
    @EnumSource(Inner.class)
    void singleUpdatesMakeAStepAndARestartForgetsTheLastRun(Inner inner) {
        Kernel whole = restarted(PARAMETERS, inner);
        double first = whole.lyapunov();
        whole.step();
        Kernel parts = Kernel.of(COUNTS, PARAMETERS, Z, inner);
        parts.step();
        parts.restart(X, Z, LAMBDA);

        assertThat(parts.lyapunov()).isEqualTo(first);
        assertThat(parts.updateX()).isTrue();
        assertThat(new double[][] {parts.x(), parts.z()}).isDeepEqualTo(new double[][] {whole.x(), Z});
        assertThat(parts.updateZ()).isTrue();
        assertThat(new double[][] {parts.z(), parts.lambda()}).isDeepEqualTo(new double[][] {whole.z(), LAMBDA});
        assertThat(parts.steps()).isZero();
        parts.updateDual();
        double[][] read = {new double[2], new double[6], new double[6]};
        parts.read(read[0], read[1], read[2]);
        assertThat(read).isDeepEqualTo(new double[][] {whole.x(), whole.z(), whole.lambda()});
    }

    @Test
    void eachUpdateTakesTheErrorBoundOfItsOwnStep() {
        // E_1 = 1000 excuses standing still, and E_2 = 1e-9 does not.
        Kernel kernel = restarted(PARAMETERS.withErrors(new ErrorSchedule(1000, 40)), Inner.NEWTON);
        assertThat(kernel.step()).isTrue();
        assertThat(new double[][] {kernel.x(), kernel.z()}).isDeepEqualTo(new double[][] {X, Z});
        kernel.step();
        assertThat(kernel.x()).isNotEqualTo(X);
        assertThat(kernel.z()).isNotEqualTo(Z);
    }

    @Test
    void aSubproblemThatIsNotSolvedIsReported() {
        double[][][] rare = {{{1e9, 2e9}, {1, 3}, {4e4, 1e4}}, {{3e9, 1e9}, {2, 1}, {1e4, 5e4}}};
        AdmmParameters stiff = AdmmParameters.of(6, 1, 0.7, 0, 0);

        assertThat(Kernel.of(rare, stiff, Z, Inner.PROJECTED_GRADIENT).step()).isFalse();
        assertThat(Kernel.of(rare, stiff, Z).step()).isTrue();

        // This multiplier puts the solution for x near 1e-9, where a gradient step rounds too much.
        Kernel kernel = Kernel.of(COUNTS, AdmmParameters.of(6, 1, 0, 1e5, 0), Z, Inner.PROJECTED_GRADIENT);
        kernel.restart(X, Z, new double[] {100, 0, 0, 0, 0, 0});
        assertThat(kernel.step()).isFalse();
    }

    @Test
    void aStartWithFewDigitsIsProjectedAndATinyEntryIsKept() {
        double[] z = {0.7, 0.3000005, 0.0499998, 0.9500002, 0.45, 0.55};
        assertThat(Kernel.of(COUNTS, PARAMETERS, z).z())
                .containsExactly(new double[] {0.69999975, 0.30000025, 0.05, 0.95, 0.45, 0.55}, within(1e-15));

        double[] tiny = {1e-40, Math.nextDown(1.0), 0.5, 0.5, 1, 1e-30};
        assertThat(Kernel.of(COUNTS, AdmmParameters.of(6, 30, 0.7, 90, 0), tiny).z())
                .isEqualTo(tiny);
    }

    @Test
    void whatWouldGiveNonsenseIsRefused() {
        refused(() -> Kernel.of(new double[][][] {{{1, -1}}}, PARAMETERS, Z), "not negative");
        refused(() -> Kernel.of(COUNTS, PARAMETERS, new double[0]), "the length of z is 0");
        refused(() -> Kernel.of(COUNTS, PARAMETERS, new double[7]), "the length of z is 7");
        refused(
                () -> Kernel.of(COUNTS, PARAMETERS, new double[] {0.7, 0.3, 0.2, 0.9, 0.5, 0.5}),
                "z[2..3] is [0.2, 0.9]");
        refused(() -> Kernel.of(COUNTS, PARAMETERS, new double[] {0.5, 0.5, 0.5, 0.5, 0.99, 0.01}), "z[4..5]");
        refused(() -> Kernel.of(COUNTS, PARAMETERS, new double[] {Double.NaN, 1, 0.5, 0.5, 0.5, 0.5}), "z[0..1]");
        refused(() -> Kernel.of(COUNTS, AdmmParameters.of(6, 30, 0.7, 90, 0.6), Z), "floor is 0.6");
        refused(() -> Kernel.of(COUNTS, AdmmParameters.of(1e31, 30, 0.7, 90, 0), Z), "beta");
        refused(() -> Kernel.of(COUNTS, AdmmParameters.of(6, 1e200, 0.7, 90, 0), Z), "rho");
        refused(() -> Kernel.of(COUNTS, AdmmParameters.of(6, 1e-31, 0.7, 90, 0), Z), "rho");
        refused(() -> Kernel.of(COUNTS, AdmmParameters.of(6, 30, 0.7, 1e31, 0), Z), "gamma");
        refused(() -> Kernel.of(COUNTS, PARAMETERS.withMetric(new double[] {1, 1, 1e31}), Z), "an entry of q");
        refused(() -> Kernel.of(COUNTS, PARAMETERS.withMetric(new double[2]), Z), "q has 2 weights");
        assertThat(Kernel.of(COUNTS, AdmmParameters.of(1e30, 1 / 1e30, 1, 0, 0), Z)
                        .z())
                .isEqualTo(Z);

        Kernel kernel = Kernel.of(COUNTS, PARAMETERS, Z);
        refused(() -> kernel.restart(new double[] {3, 7}, Z, LAMBDA), "x[0..1]");
        refused(() -> kernel.restart(X, Z, new double[] {0, 0, 0, 0, 0, Double.NaN}), "lambda");
        refused(() -> kernel.restart(Z, Z, LAMBDA), "have 6, 6 and 6 entries: they must have 2, 6 and 6");
        refused(() -> kernel.restart(X, X, LAMBDA), "have 2, 2 and 6");
        refused(() -> kernel.read(new double[2], new double[6], new double[4]), "have 2, 6 and 4");
        assertThat(kernel.lambda()).as("a refusal changes nothing").containsOnly(0);
    }

    @Test
    void onlyNewtonLimitsTheAlphabet() {
        double[][][] oneInput = {{{1, 2}}};
        AdmmParameters plain = AdmmParameters.of(6, 30, 0.7, 90, 0);
        double[] most = Kernel.project(new double[512]);
        double[] more = Kernel.project(new double[513]);

        assertThat(Kernel.of(oneInput, plain, most).z()).isEqualTo(most);
        refused(() -> Kernel.of(oneInput, plain, more), "is 2052");
        assertThat(Kernel.of(oneInput, plain, more, Inner.PROJECTED_GRADIENT).z())
                .hasSize(513);
    }

    @Test
    void aProjectionIsNoFurtherThanAnyVertexAllows() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double[] v = random.doubles(1 + random.nextInt(6), -1.5, 1.5).toArray();
            double floor = trial % 2 == 0 ? 0 : random.nextDouble() / v.length;
            double[] nearest = trial % 2 == 0 ? Kernel.project(v) : Kernel.project(v, floor);

            assertThat(Arrays.stream(nearest).sum()).isCloseTo(1, within(1e-14));
            assertThat(Arrays.stream(nearest).min().orElseThrow()).isGreaterThanOrEqualTo(floor);
            for (int i = 0; i < v.length; i++) {
                RealVector vertex = vector(new double[v.length]).mapAdd(floor);
                vertex.addToEntry(i, 1 - v.length * floor);
                assertThat(vector(v).subtract(vector(nearest)).dotProduct(vertex.subtract(vector(nearest))))
                        .isLessThan(1e-14);
            }
        }
        assertThat(Kernel.project(new double[] {1e308, -1e308, 1e308})).containsExactly(0.5, 0, 0.5);
        assertThat(Kernel.project(new double[] {9, -3}, 0.5)).containsExactly(0.5, 0.5);
        refused(() -> Kernel.project(new double[0]), "length");
        refused(() -> Kernel.project(new double[] {1, Double.NaN}), "finite");
        refused(() -> Kernel.project(X, -0.1), "floor");
        refused(() -> Kernel.project(X, 0.51), "floor");
    }

    /** Tagged so that PIT leaves it out: its probes allocate. */
    @Tag("slow")
    @ParameterizedTest
    @EnumSource(Inner.class)
    void aStepAndItsValuesAllocateNothing(Inner inner) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[][] read = {new double[2], new double[6], new double[6]};
        long least = Long.MAX_VALUE;
        // The JVM allocates once to link and compile.
        for (int round = 0; round < 3; round++) {
            Kernel kernel = restarted(PARAMETERS, inner);
            double sum = 0;
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int k = 0; k < 50; k++) {
                kernel.step();
                kernel.read(read[0], read[1], read[2]);
                sum += kernel.lyapunov() + kernel.xResidual() + kernel.zResidual() + kernel.constraintResidual();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(before).as("the counter works").isPositive();
            assertThat(sum).isFinite();
        }
        assertThat(least).isZero();
    }
}
