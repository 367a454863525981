package org.ppib.theorems;

import org.ppib.contract.AdmmContract;
import org.ppib.contract.AdmmImplementation;
import org.ppib.contract.Scenarios;

/** Every claim, on the kernel with Newton's method inside, extreme problems and parameters included. */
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
