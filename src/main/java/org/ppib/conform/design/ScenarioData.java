package org.ppib.conform.design;

import java.util.Arrays;
import org.hipparchus.util.MathArrays;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/**
 * Everything that determines a run.
 *
 * @param weights of the joint, indexed [s][x][y]; never changed
 */
@SuppressWarnings("ArrayRecordComponent") // Two scenarios are the same only if they are one object.
public record ScenarioData(double[][][] weights, AdmmParameters parameters, Iterate start, int steps) {
    /** Projected gradient with a constant step gains a digit in about 2.3 times this many iterations. */
    private static final double MOST_CONDITION = 12;

    public JointDistribution joint() {
        return JointDistribution.of(weights);
    }

    public ScenarioData withSteps(int other) {
        return new ScenarioData(weights, parameters, start, other);
    }

    public ScenarioData withParameters(AdmmParameters other) {
        return new ScenarioData(weights, other, start, steps);
    }

    public ScenarioData withStart(Iterate other) {
        return new ScenarioData(weights, parameters, other, steps);
    }

    /** Returns it with the secrets merged: P(x, y) is the same, and the privacy row of B is zero. */
    public ScenarioData withOneSecret() {
        double[][] merged = new double[weights[0].length][weights[0][0].length];
        for (double[][] plane : weights) {
            Arrays.setAll(merged, x -> MathArrays.ebeAdd(merged[x], plane[x]));
        }
        double[] lambda = Arrays.copyOf(start.lambda(), 2 * start.x().length);
        return new ScenarioData(new double[][][] {merged}, parameters, Iterate.of(start.x(), start.z(), lambda), steps);
    }

    /** Returns whether it starts nearer to the boundary than {@link #isWellConditioned} takes a run to go. */
    public boolean startsNearBoundary() {
        return parameters.floor() == 0
                && Arrays.stream(MathArrays.concatenate(start.x(), start.z()))
                        .anyMatch(entry -> entry < Tuning.CLEARANCE / 2);
    }

    /** Returns whether both subproblems are strongly convex and well conditioned wherever the run is meant to go. */
    public boolean isWellConditioned() {
        JointDistribution joint = joint();
        double[] p = joint.inputMarginal();
        double[] q = parameters.metric(p.length);
        double beta = parameters.beta();
        double rho = parameters.penalty();
        double least = parameters.floor() > 0 ? parameters.floor() : Tuning.CLEARANCE / 2;
        double modulus = (beta - 1) / (parameters.floor() > 0 ? least : Tuning.CLEARANCE);
        double norm = CriticalGamma.constraintRows(joint).getFrobeniusNorm();
        double lowest = Double.POSITIVE_INFINITY;
        for (int x = 0; x < p.length; x++) {
            lowest = Math.min(lowest, parameters.proximalWeight() * q[x] - modulus * p[x] / 2);
        }
        double highest = parameters.proximalWeight() * Arrays.stream(q).max().orElseThrow()
                + rho * norm * norm
                + beta * Arrays.stream(p).max().orElseThrow() / least;
        return highest <= MOST_CONDITION * lowest && rho + beta / least <= MOST_CONDITION * (rho + beta - 1);
    }
}
