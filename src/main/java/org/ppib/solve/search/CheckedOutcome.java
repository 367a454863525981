package org.ppib.solve.search;

import java.util.OptionalDouble;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Mechanism;

/**
 * An outcome after it was measured on the caller's own distribution.
 *
 * @param gap what the certificate checker proved
 * @param certified whether that is within the gap that was asked for
 */
public record CheckedOutcome(
        Goal goal, Outcome outcome, Figures figures, OptionalDouble gap, boolean certified, double seconds) {
    /** Returns P(U|X). */
    public Mechanism mechanism() {
        return outcome.mechanism();
    }

    /** Returns whether it is certified, or its method at least converged. */
    public boolean isSuccess() {
        return certified || outcome.status().isSuccess();
    }
}
