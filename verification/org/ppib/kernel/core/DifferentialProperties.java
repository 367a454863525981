package org.ppib.kernel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.GradientField;
import org.hipparchus.linear.FieldVector;
import org.hipparchus.util.MathArrays;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;

/** The kernel against the paper's formulas, written out with dense matrices. A seed has nothing to shrink to. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class DifferentialProperties {
    /** Terms reach 1e4 and curvatures are at least 1, so rounding alone moves a result by up to about 1e-12. */
    private static final double ROUNDING = 1e-10;

    @Property(tries = 60, seed = "1")
    void theMechanismsGradientAndValueAreThoseOfTheLagrangian(@ForAll long seed) {
        Instance instance = Instance.convex(seed);
        Iterate start = instance.start();
        double[] z = Instance.start(
                        new Random(seed),
                        instance.joint(),
                        instance.symbols(),
                        instance.parameters().floor(),
                        0)
                .z();
        Literal<Gradient> literal = new Literal<>(GradientField.getField(z.length), instance);
        FieldVector<Gradient> x = literal.vector(start.x());
        FieldVector<Gradient> lambda = literal.vector(start.lambda());
        FieldVector<Gradient> anchor = literal.vector(start.z());
        Gradient there = literal.lagrangian(x, variables(literal, z), lambda, anchor);
        Gradient here = literal.lagrangian(x, anchor, lambda, anchor);

        Subproblem block = instance.mechanismBlock(z);

        assertThat(Instance.stacked(block.gradient)).containsExactly(there.getGradient(), within(ROUNDING));
        assertThat(block.value - instance.mechanismBlock(start.z()).value)
                .isCloseTo(there.getValue() - here.getValue(), within(ROUNDING));
        Statistics.collect(
                instance.joint().support().secrets() < instance.joint().secrets());
        Statistics.coverage(emptySecret -> emptySecret.check(true).count(count -> count >= 2));
    }

    @Property(tries = 20, seed = "5")
    void theObjectiveIsThatOfThePaper(@ForAll long seed) {
        Instance instance = Instance.convex(seed);
        Iterate at = instance.start();
        Admm kernel = instance.kernel(false);
        Objective objective = new Objective(new ProblemMatrices(
                instance.joint().secretInput(), instance.joint().targetInput()));
        objective.beta = instance.parameters().beta();
        objective.gradF0(kernel.xBlock.point, kernel.xBlock.gradient);
        objective.gradH0(kernel.zBlock.point, kernel.zBlock.gradient);
        // With τ = 1 and ρ next to nothing, the Lagrangian is F⁰ + H⁰.
        Instance plain =
                new Instance(instance.joint(), AdmmParameters.of(objective.beta, Double.MIN_NORMAL, 1, 0, 0), at);
        Literal<Gradient> literal = new Literal<>(GradientField.getField(1), plain);
        FieldVector<Gradient> z = literal.vector(at.z());
        double sum = literal.lagrangian(literal.vector(at.x()), z, literal.vector(at.lambda()), z)
                .getValue();
        double f0 = (objective.beta - 1)
                * Arrays.stream(at.x()).map(p -> p * Math.log(p)).sum();

        assertThat(objective.f0(kernel.xBlock.point, kernel.xBlock.gradient)).isCloseTo(f0, within(ROUNDING));
        assertThat(kernel.xBlock.entropyWeights)
                .as("the coefficient of x ln x, from which Newton takes its curvature")
                .containsExactly(objective.beta - 1);
        assertThat(objective.h0(kernel.zBlock.point, kernel.zBlock.gradient)).isCloseTo(sum - f0, within(ROUNDING));
    }

    @Property(tries = 40, seed = "2")
    void theKktResidualsAreThoseOfTheLagrangian(@ForAll long seed) {
        Instance instance = Instance.convex(seed);
        Admm kernel = instance.kernel(true);
        if (seed % 2 == 0) {
            kernel.step(0);
        }
        Iterate at = instance.read(kernel);
        // With τ = 0 and ρ next to nothing, the augmented Lagrangian is the plain one.
        Instance plain = new Instance(
                instance.joint(), AdmmParameters.of(instance.parameters().beta(), Double.MIN_NORMAL, 0, 0, 0), at);
        Literal<Gradient> inX = new Literal<>(GradientField.getField(at.x().length), plain);
        Literal<Gradient> inZ = new Literal<>(GradientField.getField(at.z().length), plain);
        double[] xGradient = inX.lagrangian(
                        variables(inX, at.x()), inX.vector(at.z()), inX.vector(at.lambda()), inX.vector(at.z()))
                .getGradient();
        double[] zGradient = inZ.lagrangian(
                        inZ.vector(at.x()), variables(inZ, at.z()), inZ.vector(at.lambda()), inZ.vector(at.z()))
                .getGradient();
        FieldVector<Gradient> r = inX.residual(inX.vector(at.x()), inX.vector(at.z()));
        double floor = instance.parameters().floor();

        assertThat(kernel.xResidual())
                .isCloseTo(Cone.distance(at.x(), xGradient, instance.symbols(), floor), within(ROUNDING));
        assertThat(kernel.zResidual())
                .isCloseTo(Cone.distance(at.z(), zGradient, instance.symbols(), floor), within(ROUNDING));
        assertThat(kernel.constraintResidual()).isCloseTo(r.dotProduct(r).sqrt().getValue(), within(ROUNDING));
        assertThat(kernel.multiplierChange())
                .isCloseTo(MathArrays.distance(at.lambda(), instance.start().lambda()), within(ROUNDING));
    }

    @Tag("slow")
    @Property(tries = 8, seed = "3")
    void wholeStepsMatchALiteralTranscriptionInHighPrecision(@ForAll long seed) {
        Instance instance = Instance.convex(seed);
        PreciseAdmm oracle = new PreciseAdmm(instance);
        Admm[] kernels = {instance.kernel(true), instance.kernel(false)};
        double floor = instance.parameters().floor();
        for (int k = 1; k <= 2; k++) {
            Iterate expected = oracle.step();
            for (Admm kernel : kernels) {
                assertThat(kernel.step(0)).isTrue();
                Iterate actual = instance.read(kernel);
                assertThat(actual.x()).containsExactly(expected.x(), within(1e-13));
                assertThat(actual.z()).containsExactly(expected.z(), within(1e-13));
                assertThat(actual.lambda()).containsExactly(expected.lambda(), within(ROUNDING));
                // Asking for the residuals must leave the run as it was.
                assertThat(kernel.xResidual() + kernel.zResidual()).isFinite();
            }
            Statistics.collect(Arrays.stream(expected.z()).anyMatch(entry -> entry < floor + 1e-15));
        }
        Statistics.coverage(onFloor -> {
            onFloor.check(true).count(count -> count >= 3);
            onFloor.check(false).count(count -> count >= 3);
        });
    }

    private static FieldVector<Gradient> variables(Literal<Gradient> literal, double[] values) {
        FieldVector<Gradient> variables = literal.vector(values);
        for (int i = 0; i < values.length; i++) {
            variables.setEntry(i, Gradient.variable(values.length, i, values[i]));
        }
        return variables;
    }
}
