package org.ppib.contract;

import java.util.function.Supplier;
import org.ppib.kernel.Kernel;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** ppib's own {@link Kernel} behind the contract's interface: the reference to compare an implementation with. */
public enum KernelAdmm implements AdmmImplementation {
    /** With {@link Kernel.Inner#NEWTON}. It passes on every scenario, the extreme ones included. */
    NEWTON,
    /** With {@link Kernel.Inner#PROJECTED_GRADIENT}. It passes on the standard scenarios. */
    PROJECTED_GRADIENT;

    @Override
    public Supplier<Iterate> start(JointDistribution joint, AdmmParameters parameters, Iterate start) {
        Kernel kernel = Kernel.of(joint.toArray(), parameters, start.z(), Kernel.Inner.valueOf(name()));
        kernel.restart(start.x(), start.z(), start.lambda());
        return () -> {
            // Whether a subproblem was solved is for the auditor to say, not the kernel.
            kernel.step();
            return Iterate.of(kernel.x(), kernel.z(), kernel.lambda());
        };
    }
}
