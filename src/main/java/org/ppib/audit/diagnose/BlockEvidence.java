package org.ppib.audit.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ppib.audit.Precision;
import org.ppib.audit.RuleAudit;
import org.ppib.audit.UpdateResidual;
import org.ppib.audit.UpdateRule;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Internal;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** What runs with one problem and one set of parameters show of one update, whatever the other two do. */
@Internal
public final class BlockEvidence {
    /** Later steps of a run add little, and may follow a breakdown. */
    private static final int MOST_STEPS = 24;

    /** A term is exercised if it is this many times what the audit allows. */
    private static final double EXERCISED = 10;

    /** A sum or an entry that is this far outside the domain is not rounded, even in single precision. */
    private static final double OUTSIDE = 1e-5;

    private final Block block;
    private final List<StepTerms> misses = new ArrayList<>();
    /** The first miss of each run. */
    private final List<StepTerms> earliest = new ArrayList<>();

    private final Set<Term> exercised = EnumSet.noneOf(Term.class);
    private long firstMiss = Long.MAX_VALUE;
    private boolean unjudged;
    private boolean moves;
    private boolean leavesDomain;
    private double largestResidual;
    private double largestTerm;

    private BlockEvidence(Block block) {
        this.block = block;
    }

    /** From whole runs, each with its start. */
    public static BlockEvidence of(
            Block block, JointDistribution joint, AdmmParameters parameters, List<List<Iterate>> runs) {
        BlockEvidence evidence = new BlockEvidence(block);
        for (List<Iterate> run : runs) {
            Excerpt excerpt = new Excerpt(joint, parameters);
            run.forEach(excerpt::keep);
            evidence.add(excerpt, 1);
        }
        return evidence;
    }

    /** From the first violation of a run on. */
    static BlockEvidence of(Block block, Excerpt excerpt) {
        BlockEvidence evidence = new BlockEvidence(block);
        evidence.add(excerpt, excerpt.violation);
        return evidence;
    }

    private void add(Excerpt run, long from) {
        Hypothesis header = new Hypothesis(run);
        Iterate start = run.iterates.firstEntry().getValue();
        int before = misses.size();
        for (Map.Entry<Long, Iterate> entry : run.iterates.tailMap(from).entrySet()) {
            long k = entry.getKey();
            Iterate last = run.iterates.get(k - 1);
            Iterate older = run.iterates.get(Math.max(k - 2, 0));
            if (last == null || older == null || misses.size() - before == MOST_STEPS) {
                break;
            }
            Iterate now = entry.getValue();
            if (!RuleAudit.isFinite(now)) {
                // Only the first update that is not finite has failed, and those before it can still be judged.
                Block broken = !isFinite(now.x()) ? Block.X : !isFinite(now.z()) ? Block.Z : Block.LAMBDA;
                if (block == broken) {
                    firstMiss = Math.min(firstMiss, k);
                    largestResidual = Double.POSITIVE_INFINITY;
                } else if (block == Block.X || (block == Block.Z && broken == Block.LAMBDA)) {
                    Iterate finite = Iterate.of(now.x(), broken == Block.Z ? last.z() : now.z(), last.lambda());
                    judge(header, k, List.of(finite, last, older, start));
                } else {
                    unjudged = true;
                }
                break;
            }
            judge(header, k, List.of(now, last, older, start));
        }
        misses.stream().skip(before).limit(1).forEach(earliest::add);
    }

    private static boolean isFinite(double[] entries) {
        return RuleAudit.isFinite(Iterate.of(entries, entries, entries));
    }

    private void judge(Hypothesis header, long k, List<Iterate> iterates) {
        AdmmParameters parameters = header.excerpt.parameters;
        double[] point = block.of(iterates.get(0));
        int symbols = header.excerpt.symbols;
        Precision precision = header.precision;
        RuleAudit audit = new RuleAudit(header.problem, parameters, UpdateRule.of(parameters), symbols, precision);
        audit.start(k - 1, iterates.get(1));
        audit.step(k, iterates.get(0));
        UpdateResidual residual = audit.residuals().stream()
                .filter(found -> found.claim() == block.claim)
                .findFirst()
                .orElseThrow();
        boolean outside = block != Block.LAMBDA
                && isOutside(point, symbols, parameters.floor(), OUTSIDE + symbols * Math.pow(10, -precision.digits()));
        // An exact update that raises its own objective is wrong, even at a vertex, where any residual is excused.
        boolean missed = outside || residual.misses() || residual.rose();
        if (!missed && k > 1) {
            return;
        }
        StepTerms step = new StepTerms(block, residual.bound(), header, iterates);
        step.terms.forEach((term, forms) -> {
            double size = step.isExtra(term) ? 0 : step.size(forms.own());
            largestTerm = Math.max(largestTerm, size);
            if (size > EXERCISED * step.bound) {
                exercised.add(term);
            }
        });
        if (missed) {
            leavesDomain |= outside && misses.isEmpty();
            moves |= !Arrays.equals(point, block.of(iterates.get(1)));
            firstMiss = Math.min(firstMiss, k);
            largestResidual = Math.max(largestResidual, residual.size());
            misses.add(step);
        }
    }

    private static boolean isOutside(double[] point, int symbols, double floor, double error) {
        for (int first = 0; first < point.length; first += symbols) {
            var column = Arrays.stream(point, first, first + symbols).summaryStatistics();
            if (column.getMin() < floor - error || Math.abs(column.getSum() - 1) > error) {
                return true;
            }
        }
        return false;
    }

    public boolean fails() {
        return firstMiss < Long.MAX_VALUE;
    }

    /** Returns whether every step could be judged, and none missed. */
    public boolean passes() {
        return !fails() && !unjudged;
    }

    /** Returns the earliest step that missed, or the largest long. */
    public long firstMiss() {
        return firstMiss;
    }

    /** Returns the terms that are so large, at the first step or at a miss, that a fault in them would show. */
    public Set<Term> exercised() {
        return Set.copyOf(exercised);
    }

    /** Returns the largest residual that missed: infinite if the block was not finite. */
    public double largestResidual() {
        return largestResidual;
    }

    /** Returns the size of the largest term, at the first step or at a miss. */
    public double largestTerm() {
        return largestTerm;
    }

    /** Returns whether the block was outside its simplex when it first missed. */
    public boolean leavesDomain() {
        return leavesDomain;
    }

    /** Returns the terms in which regression places the fault, or the projection if the block leaves its domain. */
    public List<Suspect> suspects() {
        if (leavesDomain) {
            return List.of(block.suspect(Term.PROJECTION, "its result is not in the simplex with the floor"));
        }
        // The residual is the sum of the terms, so where there is only one, it fits whatever the fault.
        boolean decidable = moves && exercised.size() > (block == Block.LAMBDA ? 0 : 1);
        if (!decidable) {
            return List.of();
        }
        List<Suspect> suspects = new TermRegression(misses, earliest.size() > 2).suspects();
        // A fault may drive a run to where its solver breaks down, and the later steps then fit nothing.
        return suspects.isEmpty() && earliest.size() > 2 ? new TermRegression(earliest, true).suspects() : suspects;
    }
}
