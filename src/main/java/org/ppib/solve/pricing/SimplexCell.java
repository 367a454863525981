package org.ppib.solve.pricing;

import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Cell;
import org.ppib.model.Information;
import org.ppib.numeric.DoubleArrays;

/**
 * A simplex of distributions of Y.
 *
 * <p>On it, H(t) is at least the cross-entropy against the centre r less the largest divergence of a corner from r. So
 * its bound is the reduced gain of a symbol at r, plus β times that divergence.
 */
final class SimplexCell extends PricingCell {
    /** Corners stay on this grid, where the checker can rebuild them exactly. */
    private static final double GRID = 0x1p52;

    private final Corner[] corners;
    private double radius;

    /** Where the linear programme's pricing ended in the parent, and then in this cell, until it is settled or split. */
    LpPricing.@Nullable Start start;

    private static final class Corner {
        final double[] point;
        final double[] root;
        final double entropy;

        Corner(double[] point) {
            this.point = point;
            root = new double[point.length];
            for (int y = 0; y < point.length; y++) {
                root[y] = Math.sqrt(point[y]);
            }
            entropy = Information.entropy(point);
        }
    }

    private SimplexCell(Corner[] corners, double[] firstNu) {
        this.corners = corners;
        nu = firstNu;
        centre = new double[corners.length];
        for (int y = 0; y < centre.length; y++) {
            for (Corner corner : corners) {
                centre[y] += corner.point[y];
            }
            centre[y] /= corners.length;
        }
    }

    /** Returns the simplex of all distributions. */
    static SimplexCell whole(int targets, double[] firstNu) {
        Corner[] corners = new Corner[targets];
        for (int y = 0; y < targets; y++) {
            double[] point = new double[targets];
            point[y] = 1;
            corners[y] = new Corner(point);
        }
        return new SimplexCell(corners, firstNu);
    }

    @Override
    void assess(PricingTree.CellBound cellBound, double beta, double enough, double wanted) {
        double[] slope = slope();
        radius = Math.max(0, -offset(slope));
        double slack = beta * radius;
        cellBound.price(this, slope, enough - slack, slack);
        bound = reducedGain + slack;
    }

    /** Halves the edge that is longest in Hellinger distance, which follows the curvature of the entropy. */
    @Override
    @Nullable
    Halves halve() {
        int first = 0;
        int second = 0;
        double longest = 0;
        for (int i = 0; i < corners.length; i++) {
            for (int j = i + 1; j < corners.length; j++) {
                double length = DoubleArrays.squaredDistance(corners[i].root, corners[j].root);
                if (length > longest) {
                    longest = length;
                    first = i;
                    second = j;
                }
            }
        }
        double[] middle = DoubleArrays.between(corners[first].point, corners[second].point, 0.5);
        for (double coordinate : middle) {
            if (longest == 0 || Math.rint(coordinate * GRID) != coordinate * GRID) {
                return null;
            }
        }
        Corner corner = new Corner(middle);
        Halves split = new Halves(new Cell.Split(first, second), replacing(second, corner), replacing(first, corner));
        start = null;
        return split;
    }

    private SimplexCell replacing(int index, Corner corner) {
        Corner[] changed = corners.clone();
        changed[index] = corner;
        SimplexCell half = new SimplexCell(changed, nu);
        half.start = start;
        return half;
    }

    @Override
    double radius() {
        return radius;
    }

    @Override
    double[] slope() {
        double[] slope = new double[centre.length];
        for (int y = 0; y < slope.length; y++) {
            slope[y] = -Math.log(centre[y]);
        }
        return slope;
    }

    @Override
    double[] multipliers() {
        return nu;
    }

    @Override
    double offset(double[] slope) {
        double least = Double.POSITIVE_INFINITY;
        for (Corner corner : corners) {
            least = Math.min(least, corner.entropy - DoubleArrays.dot(corner.point, slope));
        }
        return least;
    }
}
