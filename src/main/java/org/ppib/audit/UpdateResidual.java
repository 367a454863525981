package org.ppib.audit;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.ppib.model.Internal;

/**
 * How far one update of one step is from its equation.
 *
 * @param claim the claim that states the equation
 * @param step k
 * @param bound the norm that the entries may have: the allowance for rounding, and for a block also E_k
 * @param rose whether the block raised its own objective by more than rounding and E_k explain
 * @param entries the residual, stacked as the block is
 * @param unchanged the norm that it would have if the block had been left unchanged
 */
@Internal
public record UpdateResidual(
        Claim claim, long step, double bound, boolean rose, Supplier<double[]> entries, DoubleSupplier unchanged) {
    /** Returns the norm of the entries. */
    public double size() {
        return AuditMath.norm(entries.get());
    }

    /** Returns whether that is above the bound. */
    public boolean misses() {
        return size() > bound;
    }
}
