package org.ppib.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.ppib.model.Figures;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.numeric.DoubleArrays;

/**
 * Leaves a saddle along negative curvature. Splitting a symbol u into z_u(1 ± v)/2 keeps privacy if E[v(X) | S, u] = 0.
 * It changes the objective by nothing to first order, and by P(u)/2·(E[v²|u] − βE[E[v|Y, u]²|u]) to second. So the best
 * v is an eigenvector, and u is worth splitting when β times its eigenvalue is above 1.
 */
public final class SymbolSplit {
    /** A vector that loses all but this share of its length to earlier ones depends on them. */
    private static final double DEPENDENT = 1e-9;

    /** The largest |v| that is tried. It keeps both halves off the boundary. */
    private static final double WIDEST = 0.9;

    /** A split of a smaller |v| would gain less than rounding. */
    private static final double NARROWEST = 1e-4;

    /** A gain below this share of β does not count. */
    private static final double NEGLIGIBLE = 1e-10;

    private SymbolSplit() {}

    /**
     * Returns the best mechanism with one symbol split in two, if its objective is below a given one. It is private if
     * the given mechanism is. Every letter must have positive probability.
     */
    public static Optional<Mechanism> below(
            double objective, JointDistribution joint, Mechanism mechanism, double beta) {
        Optional<Mechanism> best = Optional.empty();
        double least = objective - NEGLIGIBLE * beta;
        for (int u = 0; u < mechanism.symbols(); u++) {
            double[] direction = direction(joint, mechanism, u, beta);
            for (double size = WIDEST; direction.length > 0 && size > NARROWEST; size /= 2) {
                Mechanism split = split(mechanism, u, direction, size);
                double value = Figures.of(joint, split).objective(beta);
                if (value < least) {
                    least = value;
                    best = Optional.of(split);
                }
            }
        }
        return best;
    }

    /** Returns the v of most negative curvature, scaled to a largest entry of 1, or nothing if there is none. */
    private static double[] direction(JointDistribution joint, Mechanism mechanism, int u, double beta) {
        double[] marginal = joint.inputMarginal();
        double[] weights = new double[marginal.length];
        Arrays.setAll(weights, input -> marginal[input] * mechanism.probability(input, u));
        List<double[]> secrets = new ArrayList<>();
        for (double[] row : joint.secretInput()) {
            Arrays.setAll(row, input -> row[input] / marginal[input]);
            double before = inner(row, row, weights);
            removeParts(row, secrets, weights);
            double after = inner(row, row, weights);
            if (after > DEPENDENT * DEPENDENT * before) {
                Arrays.setAll(row, input -> row[input] / Math.sqrt(after));
                secrets.add(row);
            }
        }
        double[][] targets = joint.targetInput();
        for (double[] row : targets) {
            Arrays.setAll(row, input -> row[input] / marginal[input]);
            double mass = DoubleArrays.dot(row, weights);
            Arrays.setAll(row, input -> mass > 0 ? row[input] / Math.sqrt(mass) : 0);
            removeParts(row, secrets, weights);
        }
        double[][] gram = new double[targets.length][targets.length];
        for (int y = 0; y < targets.length; y++) {
            for (int other = 0; other <= y; other++) {
                gram[y][other] = inner(targets[y], targets[other], weights);
                gram[other][y] = gram[y][other];
            }
            // A shift keeps the eigenvectors, and keeps the decomposition away from entries that are all rounding.
            gram[y][y] += 1;
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(gram, false));
        if (!(beta * (eigen.getEigenvalue(0) - 1) > 1)) {
            return new double[0];
        }
        double[] direction = new Array2DRowRealMatrix(targets, false)
                .preMultiply(eigen.getEigenvector(0).toArray());
        double largest = Arrays.stream(direction).map(Math::abs).max().orElseThrow();
        return Arrays.stream(direction).map(entry -> entry / largest).toArray();
    }

    /** Gram–Schmidt against orthonormal vectors, twice over so that rounding leaves nothing of them. */
    private static void removeParts(double[] vector, List<double[]> basis, double[] weights) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[] unit : basis) {
                double part = inner(vector, unit, weights);
                Arrays.setAll(vector, input -> vector[input] - part * unit[input]);
            }
        }
    }

    private static double inner(double[] first, double[] second, double[] weights) {
        double sum = 0;
        for (int input = 0; input < weights.length; input++) {
            sum += weights[input] * first[input] * second[input];
        }
        return sum;
    }

    private static Mechanism split(Mechanism mechanism, int u, double[] direction, double size) {
        int added = mechanism.symbols();
        double[][] channel = mechanism.toArray();
        for (int input = 0; input < channel.length; input++) {
            channel[input] = Arrays.copyOf(channel[input], added + 1);
            channel[input][added] = channel[input][u] * (1 + size * direction[input]) / 2;
            channel[input][u] -= channel[input][added];
        }
        return Mechanism.of(channel);
    }
}
