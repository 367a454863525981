package org.ppib.contract;

import org.jspecify.annotations.Nullable;
import org.ppib.audit.Finding;
import org.ppib.audit.diagnose.Diagnoser;

/** A violated claim. It is diagnosed only when its message is read, since shrinking throws hundreds that never are. */
final class Violation extends AssertionError {
    private static final long serialVersionUID = 1L;

    private final String finding;
    private final transient Scenario scenario;
    private final transient AdmmImplementation implementation;
    private @Nullable String message;

    Violation(Finding finding, Scenario scenario, AdmmImplementation implementation) {
        this.finding = finding.toString();
        this.scenario = scenario;
        this.implementation = implementation;
    }

    @Override
    public String getMessage() {
        if (message == null) {
            Diagnoser diagnoser = new Diagnoser();
            scenario.run(implementation, diagnoser);
            // An implementation in Java has no flags and no header.
            String summary = diagnoser
                    .result()
                    .summary()
                    .replaceFirst("Or use Diagnoser.*", "Or override scenarios() with withInnerTolerance.");
            message = (finding + "\n" + summary).strip() + "\n" + scenario;
        }
        return message;
    }
}
