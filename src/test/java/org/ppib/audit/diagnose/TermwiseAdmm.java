package org.ppib.audit.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Algorithm 1 with four symbols and each term as a function that a test can replace. A row is one distribution. */
final class TermwiseAdmm {
    static final JointDistribution JOINT = JointDistribution.of(VariedAdmm.WEIGHTS);
    static final RealMatrix P = MatrixUtils.createRealDiagonalMatrix(JOINT.inputMarginal());
    static final RealMatrix PAIRS = MatrixUtils.createRealMatrix(JOINT.targetInput());
    static final RealMatrix PER_TARGET = MatrixUtils.inverse(diagonal(JOINT.targetMarginal()));
    static final RealMatrix Q = diagonal(0.8, 1.3, 1.1);
    static final RealMatrix A = MatrixUtils.createColumnRealMatrix(new double[] {1, 0, 0});
    static final RealMatrix B = MatrixUtils.createRealMatrix(3, 3);

    static {
        double[] p = JOINT.inputMarginal();
        B.setRow(0, p);
        for (int s = 0; s < 2; s++) {
            B.setRow(1 + s, MathArrays.ebeSubtract(MathArrays.normalizeArray(JOINT.secretInput()[s], 1), p));
        }
    }

    AdmmParameters header = AdmmParameters.of(2.5, 9, 0.7, 12, 0).withMetric(new double[] {0.8, 1.3, 1.1});
    int steps = 3;
    int innerSteps = 200;

    /** The newest of each block is last. */
    final List<RealMatrix> xs = new ArrayList<>();

    final List<RealMatrix> zs = new ArrayList<>();
    final List<RealMatrix> lambdas = new ArrayList<>();
    int k;

    UnaryOperator<RealMatrix> xEntropy = x -> times(1.5, log(x));
    UnaryOperator<RealMatrix> xMultiplier = x -> A.transposeMultiply(times(0.3, lambda(1)));
    UnaryOperator<RealMatrix> xPenalty = x -> A.transposeMultiply(penalty(x, z(1)));
    UnaryOperator<RealMatrix> xProximal = x -> times(0, x);
    UnaryOperator<RealMatrix> zEntropy = z -> P.multiply(log(z));
    UnaryOperator<RealMatrix> zTarget = z -> target(decoder(z));
    UnaryOperator<RealMatrix> zMultiplier = z -> back(times(0.3, lambda(1)));
    UnaryOperator<RealMatrix> zPenalty = z -> back(penalty(x(0), z));
    UnaryOperator<RealMatrix> zProximal = z -> proximal(z.subtract(z(1)));
    UnaryOperator<RealMatrix> dualMultiplier = lambda -> times(0.3, lambda);
    UnaryOperator<RealMatrix> dualPenalty = z -> penalty(x(0), z);
    UnaryOperator<double[]> projection =
            v -> Arrays.stream(v).map(e -> e + (1 - sum(v)) / 4).toArray();

    static TermwiseAdmm with(Consumer<TermwiseAdmm> change) {
        TermwiseAdmm run = new TermwiseAdmm();
        change.accept(run);
        return run;
    }

    static double sum(double[] entries) {
        return Arrays.stream(entries).sum();
    }

    static RealMatrix diagonal(double... entries) {
        return MatrixUtils.createRealMatrix(
                MatrixUtils.createRealDiagonalMatrix(entries).getData());
    }

    static RealMatrix times(double factor, RealMatrix value) {
        return value.scalarMultiply(factor);
    }

    static RealMatrix log(RealMatrix value) {
        return value.map(Math::log);
    }

    static RealMatrix decoder(RealMatrix z) {
        return PER_TARGET.multiply(PAIRS.multiply(z));
    }

    static RealMatrix target(RealMatrix decoder) {
        return times(-2.5, PAIRS.transposeMultiply(log(decoder)));
    }

    static RealMatrix penalty(RealMatrix x, RealMatrix z) {
        return times(9, A.multiply(x).subtract(B.multiply(z)));
    }

    static RealMatrix back(RealMatrix multipliers) {
        return times(-1, B.transposeMultiply(multipliers));
    }

    static RealMatrix proximal(RealMatrix change) {
        return times(12, Q.multiply(change));
    }

    /** Of iterate k − lag, or of the start. */
    RealMatrix x(int lag) {
        return xs.get(Math.max(k - lag, 0));
    }

    RealMatrix z(int lag) {
        return zs.get(Math.max(k - lag, 0));
    }

    RealMatrix lambda(int lag) {
        return lambdas.get(Math.max(k - lag, 0));
    }

    List<Iterate> run(int seed) {
        Random random = new Random(seed);
        List.of(xs, zs, lambdas).forEach(List::clear);
        xs.add(distributions(1, random));
        zs.add(distributions(3, random));
        lambdas.add(MatrixUtils.createRealMatrix(3, 4).map(zero -> 2 * random.nextDouble() - 1));
        for (k = 1; k <= steps; k++) {
            xs.add(descend(x(1), 22, List.of(xEntropy, xMultiplier, xPenalty, xProximal)));
            zs.add(descend(z(1), 19, List.of(zEntropy, zTarget, zMultiplier, zPenalty, zProximal)));
            lambdas.add(dualMultiplier.apply(lambda(1)).add(dualPenalty.apply(z(0))));
        }
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> Iterate.of(stacked(xs.get(i)), stacked(zs.get(i)), stacked(lambdas.get(i))))
                .toList();
    }

    List<List<Iterate>> runs(int count) {
        return IntStream.range(0, count).mapToObj(this::run).toList();
    }

    BlockEvidence evidence(Block block, int count) {
        return BlockEvidence.of(block, JOINT, header, runs(count));
    }

    Diagnoser diagnoser(int seed) {
        Diagnoser diagnoser = new Diagnoser();
        diagnoser.start(JOINT, header);
        run(seed).forEach(diagnoser::accept);
        return diagnoser;
    }

    private static double[] stacked(RealMatrix value) {
        return MathArrays.concatenate(value.getData());
    }

    private static RealMatrix distributions(int count, Random random) {
        double[][] rows = new double[count][];
        Arrays.setAll(
                rows, row -> MathArrays.normalizeArray(random.doubles(4, 1, 3).toArray(), 1));
        return MatrixUtils.createRealMatrix(rows);
    }

    private RealMatrix descend(RealMatrix from, double curvature, List<UnaryOperator<RealMatrix>> terms) {
        RealMatrix point = from;
        for (int round = 0; round < innerSteps; round++) {
            RealMatrix next = point;
            for (UnaryOperator<RealMatrix> term : terms) {
                next = next.subtract(times(1 / curvature, term.apply(point)));
            }
            for (int row = 0; row < next.getRowDimension(); row++) {
                next.setRow(row, projection.apply(next.getRow(row)));
            }
            if (next.subtract(point).getNorm1() < 1e-14) {
                return next;
            }
            point = next;
        }
        return point;
    }
}
