package org.ppib.theorems;

import net.jqwik.api.PropertyDefaults;
import org.ppib.contract.AdmmContract;
import org.ppib.contract.AdmmImplementation;

/** Every claim, on the kernel with the paper's projected gradient inside. That method is not made for the extremes. */
@PropertyDefaults(tries = 150)
class GradientKernelProperties extends AdmmContract {
    @Override
    protected AdmmImplementation implementation() {
        return KernelAdmm.PROJECTED_GRADIENT;
    }
}
