package org.ppib.solve.curve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.ppib.model.Goal;
import org.ppib.model.Information;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.Solution;
import org.ppib.solve.Status;

/**
 * Chooses the points of one curve, a round at a time.
 *
 * <p>A solve at β gives a point and its tangent, of slope 1/β. Between two neighbours the curve lies above their chord
 * and below their tangents, and it is farthest from the chord where it is parallel to it. So each round takes the
 * tallest of these triangles, and solves each at the β of its chord.
 *
 * <p>The end point is by far the slowest solve, so most of the curve is planned without it, by raising β until the
 * curve is nearly level. A few solves are held back for when it is known.
 *
 * <p>The triangles are those of the chord rule in Rote, "The convergence rate of the sandwich algorithm for
 * approximating convex functions", Computing 48 (1992).
 */
public final class Planner {
    /** An error of this share of the curve's height is a tenth of a pixel in a large figure. */
    private static final double VISIBLE = 1e-4;

    /** β stops growing where four times as much gains less than this share of the height. */
    private static final double LEVEL = 1e-3;

    /** The same for the exact method, whose alphabet and work grow with β. About a third as much is then left. */
    private static final double NEARLY_LEVEL = 2e-2;

    /** Utilities closer than this, in nats, differ by the solvers' stopping tests alone. */
    private static final double NOISE = 1e-9;

    private static final double MAX_BETA = 1e5;
    private static final double GROWTH = 4;

    /** With a fixed alphabet, a chord longer than the curve over this is filled in by rate budgets. */
    private static final int FILLED_PARTS = 8;

    /** Starting from more symbols, as the end of a curve can have, costs more than it saves. */
    private static final int MAX_START_SYMBOLS = 64;

    /** With fewer inputs than this, a curve soon reaches its end and every solve is quick. */
    private static final int LONG_TAIL_INPUTS = 32;

    private enum End {
        AWAITED,
        FOUND,
        NONE
    }

    private final JointDistribution joint;
    private final boolean exact;
    private final BiFunction<Goal, List<Mechanism>, Solution> solver;
    private final double firstBeta;
    private final int heldForEnd;
    private final int heldForFilling;
    private final List<Solution> results = new ArrayList<>();
    private final TreeSet<Double> betas = new TreeSet<>();
    private final List<String> notes = new ArrayList<>();
    private int solvesLeft;
    private End end;
    private boolean filled;

    /** The solver is called from several threads, with a goal and the mechanisms to start from. */
    public Planner(
            JointDistribution joint,
            boolean exact,
            boolean fixedAlphabet,
            int maxPoints,
            BiFunction<Goal, List<Mechanism>, Solution> solver) {
        this.joint = joint;
        this.exact = exact;
        this.solver = solver;
        // The chord from the origin to U = X sets the scale of β.
        double information = Math.max(Information.mutualInformation(joint.targetInput()), NOISE);
        firstBeta = Math.max(2, Math.min(Information.entropy(joint.inputMarginal()) / information, 1e3));
        end = exact ? End.AWAITED : End.NONE;
        filled = !exact || !fixedAlphabet;
        heldForEnd = exact ? 1 + maxPoints / 8 : 0;
        heldForFilling = filled ? 0 : maxPoints / 5;
        solvesLeft = maxPoints - heldForEnd - heldForFilling;
    }

    /** What a task returns. */
    sealed interface Answer {}

    private record Solved(Solution solution) implements Answer {}

    /** The problem is too large for the linear programme of the end point. */
    private record Refused(InvalidInputException refusal) implements Answer {}

    /** One solve. */
    final class Task {
        private final Goal goal;
        private final List<Mechanism> starts;

        private Task(Goal goal, List<Mechanism> starts) {
            this.goal = goal;
            this.starts = starts;
        }

        /** Solves on any thread. It changes nothing in the planner. */
        Answer solve() {
            if (goal instanceof Goal.MaxUtility) {
                try {
                    return new Solved(solver.apply(goal, starts));
                } catch (InvalidInputException refusal) {
                    return new Refused(refusal);
                }
            }
            Solution first = solver.apply(goal, starts);
            // Only a certified result is sure to be what the same goal gives without these starts.
            Solution solution = starts.isEmpty() || isCertified(first) ? first : solver.apply(goal, List.of());
            return new Solved(solution);
        }
    }

    /** Returns the solve for the end point, if the method has one. Record it once {@link #plan} has run dry. */
    List<Task> end() {
        return end == End.AWAITED ? List.of(new Task(Goal.maxUtility(), List.of())) : List.of();
    }

    /** Records an answer. It must not run beside other planning. */
    void accept(Answer answer) {
        if (answer instanceof Refused refused) {
            doWithoutEnd(refused.refusal);
        } else if (answer instanceof Solved solved) {
            if (solved.solution.goal() instanceof Goal.MaxUtility) {
                addEnd(solved.solution);
            } else {
                results.add(solved.solution);
            }
        }
    }

    private static boolean isCertified(Solution solution) {
        return solution.status() == Status.CERTIFIED_OPTIMAL;
    }

    private void addEnd(Solution solution) {
        // First, so that a β which reaches the same point does not take its place.
        results.add(0, solution);
        solvesLeft += heldForEnd - 1;
        end = solution.status().isSuccess() ? End.FOUND : End.NONE;
        double rate = solution.figures().rate();
        if (end == End.FOUND && solution.criticalRateLowerBound().orElse(0) < (1 - LEVEL) * rate) {
            notes.add("A lower rate may reach that utility.");
        }
    }

    private void doWithoutEnd(InvalidInputException refusal) {
        solvesLeft += heldForEnd;
        end = End.NONE;
        notes.add("The critical rate was not computed (" + refusal.getMessage() + ").");
    }

    /** Returns the next round, with the largest β, which is the slowest, first. It is empty if nothing is to be done. */
    List<Task> plan() {
        List<Task> round = new ArrayList<>();
        if (betas.isEmpty()) {
            start(round);
        } else {
            boolean rising = isRising();
            if (rising) {
                List<Solution> hull = Hull.of(results);
                double beta = Math.min(GROWTH * Math.max(betas.last(), firstBeta), MAX_BETA);
                request(round, beta, starts(hull.get(hull.size() - 1)));
            }
            refine(round, rising ? 2 : 0);
        }
        round.sort(Comparator.comparingDouble(task -> -((Goal.TradeOff) task.goal).beta()));
        if (round.isEmpty() && !filled && end != End.AWAITED) {
            fill(round);
        }
        return round;
    }

    /** Asks for the origin and, so that the first round has work for several cores, for a spread of β. */
    private void start(List<Task> round) {
        request(round, 1, List.of());
        for (double factor : new double[] {1, GROWTH, 0.5, 2}) {
            if (factor == 1 || solvesLeft > 8) {
                request(round, factor * firstBeta, List.of());
            }
        }
        // A long level tail needs these sooner or later. They are slow, and later they would keep other cores idle.
        if (end == End.AWAITED && solvesLeft > 16 && joint.inputs() > LONG_TAIL_INPUTS) {
            request(round, 16 * firstBeta, List.of());
            request(round, 64 * firstBeta, List.of());
        }
    }

    private void request(List<Task> round, double beta, List<Mechanism> starts) {
        if (solvesLeft > 0 && betas.add(rounded(beta))) {
            round.add(new Task(Goal.beta(rounded(beta)), starts));
            solvesLeft--;
        }
    }

    /** Six digits make a command that can be typed, and move a tangent by far less than can be seen. */
    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue();
    }

    /** Returns whether a larger β might still gain. */
    private boolean isRising() {
        if (end == End.FOUND || betas.last() >= MAX_BETA) {
            return false;
        }
        double earlier = 0;
        for (Solution result : results) {
            if (result.goal() instanceof Goal.TradeOff goal) {
                if (goal.beta() == betas.last() && !result.status().isSuccess()) {
                    return false;
                }
                if (goal.beta() <= 1.001 * betas.last() / GROWTH) {
                    earlier = Math.max(earlier, result.figures().utility());
                }
            }
        }
        if (height() <= NOISE) {
            return end == End.NONE;
        }
        return height() - earlier > (exact ? NEARLY_LEVEL : LEVEL) * height();
    }

    private double height() {
        return results.stream()
                .mapToDouble(result -> result.figures().utility())
                .max()
                .orElse(0);
    }

    private record Chord(Solution left, Solution right, double beta, double error) {}

    private void refine(List<Task> round, int heldForGrowth) {
        List<Solution> hull = Hull.of(results);
        double visible = Math.max(VISIBLE * height(), NOISE);
        List<Chord> chords = new ArrayList<>();
        for (int i = 1; i < hull.size(); i++) {
            Chord chord = chord(hull.get(i - 1), hull.get(i));
            if (chord.error > visible && chord.beta <= MAX_BETA) {
                chords.add(chord);
            }
        }
        chords.sort(Comparator.comparingDouble(Chord::error).reversed());
        for (Chord chord : chords) {
            // A split quarters the error, so a much smaller triangle waits: the halves of the tallest come first.
            if (chord.error >= chords.get(0).error / 8 && solvesLeft > heldForGrowth) {
                request(round, chord.beta, starts(chord.left, chord.right));
            }
        }
    }

    private Chord chord(Solution left, Solution right) {
        double slope = Math.min(Hull.slope(left, right), 1);
        double beta = rounded(Math.min(1 / slope, 2 * MAX_BETA));
        if (betas.contains(beta)) {
            return new Chord(left, right, beta, 0);
        }
        double steeper = 1 / betas.headSet(beta).last();
        double flatter = beta < betas.last() ? 1 / betas.tailSet(beta).first() : 0;
        double width = right.figures().rate() - left.figures().rate();
        return new Chord(left, right, beta, width * (steeper - slope) * (slope - flatter) / (steeper - flatter));
    }

    private static List<Mechanism> starts(Solution... neighbours) {
        // Beside an uncertified point a warm result would most likely be uncertified too, and be solved again.
        if (!Stream.of(neighbours).allMatch(Planner::isCertified)) {
            return List.of();
        }
        return Stream.of(neighbours)
                .map(Solution::mechanism)
                .filter(start -> start.symbols() > 1 && start.symbols() <= MAX_START_SYMBOLS)
                .toList();
    }

    /** A chord mixes the symbols of both its ends, so with a fixed alphabet the curve may sag where no β reaches. */
    private void fill(List<Task> round) {
        List<Solution> hull = Hull.of(results);
        double step = hull.get(hull.size() - 1).figures().rate() / FILLED_PARTS;
        for (int i = 1; i < hull.size(); i++) {
            double from = hull.get(i - 1).figures().rate();
            double width = hull.get(i).figures().rate() - from;
            boolean rises = width * Hull.slope(hull.get(i - 1), hull.get(i)) > Math.max(LEVEL * height(), NOISE);
            int parts = rises ? (int) Math.ceil(width / step) : 0;
            for (int part = 1; part < parts && round.size() < solvesLeft + heldForFilling; part++) {
                round.add(new Task(Goal.rate(rounded(from + width * part / parts)), List.of()));
            }
        }
        filled = true;
        solvesLeft = 0;
    }

    TracedCurve curve() {
        List<String> all = new ArrayList<>(notes);
        if (end != End.FOUND) {
            String beta = BigDecimal.valueOf(betas.last()).stripTrailingZeros().toPlainString();
            all.add("The search ended at beta = " + beta + ", which may be short of the critical rate.");
        }
        if (height() <= NOISE) {
            all.add("No mechanism was found that tells anything about the target.");
        }
        List<Solution> points = Hull.withoutRepeats(results, Math.max(VISIBLE / 10 * height(), NOISE));
        return new TracedCurve(points, new UpperBound(joint, results), all);
    }
}
