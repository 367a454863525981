package org.ppib.audit;

/** Distances to the normal cone of a product of simplices with a floor. */
final class NormalCone {
    private final double onFloor;
    private final double[] low;
    private final double[] high;

    /** Entries up to {@code onFloor} count as on the floor. */
    NormalCone(int symbols, double onFloor) {
        this.onFloor = onFloor;
        low = new double[symbols];
        high = new double[symbols];
    }

    /** Returns dist(0, g + N(point)), least over all g between {@code least} and {@code most}. */
    double distance(double[] point, double[] least, double[] most) {
        return AuditMath.norm(residual(point, least, most));
    }

    /** Returns the vector of which that distance is the norm. */
    double[] residual(double[] point, double[] least, double[] most) {
        double[] residual = new double[point.length];
        for (int first = 0; first < point.length; first += low.length) {
            for (int u = 0; u < low.length; u++) {
                low[u] = point[first + u] <= onFloor ? Double.NEGATIVE_INFINITY : least[first + u];
                high[u] = most[first + u];
            }
            double shift = bestShift();
            for (int u = 0; u < low.length; u++) {
                residual[first + u] = -outside(shift, u);
            }
        }
        return residual;
    }

    /** The cone shifts a column by any t, and lowers entries on the floor: minimise Σ dist(t, [low, high])². */
    private double bestShift() {
        double left = Double.POSITIVE_INFINITY;
        double right = Double.NEGATIVE_INFINITY;
        for (int u = 0; u < low.length; u++) {
            left = Math.min(left, high[u]);
            right = Math.max(right, low[u]);
        }
        if (left >= right) {
            return left;
        }
        // The slope is linear between the ends of the intervals, so narrow the bracket until none is inside it.
        for (int i = 0; i < 2 * low.length; i++) {
            double end = i < low.length ? low[i] : high[i - low.length];
            if (left < end && end < right) {
                if (slope(end) < 0) {
                    left = end;
                } else {
                    right = end;
                }
            }
        }
        double below = slope(left);
        return left + (right - left) * (below / (below - slope(right)));
    }

    private double slope(double t) {
        double sum = 0;
        for (int u = 0; u < low.length; u++) {
            sum += outside(t, u);
        }
        return sum;
    }

    private double outside(double t, int u) {
        return t < low[u] ? t - low[u] : t > high[u] ? t - high[u] : 0;
    }
}
