package org.ppib.solve.admm;

import org.ppib.kernel.core.Admm;

/**
 * The step of the paper's baseline without privacy: Douglas–Rachford splitting after Huang, El Gamal and El Gamal
 * (2022), whom the paper cites for it. It has the ADMM's subproblems with τ = γ = 0.
 */
final class DouglasRachford {
    /** α, in (0, 2]. At 1 the method is an ADMM, and at 2 it is Peaceman–Rachford splitting. */
    private static final double RELAXATION = 1.5;

    private DouglasRachford() {}

    static boolean step(Admm kernel, double errorBound) {
        kernel.relaxDual(RELAXATION - 1);
        boolean xSolved = kernel.updateX(errorBound);
        kernel.updateDual();
        boolean zSolved = kernel.updateZ(errorBound);
        return xSolved && zSolved;
    }
}
