package org.ppib.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.ppib.model.Independence;
import org.ppib.model.Internal;
import org.ppib.model.JointDistribution;

/**
 * The test for private utility. Some U independent of S says something about Y exactly when the null space of P(S|X)
 * is not inside that of P(Y|X), which is when stacking P(Y|X) under P(S|X) raises the rank. Under another
 * independence, its rows and a constant one take the place of P(S|X).
 *
 * @param secret the rank of P(S|X)
 * @param stacked the rank of P(S|X) with P(Y|X) under it
 */
@Internal
public record PrivateUtilityRanks(int secret, int stacked) {
    /** The roundings in a conditional probability: of the weight, its scaling, its sums and the division. */
    private static final int ENTRY_ROUNDINGS = 64;

    public static PrivateUtilityRanks of(JointDistribution distribution) {
        JointDistribution joint = distribution.support();
        double[] inputs = joint.inputMarginal();
        List<double[]> scaled = new ArrayList<>();
        double[] zeros = new double[inputs.length];
        for (Independence.Row row : joint.independence().rows(joint.secretInput())) {
            scaled.add(scaled(row.group(), row.expected(), inputs));
        }
        if (joint.independence().isStratified()) {
            scaled.add(scaled(inputs, zeros, inputs));
        }
        int constraints = scaled.size();
        for (double[] row : joint.targetInput()) {
            scaled.add(scaled(row, zeros, inputs));
        }
        double[][] rows = scaled.toArray(new double[0][]);
        // The triangle of a QR decomposition has the same singular values, and is small however large X is.
        int height = Math.min(inputs.length, rows.length);
        RealMatrix triangle = new QRDecomposition(
                        MatrixUtils.createRealMatrix(rows).transpose())
                .getR()
                .getSubMatrix(0, height - 1, 0, rows.length - 1);
        double[] stacked = singularValues(triangle);
        double[] secret = singularValues(triangle.getSubMatrix(0, height - 1, 0, constraints - 1));
        double noise = (Math.max(inputs.length, rows.length) + ENTRY_ROUNDINGS) * Math.ulp(1.0) * stacked[0];
        return new PrivateUtilityRanks(countAbove(secret, noise), countAbove(stacked, noise));
    }

    /**
     * Returns (plus − minus) / P(x), scaled by the size of its terms. That keeps the rank, keeps a rare letter from
     * passing for rounding, and keeps the rounding of a difference from passing for a constraint.
     */
    private static double[] scaled(double[] plus, double[] minus, double[] inputs) {
        double[] row = new double[inputs.length];
        Arrays.setAll(row, x -> (plus[x] + minus[x]) / inputs[x]);
        double largest = Arrays.stream(row).max().orElseThrow();
        double norm = Math.sqrt(
                Arrays.stream(row).map(v -> v / largest).map(v -> v * v).sum());
        Arrays.setAll(row, x -> (plus[x] - minus[x]) / inputs[x] / largest / norm);
        return row;
    }

    private static double[] singularValues(RealMatrix matrix) {
        return new SingularValueDecomposition(matrix).getSingularValues();
    }

    private static int countAbove(double[] values, double threshold) {
        return (int) Arrays.stream(values).filter(value -> value > threshold).count();
    }

    public boolean privateUtilityExists() {
        return stacked > secret;
    }
}
