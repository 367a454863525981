package org.ppib.solve;

import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.Internal;

/** How the ADMM run behind a solution ended, before its last iterate was projected onto the private set. */
public final class AdmmInfo {
    /** The three KKT residuals. */
    @Internal
    public record Residuals(double x, double z, double constraint) {}

    private final AdmmParameters parameters;
    private final boolean proven;
    private final Residuals residuals;
    private final Figures raw;
    private final long missedInnerSolves;

    /** From the last run, and the figures of its last iterate. */
    @Internal
    public AdmmInfo(
            AdmmParameters parameters, boolean proven, Residuals residuals, Figures raw, long missedInnerSolves) {
        this.parameters = parameters;
        this.proven = proven;
        this.residuals = residuals;
        this.raw = raw;
        this.missedInnerSolves = missedInnerSolves;
    }

    /** Returns the parameters of that run. */
    public AdmmParameters parameters() {
        return parameters;
    }

    /**
     * Returns whether the run met the repaired condition, for the modulus of weak convexity that its own steps showed.
     * If not, it lies outside the theorem.
     */
    public boolean isProven() {
        return proven;
    }

    /** Returns dist(0, ∂F(x) + Aᵀλ), over the simplex with its floor. */
    public double xResidual() {
        return residuals.x();
    }

    /** Returns dist(0, ∂H(z) − Bᵀλ), over the simplex with its floor. */
    public double zResidual() {
        return residuals.z();
    }

    /** Returns ‖Ax − Bz‖, which tends to (τ/ρ)‖λ‖ and not to zero. */
    public double constraintResidual() {
        return residuals.constraint();
    }

    /** Returns I(S;U) of the last iterate in nats, or zero if privacy was not asked for. */
    public double rawLeakage() {
        return raw.leakage();
    }

    /** Returns I(X;U) − β·I(U;Y) of the last iterate. By leaking it can lie below the private optimum. */
    public double rawObjective() {
        return raw.objective(parameters().beta());
    }

    /** Returns the number of steps, over all runs, in which a subproblem missed its bound. */
    public long missedInnerSolves() {
        return missedInnerSolves;
    }
}
