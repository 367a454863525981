package org.ppib.conform.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.ppib.conform.design.Joints.Shape;
import org.ppib.conform.design.Starts.Place;
import org.ppib.model.ErrorSchedule;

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

    private final SplittableRandom random;
    private int draws;

    private SeededScenarios(long seed) {
        random = new SplittableRandom(seed);
    }

    public static List<ScenarioData> of(long seed) {
        SeededScenarios drawer = new SeededScenarios(seed);
        List<ScenarioData> scenarios = new ArrayList<>();
        for (int i = 0; i < GUARDED; i++) {
            ScenarioData scenario;
            drawer.draws = 0;
            do {
                scenario = drawer.guarded(i);
                drawer.draws++;
            } while (!scenario.isWellConditioned());
            scenarios.add(scenario);
        }
        for (int i = 0; i < INTERIOR; i++) {
            scenarios.add(drawer.interior());
        }
        return scenarios;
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
        return tuning.scenario(weights, starts, i == PLAIN - 1 ? LONGEST : STEPS);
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
        return tuning.interiorScenario(
                Joints.noisyBit(random.nextInt(2, 4), random.nextInt()), Starts.leaning(random.nextInt()), STEPS);
    }

    private <T> T inTurn(List<T> values, int turn) {
        return draws < PATIENCE ? values.get(turn % values.size()) : any(values);
    }

    private <T> T any(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
