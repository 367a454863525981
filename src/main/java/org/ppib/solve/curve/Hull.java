package org.ppib.solve.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.solve.Solution;

/** Plane geometry on the points of a curve. */
public final class Hull {
    private static final Comparator<Solution> BY_RATE =
            Comparator.comparingDouble(point -> point.figures().rate());

    private Hull() {}

    /** Returns the corners of the least concave, rising function above the points, by increasing rate. */
    static List<Solution> of(List<Solution> points) {
        List<Solution> hull = new ArrayList<>();
        for (Solution point : points.stream().sorted(BY_RATE).toList()) {
            int size = hull.size();
            if (size > 0
                    && point.figures().utility() <= hull.get(size - 1).figures().utility()) {
                continue;
            }
            while (size > 1 && slope(hull.get(size - 2), hull.get(size - 1)) <= slope(hull.get(size - 1), point)) {
                hull.remove(--size);
            }
            hull.add(point);
        }
        return hull;
    }

    /**
     * Returns, by increasing rate, the results that are points of their own. Many β give the origin or a corner again,
     * and the β of a straight piece gives any point of it. A result that did not converge is always kept.
     */
    static List<Solution> withoutRepeats(List<Solution> results, double tolerance) {
        List<Solution> points = new ArrayList<>();
        List<Solution> hull = List.of();
        for (Solution result : results) {
            if (!result.status().isSuccess()) {
                points.add(result);
            } else if (!isRepeat(result, hull, tolerance)) {
                points.add(result);
                hull = of(Stream.concat(hull.stream(), Stream.of(result)).toList());
            }
        }
        points.sort(BY_RATE);
        return points;
    }

    private static boolean isRepeat(Solution result, List<Solution> hull, double tolerance) {
        if (result.goal() instanceof Goal.TradeOff goal) {
            Figures figures = result.figures();
            return goal.beta() > 1 && Math.abs(figures.utility() - interpolate(hull, figures.rate())) <= tolerance;
        }
        return result.mechanism().symbols() == 1;
    }

    static double slope(Solution left, Solution right) {
        return (right.figures().utility() - left.figures().utility())
                / (right.figures().rate() - left.figures().rate());
    }

    /** Returns the height of the line from the origin through points sorted by rate, level past the last. */
    static double interpolate(List<Solution> points, double rate) {
        double fromRate = 0;
        double fromUtility = 0;
        for (Solution point : points) {
            Figures to = point.figures();
            if (to.rate() > rate) {
                return fromUtility + (to.utility() - fromUtility) * (rate - fromRate) / (to.rate() - fromRate);
            }
            fromRate = to.rate();
            fromUtility = to.utility();
        }
        return fromUtility;
    }
}
