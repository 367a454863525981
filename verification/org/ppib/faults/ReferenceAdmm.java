package org.ppib.faults;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/**
 * A plain Algorithm 1 that shares no code with the kernel. Its fields are open so that a {@link Fault} can spoil one.
 *
 * <p>Under an error schedule it is as bad as it may be: it solves each subproblem with the gradient shifted by 99% of
 * the declared bound.
 */
public final class ReferenceAdmm implements Supplier<Iterate> {
    final JointDistribution joint;
    final int symbols;
    final double[] p;
    /** P(Y, X), indexed [y][x]. */
    final double[][] targetInput;
    /** B = b ⊗ I. */
    final double[][] b;

    final double[] q;
    double rho;
    final double tau;

    double floor;
    double gamma;
    /** The weight β − 1 of −H(U). */
    double marginalWeight;
    /** The weight β of H(U|Y). */
    double targetWeight;
    /** The weight 1 of −H(U|X). */
    double inputWeight = 1;
    /** What multiplies λ in the x-update: 1 − τ. */
    double xDamping;
    /** What multiplies λ in the z-update: 1 − τ. */
    double zDamping;
    /** What multiplies λ in the dual update: 1 − τ. */
    double dualDamping;
    /** What multiplies the residual in the dual update: ρ. */
    double dualStep;

    int innerSteps = 100_000;
    IntToDoubleFunction errorAtStep;
    UnaryOperator<double[]> projection = this::project;

    /** Turns the state into what is reported. */
    UnaryOperator<Iterate> log = UnaryOperator.identity();

    final Iterate start;
    int k;
    double[] x;
    double[] z;
    double[] lambda;
    /** The z before the current one. */
    double[] olderZ;

    public ReferenceAdmm(JointDistribution joint, AdmmParameters parameters, Iterate start) {
        this.joint = joint;
        this.start = start;
        x = start.x();
        z = start.z();
        olderZ = z;
        lambda = start.lambda();
        symbols = x.length;
        p = joint.inputMarginal();
        targetInput = joint.targetInput();
        q = parameters.metric(p.length);
        b = new double[1 + joint.secrets()][p.length];
        b[0] = p.clone();
        double[][] secretInput = joint.secretInput();
        for (int s = 0; s < secretInput.length; s++) {
            double[] row = secretInput[s];
            double total = Arrays.stream(row).sum();
            Arrays.setAll(b[1 + s], i -> total > 0 ? row[i] / total - p[i] : 0);
        }
        rho = parameters.penalty();
        tau = parameters.perturbation();
        floor = parameters.floor();
        gamma = parameters.proximalWeight();
        targetWeight = parameters.beta();
        marginalWeight = parameters.beta() - 1;
        xDamping = 1 - tau;
        zDamping = 1 - tau;
        dualDamping = 1 - tau;
        dualStep = rho;
        errorAtStep = step -> 0.99 * parameters.errors().bound(step);
    }

    @Override
    public Iterate get() {
        return advance(this::step);
    }

    Iterate advance(Runnable step) {
        k++;
        double[] before = z;
        step.run();
        olderZ = before;
        return log.apply(Iterate.of(x, z, lambda));
    }

    void step() {
        x = minimiseX(z);
        z = minimiseZ(x, z);
        lambda = dualUpdate(x, z);
    }

    double[] minimiseX(double[] fixedZ) {
        double[] marginal = residual(new double[symbols], fixedZ);
        double[] curvature = {rho + Math.abs(marginalWeight) / least(x)};
        return descend(x, curvature, point -> {
            double[] gradient = new double[symbols];
            for (int u = 0; u < symbols; u++) {
                gradient[u] = marginalWeight * log(point[u]) + xDamping * lambda[u] + rho * (point[u] + marginal[u]);
            }
            return gradient;
        });
    }

    double[] minimiseZ(double[] fixedX, double[] anchor) {
        double[] curvature = new double[p.length];
        for (int i = 0; i < p.length; i++) {
            curvature[i] = gamma * q[i] + p[i] / least(z);
            for (double[] row : b) {
                curvature[i] += rho
                        * Math.abs(row[i])
                        * Arrays.stream(row).map(Math::abs).sum();
            }
        }
        return descend(z, curvature, point -> zGradient(point, fixedX, anchor));
    }

    double[] dualUpdate(double[] newX, double[] newZ) {
        double[] next = residual(newX, newZ);
        Arrays.setAll(next, i -> dualDamping * lambda[i] + dualStep * next[i]);
        return next;
    }

    private double[] zGradient(double[] point, double[] fixedX, double[] anchor) {
        double[] r = residual(fixedX, point);
        double[] gradient = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            int i = j / symbols;
            gradient[j] = inputWeight * p[i] * log(point[j]) + gamma * q[i] * (point[j] - anchor[j]);
            for (int row = 0; row < b.length; row++) {
                int at = j % symbols + symbols * row;
                gradient[j] -= b[row][i] * (zDamping * lambda[at] + rho * r[at]);
            }
        }
        for (double[] row : targetInput) {
            for (int u = 0; u < symbols; u++) {
                double pair = 0;
                for (int i = 0; i < p.length; i++) {
                    pair += row[i] * point[u + symbols * i];
                }
                // Terms that are the same for every u, such as ln P(y), do not move a projection.
                double slope = targetWeight * log(pair);
                for (int i = 0; i < p.length; i++) {
                    gradient[u + symbols * i] -= row[i] * slope;
                }
            }
        }
        return gradient;
    }

    private double[] residual(double[] marginal, double[] mechanism) {
        double[] r = Arrays.copyOf(marginal, symbols * b.length);
        for (int row = 0; row < b.length; row++) {
            for (int i = 0; i < p.length; i++) {
                for (int u = 0; u < symbols; u++) {
                    r[u + symbols * row] -= b[row][i] * mechanism[u + symbols * i];
                }
            }
        }
        return r;
    }

    /** Projected gradient, with one bound on the curvature for each column, until only rounding moves the point. */
    private double[] descend(double[] from, double[] curvature, UnaryOperator<double[]> gradientAt) {
        double shift = errorAtStep.applyAsDouble(k) / Math.sqrt(2.0 * curvature.length);
        double[] point = from.clone();
        // Large multipliers round the gradient more coarsely, and some faults make them huge.
        double noise = Arrays.stream(lambda).map(Math::abs).sum()
                / Arrays.stream(curvature).max().orElseThrow();
        double moved = Double.POSITIVE_INFINITY;
        for (int step = 0; step < innerSteps && moved > 4 * Math.ulp(1 + noise); step++) {
            double[] gradient = gradientAt.apply(point);
            moved = 0;
            for (int i = 0; i < curvature.length; i++) {
                int offset = symbols * i;
                gradient[offset + k % symbols] += shift;
                gradient[offset + (k + 1) % symbols] -= shift;
                double[] column = new double[symbols];
                for (int u = 0; u < symbols; u++) {
                    column[u] = point[offset + u] - (gradient[offset + u] - gradient[offset]) / curvature[i];
                }
                column = projection.apply(column);
                for (int u = 0; u < symbols; u++) {
                    moved = Math.max(moved, Math.abs(column[u] - point[offset + u]));
                    point[offset + u] = column[u];
                }
            }
        }
        return point;
    }

    /** Returns the nearest point of {v ≥ floor, Σv = 1}. */
    double[] project(double[] column) {
        double[] sorted = column.clone();
        Arrays.sort(sorted);
        // Measuring from the largest entry keeps the sum exact when the column is huge.
        double top = sorted[symbols - 1];
        double level = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int free = 1; free <= symbols; free++) {
            sum += sorted[symbols - free] - top;
            level = Math.max(level, (sum + (symbols - free) * floor - 1) / free);
        }
        for (int u = 0; u < symbols; u++) {
            sorted[u] = Math.max(floor, column[u] - top - level);
        }
        return sorted;
    }

    private double least(double[] point) {
        return floor > 0 ? floor : Math.max(Arrays.stream(point).min().orElseThrow() / 2, 1e-3);
    }

    private static double log(double value) {
        return Math.log(Math.max(value, Double.MIN_NORMAL));
    }
}
