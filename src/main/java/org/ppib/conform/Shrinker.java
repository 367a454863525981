package org.ppib.conform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ppib.audit.Claim;
import org.ppib.audit.Finding;
import org.ppib.conform.design.ScenarioData;
import org.ppib.conform.design.Starts;
import org.ppib.model.AdmmParameters;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;

/**
 * Makes a failing scenario small: fewer letters, λ = 0, Q = I and fewer steps, as long as the same claim fails first.
 * β, ρ, τ, γ and the floor stay, so that a diagnosis still speaks of them. No alphabet falls below two letters.
 */
final class Shrinker {
    /** Steps kept after the first violation, since in a smaller scenario it may come later. */
    private static final int SPARE_STEPS = 5;

    private final Inquiry inquiry;

    Shrinker(Inquiry inquiry) {
        this.inquiry = inquiry;
    }

    Answer shrink(Answer failing) {
        Claim claim = firstViolated(failing).orElseThrow().claim();
        Answer smallest =
                failing.upTo((int) Math.min(failing.iterates().size(), failing.firstViolation() + SPARE_STEPS));
        for (Optional<Answer> next = Optional.of(smallest); next.isPresent(); next = smaller(smallest, claim)) {
            smallest = next.get();
        }
        return smallest.upTo((int) Math.max(1, smallest.firstViolation()));
    }

    private Optional<Answer> smaller(Answer failing, Claim claim) {
        for (ScenarioData scenario : simpler(failing.scenario())) {
            Optional<Answer> answer = Optional.of(scenario)
                    .filter(simpler -> inquiry.isOpen() && isUsable(simpler, failing.scenario()))
                    .flatMap(inquiry::ask)
                    .filter(found -> firstViolated(found)
                            .filter(first -> first.claim() == claim)
                            .isPresent());
            if (answer.isPresent()) {
                return answer;
            }
        }
        return Optional.empty();
    }

    private static Optional<Finding> firstViolated(Answer answer) {
        return answer.audit().violations().stream().min(Comparator.comparingLong(Shrinker::step));
    }

    private static long step(Finding violated) {
        return violated.violation().orElseThrow().step();
    }

    /** A letter that never occurs, or bad conditioning, could break a sound program. The bound on it is too coarse for a gentle scenario. A start near the boundary is fair only while it is a solution, which any change undoes. */
    private static boolean isUsable(ScenarioData scenario, ScenarioData from) {
        try {
            return Arrays.deepEquals(
                            scenario.joint().support().toArray(),
                            scenario.joint().toArray())
                    && !scenario.startsNearBoundary()
                    && (scenario.isWellConditioned() || !from.isWellConditioned());
        } catch (InvalidInputException noWeightLeft) {
            return false;
        }
    }

    private static List<ScenarioData> simpler(ScenarioData from) {
        double[][][] weights = from.weights();
        Iterate start = from.start();
        int symbols = start.x().length;
        AdmmParameters parameters = from.parameters();
        double[] q = parameters.metric(weights[0].length);
        List<ScenarioData> simpler = new ArrayList<>();
        for (int s : droppable(weights.length)) {
            simpler.add(new ScenarioData(
                    select(weights, s, -1, -1),
                    parameters,
                    Iterate.of(start.x(), start.z(), without(start.lambda(), i -> i / symbols == 1 + s)),
                    from.steps()));
        }
        for (int x : droppable(q.length)) {
            simpler.add(new ScenarioData(
                    select(weights, -1, x, -1),
                    parameters.withMetric(without(q, i -> i == x)),
                    Iterate.of(start.x(), without(start.z(), i -> i / symbols == x), start.lambda()),
                    from.steps()));
        }
        for (int y : droppable(weights[0][0].length)) {
            simpler.add(new ScenarioData(select(weights, -1, -1, y), parameters, start, from.steps()));
        }
        for (int u : droppable(symbols)) {
            Iterate fewer = Iterate.of(
                    merged(start.x(), symbols, u),
                    merged(start.z(), symbols, u),
                    without(start.lambda(), i -> i % symbols == u));
            simpler.add(new ScenarioData(weights, parameters, fewer, from.steps()));
        }
        if (Arrays.stream(start.lambda()).anyMatch(entry -> entry != 0)) {
            Iterate still = Iterate.of(start.x(), start.z(), new double[start.lambda().length]);
            simpler.add(new ScenarioData(weights, parameters, still, from.steps()));
        }
        if (Arrays.stream(q).anyMatch(weight -> weight != 1)) {
            double[] ones = Arrays.stream(q).map(weight -> 1).toArray();
            simpler.add(new ScenarioData(weights, parameters.withMetric(ones), start, from.steps()));
        }
        return simpler;
    }

    private static int[] droppable(int letters) {
        return IntStream.range(0, letters > 2 ? letters : 0).toArray();
    }

    /** Leaves out one letter of each variable, or none for −1. */
    private static double[][][] select(double[][][] weights, int secret, int input, int target) {
        return IntStream.range(0, weights.length)
                .filter(s -> s != secret)
                .mapToObj(s -> IntStream.range(0, weights[s].length)
                        .filter(x -> x != input)
                        .mapToObj(x -> without(weights[s][x], y -> y == target))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    private static double[] without(double[] entries, IntPredicate dropped) {
        return IntStream.range(0, entries.length)
                .filter(dropped.negate())
                .mapToDouble(i -> entries[i])
                .toArray();
    }

    /** Gives a symbol's probability to the next symbol, in each column. */
    private static double[] merged(double[] columns, int symbols, int symbol) {
        for (int first = 0; first < columns.length; first += symbols) {
            int next = first + (symbol + 1) % symbols;
            columns[next] = Starts.readable(columns[next] + columns[first + symbol]);
        }
        return without(columns, i -> i % symbols == symbol);
    }
}
