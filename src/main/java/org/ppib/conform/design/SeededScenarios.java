package org.ppib.conform.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ppib.conform.design.Joints.Shape;
import org.ppib.conform.design.Starts.Place;
import org.ppib.conform.design.Tuning.Metric;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;

/**
 * A short list of well-conditioned scenarios. Whatever the seed, they go through every shape, floor, τ, margin, metric
 * and schedule of errors in turn, and only the rest is drawn at random.
 */
public final class SeededScenarios {
    private static final int GUARDED = 32;
    private static final int INTERIOR = 2;

    /** These come first and are exact, with dense joints: a diagnosis is surest on them. */
    private static final int PLAIN = 4;

    /** Enough for a fault that comes every few steps. One scenario is longer. */
    private static final int STEPS = 6;

    private static final int LONGEST = 30;

    /** After this many draws that are ill conditioned, the values taken in turn are drawn too. */
    private static final int PATIENCE = 200;

    /** Past the round numbers at which a program may change a parameter. */
    private static final List<Integer> LONG_STEPS = List.of(130, 1030);

    /** Nothing but its shortness keeps a gentle run from the boundary. */
    private static final int GENTLE_STEPS = 3;

    private static final int OWN = 4;

    /** The condition on γ takes the eigenvalues of a matrix of this order. */
    private static final int MOST_OWN_INPUTS = 500;

    private final SplittableRandom random;
    private final boolean asPrinted;
    private int draws;

    private SeededScenarios(long seed, boolean asPrinted) {
        random = new SplittableRandom(seed);
        this.asPrinted = asPrinted;
    }

    /** Returns runs of at most 30 steps; if {@code asPrinted}, with no floor and Q = I. The first is so in any case. */
    public static List<ScenarioData> shortRuns(long seed, boolean asPrinted) {
        SeededScenarios drawer = new SeededScenarios(seed, asPrinted);
        List<ScenarioData> scenarios = new ArrayList<>();
        for (int i = 0; i < GUARDED; i++) {
            int turn = i;
            scenarios.add(drawer.wellConditioned(() -> drawer.guarded(turn)));
        }
        for (int i = 0; i < INTERIOR; i++) {
            scenarios.add(drawer.interior());
        }
        int gentle = drawer.random.nextInt();
        scenarios.add(0, GentleScenarios.of(gentle, gentle, GentleScenarios.PARAMETERS, GENTLE_STEPS));
        scenarios.add(GentleScenarios.nearBoundary(drawer.random.nextInt()));
        return scenarios;
    }

    /** Returns long runs whose steps are cheap, with no floor and Q = I. */
    public static List<ScenarioData> longRuns(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return LONG_STEPS.stream()
                .map(steps -> GentleScenarios.longRun(random.nextInt(), steps))
                .toList();
    }

    /** Returns short runs on a given problem, in which every letter occurs. */
    public static List<ScenarioData> on(JointDistribution joint, long seed, boolean asPrinted) {
        if (joint.inputs() > MOST_OWN_INPUTS) {
            throw new InvalidInputException(
                    "the problem has " + joint.inputs() + " inputs, and scenarios are made for at most "
                            + MOST_OWN_INPUTS + ": audit a trace of it instead");
        }
        SeededScenarios drawer = new SeededScenarios(seed, asPrinted);
        return IntStream.range(0, OWN)
                .mapToObj(i -> drawer.own(joint.toArray(), i))
                .toList();
    }

    private ScenarioData own(double[][][] weights, int i) {
        Choices from = Choices.GUARDED;
        Tuning tuning = supported(new Tuning(
                from.betas().get(i),
                from.taus().get(i + 1),
                from.floors().get(i),
                1,
                2,
                i % 2 == 0 ? Metric.IDENTITY : Metric.UNEVEN,
                ErrorSchedule.EXACT));
        Starts starts = new Starts(2 + i % 2, Place.INSIDE, 1, random.nextInt());
        ScenarioData scenario = tuning.scenario(weights, starts, STEPS);
        // Without a floor γ outweighs every other term, whatever the problem.
        return scenario.isWellConditioned() ? scenario : tuning.withFloor(0).scenario(weights, starts, STEPS);
    }

    private ScenarioData wellConditioned(Supplier<ScenarioData> draw) {
        for (draws = 0; ; draws++) {
            ScenarioData scenario = draw.get();
            if (scenario.isWellConditioned()) {
                return scenario;
            }
        }
    }

    private Tuning supported(Tuning tuning) {
        return asPrinted ? tuning.withFloor(0).withMetric(Metric.IDENTITY) : tuning;
    }

    private ScenarioData guarded(int i) {
        Choices from = Choices.GUARDED;
        boolean plain = i < PLAIN;
        Tuning tuning = new Tuning(
                any(from.betas().subList(0, plain ? 3 : from.betas().size())),
                // τ = ½ comes last, as it cannot tell τ from 1 − τ.
                inTurn(from.taus(), i + 1),
                inTurn(from.floors(), i),
                any(from.stiffnesses()),
                inTurn(from.margins(), i),
                inTurn(from.metrics(), i + i / from.floors().size()),
                plain
                        ? ErrorSchedule.EXACT
                        : inTurn(from.errors(), i + i / from.errors().size()));
        double[][][] weights = Joints.weights(
                plain ? Shape.DENSE : inTurn(Shape.USUAL, i + i / Shape.USUAL.size() * 2),
                random.nextInt(2, 5),
                plain ? 5 : random.nextInt(2, 6),
                random.nextInt(2, 4),
                random.nextInt());
        Starts starts = new Starts(
                plain ? 3 : random.nextInt(2, 5),
                i % 5 < 2 || i % 5 == 4 ? Place.INSIDE : Place.CORNER,
                plain ? 1 : any(Starts.MULTIPLIER_SIZES),
                random.nextInt());
        return supported(tuning).scenario(weights, starts, i == PLAIN - 1 ? LONGEST : STEPS);
    }

    /** Their problem keeps the curvature low, so the smallest ρ and the largest γ make them easy enough. */
    private ScenarioData interior() {
        Choices from = Choices.INTERIOR;
        Tuning tuning = new Tuning(
                any(from.betas()),
                any(from.taus()),
                any(from.floors()),
                Collections.min(from.stiffnesses()),
                Collections.max(from.margins()),
                any(from.metrics()),
                ErrorSchedule.EXACT);
        return supported(tuning)
                .interiorScenario(
                        Joints.noisyBit(random.nextInt(2, 4), random.nextInt()),
                        Starts.leaning(random.nextInt()),
                        STEPS);
    }

    private <T> T inTurn(List<T> values, int turn) {
        return draws < PATIENCE ? values.get(turn % values.size()) : any(values);
    }

    private <T> T any(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
