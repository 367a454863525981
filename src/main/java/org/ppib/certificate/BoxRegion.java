package org.ppib.certificate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The distributions t with lower ≤ t ≤ upper. Entropy is a sum of concave functions of one variable, so each term of
 * H(t) − g·t is least at an end of its own interval. Every end is rounded outwards.
 *
 * <p>Falk and Soland, "An algorithm for separable nonconvex programming problems", Management Science 15 (1969).
 */
final class BoxRegion implements Region {
    /** Tightening takes a compensated sum, good to two roundoffs of its size, and three more operations. */
    private static final double TIGHTENING_ERROR = 8 * 0x1p-53;

    private final double[] lower;
    private final double[] upper;
    private final double allowance;

    private BoxRegion(double[] lower, double[] upper, double allowance) {
        this.lower = lower;
        this.upper = upper;
        this.allowance = allowance;
    }

    /**
     * Returns a box around every P(Y|x), and so around every mixture of them.
     *
     * @param targetGivenInput indexed [y][x]
     * @param allowance the relative error allowed to a probability, and to a term of a sum over Y
     */
    static Region root(double[][] targetGivenInput, double allowance) {
        double[] lower = new double[targetGivenInput.length];
        double[] upper = new double[lower.length];
        for (int y = 0; y < lower.length; y++) {
            DoubleSummaryStatistics range = Arrays.stream(targetGivenInput[y]).summaryStatistics();
            lower[y] = range.getMin() * (1 - allowance);
            upper[y] = Math.min(1, range.getMax() * (1 + allowance));
        }
        return new BoxRegion(lower, upper, allowance).tightened();
    }

    @Override
    public List<Region> children(Cell node) {
        if (!(node instanceof Cell.Cut cut)) {
            throw LowerBound.refusal("splits a simplex in a tree of boxes");
        }
        LowerBound.require(cut.y() >= 0 && cut.y() < lower.length, "has a cut that does not name a class");
        LowerBound.require(cut.at() >= 0 && cut.at() <= 1, "has a cut that is not between 0 and 1");
        BoxRegion below = new BoxRegion(lower.clone(), upper.clone(), allowance);
        BoxRegion above = new BoxRegion(lower.clone(), upper.clone(), allowance);
        below.upper[cut.y()] = Math.min(upper[cut.y()], cut.at());
        above.lower[cut.y()] = Math.max(lower[cut.y()], cut.at());
        return List.of(below.tightened(), above.tightened());
    }

    /** As Σt = 1, no t_y is further above its lower end than 1 − Σ lower, nor further below its upper than Σ upper − 1. */
    private Region tightened() {
        if (isEmpty()) {
            return this;
        }
        double total = KahanSum.of(upper);
        double error = TIGHTENING_ERROR * (total + 1);
        double shortfall = 1 - KahanSum.of(lower) + error;
        double surplus = total - 1 + error;
        BoxRegion tight = new BoxRegion(new double[lower.length], new double[lower.length], allowance);
        for (int y = 0; y < lower.length; y++) {
            tight.lower[y] = Math.max(lower[y], upper[y] - surplus);
            tight.upper[y] = Math.min(upper[y], lower[y] + shortfall);
        }
        return tight;
    }

    private boolean isEmpty() {
        for (int y = 0; y < lower.length; y++) {
            if (lower[y] > upper[y]) {
                return true;
            }
        }
        return false;
    }

    @Override
    public double offset(double[] slope) {
        if (isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        double offset = 0;
        for (int y = 0; y < slope.length; y++) {
            offset += Math.min(height(lower[y], slope[y]), height(upper[y], slope[y]));
        }
        return offset;
    }

    private double height(double t, double slope) {
        return t == 0 ? 0 : (1 - allowance) * (-t * Math.log(t)) - slope * t;
    }
}
