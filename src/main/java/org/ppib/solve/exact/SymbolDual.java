package org.ppib.solve.exact;

import java.util.Arrays;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.SymmetricElimination;
import org.ppib.solve.search.WorkMeter;

/**
 * Makes one symbol private on its own: minimises ln Σ_x exp(b_x + ν·G_x) over ν.
 *
 * <p>The minimum is the largest H(w) + b·w over private posteriors w, and any ν gives an upper bound on it.
 */
final class SymbolDual extends TrustRegionNewton {
    /** Terms this far below the largest are under 1e-17 of the sum. */
    private static final double CUTOFF = -40;

    /** Below this a slope may be rounding, and following it would only inflate ν. */
    private static final double LEAST_SLOPE = 1e-14;

    private static final int MAX_STEPS = 100;

    private final ReducedProblem problem;
    private final WorkMeter meter;
    private final int rank;
    private final double[][] hessian;

    /** Each merged input's term, relative to its secret group's largest; their sums; and the logit of that largest. */
    private final double[] term;

    private final double[] groupSum;
    private final double[] groupLogit;

    /** The posterior probability of each secret group. */
    private final double[] share;

    private double magnitude;

    SymbolDual(ReducedProblem problem, WorkMeter meter) {
        super(problem.basis.rank);
        this.problem = problem;
        this.meter = meter;
        rank = problem.basis.rank;
        hessian = new double[rank][rank];
        term = new double[problem.count];
        groupSum = new double[problem.secretGroups];
        groupLogit = new double[problem.secretGroups];
        share = new double[problem.secretGroups];
    }

    /** Starts from the given ν, with b_x = potentials_x + θ·T_x. */
    void start(double[] potentials, double[] theta, double[] nu) {
        for (int a = 0; a < problem.count; a++) {
            term[a] = potentials[a] + DoubleArrays.dot(theta, problem.target, a * problem.targets);
        }
        for (int c = 0; c < problem.secretGroups; c++) {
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
        meter.spend((double) problem.count * (WorkMeter.EXPONENTIAL + problem.targets));
        System.arraycopy(nu, 0, point, 0, rank);
        resetRadius();
        evaluate();
    }

    private static double relative(double logit) {
        return logit == 0 ? 1 : logit < CUTOFF ? 0 : Math.exp(logit);
    }

    /**
     * Descends until the value is at most {@code enough}; or returns true, within about {@code accuracy} of its least.
     */
    boolean minimise(double enough, double accuracy) {
        double lastSlope = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS + 10 * rank && value > enough; step++) {
            aim();
            // A rare secret makes a flat of tiny slope, which shows only once the other slopes have fallen below it.
            // At large β it is long enough to matter.
            double slope = DoubleArrays.maxAbs(gradient);
            boolean unfinished = slope > LEAST_SLOPE && (heldBack() || (accuracy == 0 && slope < lastSlope / 2));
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
    void evaluate() {
        double[] basis = problem.basis.values;
        double largest = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < share.length; c++) {
            share[c] = groupLogit[c] + DoubleArrays.dot(point, basis, c * rank);
            largest = share[c] > largest ? share[c] : largest;
        }
        double total = 0;
        for (int c = 0; c < share.length; c++) {
            share[c] = groupSum[c] * relative(share[c] - largest);
            total += share[c];
        }
        Arrays.fill(gradient, 0);
        double inverse = 1 / total;
        for (int c = 0; c < share.length; c++) {
            share[c] *= inverse;
            for (int j = 0; share[c] > 0 && j < rank; j++) {
                gradient[j] += share[c] * basis[c * rank + j];
            }
        }
        value = largest + Math.log(total);
        magnitude = 1 + Math.abs(largest) + DoubleArrays.maxAbs(point);
        meter.spend((double) share.length * (WorkMeter.EXPONENTIAL + 2 * rank));
    }

    @Override
    double[][] curvature() {
        double[] basis = problem.basis.values;
        for (double[] row : hessian) {
            Arrays.fill(row, 0);
        }
        for (int c = 0; c < share.length; c++) {
            for (int i = 0; share[c] > 0 && i < rank; i++) {
                double left = share[c] * (basis[c * rank + i] - gradient[i]);
                double[] row = hessian[i];
                for (int j = i; j < rank; j++) {
                    row[j] += left * (basis[c * rank + j] - gradient[j]);
                }
            }
        }
        double stiffness = DoubleArrays.maxAbs(gradient) / radius;
        for (int j = 0; j < rank; j++) {
            hessian[j][j] += stiffness;
        }
        SymmetricElimination.semidefinite(hessian, rank, rank);
        meter.spend((share.length + rank) * 0.5 * rank * rank);
        return hessian;
    }

    @Override
    double noise() {
        return 4 * Math.ulp(magnitude);
    }

    /** Returns the posterior w over the merged inputs. */
    double[] posterior() {
        double[] posterior = new double[problem.count];
        for (int c = 0; c < share.length; c++) {
            for (int a = problem.groupStart[c]; a < problem.groupStart[c + 1]; a++) {
                posterior[a] = share[c] / groupSum[c] * term[a];
            }
        }
        return posterior;
    }
}
