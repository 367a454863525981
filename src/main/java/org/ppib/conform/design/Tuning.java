package org.ppib.conform.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.hipparchus.linear.RealMatrix;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/**
 * How to make parameters for any problem.
 *
 * @param stiffness ρ as a multiple of β/ε, the scale of the objective's curvature
 * @param margin γ as a multiple of the least that meets the condition, in the worst case or at an interior point
 */
public record Tuning(
        double beta, double tau, double floor, double stiffness, double margin, Metric metric, ErrorSchedule errors) {
    public enum Metric {
        IDENTITY,
        UNEVEN,
        /** As the next, but no weight is below 0.02. */
        BOUNDED_MARGINAL,
        /** Q = diag(p_X) ⊗ I. With rare inputs the subproblem is too ill-conditioned for projected gradient. */
        INPUT_MARGINAL
    }

    /** Without a floor, starts are this far inside the simplex, and γ is so large that runs lose only half of it. */
    static final double CLEARANCE = 0.2;

    /** Below this floor ρ stops growing with 1/ε: users choose such floors to be inactive, not to set a scale. */
    private static final double SCALE_FLOOR = 0.01;

    public Tuning withMetric(Metric other) {
        return new Tuning(beta, tau, floor, stiffness, margin, other, errors);
    }

    public Tuning withFloor(double other) {
        return new Tuning(beta, tau, other, stiffness, margin, metric, errors);
    }

    public ScenarioData scenario(double[][][] weights, Starts starts, int steps) {
        JointDistribution joint = JointDistribution.of(weights);
        Iterate start = starts.point(joint, floor > 0 ? floor : CLEARANCE);
        double least = floor > 0 ? floor : CLEARANCE / 2;
        double curvature = Math.max(beta, 1) / Math.max(least, SCALE_FLOOR);
        double pull = Arrays.stream(start.lambda()).map(Math::abs).max().orElseThrow() + errors.scale();
        // Without a floor, only ρ keeps the first multipliers and the declared errors from pushing x to the boundary.
        double rho = roundedUp(Math.max(stiffness * curvature, floor > 0 ? 0 : 4 * pull / CLEARANCE), 1);
        double[] p = joint.inputMarginal();
        double[] q = weights(p);

        double scale = 0;
        for (int x = 0; x < p.length; x++) {
            scale = Math.max(scale, curvature * p[x] / q[x]);
        }
        AdmmParameters probe = AdmmParameters.of(beta, rho, tau, 0, least).withMetric(q);
        double gamma = margin
                * (CriticalGamma.isAttainable(probe)
                        ? CriticalGamma.criticalGamma(joint, probe, (beta - 1) / least)
                        : scale);
        // Where ρ alone meets the condition, the critical γ is negative.
        if (margin > 0 && gamma < 1e-3 * margin * scale) {
            gamma = 0.1 * margin * scale;
        }
        if (floor == 0) {
            gamma = Math.max(gamma, gammaThatStaysInside(joint, rho, q, pull, steps));
        }
        AdmmParameters parameters =
                AdmmParameters.of(beta, rho, tau, roundedUp(gamma, 4), floor).withErrors(errors);
        return new ScenarioData(
                weights, metric == Metric.IDENTITY ? parameters : parameters.withMetric(q), start, steps);
    }

    /**
     * Returns a run such as a user would make: the floor is not meant to be reached, and γ is chosen for the curvature
     * well inside the simplex. The problem and the start must keep the run there, as nothing here does.
     */
    public ScenarioData interiorScenario(double[][][] weights, Starts starts, int steps) {
        JointDistribution joint = JointDistribution.of(weights);
        double rho = roundedUp(stiffness * beta / (CLEARANCE / 2), 1);
        double[] q = weights(joint.inputMarginal());
        AdmmParameters probe = AdmmParameters.of(beta, rho, tau, 0, floor).withMetric(q);
        // (β−1)/½ bounds the modulus at the uniform mechanism with two symbols.
        double gamma = margin * CriticalGamma.criticalGamma(joint, probe, 2 * (beta - 1));
        AdmmParameters parameters =
                AdmmParameters.of(beta, rho, tau, roundedUp(gamma, 4), floor).withErrors(errors);
        return new ScenarioData(
                weights,
                metric == Metric.IDENTITY ? parameters : parameters.withMetric(q),
                starts.point(joint, CLEARANCE),
                steps);
    }

    private double[] weights(double[] p) {
        double[] q = new double[p.length];
        Arrays.setAll(q, x -> switch (metric) {
            case IDENTITY -> 1;
            case BOUNDED_MARGINAL -> roundedUp(Math.max(p[x], 0.02), 3);
            case INPUT_MARGINAL -> p[x] > 0 ? roundedUp(p[x], 3) : 1;
            case UNEVEN -> Math.scalb(1.0, x % 3 - 1);
        });
        return q;
    }

    /**
     * A column moves by at most its gradient over γq in a step, and ‖λ‖ grows by at most ρ‖r‖, so this γ keeps z away
     * from the boundary, where the paper's analysis does not apply.
     */
    private double gammaThatStaysInside(JointDistribution joint, double rho, double[] q, double pull, int steps) {
        RealMatrix b = CriticalGamma.constraintRows(joint);
        double memory = tau > 0 ? Math.min(steps, 1 / tau) : steps;
        double multiplier = pull + rho * memory;
        double gamma = 0;
        for (int x = 0; x < q.length; x++) {
            double entropies = b.getEntry(0, x) * (1 + beta) * Math.log(2 / CLEARANCE);
            double gradient = entropies + b.getColumnVector(x).getL1Norm() * multiplier + errors.scale();
            gamma = Math.max(gamma, steps * 2 * gradient / (CLEARANCE / 2) / q[x]);
        }
        return gamma;
    }

    private static double roundedUp(double value, int digits) {
        // Through a float, so that 0.30000000000000004 does not become 0.4.
        return new BigDecimal(Float.toString((float) value))
                .round(new MathContext(digits, RoundingMode.UP))
                .doubleValue();
    }
}
