package org.ppib.solve.projection;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.Exponential;
import org.ppib.numeric.FaceSystem;
import org.ppib.numeric.OuterProducts;
import org.ppib.numeric.SymmetricElimination;
import org.ppib.solve.search.WorkMeter;

/**
 * Makes one symbol private on its own: minimises ln Σ_x exp(b_x + ν·G_x) over ν.
 *
 * <p>The minimum is the largest H(w) + b·w over private posteriors w, and any ν gives an upper bound on it.
 */
public final class SymbolDual extends TrustRegionNewton {
    /** Terms this far below the largest are under 1e-17 of the sum. */
    private static final double CUTOFF = -40;

    /** Below this a slope may be rounding, and following it would only inflate ν. */
    private static final double LEAST_SLOPE = 1e-14;

    private static final int MAX_STEPS = 100;

    /** Up to this rank, whole rows are quicker than gathering the terms. */
    private static final int FEW_CONSTRAINTS = 8;

    private final ReducedProblem problem;
    private final WorkMeter meter;
    private final int rank;
    private final double[][] hessian;
    private final OuterProducts products;
    private final double[][] centred;
    private final double[] weighted;

    /** Each merged input's term, relative to its secret group's largest; their sums; and the logit of that largest. */
    private final double[] term;

    private final double[] groupSum;
    private final double[] groupLogit;

    /** The posterior probability of each secret group. */
    private final double[] share;

    /** The mean of G under the posterior. Under independence it is the gradient. */
    private final double[] means;

    private final @Nullable Multipliers multipliers;
    private final FaceSystem system;
    private double magnitude;

    /** The price matters only to a leakage budget, where the maximum is less that price times the symbol's leakage. */
    public SymbolDual(ReducedProblem problem, double price, WorkMeter meter) {
        super(problem.basis.rank);
        multipliers = problem.relaxation == null ? null : problem.relaxation.alone(0, price);
        means = multipliers == null ? gradient : new double[point.length];
        system = new FaceSystem(point.length);
        this.problem = problem;
        this.meter = meter;
        rank = problem.basis.rank;
        hessian = new double[rank][rank];
        products = new OuterProducts(rank, problem.secretGroups);
        centred = new double[rank <= FEW_CONSTRAINTS ? rank : 0][problem.secretGroups];
        weighted = new double[problem.secretGroups];
        term = new double[problem.count];
        groupSum = new double[problem.secretGroups];
        groupLogit = new double[problem.secretGroups];
        share = new double[problem.secretGroups];
    }

    /** Starts from the given ν, with b_x = potentials_x + θ·T_x. */
    public void start(double[] potentials, double[] theta, double[] nu) {
        System.arraycopy(potentials, 0, term, 0, term.length);
        DoubleArrays.addRows(term, theta, 0, problem.targetByClass);
        if (problem.secretGroups == problem.count) {
            System.arraycopy(term, 0, groupLogit, 0, term.length);
            Arrays.fill(term, 1);
            Arrays.fill(groupSum, 1);
        }
        for (int c = 0; problem.secretGroups < problem.count && c < problem.secretGroups; c++) {
            int from = problem.groupStart[c];
            int to = problem.groupStart[c + 1];
            double largest = term[from];
            for (int a = from + 1; a < to; a++) {
                largest = term[a] > largest ? term[a] : largest;
            }
            double sum = 0;
            for (int a = from; a < to; a++) {
                term[a] = relative(term[a] - largest);
                sum += term[a];
            }
            groupSum[c] = sum;
            groupLogit[c] = largest;
        }
        meter.spend((double) problem.count * (WorkMeter.EXPONENTIAL + 0.3 * problem.targets));
        System.arraycopy(nu, 0, point, 0, rank);
        if (multipliers != null) {
            multipliers.admit(point);
        }
        resetRadius();
        evaluate();
    }

    private static double relative(double logit) {
        return logit < CUTOFF ? 0 : Exponential.of(logit);
    }

    /**
     * Descends until the value is at most {@code enough}; or returns true, within about {@code accuracy} of its least.
     */
    public boolean minimise(double enough, double accuracy) {
        double lastSlope = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS + 10 * rank && value > enough; step++) {
            if (multipliers != null) {
                multipliers.chooseFace(means, true);
                multipliers.setGradient(means, gradient);
            }
            aim();
            // A rare secret makes a flat of tiny slope, which shows only once the other slopes have fallen below it.
            // At large β it is long enough to matter.
            double slope = DoubleArrays.maxAbs(gradient);
            boolean unfinished =
                    slope > LEAST_SLOPE && (heldBack() || system.blocked() || (accuracy == 0 && slope < lastSlope / 2));
            lastSlope = slope;
            if (expectedGain <= Math.max(noise(), accuracy) && !unfinished) {
                return true;
            }
            if (!advance()) {
                return false;
            }
        }
        return false;
    }

    @Override
    public void evaluate() {
        System.arraycopy(groupLogit, 0, share, 0, share.length);
        if (multipliers != null) {
            multipliers.place(point);
        }
        DoubleArrays.addRows(share, multipliers == null ? point : multipliers.shift, 0, problem.basis.byFunction);
        double largest = Double.NEGATIVE_INFINITY;
        for (double logit : share) {
            largest = logit > largest ? logit : largest;
        }
        double total = 0;
        for (int c = 0; c < share.length; c++) {
            share[c] = groupSum[c] * relative(share[c] - largest);
            total += share[c];
        }
        double inverse = 1 / total;
        for (int c = 0; c < share.length; c++) {
            share[c] *= inverse;
        }
        for (int j = 0; j < rank; j++) {
            means[j] = DoubleArrays.longDot(share, problem.basis.byFunction[j]);
        }
        if (multipliers != null) {
            multipliers.setGradient(means, gradient);
        }
        value = largest + Math.log(total);
        magnitude = 1 + Math.abs(largest) + DoubleArrays.maxAbs(point);
        meter.spend(40 + share.length * (WorkMeter.EXPONENTIAL + 1.5 * rank));
    }

    @Override
    public void solve(double[] step) {
        int terms = rank <= FEW_CONSTRAINTS ? covarianceByRows() : covarianceByGroups();
        double error = problem.basis.parityError(gradient, 0);
        double stiffness = DoubleArrays.maxAbs(gradient) / radius;
        for (int j = 0; j < rank; j++) {
            // A relaxation's rows are not mixed, so each can be held in units of its own group's parity.
            hessian[j][j] += multipliers == null ? stiffness : error / radius / problem.basis.parityScale[j];
        }
        if (multipliers == null) {
            SymmetricElimination.semidefinite(hessian, rank, rank);
            SymmetricElimination.solve(hessian, step, rank);
        } else {
            system.clear();
            multipliers.describe(means, hessian, system);
            system.reduce(hessian, 0, meter);
            system.solve(step);
            meter.spend(system.work());
        }
        meter.spend(60 + terms * rank * (2 + 0.12 * rank) + SymmetricElimination.work(rank, rank));
    }

    /** Sets the Hessian, and returns the number of terms summed. */
    private int covarianceByRows() {
        for (int i = rank - 1; i >= 0; i--) {
            double[] function = problem.basis.byFunction[i];
            double[] own = centred[i];
            double mean = means[i];
            for (int c = 0; c < own.length; c++) {
                own[c] = function[c] - mean;
            }
            DoubleArrays.multiply(weighted, share, own);
            for (int j = i; j < rank; j++) {
                hessian[i][j] = DoubleArrays.longDot(weighted, centred[j]);
            }
        }
        return share.length;
    }

    /** The same, skipping the groups without weight. */
    private int covarianceByGroups() {
        for (double[] row : hessian) {
            Arrays.fill(row, 0);
        }
        products.begin(hessian, 0, 0, rank);
        int terms = 0;
        for (int c = 0; c < share.length; c++) {
            if (share[c] > 0) {
                int place = products.next();
                terms++;
                for (int j = 0; j < rank; j++) {
                    double deviation = problem.basis.values[c * rank + j] - means[j];
                    products.left[j][place] = share[c] * deviation;
                    products.right[place][j] = deviation;
                }
            }
        }
        products.finish();
        return terms;
    }

    @Override
    public double noise() {
        return 4 * Math.ulp(magnitude);
    }

    /** Returns the posterior w over the merged inputs. */
    public double[] posterior() {
        double[] posterior = new double[problem.count];
        for (int c = 0; c < share.length; c++) {
            for (int a = problem.groupStart[c]; a < problem.groupStart[c + 1]; a++) {
                posterior[a] = share[c] / groupSum[c] * term[a];
            }
        }
        return posterior;
    }
}
