package org.ppib.solve.projection;

import org.ppib.numeric.DoubleArrays;

/**
 * Newton's method for the smooth convex functions of ν that privacy gives rise to.
 *
 * <p>At large β they are nearly piecewise linear. A <em>flat</em> is a stretch with almost no curvature, and a
 * <em>crease</em> is the narrow band between two flats, in which the slope turns. The Hessian is <em>stiffened</em>:
 * the gradient's size over the trust radius is added to its diagonal, so that a step along a flat is about one radius
 * long. A step that jumps a crease is cut back to where the tangents at its two ends meet.
 *
 * <p>For trust regions see Nocedal and Wright, "Numerical Optimization".
 */
public abstract class TrustRegionNewton {
    private static final double FIRST_RADIUS = 8;
    private static final double LARGEST_RADIUS = 1e15;
    private static final int MAX_CUTS = 30;

    public final double[] point;
    public final double[] gradient;
    public double value;

    /** The largest change of a logit that the next step may make. */
    public double radius = FIRST_RADIUS;

    /** What the last step expected to gain. */
    public double expectedGain;

    private final double[] origin;
    private final double[] direction;

    public TrustRegionNewton(int size) {
        point = new double[size];
        gradient = new double[size];
        origin = new double[size];
        direction = new double[size];
    }

    /** Sets the value and the gradient from the point. */
    public abstract void evaluate();

    /** Turns minus the gradient into Newton's step, for the Hessian stiffened by about the gradient over the radius. */
    public abstract void solve(double[] step);

    /** Returns the rounding error of the value. */
    public abstract double noise();

    public final void resetRadius() {
        radius = FIRST_RADIUS;
    }

    /** Finds the next step's direction and its expected gain, without moving. */
    public final void aim() {
        for (int i = 0; i < point.length; i++) {
            direction[i] = -gradient[i];
        }
        solve(direction);
        expectedGain = -DoubleArrays.dot(gradient, direction);
    }

    /** Whether the step found by {@link #aim} is held back by the radius, so that more may lie beyond it. */
    public final boolean heldBack() {
        return DoubleArrays.maxAbs(direction) > radius / 8;
    }

    /** Moves downhill along the direction found by {@link #aim}, or stays and returns false. */
    public final boolean advance() {
        if (!(expectedGain > 0 && expectedGain < Double.POSITIVE_INFINITY)) {
            return false;
        }
        double start = value;
        double reach = DoubleArrays.maxAbs(direction);
        double length = Math.min(1, radius / reach);
        System.arraycopy(point, 0, origin, 0, point.length);
        for (int cut = 0; cut < MAX_CUTS; cut++) {
            moveTo(length);
            double slope = DoubleArrays.dot(gradient, direction);
            boolean visible = length * expectedGain > noise();
            // By convexity a slope that is still negative proves descent, even where rounding hides it in the value.
            if (slope <= 0 || (visible ? value <= start - 0.2 * length * expectedGain : slope <= 0.6 * expectedGain)) {
                if (cut > 0) {
                    radius = Math.max(2, 4 * length * reach);
                } else if (slope < (length * reach > radius / 8 ? -0.3 : -0.5) * expectedGain) {
                    // Newton's own step leaves at most 1/e of the slope, on an exponential tail. More is the radius's
                    // doing.
                    radius = Math.min(4 * radius, LARGEST_RADIUS);
                } else if (length * reach > radius / 2) {
                    // Otherwise a zigzag across a long crease would go on at the same stride.
                    radius = Math.min(2 * radius, LARGEST_RADIUS);
                }
                return true;
            }
            double crease = visible ? (start - value + length * slope) / length : expectedGain;
            double share = crease / (slope + expectedGain);
            length *= share > 0.01 ? Math.min(share, 0.7) : 0.01;
        }
        moveTo(0);
        return false;
    }

    private void moveTo(double length) {
        for (int i = 0; i < point.length; i++) {
            point[i] = origin[i] + length * direction[i];
        }
        evaluate();
    }
}
