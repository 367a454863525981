package org.ppib.solve.admm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ppib.model.Figures;
import org.ppib.model.Iterate;
import org.ppib.model.Mechanism;
import org.ppib.solve.Status;
import org.ppib.solve.search.BetaBracket;

/**
 * Meets a rate budget with a splitting method, by a bracketed search of ln β. Where the rate jumps over R the search
 * is repeated with a stiffer {@link RatePenalty}. Each result above R is also blended down to R, and the most useful
 * mechanism within the budget wins.
 */
final class RateBudgetSearch {
    /** A result, and the private mechanism that it gives. */
    record Point(double beta, RunResult result, Mechanism mechanism, Figures figures) {}

    private static final double LARGEST_BETA = 1e5;
    private static final double WIDENING = 4;
    private static final double GENTLE_WIDENING = 1.2;
    private static final int REFINEMENTS = 40;

    /** A rate this close to R, as a share of it, is on target. */
    private static final double ON_TARGET = 1e-6;

    /** A bracket this narrow in ln β that still spans this share of R holds a jump. */
    private static final double NARROW = 1e-3;

    private static final double WIDE = 0.05;

    /** In a narrower bracket than this, its two ends are the only starts. */
    private static final double EXPLORED = 0.3;

    /** K·R when looking for branches inside a jump, and when following one branch to R. */
    private static final double EXPLORING = 8;

    private static final double FOLLOWING = 16;

    private final RunContext context;
    private final Schedule schedule;
    private final MultiStart starts;
    private final double budget;
    private @Nullable Point best;

    RateBudgetSearch(RunContext context, Schedule schedule, double budget) {
        this.context = context;
        this.schedule = schedule;
        this.budget = budget;
        starts = new MultiStart(context, schedule);
    }

    Point search() {
        List<Point> jump = pass(solve(WIDENING, 0, List.of(), true), 0, true);
        if (!jump.isEmpty() && schedule.followsRate()) {
            List<Point> branches = new ArrayList<>(jump);
            branches.addAll(pass(solve(jump.get(0).beta(), EXPLORING, jump, true), EXPLORING, true));
            for (Point branch : branches) {
                if (!context.deadline.passed() && branch.figures().rate() > ON_TARGET * budget) {
                    pass(solve(branch.beta(), FOLLOWING, List.of(branch), false), FOLLOWING, false);
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    /** Returns the points beside a jump over R, or none if R was met or is out of reach. */
    private List<Point> pass(Point first, double stiffness, boolean explore) {
        Point high = first;
        Point low = first;
        double widening = explore ? WIDENING : GENTLE_WIDENING;
        while (excess(high) < 0 && high.beta() < LARGEST_BETA && !context.deadline.passed()) {
            low = high;
            high = solve(Math.min(LARGEST_BETA, widening * low.beta()), stiffness, List.of(low), explore);
            widening = Math.min(WIDENING, widening * widening);
        }
        while (excess(low) > 0 && low.beta() > 1 + NARROW && !context.deadline.passed()) {
            high = low;
            low = solve(1 + (high.beta() - 1) / widening, stiffness, List.of(high), explore);
            widening = Math.min(WIDENING, widening * widening);
        }
        if (excess(high) < 0 || context.deadline.passed()) {
            return List.of();
        }
        return excess(low) > 0 ? List.of(low) : narrow(low, high, stiffness, explore);
    }

    private List<Point> narrow(Point below, Point above, double stiffness, boolean explore) {
        Point low = below;
        Point high = above;
        BetaBracket bracket = new BetaBracket(0);
        bracket.add(low.beta(), excess(low));
        bracket.add(high.beta(), excess(high));
        for (int i = 0; i < REFINEMENTS && !context.deadline.passed(); i++) {
            double width = bracket.width();
            if (Math.min(-excess(low), excess(high)) <= ON_TARGET) {
                return List.of();
            }
            if (width < NARROW * Math.min(1, (excess(high) - excess(low)) / WIDE)) {
                break;
            }
            double beta = i % 3 == 2 ? bracket.middle() : bracket.next(0);
            // Following one branch means not letting the far end, which may lie on another, take over.
            List<Point> neighbours = explore ? List.of(low, high) : List.of(-excess(low) < excess(high) ? low : high);
            Point middle = solve(beta, stiffness, neighbours, explore && width > EXPLORED);
            if (bracket.add(beta, excess(middle))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        offerBlend(high, low.mechanism());
        return List.of(high, low);
    }

    private double excess(Point point) {
        return point.figures().rate() / budget - 1;
    }

    private Point solve(double beta, double stiffness, List<Point> neighbours, boolean explore) {
        RatePenalty ratePenalty = new RatePenalty(beta, budget, stiffness / budget);
        List<Iterate> given = new ArrayList<>();
        for (Point neighbour : neighbours) {
            double factor = ratePenalty.betaAt(neighbour.figures().rate())
                    / neighbour.result().parameters().beta();
            given.add(Iterates.rescaled(neighbour.result().iterate(), factor));
        }
        int seeded = explore ? (starts.starts() + 1) / 2 : 0;
        RunResult result = starts.best(ratePenalty, given, seeded);
        Mechanism mechanism = context.toPrivateMechanism(result.iterate());
        Point point = new Point(beta, result, mechanism, Figures.of(context.joint, mechanism));
        if (point.figures().rate() <= budget) {
            offer(point);
        } else {
            double[][] constant = new double[mechanism.inputs()][];
            Arrays.fill(constant, mechanism.marginal(context.marginal));
            offerBlend(point, Mechanism.of(constant));
        }
        return point;
    }

    /** Blends of private mechanisms are private. Their symbols are kept apart if the alphabet has room for that. */
    private void offerBlend(Point above, Mechanism below) {
        int own = above.mechanism().symbols();
        int offset = own + below.symbols() <= context.symbols() && context.rate(below) > ON_TARGET * budget ? own : 0;
        double within = 0;
        double beyond = 1;
        for (int i = 0; i < 50; i++) {
            double share = (within + beyond) / 2;
            if (context.rate(blend(above.mechanism(), share, below, offset)) <= budget) {
                within = share;
            } else {
                beyond = share;
            }
        }
        Mechanism mechanism = within == 0 && context.rate(below) > budget
                ? Mechanism.constant(below.inputs())
                : blend(above.mechanism(), within, below, offset);
        RunResult result = above.result();
        if (excess(above) > ON_TARGET) {
            String note = String.format(
                    Locale.ROOT,
                    "No beta that was tried gave the rate asked for. The result at beta = %.6g, of rate %.6g, was"
                            + " blended with a mechanism of lower rate.",
                    above.beta(),
                    above.figures().rate());
            Status status = result.status() == Status.STATIONARY ? Status.FEASIBLE : result.status();
            result = new RunResult(
                    result.iterate(), result.parameters(), result.modulus(), result.residuals(), status, List.of(note));
        }
        offer(new Point(above.beta(), result, mechanism, Figures.of(context.joint, mechanism)));
    }

    private static Mechanism blend(Mechanism first, double share, Mechanism second, int offset) {
        double[][] channel = new double[first.inputs()][Math.max(first.symbols(), offset + second.symbols())];
        for (int input = 0; input < channel.length; input++) {
            for (int u = 0; u < first.symbols(); u++) {
                channel[input][u] = share * first.probability(input, u);
            }
            for (int u = 0; u < second.symbols(); u++) {
                channel[input][offset + u] += (1 - share) * second.probability(input, u);
            }
        }
        return Mechanism.of(channel);
    }

    private void offer(Point point) {
        if (best == null || score(point) > score(best)) {
            best = point;
        }
    }

    /** A blend must be better than a stationary point by the search's accuracy, and a failed run by much more. */
    private double score(Point point) {
        Status status = point.result().status();
        double weight = status == Status.STATIONARY ? 1 + 2 * ON_TARGET : status.isSuccess() ? 1 : 1 - WIDE;
        return weight * point.figures().utility();
    }
}
