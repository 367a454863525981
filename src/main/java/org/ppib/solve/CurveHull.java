package org.ppib.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ppib.model.Figures;

/** Plane geometry on the points of a curve. */
final class CurveHull {
    static final Comparator<Solution> BY_RATE =
            Comparator.comparingDouble(point -> point.figures().rate());

    private CurveHull() {}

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
