package org.ppib.data;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.ppib.model.Information;
import org.ppib.model.Internal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/**
 * The leakage and the parity error that a finite sample shows when U is in truth independent of S.
 *
 * <p>P(u|s) is then the mean of the rows P(u|X) over the n·P(s) records of group s, so it is close to normal about
 * P(u), with the covariance of those rows divided by n·P(s). That law is simulated with a fixed seed.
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
        double[] released = mechanism.marginal(joint.inputMarginal());
        RealMatrix[] factors = new RealMatrix[secrets.length];
        Arrays.setAll(
                factors,
                s -> factor(secretInput[s], mechanism, released).scalarMultiply(1 / (secrets[s] * Math.sqrt(records))));
        Random random = new Random(0);
        double[] leakages = new double[DRAWS];
        double[] errors = new double[DRAWS];
        double[][] deviations = new double[secrets.length][];
        double[] normal = new double[released.length];
        for (int draw = 0; draw < DRAWS; draw++) {
            for (int s = 0; s < secrets.length; s++) {
                Arrays.setAll(normal, u -> random.nextGaussian());
                deviations[s] = factors[s].operate(normal);
            }
            for (int u = 0; u < released.length; u++) {
                double mean = 0;
                for (int s = 0; s < secrets.length; s++) {
                    mean += secrets[s] * deviations[s][u];
                }
                for (int s = 0; secrets.length > 1 && released[u] > 0 && s < secrets.length; s++) {
                    double error = deviations[s][u] - mean;
                    leakages[draw] += secrets[s] * error * error / (2 * released[u]);
                    errors[draw] = Math.max(errors[draw], Math.abs(error));
                }
            }
        }
        Arrays.sort(leakages);
        Arrays.sort(errors);
        return new SamplingNoise(mean(leakages), leakages[PERCENTILE], mean(errors), errors[PERCENTILE]);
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
