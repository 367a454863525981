package org.ppib.solve.pricing;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Cell;

/** A set of distributions of Y, as the search sees it: a {@link SimplexCell} or a {@link BoxCell}. */
public abstract class PricingCell implements Comparable<PricingCell> {
    public static final double[] NONE = {};

    /** Orders cells by the reduced gain at their centres, largest first. */
    static final Comparator<PricingCell> BY_REDUCED_GAIN = (a, b) -> a.reducedGain != b.reducedGain
            ? Double.compare(b.reducedGain, a.reducedGain)
            : Long.compare(a.serial, b.serial);

    /** The prediction at which the cell is priced. */
    double[] centre = NONE;

    /** The reduced gain of a symbol at the centre, and its ν. */
    double reducedGain = Double.NEGATIVE_INFINITY;

    double[] nu = NONE;

    /** Whether the reduced gain is known to be attained, and is not only an upper bound. */
    boolean attained;

    /** An upper bound on the reduced gain of any symbol in the cell. */
    double bound;

    /** Whether the bound is only an estimate, so that the cell must be split or assessed before the tree is read. */
    boolean estimated;

    /** Breaks ties, so that the search takes the same course every time. */
    long serial;

    @Nullable
    Halves halves;

    record Halves(Cell node, PricingCell first, PricingCell second) {
        List<PricingCell> both() {
            return List.of(first, second);
        }
    }

    /**
     * Sets the bound, starting from what the cell inherited. It may stop at {@code enough}, and need not price the
     * centre unless that may gain more than {@code wanted}.
     */
    abstract void assess(PricingTree.CellBound cellBound, double beta, double enough, double wanted);

    /** Returns two cells that cover this one, or null if rounding allows none. */
    abstract @Nullable Halves halve();

    /** Returns about the largest KL divergence from the middle of the cell. */
    abstract double radius();

    /** Returns the g of the bound. */
    abstract double[] slope();

    /** Returns the ν of the bound. */
    abstract double[] multipliers();

    /** Returns the least H(t) − g·t on the cell. */
    abstract double offset(double[] slope);

    /** Orders the cells worst bound first. */
    @Override
    public int compareTo(PricingCell other) {
        return bound != other.bound ? Double.compare(other.bound, bound) : Long.compare(serial, other.serial);
    }
}
