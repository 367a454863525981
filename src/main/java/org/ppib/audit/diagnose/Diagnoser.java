package org.ppib.audit.diagnose;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Auditor;
import org.ppib.audit.Claim;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Internal;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.RunListener;

/**
 * An {@link Auditor} that also says what is wrong.
 *
 * <pre>{@code
 * Diagnoser diagnoser = new Diagnoser();
 * TraceReader.read(path, diagnoser);
 * System.out.println(diagnoser.result().summary());
 * }</pre>
 *
 * <p>It keeps a bounded part of one run, and does no other work until a result is asked for. Not for use by several
 * threads at once.
 */
public final class Diagnoser implements RunListener {
    private final Auditor auditor;
    private @Nullable Excerpt current;
    private @Nullable Excerpt faulty;

    /** Creates one that has seen nothing. */
    public Diagnoser() {
        this(new Auditor());
    }

    /** Takes an auditor that has seen nothing. */
    @Internal
    public Diagnoser(Auditor auditor) {
        this.auditor = auditor;
    }

    @Override
    public void start(JointDistribution joint, AdmmParameters parameters) {
        auditor.start(joint, parameters);
        current = faulty == null ? new Excerpt(joint, parameters) : null;
    }

    @Internal
    @Override
    public void misspelt(String written, String meant, AdmmParameters reading) {
        if (current != null) {
            current.misspellings.put(meant, Causes.headerKey(written, meant, reading));
        }
    }

    @Override
    public void accept(Iterate iterate) {
        auditor.accept(iterate);
        if (current != null) {
            current.add(iterate);
            if (faulty == null && auditor.violatesDefinition()) {
                faulty = current;
                current.markViolation();
            }
        }
    }

    /** Returns the findings so far, with their causes. The audit can go on afterwards. */
    public DiagnosedAudit result() {
        return result(header -> new CauseSearch(header).diagnoses());
    }

    /** The same, with causes that were found elsewhere. */
    @Internal
    public DiagnosedAudit result(List<Diagnosis> known) {
        return result(header -> known);
    }

    private DiagnosedAudit result(Function<Hypothesis, List<Diagnosis>> search) {
        AuditReport report = auditor.report();
        if (faulty == null) {
            return DiagnosedAudit.of(report);
        }
        long run = Claim.DEFINING.stream()
                .flatMap(claim -> report.finding(claim).violation().stream())
                .mapToLong(violation -> violation.run())
                .min()
                .orElseThrow();
        Hypothesis header = new Hypothesis(faulty);
        return new DiagnosedAudit(
                report, run, faulty.part(), search.apply(header), Locator.locate(header, report, run));
    }
}
