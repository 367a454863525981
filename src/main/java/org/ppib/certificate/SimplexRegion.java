package org.ppib.certificate;

import java.util.List;

/** A simplex. The concave H(t) − g·t is least at one of its corners. */
final class SimplexRegion implements Region {
    /** Corners lie on this grid, where the sum of two coordinates is exact. */
    private static final double GRID = 0x1p-52;

    private final Corner[] corners;

    /** A corner of a cell, with a lower bound on its entropy. */
    private static final class Corner {
        final double[] point;
        final double entropy;

        Corner(double[] point) {
            this.point = point;
            this.entropy = BoundedValue.entropy(point).low();
        }
    }

    private SimplexRegion(Corner[] corners) {
        this.corners = corners;
    }

    /** Returns all distributions of so many classes, with corner i at the class i. */
    static Region root(int classes) {
        Corner[] corners = new Corner[classes];
        for (int y = 0; y < classes; y++) {
            double[] point = new double[classes];
            point[y] = 1;
            corners[y] = new Corner(point);
        }
        return new SimplexRegion(corners);
    }

    @Override
    public List<Region> children(Cell node) {
        if (!(node instanceof Cell.Split split)) {
            throw LowerBound.refusal("cuts a box in a tree of simplices");
        }
        Corner middle = midpoint(split.first(), split.second());
        return List.of(replace(split.second(), middle), replace(split.first(), middle));
    }

    private Corner midpoint(int first, int second) {
        LowerBound.require(
                first != second && Math.min(first, second) >= 0 && Math.max(first, second) < corners.length,
                "has a split that does not name two corners of its cell");
        double[] point = new double[corners.length];
        for (int y = 0; y < point.length; y++) {
            point[y] = (corners[first].point[y] + corners[second].point[y]) / 2;
            LowerBound.require(
                    Math.rint(point[y] / GRID) == point[y] / GRID, "has a split too deep for an exact midpoint");
        }
        return new Corner(point);
    }

    private Region replace(int place, Corner corner) {
        Corner[] child = corners.clone();
        child[place] = corner;
        return new SimplexRegion(child);
    }

    @Override
    public double offset(double[] slope) {
        double offset = Double.POSITIVE_INFINITY;
        for (Corner corner : corners) {
            double height = corner.entropy;
            for (int y = 0; y < slope.length; y++) {
                height -= slope[y] * corner.point[y];
            }
            offset = Math.min(offset, height);
        }
        return offset;
    }
}
