package org.ppib.kernel;

/** Internal. Projections onto the simplex with a floor, {v ≥ ε, Σv = 1}, and onto sets of the same shape. */
public final class Simplex {
    private final double[] ones;
    private final double[] bounds;

    /** Makes the workspace for vectors of this length. */
    public Simplex(int size) {
        ones = new double[size];
        bounds = new double[size];
        for (int u = 0; u < size; u++) {
            ones[u] = 1;
        }
    }

    /** Replaces a finite vector by the nearest point with no entry below the floor, which is at most 1/size. */
    public void project(double[] v, double floor) {
        double top = v[0];
        for (int u = 0; u < v.length; u++) {
            top = Math.max(top, v[u]);
            bounds[u] = floor;
        }
        // A common shift changes nothing, and an entry 1 below the largest ends on the floor: so huge values are safe.
        for (int u = 0; u < v.length; u++) {
            v[u] = Math.max(v[u] - top, -1);
        }
        balance(v, ones, bounds, 1);
    }

    /** Returns dist(0, gradient + normal cone at the point)², and overwrites the gradient. */
    double squaredResidual(double[] point, double[] gradient, double floor) {
        for (int u = 0; u < point.length; u++) {
            gradient[u] = -gradient[u];
            bounds[u] = point[u] > floor ? Double.NEGATIVE_INFINITY : 0;
        }
        // By Moreau's decomposition, that distance is the length of −gradient projected onto the tangent cone.
        balance(gradient, ones, bounds, 0);
        return Vectors.dot(gradient, gradient);
    }

    /**
     * Sets v to max(lower, v + θ·weights), with the θ that makes it sum to the total: the projection in the metric
     * diag(weights)⁻¹. This is Michelot's method: θ only falls, so an entry that has met its bound stays on it.
     */
    static void balance(double[] v, double[] weights, double[] lower, double total) {
        double shift = Double.POSITIVE_INFINITY;
        int free = v.length + 1;
        while (true) {
            double missing = total;
            double weight = 0;
            int count = 0;
            for (int u = 0; u < v.length; u++) {
                if (v[u] + shift * weights[u] > lower[u]) {
                    missing -= v[u];
                    weight += weights[u];
                    count++;
                } else {
                    missing -= lower[u];
                }
            }
            if (count == 0 || count >= free) {
                break;
            }
            free = count;
            shift = missing / weight;
        }
        for (int u = 0; u < v.length; u++) {
            v[u] = Math.max(lower[u], v[u] + shift * weights[u]);
        }
    }
}
