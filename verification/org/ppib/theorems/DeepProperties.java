package org.ppib.theorems;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Group;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AfterContainer;
import org.ppib.audit.Claim;
import org.ppib.contract.Scenario;
import org.ppib.contract.Trial;
import org.ppib.publish.ClaimsReport;
import org.ppib.publish.ClaimsReport.Subject;

/** The same properties on many more sound runs: the auditor must raise no false alarm. */
@Tag("deep")
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only groups that are inner classes.
class DeepProperties {
    private static final int NEWTON_RUNS = 10_000;
    private static final int OTHER_RUNS = 2000;
    private static final int LONG_RUNS = 200;

    private static final Subject NEWTON = new Subject("kernel, Newton", NEWTON_RUNS);
    private static final Subject GRADIENT = new Subject("kernel, gradient", OTHER_RUNS);
    private static final Subject AS_PRINTED = new Subject("kernel, as printed", OTHER_RUNS);
    private static final Subject REFERENCE = new Subject("reference", OTHER_RUNS);

    private static final ClaimsReport REPORT = new ClaimsReport(List.of(NEWTON, GRADIENT, AS_PRINTED, REFERENCE));

    @AfterContainer
    static void writeReport() throws IOException {
        REPORT.write();
    }

    @Group
    @PropertyDefaults(tries = NEWTON_RUNS)
    class Newton extends KernelProperties {
        @Override
        @Property(seed = "1", tries = LONG_RUNS)
        public void convergenceRate(@ForAll("longRuns") Scenario scenario) {
            super.convergenceRate(scenario);
        }

        @Override
        protected void observe(Claim claim, Trial trial) {
            REPORT.add(NEWTON, claim, trial);
        }
    }

    @Group
    @PropertyDefaults(tries = OTHER_RUNS)
    class Gradient extends GradientKernelProperties {
        @Override
        protected void observe(Claim claim, Trial trial) {
            REPORT.add(GRADIENT, claim, trial);
        }
    }

    @Group
    @PropertyDefaults(tries = OTHER_RUNS)
    class AsPrinted extends AsPrintedProperties {
        @Override
        protected void observe(Claim claim, Trial trial) {
            REPORT.add(AS_PRINTED, claim, trial);
        }
    }

    @Group
    @PropertyDefaults(tries = OTHER_RUNS)
    class Reference extends ReferenceProperties {
        @Override
        protected void observe(Claim claim, Trial trial) {
            REPORT.add(REFERENCE, claim, trial);
        }
    }

    @Group
    @PropertyDefaults(tries = OTHER_RUNS)
    class Rates extends RateProperties {}
}
