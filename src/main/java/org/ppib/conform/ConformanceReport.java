package org.ppib.conform;

import java.util.List;
import java.util.Optional;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.model.Internal;

/**
 * The result of a conformance test.
 *
 * @param audit of the smallest failing scenario, with the diagnoses of the scenario that it was shrunk from; after a
 *     pass, of all the scenarios that were conclusive
 * @param scenarios how many were answered, not counting those tried in shrinking
 * @param failure the smallest failing scenario, as the two lines that are sent for it
 * @param notes what else the user should know, a sentence each
 */
public record ConformanceReport(DiagnosedAudit audit, int scenarios, Optional<String> failure, List<String> notes) {
    /** Made by {@link Conformance}. */
    @Internal
    public ConformanceReport {
        notes = List.copyOf(notes);
    }

    /** Returns whether no scenario failed. */
    public boolean passed() {
        return failure.isEmpty();
    }
}
