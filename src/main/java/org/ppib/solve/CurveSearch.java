package org.ppib.solve;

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

/**
 * Chooses the points of one curve, a round at a time.
 *
 * <p>A solve at β gives a point and its tangent, of slope 1/β. Between two neighbours the curve lies above their chord
 * and below their tangents, and it is farthest from the chord where it is parallel to it. So each round takes the
 * tallest of these triangles, and solves each at the β of its chord.
 */
final class CurveSearch {
    /** An error of this share of the curve's height is a tenth of a pixel in a large figure. */
    private static final double VISIBLE = 1e-4;

    /** A curve with no exact end stops where four times the β gains less than this share of its height. */
    private static final double LEVEL = 1e-3;

    /** Utilities closer than this, in nats, differ by the solvers' stopping tests alone. */
    private static final double NOISE = 1e-9;

    private static final double MAX_BETA = 1e5;
    private static final double GROWTH = 4;

    /** A start with more symbols, as the end of a curve can have, costs more than it saves. */
    private static final int MAX_START_SYMBOLS = 32;

    /** With a fixed alphabet, a chord longer than the curve over this is filled in by rate budgets. */
    private static final int FILLED_PARTS = 8;

    private final Settings settings;
    private final BiFunction<Goal, List<Mechanism>, Solution> solver;
    private final double firstBeta;
    private final CurveEnvelope envelope;
    private final List<Solution> points = new ArrayList<>();
    private final List<Solution> results = new ArrayList<>();
    private final TreeSet<Double> betas = new TreeSet<>();
    private final List<String> notes = new ArrayList<>();
    private int budget;
    private final int reserve;
    private boolean hasEnd;
    private boolean filled;

    /** The solver is called from several threads, with a goal and the mechanisms to start from. */
    CurveSearch(
            JointDistribution joint,
            Settings settings,
            int maxPoints,
            BiFunction<Goal, List<Mechanism>, Solution> solver) {
        this.settings = settings;
        this.solver = solver;
        double information = Information.mutualInformation(joint.targetInput());
        // The chord from the origin to U = X sets the scale of β.
        firstBeta =
                Math.max(2, Math.min(Information.entropy(joint.inputMarginal()) / Math.max(information, NOISE), 1e3));
        envelope = new CurveEnvelope(information);
        filled = settings.method() != Method.EXACT || settings.symbols().isEmpty();
        reserve = filled ? 0 : maxPoints / 4;
        budget = maxPoints - reserve;
    }

    /** One solve. */
    final class Task {
        private final Goal goal;
        private final List<Mechanism> starts;

        private Task(Goal goal, List<Mechanism> starts) {
            this.goal = goal;
            this.starts = starts;
        }

        /** Returns a number that is larger for a solve that is likely to be slower. */
        double effort() {
            return goal instanceof Goal.TradeOff tradeOff ? tradeOff.beta() : Double.POSITIVE_INFINITY;
        }

        /** Solves on any thread. What it returns records the result, and must run on the planning thread. */
        Runnable solve() {
            try {
                Solution first = solver.apply(goal, starts);
                // Only a certified result is sure to be what the same goal gives without these starts.
                Solution solution = starts.isEmpty() || isCertified(first) ? first : solver.apply(goal, List.of());
                return () -> add(solution);
            } catch (InvalidInputException refusal) {
                if (!(goal instanceof Goal.MaxUtility)) {
                    throw refusal;
                }
                return () -> {
                    budget++;
                    notes.add("The critical rate was not computed: " + refusal.getMessage());
                };
            }
        }
    }

    /** Returns the next round, which is empty when the curve is finished. */
    List<Task> plan() {
        List<Task> round = new ArrayList<>();
        if (betas.isEmpty()) {
            start(round);
        } else {
            if (isRising()) {
                request(round, Math.min(GROWTH * Math.max(betas.last(), firstBeta), MAX_BETA), List.of());
            }
            refine(round);
        }
        if (round.isEmpty() && !filled) {
            fill(round);
        }
        return round;
    }

    private void start(List<Task> round) {
        request(round, 1, List.of());
        if (settings.method() == Method.EXACT) {
            round.add(new Task(Goal.maxUtility(), List.of()));
            budget--;
        }
        // More than the one β that the ends suggest, so that the first rounds have work for several cores.
        for (double factor : new double[] {1, GROWTH, 2, 0.5}) {
            if (factor == 1 || budget > 8) {
                request(round, factor * firstBeta, List.of());
            }
        }
    }

    private void request(List<Task> round, double beta, List<Mechanism> starts) {
        if (budget > 0 && betas.add(rounded(beta))) {
            round.add(new Task(Goal.beta(rounded(beta)), starts));
            budget--;
        }
    }

    /** Six digits make a command that can be typed, and move a tangent by far less than can be seen. */
    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue();
    }

    /** Returns whether a curve with no exact end might still gain from a larger β. */
    private boolean isRising() {
        if (hasEnd || betas.last() >= MAX_BETA) {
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
        return height() <= NOISE || height() - earlier > LEVEL * height();
    }

    private double height() {
        return results.stream()
                .mapToDouble(result -> result.figures().utility())
                .max()
                .orElse(0);
    }

    private record Chord(Solution left, Solution right, double beta, double error) {}

    private void refine(List<Task> round) {
        List<Solution> hull = CurveHull.of(results);
        List<Chord> chords = new ArrayList<>();
        for (int i = 1; i < hull.size(); i++) {
            Chord chord = chord(hull.get(i - 1), hull.get(i));
            if (chord.error > Math.max(VISIBLE * height(), NOISE) && chord.beta <= MAX_BETA) {
                chords.add(chord);
            }
        }
        chords.sort(Comparator.comparingDouble(Chord::error).reversed());
        // A split quarters the error, so a much smaller triangle waits: the halves of the tallest may need the budget.
        int keptForTheEnd = isRising() ? 2 : 0;
        for (Chord chord : chords) {
            if (chord.error >= chords.get(0).error / 16 && budget > keptForTheEnd) {
                request(round, chord.beta, starts(chord));
            }
        }
    }

    private Chord chord(Solution left, Solution right) {
        double slope = Math.min(CurveHull.slope(left, right), 1);
        double beta = rounded(Math.min(1 / slope, 2 * MAX_BETA));
        if (betas.contains(beta)) {
            return new Chord(left, right, beta, 0);
        }
        double steeper = 1 / betas.headSet(beta).last();
        double flatter = beta < betas.last() ? 1 / betas.tailSet(beta).first() : 0;
        double width = right.figures().rate() - left.figures().rate();
        return new Chord(left, right, beta, width * (steeper - slope) * (slope - flatter) / (steeper - flatter));
    }

    private static List<Mechanism> starts(Chord chord) {
        // Beside an uncertified point a warm result would most likely be uncertified too, and be solved again.
        if (!isCertified(chord.left) || !isCertified(chord.right)) {
            return List.of();
        }
        return Stream.of(chord.left.mechanism(), chord.right.mechanism())
                .filter(start -> start.symbols() > 1 && start.symbols() <= MAX_START_SYMBOLS)
                .toList();
    }

    private static boolean isCertified(Solution solution) {
        return solution.status() == Status.CERTIFIED_OPTIMAL;
    }

    /** A chord mixes the symbols of both its ends, so with a fixed alphabet the curve may sag where no β reaches. */
    private void fill(List<Task> round) {
        filled = true;
        List<Solution> hull = CurveHull.of(results);
        double step = hull.get(hull.size() - 1).figures().rate() / FILLED_PARTS;
        for (int i = 1; i < hull.size(); i++) {
            double from = hull.get(i - 1).figures().rate();
            double width = hull.get(i).figures().rate() - from;
            boolean rises = width * CurveHull.slope(hull.get(i - 1), hull.get(i)) > Math.max(LEVEL * height(), NOISE);
            int parts = rises ? (int) Math.ceil(width / step) : 0;
            for (int part = 1; part < parts && round.size() < budget + reserve; part++) {
                round.add(new Task(Goal.rate(rounded(from + width * part / parts)), List.of()));
            }
        }
        budget = 0;
    }

    private void add(Solution solution) {
        results.add(solution);
        envelope.add(solution);
        if (solution.goal() instanceof Goal.MaxUtility && solution.status().isSuccess()) {
            hasEnd = true;
            double rate = solution.figures().rate();
            if (solution.criticalRateLowerBound().orElse(0) < (1 - LEVEL) * rate) {
                notes.add("The critical rate is not proved: a lower rate may reach the same utility.");
            }
        }
        if (!isRedundant(solution)) {
            points.add(solution);
        }
    }

    /**
     * Many β give the origin or a corner again, and the β of a straight piece gives any point of it. Such a solve has
     * proved its line, and is no new point. One that did not converge is always kept.
     */
    private boolean isRedundant(Solution solution) {
        if (!solution.status().isSuccess()) {
            return false;
        }
        if (!(solution.goal() instanceof Goal.TradeOff goal)) {
            return solution.mechanism().symbols() == 1;
        }
        if (goal.beta() <= 1) {
            return false;
        }
        List<Solution> hull = CurveHull.of(
                points.stream().filter(point -> point.status().isSuccess()).toList());
        double gain = solution.figures().utility()
                - CurveHull.interpolate(hull, solution.figures().rate());
        return Math.abs(gain) <= Math.max(VISIBLE / 10 * height(), NOISE);
    }

    Curve curve() {
        List<String> all = new ArrayList<>(notes);
        if (!hasEnd) {
            all.add("It ends at beta = "
                    + BigDecimal.valueOf(betas.last()).stripTrailingZeros().toPlainString()
                    + ", which may be short of the critical rate.");
        }
        if (height() <= NOISE) {
            all.add("No mechanism was found that tells anything about the target.");
        }
        return new Curve(settings, points.stream().sorted(CurveHull.BY_RATE).toList(), envelope, all);
    }
}
