package org.ppib.solve.search;

import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;

/**
 * The last run of the ADMM, before its last iterate was made private.
 *
 * @param proven whether the run meets the condition of the convergence theorem
 * @param raw the figures of the last iterate
 * @param missedInnerSolves the steps, over all runs, in which a subproblem missed its bound
 */
public record AdmmEnding(
        AdmmParameters parameters, boolean proven, Residuals residuals, Figures raw, long missedInnerSolves) {
    /** The three KKT residuals. */
    public record Residuals(double x, double z, double constraint) {}
}
