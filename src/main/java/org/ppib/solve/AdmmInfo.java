package org.ppib.solve;

import org.ppib.model.AdmmParameters;
import org.ppib.solve.search.AdmmEnding;

/** How the ADMM run behind a solution ended, before its last iterate was projected onto the private set. */
public final class AdmmInfo {
    private final AdmmEnding ending;

    AdmmInfo(AdmmEnding ending) {
        this.ending = ending;
    }

    /** Returns the parameters of that run. */
    public AdmmParameters parameters() {
        return ending.parameters();
    }

    /**
     * Returns whether the run met the repaired condition, for the modulus of weak convexity that its own steps showed.
     * If not, it lies outside the theorem.
     */
    public boolean isProven() {
        return ending.proven();
    }

    /** Returns dist(0, ∂F(x) + Aᵀλ), over the simplex with its floor. */
    public double xResidual() {
        return ending.residuals().x();
    }

    /** Returns dist(0, ∂H(z) − Bᵀλ), over the simplex with its floor. */
    public double zResidual() {
        return ending.residuals().z();
    }

    /** Returns ‖Ax − Bz‖, which tends to (τ/ρ)‖λ‖ and not to zero. */
    public double constraintResidual() {
        return ending.residuals().constraint();
    }

    /** Returns I(S;U) of the last iterate in nats, or zero if privacy was not asked for. */
    public double rawLeakage() {
        return ending.raw().leakage();
    }

    /** Returns I(X;U) − β·I(U;Y) of the last iterate. By leaking it can lie below the private optimum. */
    public double rawObjective() {
        return ending.raw().objective(parameters().beta());
    }

    /** Returns the number of steps, over all runs, in which a subproblem missed its bound. */
    public long missedInnerSolves() {
        return ending.missedInnerSolves();
    }
}
