package org.ppib.contract;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import org.ppib.conform.design.Choices;
import org.ppib.conform.design.Joints;
import org.ppib.conform.design.Joints.Shape;
import org.ppib.conform.design.ScenarioData;
import org.ppib.conform.design.Starts;
import org.ppib.conform.design.Starts.Place;
import org.ppib.conform.design.Tuning;
import org.ppib.conform.design.Tuning.Metric;
import org.ppib.model.ErrorSchedule;

/**
 * Generates the runs that a contract tries. Immutable. Every choice shrinks to the first of its list, so a
 * counterexample ends with few letters, few steps and round numbers.
 */
public final class Scenarios {
    private final boolean floor;
    private final boolean metric;
    private final boolean extreme;
    private final double tolerance;

    private Scenarios(boolean floor, boolean metric, boolean extreme, double tolerance) {
        this.floor = floor;
        this.metric = metric;
        this.extreme = extreme;
        this.tolerance = tolerance;
    }

    /** Returns scenarios whose subproblems plain projected gradient can solve to rounding level. */
    public static Scenarios standard() {
        return new Scenarios(true, true, false, 0);
    }

    /** For an implementation that projects onto the plain simplex, as the paper does: the floor is always zero. */
    public Scenarios withoutFloor() {
        return new Scenarios(false, metric, extreme, tolerance);
    }

    /** For an implementation that knows only Q = I. */
    public Scenarios withoutMetric() {
        return new Scenarios(floor, false, extreme, tolerance);
    }

    /** Adds letters that never occur, rare secrets, larger alphabets, tiny floors, γ = 0 and a ρ far above γ. */
    public Scenarios withExtremes() {
        return new Scenarios(floor, metric, true, tolerance);
    }

    /**
     * For an implementation that solves each subproblem to a fixed first-order residual, in the Euclidean norm. Such
     * errors are not summable, so {@code errorSummability} and {@code convergenceRate} are skipped.
     */
    public Scenarios withInnerTolerance(double residual) {
        if (!(residual >= 0 && Double.isFinite(residual))) {
            throw new IllegalArgumentException(
                    "the inner tolerance is " + residual + ": it must be finite, and not negative");
        }
        return new Scenarios(floor, metric, extreme, residual);
    }

    /** Returns runs of up to 30 steps, inside the parameter condition, at its edge and outside it. */
    public Arbitrary<Scenario> shortRuns() {
        Arbitrary<Scenario> guarded = guardedRuns();
        Arbitrary<Scenario> interior = interiorRuns();
        return between(0, 4).flatMap(draw -> draw < 4 ? guarded : interior).withoutEdgeCases();
    }

    /** A floor, or a very large γ, keeps these from the boundary, and γ is aimed at the worst case of the modulus. */
    private Arbitrary<Scenario> guardedRuns() {
        Choices usual = Choices.GUARDED;
        Arbitrary<Tuning> tunings = Combinators.combine(
                        choice(usual.betas(), 1.0, 0.5, 1000.0),
                        choice(usual.taus(), 0.0, 1.0, 1e-6),
                        choice(usual.floors(), 1e-4, 1e-9, 0.25),
                        choice(usual.stiffnesses(), 100.0, 1e4, 1e-4),
                        choice(usual.margins(), 0.0, 0.01),
                        Arbitraries.of(usual.metrics())
                                .map(q -> extreme && q == Metric.BOUNDED_MARGINAL ? Metric.INPUT_MARGINAL : q),
                        Arbitraries.of(usual.errors()))
                .as(Tuning::new);
        Arbitrary<double[][][]> joints = Combinators.combine(
                        Arbitraries.of(extreme ? List.of(Shape.values()) : Shape.USUAL),
                        between(1, 4),
                        between(2, extreme ? 9 : 5),
                        between(2, 3),
                        seeds())
                .as(Joints::weights);
        Arbitrary<Starts> starts = Combinators.combine(
                        between(2, 4),
                        Arbitraries.of(Place.INSIDE, Place.INSIDE, Place.CORNER, Place.CORNER, Place.CONSTANT),
                        Arbitraries.of(Starts.MULTIPLIER_SIZES),
                        seeds())
                .as(Starts::new);
        return combined(joints, tunings, starts, between(2, 30), Tuning::scenario);
    }

    /** These have a small floor or none, and a γ that can meet the condition only for the modulus of the run itself. */
    private Arbitrary<Scenario> interiorRuns() {
        Choices usual = Choices.INTERIOR;
        Arbitrary<Tuning> tunings = Combinators.combine(
                        Arbitraries.of(usual.betas()),
                        Arbitraries.of(usual.taus()),
                        extreme
                                ? Arbitraries.of(0.0, 0.0, 1e-4, 1e-9)
                                : Arbitraries.just(usual.floors().get(0)),
                        Arbitraries.of(usual.stiffnesses()),
                        Arbitraries.of(usual.margins()),
                        Arbitraries.of(usual.metrics()),
                        Arbitraries.of(usual.errors()))
                .as(Tuning::new);
        return combined(noisyBits(), tunings, seeds().map(Starts::leaning), between(2, 10), Tuning::interiorScenario);
    }

    /** Returns exact runs inside the condition, on problems whose optimum they approach to rounding level. */
    public Arbitrary<Scenario> longRuns() {
        Arbitrary<Tuning> tunings = Combinators.combine(
                        Arbitraries.of(3.6, 3.7),
                        Arbitraries.of(0.9, 0.7, 0.8),
                        Arbitraries.of(0.05, 0.06),
                        Arbitraries.of(2.0, 1.0),
                        Arbitraries.of(1.1, 1.002),
                        Arbitraries.of(Metric.IDENTITY, Metric.BOUNDED_MARGINAL),
                        Arbitraries.just(ErrorSchedule.EXACT))
                .as(Tuning::new);
        return combined(noisyBits(), tunings, seeds().map(Starts::leaning), Arbitraries.just(1000), Tuning::scenario);
    }

    private Arbitrary<Scenario> combined(
            Arbitrary<double[][][]> joints,
            Arbitrary<Tuning> tunings,
            Arbitrary<Starts> starts,
            Arbitrary<Integer> steps,
            Combinators.F4<Tuning, double[][][], Starts, Integer, ScenarioData> maker) {
        Arbitrary<Tuning> supported = tunings.map(tuning -> floor ? tuning : tuning.withFloor(0))
                .map(tuning -> metric ? tuning : tuning.withMetric(Metric.IDENTITY));
        return Combinators.combine(steps, joints, starts, supported)
                .as((length, weights, start, tuning) -> maker.apply(tuning, weights, start, length))
                .map(data -> Scenario.of(
                        data.weights(), data.parameters().withInnerTolerance(tolerance), data.start(), data.steps()))
                .withoutEdgeCases();
    }

    boolean hasInnerTolerance() {
        return tolerance > 0;
    }

    boolean hasFloor() {
        return floor;
    }

    /** Returns the regimes that {@link #shortRuns} must reach. */
    Set<Regime> promised() {
        Set<Regime> regimes = EnumSet.allOf(Regime.class);
        if (!floor) {
            regimes.removeAll(
                    EnumSet.of(Regime.ACTIVE_FLOOR, Regime.JUST_INSIDE, Regime.OUTSIDE, Regime.MEASURED_SMALL_FLOOR));
        }
        if (!metric) {
            regimes.remove(Regime.WEIGHTED_METRIC);
        }
        if (!extreme) {
            regimes.removeAll(EnumSet.of(Regime.EMPTY_LETTERS, Regime.MEASURED_SMALL_FLOOR));
        }
        return regimes;
    }

    private Arbitrary<Double> choice(List<Double> values, Double... extremes) {
        Arbitrary<Double> usual = Arbitraries.of(values);
        return extreme ? between(0, 9).flatMap(draw -> draw < 9 ? usual : Arbitraries.of(extremes)) : usual;
    }

    private static Arbitrary<double[][][]> noisyBits() {
        return Combinators.combine(between(1, 3), seeds()).as(Joints::noisyBit);
    }

    private static Arbitrary<Integer> between(int least, int most) {
        return Arbitraries.integers().between(least, most).withDistribution(RandomDistribution.uniform());
    }

    private static Arbitrary<Integer> seeds() {
        return between(0, 999_999);
    }
}
