package org.ppib.solve.curve;

import java.util.List;
import org.ppib.solve.Solution;

/**
 * A finished curve.
 *
 * @param points by increasing rate
 */
public record TracedCurve(List<Solution> points, UpperBound bound, List<String> notes) {
    /** Returns the utility at this rate on the line through the points that converged, level past the last. */
    public double interpolate(double rate) {
        return Hull.interpolate(
                points.stream().filter(point -> point.status().isSuccess()).toList(), rate);
    }
}
