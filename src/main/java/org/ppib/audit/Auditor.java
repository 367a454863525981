package org.ppib.audit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.RunListener;

/**
 * Checks runs of the paper's Algorithm 1, from any implementation, against the paper's claims.
 *
 * <pre>{@code
 * Auditor auditor = new Auditor();
 * auditor.start(joint, parameters);
 * auditor.accept(Iterate.of(x, z, lambda)); // the starting point, then each iterate
 * AuditReport report = auditor.report();
 * }</pre>
 *
 * <p>Memory does not grow with the number of steps. An iterate that is not finite violates {@link Claim#DOMAIN} and
 * ends the checks of its run. {@link org.ppib.audit.diagnose.Diagnoser} also says what is wrong. Not for use by several threads at once.
 */
public final class Auditor implements RunListener {
    private static final int MOST_SUMMARIES = 1000;

    private final Consumer<StepMeasurements> observer;
    private final Map<Claim, Evidence> earlier = new EnumMap<>(Claim.class);
    private final List<RunSummary> summaries = new ArrayList<>();
    private @Nullable ConstraintMatrices problem;
    private @Nullable RunAudit current;
    private final Set<Untested> untested = EnumSet.allOf(Untested.class);
    private final HiddenFaults hidden = new HiddenFaults();
    private final Map<Claim, Map<Verdict, Long>> earlierCounts = new EnumMap<>(Claim.class);
    private Precision earlierPrecision = Precision.DOUBLE;
    private long runs;
    private long earlierSteps;
    private boolean stepless;

    /** Creates one that has seen nothing. */
    public Auditor() {
        this(figures -> {});
    }

    /** Creates one that also hands the figures of each step to an observer. */
    @Internal
    public Auditor(Consumer<StepMeasurements> observer) {
        this.observer = observer;
    }

    /**
     * {@inheritDoc}
     *
     * @throws InvalidInputException if Q does not have one weight per input
     */
    @Override
    public void start(JointDistribution joint, AdmmParameters parameters) {
        joint.independence().requirePlain("the auditor");
        // A solver that restarts every few steps would otherwise spend its time on the same norms.
        if (problem == null || !problem.joint.equals(joint)) {
            problem = new ConstraintMatrices(joint);
        }
        RunAudit next = new RunAudit(runs + 1, AnalysisConstants.of(problem, parameters), observer, untested, hidden);
        if (current != null) {
            RunAudit.Result result = current.result();
            result.evidence().forEach((claim, evidence) -> earlier.merge(claim, evidence, Evidence::and));
            result.evidence().forEach((claim, evidence) -> earlierCounts.put(claim, counts(claim, evidence)));
            if (summaries.size() < MOST_SUMMARIES - 1) {
                summaries.add(result.summary());
            }
            earlierPrecision = coarser(result.precision());
            earlierSteps += result.summary().steps();
            stepless |= result.summary().steps() == 0;
        }
        current = next;
        runs++;
    }

    /**
     * {@inheritDoc}
     *
     * @throws InvalidInputException if the lengths of x, z and λ do not fit the problem and the run's first iterate
     * @throws IllegalStateException if no run was started
     */
    @Override
    public void accept(Iterate iterate) {
        if (current == null) {
            throw new IllegalStateException("an iterate came before start(joint, parameters)");
        }
        current.accept(iterate.x(), iterate.z(), iterate.lambda());
    }

    /** Returns the findings so far. The audit can go on afterwards. */
    public AuditReport report() {
        List<Finding> findings = new ArrayList<>();
        if (current == null) {
            for (Claim claim : Claim.values()) {
                findings.add(Evidence.without(Evidence.Grade.UNTRIED, 0, "there was no run")
                        .toFinding(claim, false, Map.of()));
            }
            return new AuditReport(findings, summaries, 0, 0, false, Optional.empty(), List.of());
        }
        RunAudit.Result result = current.result();
        Map<Claim, Evidence> all = new EnumMap<>(earlier);
        result.evidence().forEach((claim, evidence) -> all.merge(claim, evidence, Evidence::and));
        result.evidence()
                .forEach((claim, latest) -> findings.add(
                        Objects.requireNonNull(all.get(claim)).toFinding(claim, runs > 1, counts(claim, latest))));
        List<RunSummary> listed = new ArrayList<>(summaries);
        listed.add(result.summary());
        long steps = result.summary().steps();
        return new AuditReport(
                findings,
                listed,
                runs,
                earlierSteps + steps,
                !stepless && steps > 0,
                Optional.of(coarser(result.precision())).filter(found -> !found.equals(Precision.DOUBLE)),
                Stream.concat(hidden.sentence(), untested.stream().map(Untested::sentence))
                        .toList());
    }

    /** Counts the verdicts of the earlier runs and one more. */
    private Map<Verdict, Long> counts(Claim claim, Evidence latest) {
        Map<Verdict, Long> counts = new EnumMap<>(Verdict.class);
        counts.putAll(earlierCounts.getOrDefault(claim, Map.of()));
        counts.merge(latest.verdict(), 1L, Long::sum);
        return counts;
    }

    private Precision coarser(Precision other) {
        return other.digits() < earlierPrecision.digits() ? other : earlierPrecision;
    }

    /** Returns whether the current run has violated a defining claim. */
    @Internal
    public boolean violatesDefinition() {
        return current != null && current.violatesDefinition();
    }
}
