package org.ppib.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ppib.model.Figures;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Privacy;
import org.ppib.solve.curve.Planner;
import org.ppib.solve.curve.Runner;
import org.ppib.solve.curve.TracedCurve;

/**
 * Utility against rate, from rate 0 to the critical rate, with more points where the curve bends.
 *
 * <pre>{@code
 * Curve curve = Curve.trace(joint, Settings.defaults());
 * for (Solution point : curve.points()) {
 *     System.out.println(point.figures().rate() + " " + point.figures().utility());
 * }
 * }</pre>
 *
 * <p>Solving a point's goal with the curve's settings gives that point again: a certified one to within its gap, any
 * other exactly. The curve does not depend on the number of threads.
 */
public final class Curve {
    /** The most points on a curve, unless another number is given. */
    public static final int DEFAULT_POINTS = 32;

    private static final int MAX_POINTS = 1000;

    private final Settings settings;
    private final List<Solution> points;
    private final TracedCurve traced;

    Curve(Settings settings, TracedCurve traced) {
        this.settings = settings;
        this.traced = traced;
        points = List.copyOf(traced.points());
    }

    /** Traces a curve of at most 32 points. The settings, their time limit included, apply to each point. */
    public static Curve trace(JointDistribution joint, Settings settings) {
        return trace(joint, settings, DEFAULT_POINTS);
    }

    /**
     * Traces a curve of at most this many points. It has fewer if they already leave no visible error.
     *
     * @throws InvalidInputException unless the number is from 2 to 1000
     */
    public static Curve trace(JointDistribution joint, Settings settings, int maxPoints) {
        return traceAll(joint, List.of(settings), maxPoints).get(0);
    }

    /** Traces several curves, each as it would be alone, with the threads and the listener of the first. */
    @Internal
    public static List<Curve> traceAll(JointDistribution joint, List<Settings> curves, int maxPoints) {
        requirePoints(maxPoints);
        List<Planner> searches = new ArrayList<>();
        for (Settings settings : curves) {
            Solver.requireIndependence(joint, settings);
            Settings alone = settings.withThreads(1).withProgress(Progress.NONE);
            searches.add(new Planner(
                    joint,
                    settings.method() == Method.EXACT,
                    settings.symbols().isPresent(),
                    maxPoints,
                    (goal, starts) -> Solver.solve(joint, goal, alone, starts)));
        }
        List<TracedCurve> traced = Runner.run(searches, maxPoints, curves.get(0));
        return IntStream.range(0, curves.size())
                .mapToObj(i -> new Curve(curves.get(i), traced.get(i)))
                .toList();
    }

    static void requirePoints(int maxPoints) {
        if (maxPoints < 2 || maxPoints > MAX_POINTS) {
            throw new InvalidInputException("points is " + maxPoints + ": it must be from 2 to " + MAX_POINTS);
        }
    }

    /** Returns what U was allowed to reveal of the secret. */
    @Internal
    public Privacy privacy() {
        return settings.privacy();
    }

    /** Returns the method that found the points. */
    public Method method() {
        return settings.method();
    }

    /** Returns whether independence was required. */
    public boolean isPrivate() {
        return settings.privacy().isPerfect();
    }

    /** Returns the points by increasing rate. Those that did not converge are among them, and their status says so. */
    public List<Solution> points() {
        return points;
    }

    /**
     * Returns a proved bound on the utility of any mechanism of at most this rate, with any number of symbols, and
     * within what the curve asks of the secret. Only the exact method proves one.
     */
    public OptionalDouble upperBound(double rate) {
        if (!(rate >= 0)) {
            throw new InvalidInputException("rate is " + rate + ": it must not be negative");
        }
        return method() == Method.EXACT ? OptionalDouble.of(traced.bound().at(rate)) : OptionalDouble.empty();
    }

    /** Returns the corners of {@link #upperBound} up to the last point, each as {rate, utility}; or none. */
    @Internal
    public List<double[]> envelope() {
        return envelope(points.get(points.size() - 1).figures().rate());
    }

    /** Returns the corners up to this rate. */
    @Internal
    public List<double[]> envelope(double lastRate) {
        return method() == Method.EXACT ? traced.bound().corners(lastRate) : List.of();
    }

    /** Returns the utility at this rate on the line through the points that converged, level past the last. */
    @Internal
    public double interpolate(double rate) {
        return traced.interpolate(rate);
    }

    /** Returns how far {@link #upperBound} rises above the line through the points, up to the last of them. */
    @Internal
    public OptionalDouble envelopeDistance() {
        List<double[]> corners = new ArrayList<>(envelope());
        if (!corners.isEmpty()) {
            for (Solution point : points) {
                Figures figures = point.figures();
                corners.add(new double[] {figures.rate(), traced.bound().at(figures.rate())});
            }
        }
        return corners.stream()
                .mapToDouble(corner -> Math.max(0, corner[1] - interpolate(corner[0])))
                .max();
    }

    /** Returns sentences that explain the curve, such as why it ends where it does. */
    public List<String> notes() {
        return List.copyOf(traced.notes());
    }
}
