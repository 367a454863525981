package org.ppib.audit.diagnose;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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
    /** Under these causes the updates are right, and only their record is not what it seems. */
    private static final Set<String> MISREADINGS = Set.of("layout", "multiplier", "header-key", "precision");

    private final Auditor auditor;
    private final double innerTolerance;
    private @Nullable Excerpt current;
    private @Nullable Excerpt faulty;

    /** Creates one that has seen nothing. */
    public Diagnoser() {
        this(new Auditor(), 0);
    }

    /** Returns one that holds every run to {@link AdmmParameters#withInnerTolerance a fixed inner tolerance}. */
    public static Diagnoser withInnerTolerance(double tolerance) {
        return new Diagnoser(new Auditor(), tolerance);
    }

    /** Takes an auditor that has seen nothing. */
    @Internal
    public Diagnoser(Auditor auditor, double innerTolerance) {
        this.auditor = auditor;
        this.innerTolerance = innerTolerance;
    }

    @Override
    public void start(JointDistribution joint, AdmmParameters header) {
        AdmmParameters parameters = innerTolerance == 0 ? header : header.withInnerTolerance(innerTolerance);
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
        if (faulty == null) {
            return DiagnosedAudit.of(auditor.report());
        }
        Excerpt run = faulty;
        List<Diagnosis> causes = causes(List.of());
        return result(
                causes,
                Stream.of(Block.values())
                        .flatMap(block -> BlockEvidence.of(block, run).suspects().stream())
                        .toList());
    }

    /** Returns the causes of the faulty run that also fit the faulty runs of the others. */
    @Internal
    public List<Diagnosis> causes(List<Diagnoser> others) {
        if (faulty == null) {
            return List.of();
        }
        List<Hypothesis> otherRuns = others.stream()
                .flatMap(other -> Stream.ofNullable(other.faulty))
                .map(Hypothesis::new)
                .toList();
        return new CauseSearch(new Hypothesis(faulty), otherRuns).diagnoses();
    }

    /** Returns the findings, with causes and suspects that were found elsewhere. */
    @Internal
    public DiagnosedAudit result(List<Diagnosis> causes, List<Suspect> suspects) {
        AuditReport report = auditor.report();
        if (faulty == null) {
            return DiagnosedAudit.of(report);
        }
        long run = Claim.DEFINING.stream()
                .flatMap(claim -> report.finding(claim).violation().stream())
                .mapToLong(violation -> violation.run())
                .min()
                .orElseThrow();
        List<Suspect> named =
                causes.stream().anyMatch(cause -> MISREADINGS.contains(cause.id())) ? List.of() : suspects;
        // A residual that one term accounts for is a wrong formula, however much it looks like an early stop.
        boolean onlyInexact = causes.stream().allMatch(cause -> cause.id().equals("inexact"));
        return new DiagnosedAudit(
                report,
                run,
                faulty.part(),
                onlyInexact && !named.isEmpty() ? List.of() : causes,
                Locator.locate(new Hypothesis(faulty), report, run),
                named);
    }
}
