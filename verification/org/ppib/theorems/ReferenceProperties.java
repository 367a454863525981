package org.ppib.theorems;

import net.jqwik.api.PropertyDefaults;
import org.ppib.contract.AdmmContract;
import org.ppib.contract.AdmmImplementation;
import org.ppib.faults.ReferenceAdmm;

/** The implementation that the faults are planted in is sound, although its errors use 99% of what they may. */
@PropertyDefaults(tries = 100)
class ReferenceProperties extends AdmmContract {
    @Override
    protected AdmmImplementation implementation() {
        return ReferenceAdmm::new;
    }
}
