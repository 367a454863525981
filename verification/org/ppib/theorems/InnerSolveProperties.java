package org.ppib.theorems;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ppib.contract.Scenario;
import org.ppib.contract.Scenarios;
import org.ppib.kernel.Kernel;

/** On the runs that the auditor passes, the kernel reports no miss either. The contract does not ask it. */
class InnerSolveProperties {
    @Provide
    Arbitrary<Scenario> standard() {
        return Scenarios.standard().shortRuns();
    }

    @Provide
    Arbitrary<Scenario> extreme() {
        return Scenarios.standard().withExtremes().shortRuns();
    }

    @Property(seed = "1", tries = 300)
    void newtonReportsNoMiss(@ForAll("extreme") Scenario scenario) {
        requireNoMiss(scenario, Kernel.Inner.NEWTON);
    }

    @Property(seed = "1", tries = 150)
    void projectedGradientReportsNoMiss(@ForAll("standard") Scenario scenario) {
        requireNoMiss(scenario, Kernel.Inner.PROJECTED_GRADIENT);
    }

    private static void requireNoMiss(Scenario scenario, Kernel.Inner inner) {
        Kernel kernel = Kernel.of(
                scenario.joint().toArray(),
                scenario.parameters(),
                scenario.start().z(),
                inner);
        kernel.restart(
                scenario.start().x(), scenario.start().z(), scenario.start().lambda());
        while (kernel.steps() < scenario.steps()) {
            assertThat(kernel.step()).as("step %d", kernel.steps()).isTrue();
        }
    }
}
