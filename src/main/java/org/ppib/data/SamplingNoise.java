package org.ppib.data;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.ppib.model.Independence;
import org.ppib.model.Information;
import org.ppib.model.Internal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.numeric.DoubleArrays;

/**
 * The leakage and the parity error that a finite sample shows when U is in truth independent of S.
 *
 * <p>P(u|s) is then the mean of the rows P(u|X) over the n·P(s) records of group s, so it is close to normal about
 * P(u), with the covariance of those rows divided by n·P(s). That law is simulated with a fixed seed. With
 * strata, each stratum's P(U) takes the place of the overall one, and a group's deviation is the mean of its letters'.
 *
 * @param leakage the mean of I(S;U), in nats
 * @param leakageBound its 95th percentile
 * @param parityError the mean of the largest |P(u|s) − P(u)|
 * @param parityErrorBound its 95th percentile
 */
@Internal
public record SamplingNoise(double leakage, double leakageBound, double parityError, double parityErrorBound) {
    /** The work grows with the square of |U|. */
    public static final int MOST_SYMBOLS = 256;

    private static final int DRAWS = 2000;
    private static final int PERCENTILE = DRAWS * 95 / 100;

    /** Rows sum to one, so their covariance is singular; this share of its diagonal makes it definite. */
    private static final double RIDGE = 1e-9;

    /** For a distribution in which every secret occurs. */
    public static SamplingNoise of(JointDistribution joint, Mechanism mechanism, double records) {
        double[][] secretInput = joint.secretInput();
        double[] secrets = Information.rowSums(secretInput);
        Independence independence = joint.independence();
        int[][][][] tables = new int[independence.secrets()][][][];
        Arrays.setAll(tables, independence::tables);
        double[][] centres = centres(joint, mechanism);
        RealMatrix[] factors = new RealMatrix[secrets.length];
        Arrays.setAll(
                factors,
                s -> factor(secretInput[s], mechanism, centres[s])
                        .scalarMultiply(1 / (secrets[s] * Math.sqrt(records))));
        Random random = new Random(0);
        double[] leakages = new double[DRAWS];
        double[] errors = new double[DRAWS];
        double[][] deviations = new double[secrets.length][];
        double[] normal = new double[mechanism.symbols()];
        for (int draw = 0; draw < DRAWS; draw++) {
            for (int s = 0; s < secrets.length; s++) {
                Arrays.setAll(normal, u -> random.nextGaussian());
                deviations[s] = factors[s].operate(normal);
            }
            for (int[][][] secret : tables) {
                double leakage = 0;
                for (int[][] table : secret) {
                    double[] released = centres[table[0][0]];
                    double[] masses = new double[table.length];
                    Arrays.setAll(masses, g -> mass(table[g], secrets));
                    double total = secret.length == 1 ? 1 : DoubleArrays.sum(masses);
                    for (int u = 0; table.length > 1 && u < released.length; u++) {
                        double[] groups = new double[table.length];
                        double mean = 0;
                        for (int g = 0; g < table.length; g++) {
                            for (int s : table[g]) {
                                groups[g] += secrets[s] / masses[g] * deviations[s][u];
                            }
                            mean += masses[g] / total * groups[g];
                        }
                        for (int g = 0; released[u] > 0 && g < table.length; g++) {
                            double error = groups[g] - mean;
                            leakage += masses[g] * error * error / (2 * released[u]);
                            errors[draw] = Math.max(errors[draw], Math.abs(error));
                        }
                    }
                }
                leakages[draw] = Math.max(leakages[draw], leakage);
            }
        }
        Arrays.sort(leakages);
        Arrays.sort(errors);
        return new SamplingNoise(mean(leakages), leakages[PERCENTILE], mean(errors), errors[PERCENTILE]);
    }

    private static double mass(int[] letters, double[] secrets) {
        double mass = 0;
        for (int s : letters) {
            mass += secrets[s];
        }
        return mass;
    }

    /** Returns P(U) in the stratum of each letter. */
    private static double[][] centres(JointDistribution joint, Mechanism mechanism) {
        double[][] centres = new double[joint.secrets()][];
        Arrays.fill(centres, mechanism.marginal(joint.inputMarginal()));
        int[][][] tables = joint.independence().tables(0);
        double[][][] weights = joint.independence().split(0, joint.secretInput());
        for (int c = 0; tables.length > 1 && c < tables.length; c++) {
            double[] stratum = Information.columnSums(weights[c]);
            double[] released = mechanism.marginal(DoubleArrays.scaled(1 / DoubleArrays.sum(stratum), stratum));
            Arrays.stream(tables[c]).flatMapToInt(Arrays::stream).forEach(s -> centres[s] = released);
        }
        return centres;
    }

    /** L with L Lᵀ = Σₓ P(s, x) dₓ dₓᵀ, where dₓ = P(U|x) − P(U). */
    private static RealMatrix factor(double[] weights, Mechanism mechanism, double[] released) {
        int symbols = released.length;
        double[][] moments = new double[symbols][symbols];
        double[] deviation = new double[symbols];
        for (int x = 0; x < weights.length; x++) {
            for (int u = 0; weights[x] > 0 && u < symbols; u++) {
                deviation[u] = mechanism.probability(x, u) - released[u];
                for (int v = 0; v <= u; v++) {
                    moments[u][v] += weights[x] * deviation[u] * deviation[v];
                }
            }
        }
        for (int u = 0; u < symbols; u++) {
            for (int v = 0; v < u; v++) {
                moments[v][u] = moments[u][v];
            }
            moments[u][u] += RIDGE * moments[u][u] + Double.MIN_NORMAL;
        }
        return new CholeskyDecomposition(MatrixUtils.createRealMatrix(moments), 0, 0).getL();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }
}
