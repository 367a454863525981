package org.ppib.solve.exact;

import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Certificate;
import org.ppib.solve.Settings;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.WorkMeter;

/**
 * A mechanism for a β below 2, proved by boxes at 2: that bound times β − 1 is a bound too. It is tight where Y is a
 * function of X. The gain is then almost flat at β, and a direct proof needs small boxes everywhere.
 */
record ScaledProof(ReducedMechanism mechanism, Certificate certificate) {
    static final double BETA = 2;

    /** Returns one that closes this gap, or null. The direct search need not have finished. */
    static @Nullable ScaledProof find(
            ReducedProblem problem, ColumnGeneration.Result direct, double gap, Settings settings, WorkMeter meter) {
        double beta = direct.beta();
        double share = beta - 1;
        ColumnGeneration.Result atTwo = new ColumnGeneration(problem, BETA, gap / share, settings, meter)
                .smallTree()
                .cold();
        ReducedMechanism best =
                atTwo.mechanism().objective(beta) < direct.mechanism().objective(beta)
                        ? atTwo.mechanism()
                        : direct.mechanism();
        double needed = (best.objective(beta) - gap) / share;
        // No bound is above a mechanism's own objective.
        if (!atTwo.complete() && atTwo.mechanism().objective(BETA) > needed) {
            atTwo = new ColumnGeneration(problem, BETA, gap / share, settings, meter).near(atTwo);
        }
        return atTwo.proof().bound() >= needed
                ? new ScaledProof(best, atTwo.proof().certificate())
                : null;
    }
}
