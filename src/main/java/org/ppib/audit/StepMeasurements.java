package org.ppib.audit;

import java.util.OptionalDouble;
import org.ppib.model.Internal;

/**
 * What the auditor measured at one step, for drawing. Every number is finite.
 *
 * @param run the run, counted from 1
 * @param step k, from 1
 * @param lyapunov P(wᵏ)
 * @param xStep ‖Δx‖
 * @param zStep ‖Δz‖
 * @param dualStep ‖Δλ‖
 * @param dualNorm ‖λᵏ‖
 * @param dualBound √M of Lemma 2; empty outside the condition
 * @param xResidual r_x
 * @param zResidual r_z
 * @param feasibility ‖Ax − Bz‖
 */
@Internal
public record StepMeasurements(
        long run,
        long step,
        double lyapunov,
        double xStep,
        double zStep,
        double dualStep,
        double dualNorm,
        OptionalDouble dualBound,
        double xResidual,
        double zResidual,
        double feasibility) {
    /** Returns the least ε for which this iterate is an ε-KKT point. */
    public double epsilon() {
        return Math.max(feasibility, Math.max(xResidual, zResidual));
    }
}
