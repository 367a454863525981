package org.ppib.solve.pricing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.Exponential;
import org.ppib.numeric.FaceSystem;
import org.ppib.numeric.OuterProducts;
import org.ppib.numeric.SymmetricElimination;
import org.ppib.solve.projection.Multipliers;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.TrustRegionNewton;
import org.ppib.solve.search.WorkMeter;

/**
 * Solves the relaxation of a {@link BoxCell} through its dual. With s for the secants' slopes, it minimises
 *
 * <pre>ln Σ_x exp(a_x + (λ − βs)·T_x + ν·G_x) − Σ_y min(λ_y lower_y, λ_y upper_y)</pre>
 *
 * <p>That is smooth but for a kink at each λ_y = 0. A step keeps every λ_y on one side of its kink, and a λ_y stays on
 * the kink while t_y is inside its interval. The point holds λ, in units that change a logit by at most one, and then ν.
 */
final class BoxDual extends TrustRegionNewton {
    private static final double CUTOFF = -40;
    private static final int MAX_STEPS = 40;

    /** The search stops when a step would gain less than this share of what the box lacks. It is cut instead. */
    private static final double HOPELESS = 0.2;

    private final ReducedProblem problem;
    private final double[] potentials;
    private final double beta;
    private final WorkMeter meter;
    private final int targets;
    private final int size;

    /** The largest T_xy of each class. */
    private final double[] unit;

    /** T over its unit, and G: indexed [feature][input] and [input][feature]. */
    private final double[][] byFeature;

    private final double[][] byInput;
    private final double[] posterior;
    private final double[] coefficients;
    private final double[] means;

    /** For each class, the sign of λ along the step, or 0 if it stays on the kink. */
    private final int[] side;

    private final int[] free;
    private final double[][] hessian;
    private final double[][] system;
    private final OuterProducts products;
    private final @Nullable Multipliers multipliers;
    private final FaceSystem face;
    private double[] lower = PricingCell.NONE;
    private double[] upper = PricingCell.NONE;
    private double[] secants = PricingCell.NONE;
    private double logSum;

    /** Whether the step ends on a kink, so that more may lie beyond it. */
    private boolean reachesKink;

    BoxDual(ReducedProblem problem, double[] potentials, double beta, double price, WorkMeter meter) {
        super(problem.targets + problem.basis.rank);
        this.problem = problem;
        this.potentials = potentials;
        this.beta = beta;
        this.meter = meter;
        targets = problem.targets;
        size = point.length;
        unit = new double[targets];
        for (int i = 0; i < problem.target.length; i++) {
            unit[i % targets] = Math.max(unit[i % targets], Math.max(problem.target[i], 1e-9));
        }
        byFeature = new double[size][problem.count];
        byInput = new double[problem.count][size];
        for (int a = 0; a < problem.count; a++) {
            for (int i = 0; i < size; i++) {
                byInput[a][i] = i < targets
                        ? problem.target[a * targets + i] / unit[i]
                        : problem.basis.byGroup[problem.groupOf[a]][i - targets];
                byFeature[i][a] = byInput[a][i];
            }
        }
        posterior = new double[problem.count];
        coefficients = new double[size];
        means = new double[size];
        side = new int[targets];
        free = new int[size];
        hessian = new double[size][size];
        system = new double[size][size];
        products = new OuterProducts(size, problem.count);
        multipliers = problem.relaxation == null ? null : problem.relaxation.alone(targets, price);
        face = new FaceSystem(size);
    }

    /** Lowers the box's bound to {@code enough}, or about as far as it goes, from the given g and ν. */
    void relax(BoxCell box, double[] firstSlope, double[] firstNu, double enough) {
        lower = box.lower;
        upper = box.upper;
        secants = box.secants();
        for (int y = 0; y < targets; y++) {
            point[y] = beta * unit[y] * (secants[y] - firstSlope[y]);
        }
        System.arraycopy(firstNu, 0, point, targets, size - targets);
        if (multipliers != null) {
            multipliers.admit(point);
        }
        double goal = enough + beta * box.offset(secants);
        // Cuts cure no more than the error of the secants.
        double curable = beta * box.radius() / 4;
        resetRadius();
        evaluate();
        double lastSlope = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS + 4 * size && value > goal; step++) {
            chooseSides();
            aim();
            // A rare secret's flat shows only once the other slopes have fallen below its own. No cut cures that.
            double slope = DoubleArrays.maxAbs(gradient);
            boolean mayHideFlat = value - goal > 4 * curable && slope < lastSlope / 2;
            lastSlope = slope;
            boolean settled = expectedGain <= Math.max(HOPELESS * Math.min(value - goal, curable), noise())
                    && !heldBack()
                    && !reachesKink
                    && !mayHideFlat;
            if (!advance() || settled) {
                break;
            }
        }
        double[] slope = new double[targets];
        double[] best = new double[targets];
        for (int y = 0; y < targets; y++) {
            slope[y] = secants[y] - point[y] / unit[y] / beta;
            best[y] = means[y] * unit[y];
        }
        box.relaxed(slope, Arrays.copyOfRange(point, targets, size), logSum, beta, best);
    }

    private void chooseSides() {
        for (int y = 0; y < targets; y++) {
            double t = means[y] * unit[y];
            side[y] = point[y] != 0 ? (point[y] > 0 ? 1 : -1) : t < lower[y] ? 1 : t > upper[y] ? -1 : 0;
        }
        if (multipliers != null) {
            multipliers.chooseFace(secretMeans(), true);
        }
        setGradient();
    }

    private double[] secretMeans() {
        return Arrays.copyOfRange(means, targets, size);
    }

    private void setGradient() {
        System.arraycopy(means, 0, gradient, 0, size);
        for (int y = 0; y < targets; y++) {
            gradient[y] = side[y] == 0 ? 0 : means[y] - (side[y] > 0 ? lower[y] : upper[y]) / unit[y];
        }
        if (multipliers != null) {
            multipliers.setGradient(secretMeans(), gradient);
        }
    }

    @Override
    public void evaluate() {
        System.arraycopy(point, 0, coefficients, 0, size);
        if (multipliers != null) {
            multipliers.place(point);
            System.arraycopy(multipliers.shift, 0, coefficients, targets, size - targets);
        }
        double linear = 0;
        for (int y = 0; y < targets; y++) {
            coefficients[y] -= beta * secants[y] * unit[y];
            linear += point[y] / unit[y] * (point[y] > 0 ? lower[y] : upper[y]);
        }
        System.arraycopy(potentials, 0, posterior, 0, posterior.length);
        DoubleArrays.addRows(posterior, coefficients, 0, byFeature);
        double largest = Double.NEGATIVE_INFINITY;
        for (double logit : posterior) {
            largest = logit > largest ? logit : largest;
        }
        double total = 0;
        for (int a = 0; a < posterior.length; a++) {
            double logit = posterior[a] - largest;
            posterior[a] = logit < CUTOFF ? 0 : Exponential.of(logit);
            total += posterior[a];
        }
        double inverse = 1 / total;
        for (int a = 0; a < posterior.length; a++) {
            posterior[a] *= inverse;
        }
        Arrays.fill(means, 0);
        DoubleArrays.addRows(means, posterior, 0, byInput);
        logSum = largest + Math.log(total);
        value = logSum - linear;
        setGradient();
        meter.spend(100 + posterior.length * (WorkMeter.EXPONENTIAL + 1.0 * size));
    }

    /** Follows Newton's step to the first kink, holds that λ there, and solves again for the rest. */
    @Override
    public void solve(double[] step) {
        int count = fillHessian();
        if (multipliers != null) {
            solveOnFace(multipliers, step);
            return;
        }
        Arrays.fill(step, 0);
        reachesKink = false;
        boolean[] held = new boolean[count];
        int[] moving = new int[count];
        double[] change = new double[count];
        for (int left = count; left > 0; left--) {
            for (int i = 0, row = 0; i < count; i++) {
                if (!held[i]) {
                    moving[row++] = i;
                }
            }
            for (int row = 0; row < left; row++) {
                int i = moving[row];
                change[row] = -gradient[free[i]];
                for (int j = 0; left < count && j < count; j++) {
                    change[row] -= hessian[Math.min(i, j)][Math.max(i, j)] * step[free[j]];
                }
                for (int column = row; column < left; column++) {
                    system[row][column] = hessian[i][moving[column]];
                }
            }
            SymmetricElimination.semidefinite(system, left, left);
            SymmetricElimination.solve(system, change, left);
            meter.spend(60 + 2 * SymmetricElimination.work(left, left));
            double length = 1;
            int blocked = -1;
            for (int row = 0; row < left; row++) {
                int y = free[moving[row]];
                if (y < targets && side[y] * (point[y] + step[y] + length * change[row]) < 0) {
                    length = Math.max(0, Math.min(length, -(point[y] + step[y]) / change[row]));
                    blocked = moving[row];
                }
            }
            for (int row = 0; row < left; row++) {
                step[free[moving[row]]] += length * change[row];
            }
            if (blocked < 0) {
                return;
            }
            held[blocked] = true;
            reachesKink |= point[free[blocked]] != 0;
            step[free[blocked]] = -point[free[blocked]];
        }
    }

    /** Does the same where ν has a boundary of its own to follow. */
    private void solveOnFace(Multipliers relaxed, double[] step) {
        face.clear();
        for (int y = 0; y < targets; y++) {
            if (side[y] != 0) {
                face.addDirection(y, y, 0);
                face.keepSign(y, side[y], point[y]);
            }
        }
        relaxed.describe(secretMeans(), hessian, face);
        face.reduce(hessian, 0, meter);
        face.solve(step);
        reachesKink = face.blocked();
        meter.spend(face.work());
    }

    /** Sets the stiffened covariance of the features whose unknowns are free to move, and returns their number. */
    private int fillHessian() {
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (i >= targets || side[i] != 0 || multipliers != null) {
                Arrays.fill(hessian[count], 0);
                free[count++] = i;
            }
        }
        products.begin(hessian, 0, 0, count);
        for (int a = 0; a < problem.count; a++) {
            if (posterior[a] > 0) {
                int place = products.next();
                for (int i = 0; i < count; i++) {
                    double centred = byInput[a][free[i]] - means[free[i]];
                    products.left[i][place] = posterior[a] * centred;
                    products.right[place][i] = centred;
                }
            }
        }
        products.finish();
        double stiffness = DoubleArrays.maxAbs(gradient) / radius;
        for (int i = 0; i < count; i++) {
            hessian[i][i] += stiffness;
        }
        meter.spend(100 + problem.count * count * (2 + 0.2 * count));
        return count;
    }

    @Override
    public double noise() {
        return 4 * Math.ulp(1 + Math.abs(logSum) + DoubleArrays.maxAbs(coefficients));
    }
}
