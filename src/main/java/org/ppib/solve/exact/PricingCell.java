package org.ppib.solve.exact;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Cell;
import org.ppib.numeric.DoubleArrays;

/**
 * A cell of the simplex of distributions of Y, as the search sees it.
 *
 * <p>On the cell, H(t) is at least the cross-entropy against the centre r less the largest divergence of a corner from
 * r. So the cell's bound is the reduced gain of a symbol at r, plus β times that divergence.
 */
final class PricingCell implements Comparable<PricingCell> {
    /** Corners stay on this grid, where the checker can rebuild them exactly. */
    private static final double GRID = 0x1p52;

    /** Orders cells by the reduced gain at their centres, largest first. */
    static final Comparator<PricingCell> BY_REDUCED_GAIN = (a, b) -> a.reducedGain != b.reducedGain
            ? Double.compare(b.reducedGain, a.reducedGain)
            : Long.compare(a.serial, b.serial);

    final double[] centre;
    final double[] logCentre;

    /** The largest KL divergence of a corner from the centre. */
    final double radius;

    /** An upper bound on the reduced gain of a symbol at the centre, and the ν that proves it. */
    double reducedGain;

    double[] nu = {};

    /** An upper bound on the reduced gain of any symbol in the cell. */
    double bound;

    private final Corner[] corners;
    private final long serial;
    private @Nullable Halves halves;

    private record Halves(Cell.Split edge, PricingCell first, PricingCell second) {}

    private static final class Corner {
        final double[] point;
        final double[] root;
        final double entropy;

        Corner(double[] point) {
            this.point = point;
            root = new double[point.length];
            double sum = 0;
            for (int y = 0; y < point.length; y++) {
                root[y] = Math.sqrt(point[y]);
                sum -= point[y] > 0 ? point[y] * Math.log(point[y]) : 0;
            }
            entropy = sum;
        }
    }

    private PricingCell(Corner[] corners, long serial) {
        this.corners = corners;
        this.serial = serial;
        centre = new double[corners.length];
        logCentre = new double[corners.length];
        for (int y = 0; y < centre.length; y++) {
            for (Corner corner : corners) {
                centre[y] += corner.point[y];
            }
            centre[y] /= corners.length;
            logCentre[y] = Math.log(centre[y]);
        }
        double largest = 0;
        for (Corner corner : corners) {
            largest = Math.max(largest, -DoubleArrays.dot(corner.point, logCentre) - corner.entropy);
        }
        radius = largest;
    }

    static PricingCell whole(int targets) {
        Corner[] corners = new Corner[targets];
        for (int y = 0; y < targets; y++) {
            double[] point = new double[targets];
            point[y] = 1;
            corners[y] = new Corner(point);
        }
        return new PricingCell(corners, 0);
    }

    /**
     * Halves the edge that is longest in Hellinger distance, which follows the curvature of the entropy. Returns the
     * halves, numbered from {@code serial}, or none if the grid is too coarse.
     */
    List<PricingCell> split(long serial) {
        int first = 0;
        int second = 0;
        double longest = 0;
        for (int i = 0; i < corners.length; i++) {
            for (int j = i + 1; j < corners.length; j++) {
                double length = 0;
                for (int y = 0; y < corners.length; y++) {
                    double difference = corners[i].root[y] - corners[j].root[y];
                    length += difference * difference;
                }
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
                return List.of();
            }
        }
        Corner corner = new Corner(middle);
        halves = new Halves(
                new Cell.Split(first, second), replacing(second, corner, serial), replacing(first, corner, serial + 1));
        return List.of(halves.first, halves.second);
    }

    private PricingCell replacing(int index, Corner corner, long newSerial) {
        Corner[] changed = corners.clone();
        changed[index] = corner;
        return new PricingCell(changed, newSerial);
    }

    /** Writes the tree below this cell as a certificate holds it, with each ν multiplied by {@code scale}. */
    List<Cell> toCells(ConstraintBasis basis, double scale) {
        List<Cell> cells = new ArrayList<>();
        Deque<PricingCell> waiting = new ArrayDeque<>();
        waiting.push(this);
        while (!waiting.isEmpty()) {
            PricingCell cell = waiting.pop();
            if (cell.halves == null) {
                double[] multipliers = basis.againstRows(DoubleArrays.scaled(scale, cell.nu));
                cells.add(new Cell.Leaf(DoubleArrays.scaled(-1, cell.logCentre), multipliers));
            } else {
                cells.add(cell.halves.edge);
                waiting.push(cell.halves.second);
                waiting.push(cell.halves.first);
            }
        }
        return cells;
    }

    /** Orders the cells worst bound first. */
    @Override
    public int compareTo(PricingCell other) {
        return bound != other.bound ? Double.compare(other.bound, bound) : Long.compare(serial, other.serial);
    }
}
