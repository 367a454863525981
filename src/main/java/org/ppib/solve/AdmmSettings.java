package org.ppib.solve;

/** Choices that only the ADMM has. */
public final class AdmmSettings {
    private AdmmSettings() {}

    /** Returns fast parameters that lie outside the convergence theorem. */
    public static AdmmSettings tuned() {
        return new AdmmSettings();
    }
}
