package org.ppib.contract;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import org.ppib.contract.Joints.Shape;
import org.ppib.contract.Tuning.Metric;
import org.ppib.model.ErrorSchedule;

/**
 * Generates the runs that a contract tries. Immutable. Every choice shrinks to the first of its list, so a
 * counterexample ends with few letters, few steps and round numbers.
 */
public final class Scenarios {
    private final boolean floor;
    private final boolean metric;
    private final boolean extreme;

    private Scenarios(boolean floor, boolean metric, boolean extreme) {
        this.floor = floor;
        this.metric = metric;
        this.extreme = extreme;
    }

    /** Returns scenarios whose subproblems plain projected gradient can solve to rounding level. */
    public static Scenarios standard() {
        return new Scenarios(true, true, false);
    }

    /** For an implementation that projects onto the plain simplex, as the paper does: the floor is always zero. */
    public Scenarios withoutFloor() {
        return new Scenarios(false, metric, extreme);
    }

    /** For an implementation that knows only Q = I. */
    public Scenarios withoutMetric() {
        return new Scenarios(floor, false, extreme);
    }

    /** Adds letters that never occur, rare secrets, larger alphabets, tiny floors, γ = 0 and a ρ far above γ. */
    public Scenarios withExtremes() {
        return new Scenarios(floor, metric, true);
    }

    /** Returns runs of up to 30 steps, inside the parameter condition, at its edge and outside it. */
    public Arbitrary<Scenario> shortRuns() {
        Arbitrary<Scenario> guarded = guardedRuns();
        Arbitrary<Scenario> interior = interiorRuns();
        return between(0, 4).flatMap(draw -> draw < 4 ? guarded : interior).withoutEdgeCases();
    }

    /** A floor, or a very large γ, keeps these from the boundary, and γ is aimed at the worst case of the modulus. */
    private Arbitrary<Scenario> guardedRuns() {
        List<Shape> shapes =
                List.copyOf(extreme ? EnumSet.allOf(Shape.class) : EnumSet.range(Shape.DENSE, Shape.RARE_LETTERS));
        Arbitrary<Tuning> tunings = Combinators.combine(
                        choice(Arbitraries.of(2.0, 4.0, 10.0, 25.0, 100.0, 1.05), 1.0, 0.5, 1000.0),
                        // 2 − √2 = 0.5858 is where ρ stops helping M_z and starts to harm it.
                        choice(Arbitraries.of(0.5, 0.9, 0.7, 0.59, 0.58, 0.3, 0.1, 0.99), 0.0, 1.0, 1e-6),
                        choice(Arbitraries.of(0.1, 0.2, 0.15, 0.05, 0.01, 0.0), 1e-4, 1e-9, 0.25),
                        choice(Arbitraries.of(1.0, 0.1, 0.01, 5.0), 100.0, 1e4, 1e-4),
                        choice(Arbitraries.of(2.0, 1.1, 1.002, 1.002, 1.002, 20.0, 0.5), 0.0, 0.01),
                        Arbitraries.of(
                                Metric.IDENTITY,
                                Metric.UNEVEN,
                                extreme ? Metric.INPUT_MARGINAL : Metric.BOUNDED_MARGINAL),
                        Arbitraries.frequency(
                                Tuple.of(5, ErrorSchedule.EXACT),
                                Tuple.of(1, new ErrorSchedule(0.01, 1)),
                                Tuple.of(1, new ErrorSchedule(1e-4, 0.51)),
                                Tuple.of(1, new ErrorSchedule(1, 2))))
                .as(Tuning::new);
        return combined(Joints.of(shapes, extreme ? 9 : 5), tunings, Starts.any(), between(2, 30), Tuning::scenario);
    }

    /** These have a small floor or none, and a γ that can meet the condition only for the modulus of the run itself. */
    private Arbitrary<Scenario> interiorRuns() {
        Arbitrary<Tuning> tunings = Combinators.combine(
                        Arbitraries.of(2.0, 3.0, 3.6),
                        Arbitraries.of(0.9, 0.7, 0.6),
                        extreme ? Arbitraries.of(0.0, 0.0, 1e-4, 1e-9) : Arbitraries.just(0.0),
                        Arbitraries.of(0.5, 1.0),
                        Arbitraries.of(1.5, 1.1, 2.0, 0.5),
                        Arbitraries.of(Metric.IDENTITY, Metric.BOUNDED_MARGINAL),
                        Arbitraries.of(ErrorSchedule.EXACT, ErrorSchedule.EXACT, new ErrorSchedule(0.01, 1)))
                .as(Tuning::new);
        return combined(Joints.noisyBit(), tunings, Starts.leaning(), between(2, 10), Tuning::interiorScenario);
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
        return combined(Joints.noisyBit(), tunings, Starts.leaning(), Arbitraries.just(1000), Tuning::scenario);
    }

    private Arbitrary<Scenario> combined(
            Arbitrary<double[][][]> joints,
            Arbitrary<Tuning> tunings,
            Arbitrary<Starts> starts,
            Arbitrary<Integer> steps,
            Combinators.F4<Tuning, double[][][], Starts, Integer, Scenario> maker) {
        Arbitrary<Tuning> supported = tunings.map(tuning -> floor ? tuning : tuning.withFloor(0))
                .map(tuning -> metric ? tuning : tuning.withMetric(Metric.IDENTITY));
        return Combinators.combine(steps, joints, starts, supported)
                .as((length, weights, start, tuning) -> maker.apply(tuning, weights, start, length))
                .withoutEdgeCases();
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

    private Arbitrary<Double> choice(Arbitrary<Double> usual, Double... extremes) {
        return extreme ? between(0, 9).flatMap(draw -> draw < 9 ? usual : Arbitraries.of(extremes)) : usual;
    }

    static Arbitrary<Integer> between(int least, int most) {
        return Arbitraries.integers().between(least, most).withDistribution(RandomDistribution.uniform());
    }

    static Arbitrary<Integer> seeds() {
        return between(0, 999_999);
    }
}
