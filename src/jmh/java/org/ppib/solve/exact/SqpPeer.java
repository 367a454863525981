package org.ppib.solve.exact;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearEqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearInequalityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.SQPOptimizerGM;
import org.hipparchus.optim.nonlinear.vector.constrained.TwiceDifferentiableFunction;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;

/** The peer on the JVM: one local solve by Hipparchus's SQP, with exact gradients, from a seeded random start. */
public final class SqpPeer extends TwiceDifferentiableFunction {
    private static final double LEAST = 1e-12;

    private final ReducedProblem reduced;
    private final double beta;
    private final int symbols;

    private SqpPeer(ReducedProblem reduced, double beta, int symbols) {
        this.reduced = reduced;
        this.beta = beta;
        this.symbols = symbols;
    }

    public static Mechanism solve(JointDistribution joint, double beta, int symbols) {
        ReducedProblem reduced = ReducedProblem.separate(joint.support());
        SqpPeer objective = new SqpPeer(reduced, beta, symbols);
        int size = objective.dim();
        double[] floor = new double[size];
        Arrays.fill(floor, LEAST);
        double[] start = objective.rows(new Random(0).doubles(size, 0.1, 1).toArray());
        RealVector found = new SQPOptimizerGM()
                .optimize(
                        new ObjectiveFunction(objective),
                        new InitialGuess(start),
                        objective.equalities(),
                        new LinearInequalityConstraint(
                                MatrixUtils.createRealIdentityMatrix(size), new ArrayRealVector(floor)),
                        new MaxIter(2000))
                .getX();
        return reduced.toMechanism(new ReducedMechanism(reduced, objective.rows(found.toArray())));
    }

    /** Scales each row to a distribution. */
    private double[] rows(double[] entries) {
        double[] positive = Arrays.stream(entries).map(z -> Math.max(z, LEAST)).toArray();
        double[] scaled = new double[entries.length];
        Arrays.setAll(scaled, i -> {
            int row = i - i % symbols;
            return positive[i] / Arrays.stream(positive, row, row + symbols).sum();
        });
        return scaled;
    }

    /** Rows sum to one, and every symbol but the last is private, which makes the last private too. */
    private LinearEqualityConstraint equalities() {
        int rank = reduced.basis.rank;
        double[][] rows = new double[reduced.count + (symbols - 1) * rank][dim()];
        double[] sums = new double[rows.length];
        for (int c = 0; c < reduced.secretGroups; c++) {
            for (int a = reduced.groupStart[c]; a < reduced.groupStart[c + 1]; a++) {
                Arrays.fill(rows[a], a * symbols, (a + 1) * symbols, 1);
                sums[a] = 1;
                for (int i = 0; i < (symbols - 1) * rank; i++) {
                    rows[reduced.count + i][a * symbols + i / rank] =
                            reduced.weight[a] * reduced.basis.values[c * rank + i % rank];
                }
            }
        }
        return new LinearEqualityConstraint(rows, sums);
    }

    @Override
    public int dim() {
        return reduced.count * symbols;
    }

    /** The objective is homogeneous of degree one, so it is the product of the point and the gradient. */
    @Override
    public double value(RealVector point) {
        return point.map(z -> Math.max(z, LEAST)).dotProduct(gradient(point));
    }

    @Override
    public RealVector gradient(RealVector point) {
        double[] z = point.map(entry -> Math.max(entry, LEAST)).toArray();
        double[][] pair = new double[symbols][reduced.targets];
        for (int i = 0; i < z.length; i++) {
            int a = i / symbols;
            DoubleArrays.addScaled(
                    pair[i % symbols], reduced.weight[a] * z[i], reduced.targetOf(a), 0, reduced.targets);
        }
        double[] mass = Arrays.stream(pair).mapToDouble(DoubleArrays::sum).toArray();
        for (int u = 0; u < symbols; u++) {
            for (int y = 0; y < reduced.targets; y++) {
                pair[u][y] = Math.log(pair[u][y] / mass[u] / reduced.targetMarginal[y]);
            }
        }
        double[] gradient = new double[z.length];
        Arrays.setAll(gradient, i -> {
            int a = i / symbols;
            double relevance = DoubleArrays.dot(pair[i % symbols], reduced.target, a * reduced.targets);
            return reduced.weight[a] * (Math.log(z[i] / mass[i % symbols]) - beta * relevance);
        });
        return new ArrayRealVector(gradient, false);
    }

    @Override
    public RealMatrix hessian(RealVector point) {
        throw new UnsupportedOperationException("by default the optimiser builds its own, by BFGS");
    }
}
