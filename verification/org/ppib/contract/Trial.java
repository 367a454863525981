package org.ppib.contract;

import java.util.Arrays;
import java.util.Set;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Auditor;
import org.ppib.model.Internal;

/** One audited run. */
@Internal
public record Trial(Scenario scenario, AuditReport report, Set<Regime> regimes) {
    /** Runs and audits. If the implementation throws, or returns arrays of the wrong length, that is a failure. */
    public static Trial of(AdmmImplementation implementation, Scenario scenario) {
        Auditor auditor = new Auditor();
        double[] leastEntry = {1};
        try {
            scenario.run(
                    (joint, parameters, start) -> {
                        var run = implementation.start(joint, parameters, start);
                        return () -> {
                            var iterate = run.get();
                            leastEntry[0] = Arrays.stream(iterate.z()).reduce(leastEntry[0], Math::min);
                            return iterate;
                        };
                    },
                    auditor);
        } catch (RuntimeException e) {
            throw new AssertionError("the run ended with " + e + "\n" + scenario, e);
        }
        AuditReport report = auditor.report();
        return new Trial(
                scenario,
                report,
                Regime.of(scenario, leastEntry[0], report.runs().get(0)));
    }
}
