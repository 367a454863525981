package org.ppib.solve.pricing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Cell;
import org.ppib.numeric.Decimals;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.projection.ReducedProblem;

/**
 * The distributions t of Y with lower ≤ t ≤ upper.
 *
 * <p>On a box each term h(t_y) = −t_y ln t_y of the entropy lies above its secant. The <em>relaxation</em> has the
 * secants in place of the terms, and maximises the reduced gain over the private posteriors whose t is in the box. That
 * is a concave problem. Its multipliers move the slope g away from the secants', and its best t becomes the centre.
 *
 * <p>Falk and Soland, "An algorithm for separable nonconvex programming problems", Management Science 15 (1969).
 */
final class BoxCell extends PricingCell {
    /** A narrower interval, relative to its upper end, has a secant made of rounding errors. */
    private static final double NARROW = 1e-9;

    /** The weight, in the choice of a class to cut, of its largest error beside its error at the centre. */
    private static final double WIDTH_WEIGHT = 0.02;

    /** The ends of the intervals, and h there. A box that was cut lets go of them. */
    double[] lower;

    double[] upper;
    private double[] atLower;
    private double[] atUpper;

    /** For each class, 1 if the lower end bound in the last relaxation, −1 if the upper did, and otherwise 0. */
    private byte[] binding;

    private Plane plane;

    /** A slope g and multipliers ν, with the part of the bound that does not depend on the box. */
    private static final class Plane {
        final double[] slope;
        final double[] multipliers;
        final double value;

        Plane(double[] slope, double[] multipliers, double value) {
            this.slope = slope;
            this.multipliers = multipliers;
            this.value = value;
        }
    }

    /** Tightens the ends by Σt = 1, as the checker does. Cuts fall inside a tight box, so none is empty. */
    private BoxCell(double[] low, double[] high, @Nullable BoxCell parent, Plane plane) {
        double shortfall = Math.max(1 - DoubleArrays.sum(low), 0);
        double surplus = Math.max(DoubleArrays.sum(high) - 1, 0);
        lower = low;
        upper = high;
        atLower = new double[low.length];
        atUpper = new double[low.length];
        for (int y = 0; y < low.length; y++) {
            double raised = Math.max(low[y], high[y] - surplus);
            upper[y] = Math.max(raised, Math.min(high[y], low[y] + shortfall));
            lower[y] = raised;
            atLower[y] = parent != null && parent.lower[y] == lower[y] ? parent.atLower[y] : term(lower[y]);
            atUpper[y] = parent != null && parent.upper[y] == upper[y] ? parent.atUpper[y] : term(upper[y]);
        }
        this.plane = plane;
        nu = plane.multipliers;
        binding = parent == null ? new byte[low.length] : parent.binding;
    }

    /** Returns the least box around every P(Y|x). */
    static BoxCell whole(ReducedProblem problem, double[] firstNu) {
        double[] low = new double[problem.targets];
        double[] high = new double[problem.targets];
        Arrays.fill(low, 1);
        for (int i = 0; i < problem.target.length; i++) {
            low[i % low.length] = Math.min(low[i % low.length], problem.target[i]);
            high[i % low.length] = Math.max(high[i % low.length], problem.target[i]);
        }
        return new BoxCell(low, high, null, new Plane(new double[low.length], firstNu, Double.POSITIVE_INFINITY));
    }

    private static double term(double t) {
        return t > 0 ? -t * Math.log(t) : 0;
    }

    /** Returns the slope of each class's secant. */
    double[] secants() {
        double[] secants = new double[lower.length];
        for (int y = 0; y < secants.length; y++) {
            double width = upper[y] - lower[y];
            secants[y] = width > NARROW * upper[y]
                    ? (atUpper[y] - atLower[y]) / width
                    : -1 - Math.log(Math.max(upper[y], Double.MIN_NORMAL));
        }
        return secants;
    }

    /** Returns the parent's slope for the classes whose ends may still bind, and the secant's for the rest. */
    double[] inheritedSlope() {
        double[] slope = secants();
        for (int y = 0; y < slope.length; y++) {
            slope[y] = (slope[y] - plane.slope[y]) * binding[y] > 0 ? plane.slope[y] : slope[y];
        }
        return slope;
    }

    @Override
    void assess(PricingTree.CellBound cellBound, double beta, double enough, double wanted) {
        bound = plane.value - beta * offset(plane.slope);
        if (bound > enough) {
            cellBound.relax(this, enough);
        }
        if (bound <= enough) {
            centre = NONE;
            return;
        }
        double[] secants = secants();
        double error = 0;
        for (int y = 0; y < centre.length; y++) {
            centre[y] = Math.max(Math.min(Math.max(centre[y], lower[y]), upper[y]), 1e-18);
            error += error(y, centre[y], secants[y]);
        }
        if (bound - beta * error > wanted) {
            centre = DoubleArrays.scaled(1 / DoubleArrays.sum(centre), centre);
            double[] slope = new double[centre.length];
            for (int y = 0; y < slope.length; y++) {
                slope[y] = -Math.log(centre[y]);
            }
            cellBound.price(this, slope, wanted, Math.min(beta * error, (bound - beta * error) / 4));
        }
    }

    /** Takes the relaxation's answer: g, ν, the bound's part that depends on them alone, and the best t. */
    void relaxed(double[] slope, double[] multipliers, double value, double beta, double[] best) {
        double found = value - beta * offset(slope);
        if (found < bound) {
            plane = new Plane(slope, multipliers, value);
            bound = found;
        }
        double[] secants = secants();
        binding = new byte[slope.length];
        for (int y = 0; y < slope.length; y++) {
            binding[y] = (byte) Math.signum(secants[y] - slope[y]);
        }
        nu = multipliers;
        centre = best;
    }

    private double error(int y, double t, double secant) {
        return term(t) - atLower[y] - secant * (t - lower[y]);
    }

    /** Cuts the class whose secant errs most at the centre, between there and the middle, on the scale of √t. */
    @Override
    @Nullable
    Halves halve() {
        double[] secants = secants();
        int worst = -1;
        double most = 0;
        for (int y = 0; y < lower.length; y++) {
            double width = Math.sqrt(upper[y]) - Math.sqrt(lower[y]);
            double error = Math.max(error(y, centre[y], secants[y]), 0) + WIDTH_WEIGHT * width * width;
            if (error > most && upper[y] - lower[y] > NARROW * upper[y] + 1e-15) {
                most = error;
                worst = y;
            }
        }
        if (worst < 0) {
            return null;
        }
        double middle = (Math.sqrt(lower[worst]) + Math.sqrt(upper[worst])) / 2;
        double root = (middle + Math.sqrt(centre[worst])) / 2;
        double room = Math.min(root * root - lower[worst], upper[worst] - root * root);
        double at = Decimals.round(root * root, Decimals.places(room / 3));
        double[] below = upper.clone();
        double[] above = lower.clone();
        below[worst] = at;
        above[worst] = at;
        Halves cut = new Halves(
                new Cell.Cut(worst, at),
                new BoxCell(lower.clone(), below, this, plane),
                new BoxCell(above, upper.clone(), this, plane));
        lower = upper = atLower = atUpper = centre = NONE;
        return cut;
    }

    @Override
    double radius() {
        double sum = 0;
        for (int y = 0; y < lower.length; y++) {
            double width = Math.sqrt(upper[y]) - Math.sqrt(lower[y]);
            sum += width * width / 2;
        }
        return sum;
    }

    @Override
    double[] slope() {
        return plane.slope;
    }

    @Override
    double[] multipliers() {
        return plane.multipliers;
    }

    @Override
    double offset(double[] slope) {
        double sum = 0;
        for (int y = 0; y < slope.length; y++) {
            sum += Math.min(atLower[y] - slope[y] * lower[y], atUpper[y] - slope[y] * upper[y]);
        }
        return sum;
    }
}
