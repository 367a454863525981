package org.ppib.theorems;

import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import org.ppib.contract.AdmmContract;
import org.ppib.contract.AdmmImplementation;
import org.ppib.contract.KernelAdmm;

/** Every claim, on the kernel with the paper's projected gradient inside. That method is not made for the extremes. */
@PropertyDefaults(tries = 150)
@AddLifecycleHook(value = ViolationLog.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class GradientKernelProperties extends AdmmContract {
    @Override
    protected AdmmImplementation implementation() {
        return KernelAdmm.PROJECTED_GRADIENT;
    }
}
