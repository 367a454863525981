package org.ppib.kernel.core;

import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.FieldVector;
import org.hipparchus.linear.MatrixUtils;
import org.ppib.model.Iterate;

/** Algorithm 1 in 32 digits, with dense matrices and a textbook active-set Newton method for convex subproblems. */
final class PreciseAdmm {
    private static final DfpField FIELD = new DfpField(32);
    private static final double SETTLED = 1e-20;

    private final Literal<Dfp> p;
    private final Dfp beta;
    private final Dfp rho;
    private final Dfp kept;
    private final Dfp gamma;
    private final Dfp floor;
    private FieldVector<Dfp> x;
    private FieldVector<Dfp> z;
    private FieldVector<Dfp> lambda;

    PreciseAdmm(Instance instance) {
        p = new Literal<>(FIELD, instance);
        beta = p.number(p.parameters.beta());
        rho = p.number(p.parameters.penalty());
        kept = FIELD.getOne().subtract(p.parameters.perturbation());
        gamma = p.number(p.parameters.proximalWeight());
        floor = p.number(p.parameters.floor());
        x = p.vector(instance.start().x());
        z = p.vector(instance.start().z());
        lambda = p.vector(instance.start().lambda());
    }

    Iterate step() {
        x = minimise(x, this::xGradient, this::xHessian);
        z = minimise(z, this::zGradient, this::zHessian);
        lambda = prices(x, z);
        return Iterate.of(doubles(x), doubles(z), doubles(lambda));
    }

    private FieldVector<Dfp> prices(FieldVector<Dfp> marginal, FieldVector<Dfp> mechanism) {
        return lambda.mapMultiply(kept).add(p.residual(marginal, mechanism).mapMultiply(rho));
    }

    private FieldVector<Dfp> xGradient(FieldVector<Dfp> v) {
        return logPlusOne(v).mapMultiply(beta.subtract(1)).add(p.a.transpose().operate(prices(v, z)));
    }

    private FieldMatrix<Dfp> xHessian(FieldVector<Dfp> v) {
        return diagonal(v.mapInv().mapMultiply(beta.subtract(1)))
                .add(p.a.transpose().multiply(p.a).scalarMultiply(rho));
    }

    private FieldVector<Dfp> zGradient(FieldVector<Dfp> v) {
        FieldVector<Dfp> target = p.targetWeights.ebeMultiply(logPlusOne(p.throughTarget.operate(v)));
        return p.inputWeights
                .ebeMultiply(logPlusOne(v))
                .subtract(p.throughTarget.transpose().operate(target).mapMultiply(beta))
                .subtract(p.b.transpose().operate(prices(x, v)))
                .add(p.q.operate(v.subtract(z)).mapMultiply(gamma));
    }

    private FieldMatrix<Dfp> zHessian(FieldVector<Dfp> v) {
        FieldMatrix<Dfp> target = diagonal(p.targetWeights.ebeDivide(p.throughTarget.operate(v)));
        return diagonal(p.inputWeights.ebeDivide(v))
                .subtract(p.throughTarget
                        .transpose()
                        .multiply(target)
                        .multiply(p.throughTarget)
                        .scalarMultiply(beta))
                .add(p.b.transpose().multiply(p.b).scalarMultiply(rho))
                .add(p.q.scalarMultiply(gamma));
    }

    private FieldVector<Dfp> minimise(
            FieldVector<Dfp> start,
            Function<FieldVector<Dfp>, FieldVector<Dfp>> gradient,
            Function<FieldVector<Dfp>, FieldMatrix<Dfp>> hessian) {
        int size = start.getDimension();
        boolean[] held = new boolean[size];
        FieldVector<Dfp> v = start;
        for (int iteration = 0; iteration < 100; iteration++) {
            FieldVector<Dfp> g = gradient.apply(v);
            FieldVector<Dfp> solution = newton(g, hessian.apply(v), held);
            FieldVector<Dfp> step = solution.getSubVector(0, size);
            Dfp length = FIELD.getOne();
            int blocking = -1;
            for (int i = 0; i < size; i++) {
                if (!held[i] && step.getEntry(i).toDouble() < -SETTLED) {
                    Dfp room = floor.subtract(v.getEntry(i)).divide(step.getEntry(i));
                    blocking = room.lessThan(length) ? i : blocking;
                    length = room.lessThan(length) ? room : length;
                }
            }
            v = v.add(step.mapMultiply(length));
            if (blocking >= 0) {
                held[blocking] = true;
            } else if (Arrays.stream(doubles(step)).allMatch(d -> Math.abs(d) < SETTLED)
                    && !releaseOne(held, g, solution.getSubVector(size, size / p.symbols))) {
                return v;
            }
        }
        throw new AssertionError("the oracle did not converge");
    }

    /** Returns the step that keeps each column's sum and the held entries, followed by the sums' multipliers. */
    private FieldVector<Dfp> newton(FieldVector<Dfp> gradient, FieldMatrix<Dfp> hessian, boolean[] held) {
        int size = held.length;
        int all = size + size / p.symbols;
        FieldMatrix<Dfp> system = MatrixUtils.createFieldMatrix(FIELD, all, all);
        FieldVector<Dfp> right = MatrixUtils.createFieldVector(FIELD, all);
        for (int i = 0; i < size; i++) {
            system.setEntry(size + i / p.symbols, i, FIELD.getOne());
            if (held[i]) {
                system.setEntry(i, i, FIELD.getOne());
            } else {
                system.setSubMatrix(new Dfp[][] {hessian.getRow(i)}, i, 0);
                system.setEntry(i, size + i / p.symbols, FIELD.getOne());
                right.setEntry(i, gradient.getEntry(i).negate());
            }
        }
        return new FieldLUDecomposition<>(system).getSolver().solve(right);
    }

    private boolean releaseOne(boolean[] held, FieldVector<Dfp> gradient, FieldVector<Dfp> multipliers) {
        for (int i = 0; i < held.length; i++) {
            if (held[i]
                    && gradient.getEntry(i)
                                    .add(multipliers.getEntry(i / p.symbols))
                                    .toDouble()
                            < -SETTLED) {
                held[i] = false;
                return true;
            }
        }
        return false;
    }

    private FieldVector<Dfp> logPlusOne(FieldVector<Dfp> v) {
        return p.log(v).mapAdd(FIELD.getOne());
    }

    private static FieldMatrix<Dfp> diagonal(FieldVector<Dfp> entries) {
        return MatrixUtils.createFieldDiagonalMatrix(entries.toArray());
    }

    private static double[] doubles(FieldVector<Dfp> v) {
        return Arrays.stream(v.toArray()).mapToDouble(Dfp::toDouble).toArray();
    }
}
