package org.ppib.audit.diagnose;

import java.util.List;
import java.util.stream.Collectors;
import org.ppib.audit.AuditReport;
import org.ppib.model.Internal;

/**
 * An audit, with what is wrong with the first run that violates a defining claim.
 *
 * @param report the verdicts
 * @param run that run, counted from 1; 0 if there is none
 * @param part which of its steps the causes were tried on, as a clause; empty if all
 * @param diagnoses the causes that fit, the likeliest first; empty if none does
 * @param locations where the residual lies, at the first step that violates a defining claim
 * @param suspects the terms in which the fault lies, the likeliest first; empty if the evidence does not decide
 */
public record DiagnosedAudit(
        AuditReport report,
        long run,
        String part,
        List<Diagnosis> diagnoses,
        List<ResidualLocation> locations,
        List<Suspect> suspects) {
    /** Made by the diagnoser. */
    @Internal
    public DiagnosedAudit {
        diagnoses = List.copyOf(diagnoses);
        locations = List.copyOf(locations);
        suspects = List.copyOf(suspects);
    }

    /** Returns one with nothing to explain. */
    @Internal
    public static DiagnosedAudit of(AuditReport report) {
        return new DiagnosedAudit(report, 0, "", List.of(), List.of(), List.of());
    }

    /** Returns the suspects and the diagnoses, or that nothing fits and where the residual lies; empty if no run is faulty. */
    public String summary() {
        if (run == 0) {
            return "";
        }
        String which = report.runCount() > 1 ? "run " + run : "this run";
        if (diagnoses.isEmpty() && suspects.isEmpty()) {
            return "No term or known cause accounts for " + which + "."
                    + locations.stream().map(place -> "\n  " + place + ".").collect(Collectors.joining());
        }
        StringBuilder text = new StringBuilder("Diagnosis of " + which + part + ":");
        suspects.forEach(suspect -> text.append("\n  suspect ").append(suspect).append('.'));
        int explanation = 0;
        for (Diagnosis diagnosis : diagnoses) {
            String link = explanation == 0 ? "" : explanation == diagnosis.explanation() ? "and " : "or else ";
            text.append("\n  ").append(link).append(diagnosis).append('.');
            explanation = diagnosis.explanation();
        }
        return text.toString();
    }
}
