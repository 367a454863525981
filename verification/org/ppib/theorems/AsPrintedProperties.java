package org.ppib.theorems;

import org.ppib.contract.Scenarios;

/** Every claim, on the kernel set up as the paper prints it: projected gradient, no floor, and Q = I. */
class AsPrintedProperties extends GradientKernelProperties {
    @Override
    protected Scenarios scenarios() {
        return Scenarios.standard().withoutFloor().withoutMetric();
    }
}
