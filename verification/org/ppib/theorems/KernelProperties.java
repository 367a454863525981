package org.ppib.theorems;

import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import org.ppib.contract.AdmmContract;
import org.ppib.contract.AdmmImplementation;
import org.ppib.contract.KernelAdmm;
import org.ppib.contract.Scenarios;

/** Every claim, on the kernel with Newton's method inside, extreme problems and parameters included. */
@AddLifecycleHook(value = ViolationLog.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class KernelProperties extends AdmmContract {
    @Override
    protected AdmmImplementation implementation() {
        return KernelAdmm.NEWTON;
    }

    @Override
    protected Scenarios scenarios() {
        return Scenarios.standard().withExtremes();
    }
}
