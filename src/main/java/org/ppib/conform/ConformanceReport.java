package org.ppib.conform;

import java.util.List;
import java.util.Optional;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.model.Internal;

/**
 * The result of a conformance test.
 *
 * @param audit of the smallest failing scenario, with the suspects and the causes that fit every failure; after a
 *     pass, of all the scenarios that were conclusive
 * @param scenarios how many were answered, not counting those tried in probing and shrinking
 * @param failure the smallest failing scenario, as the two lines that are sent for it
 * @param notes what else the user should know, a sentence each
 * @param needs what a scenario needs to fail, such as "a floor" or "a second step"
 */
public record ConformanceReport(
        DiagnosedAudit audit, int scenarios, Optional<String> failure, List<String> notes, List<String> needs) {
    /** Made by {@link Conformance}. */
    @Internal
    public ConformanceReport {
        notes = List.copyOf(notes);
        needs = List.copyOf(needs);
    }

    /** Returns whether no scenario failed. */
    public boolean passed() {
        return failure.isEmpty();
    }
}
