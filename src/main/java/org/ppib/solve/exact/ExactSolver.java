package org.ppib.solve.exact;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Certificate;
import org.ppib.certificate.CertificateChecker;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.Settings;
import org.ppib.solve.Status;
import org.ppib.solve.pricing.Proof;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.Relaxation;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.LastReport;
import org.ppib.solve.search.Outcome;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/**
 * The exact method: column generation with branch-and-bound pricing. It solves with a free alphabet first, for the
 * bound; then, if need be, with fewer symbols.
 */
public final class ExactSolver {
    /** Past this, rounding in a logit of the size of β is no longer small beside 1. */
    static final double MAX_BETA = 1e12;

    /** The rest of the gap is left for the checker's rounding. */
    private static final double WITHIN_GAP = 0.95;

    /** The share of the gap in the largest utility that stopping at a finite β may cost. */
    private static final double RATE_SHARE = 0.2;

    /** A tree is kept if it closes this share of the gap that data processing leaves. */
    private static final double LEAST_HELP = 0.01;

    private final JointDistribution joint;
    private final ReducedProblem problem;
    private final Settings settings;
    private final Deadline deadline;
    private final WorkMeter meter;

    private ExactSolver(JointDistribution joint, Goal goal, Settings settings, Deadline deadline) {
        this.joint = joint;
        LastReport progress = new LastReport(settings.progress());
        this.settings = settings.withProgress(progress);
        this.deadline = deadline;
        problem = ReducedProblem.merged(
                joint, settings.privacy(), new Relaxation.Gap(settings.gap(), !goal.isTradeOff()));
        meter = new WorkMeter(
                SearchPolicy.workLimit(settings),
                settings.symbols().isPresent() ? deadline.half() : deadline,
                settings.threads(),
                progress);
    }

    public static Outcome solve(
            JointDistribution joint, Goal goal, Settings settings, Deadline deadline, List<Mechanism> warmStarts) {
        return new ExactSolver(joint, goal, settings, deadline).solve(goal, warmStarts);
    }

    private Outcome solve(Goal goal, List<Mechanism> warmStarts) {
        return switch (goal.kind()) {
            case TRADE_OFF -> tradeOff((Goal.TradeOff) goal, warmStarts);
            case RATE_BUDGET -> withinBudget(goal);
            case MAX_UTILITY -> problem.relaxation == null ? mostUtility(goal) : mostRelaxedUtility(goal);
        };
    }

    private Outcome withinBudget(Goal goal) {
        RateBracketing search = new RateBracketing(problem, goal.parameter(), settings, meter);
        Candidate found = search.run();
        return conclude(goal, found, search.proof());
    }

    private Outcome mostUtility(Goal goal) {
        LpColumnGeneration.Result limit = new LpColumnGeneration(problem, settings, meter).solve();
        if (limit.mechanism().symbols > settings.symbols().orElse(Integer.MAX_VALUE)) {
            return conclude(goal, new Candidate(limit.mechanism(), limit.status()), limit.proof());
        }
        CriticalRate critical = new CriticalRate(joint, problem, limit);
        critical.search(settings, deadline);
        return conclude(goal, new Candidate(critical.mechanism(), limit.status()), limit.proof())
                .withCriticalRate(critical.provedLowerBound())
                .noting(critical.note());
    }

    /**
     * A least ratio has a linear programme too, which is far quicker on a large problem. It is blind to rate, so it
     * serves only where ties would not be broken anyway; and nothing projects its result, so only if that is certified.
     */
    private Outcome mostRelaxedUtility(Goal goal) {
        if (!LpColumnGeneration.accepts(problem)
                || settings.symbols().isPresent()
                || CriticalRate.worthSearching(problem, problem.count)) {
            return mostUtilityAsLimit(goal);
        }
        WorkMeter part = meter.withLimit(SearchPolicy.SHARE_FOR_PROGRAMME * meter.left());
        LpColumnGeneration.Result limit = new LpColumnGeneration(problem, settings, part).solve();
        meter.countSteps(part.steps());
        ReducedMechanism found = limit.mechanism();
        boolean closed = limit.bound() - found.utility <= settings.gap();
        if (meter.outOfTime() || (closed && !CriticalRate.worthSearching(problem, found.symbols))) {
            Outcome outcome = conclude(goal, new Candidate(found, limit.status()), limit.proof());
            Mechanism mechanism = outcome.mechanism();
            if (settings.privacy().admits(joint, mechanism, Figures.of(joint, mechanism))
                    && (meter.outOfTime() || provedGap(goal, outcome) <= settings.gap())) {
                return outcome;
            }
        }
        return mostUtilityAsLimit(goal);
    }

    private double provedGap(Goal goal, Outcome outcome) {
        return CertificateChecker.provedGap(joint, outcome.mechanism(), goal, settings.privacy(), outcome.certificate())
                .orElseThrow();
    }

    /** At a β this large, the rate is a small part of the gap in utility. */
    private Outcome mostUtilityAsLimit(Goal goal) {
        double beta = Math.min(Math.max(problem.rateCap / (RATE_SHARE * settings.gap()), 2), MAX_BETA);
        double gap = (1 - RATE_SHARE) * settings.gap() * beta;
        ColumnGeneration.Result result = new ColumnGeneration(problem, beta, gap, settings, meter).cold();
        return conclude(goal, new Candidate(result.mechanism(), result.status()), result.proof());
    }

    private Outcome tradeOff(Goal.TradeOff goal, List<Mechanism> warmStarts) {
        if (goal.beta() < ScaledProof.BETA && problem.targets > 2) {
            WorkMeter brief = meter.withLimit(SearchPolicy.WORK_BEFORE_SCALING);
            ColumnGeneration.Result first = search(goal.beta(), warmStarts, brief);
            boolean settled = first.complete() && !brief.exhausted();
            meter.collect(brief);
            meter.countSteps(brief.steps());
            if (settled) {
                return conclude(goal, new Candidate(first.mechanism(), first.status()), first.proof());
            }
            ScaledProof scaled = ScaledProof.find(problem, first, WITHIN_GAP * settings.gap(), settings, meter);
            if (scaled != null) {
                return concludeScaled(goal, first, scaled);
            }
        }
        ColumnGeneration.Result result = search(goal.beta(), warmStarts, meter);
        return conclude(goal, new Candidate(result.mechanism(), result.status()), result.proof());
    }

    /** A proof without boxes is still preferred, if one closes the gap. */
    private Outcome concludeScaled(Goal goal, ColumnGeneration.Result first, ScaledProof scaled) {
        Outcome outcome = conclude(goal, new Candidate(scaled.mechanism(), first.status()), first.proof());
        Certificate direct = Objects.requireNonNull(outcome.certificate());
        return provedGap(goal, outcome) <= settings.gap() && !direct.hasBoxes()
                ? outcome
                : new Outcome(
                        outcome.mechanism(),
                        outcome.status(),
                        outcome.iterations(),
                        outcome.notes(),
                        scaled.certificate(),
                        null);
    }

    private ColumnGeneration.Result search(double beta, List<Mechanism> warmStarts, WorkMeter allowed) {
        if (beta > MAX_BETA) {
            throw new InvalidInputException("beta is " + beta + ": the exact method takes at most " + MAX_BETA
                    + "; Goal.maxUtility gives the limit as beta grows");
        }
        ReducedMechanism warm = null;
        for (Mechanism start : warmStarts) {
            ReducedMechanism mechanism = problem.reduce(start);
            warm = warm == null || mechanism.objective(beta) < warm.objective(beta) ? mechanism : warm;
        }
        ColumnGeneration search = new ColumnGeneration(problem, beta, settings.gap(), settings, allowed);
        return warm == null || warm.symbols == 1 ? search.cold() : search.near(warm);
    }

    private Outcome conclude(Goal goal, Candidate free, @Nullable Proof proof) {
        int limit = settings.symbols().orElse(Integer.MAX_VALUE);
        boolean tooMany = free.mechanism().symbols > limit;
        boolean cutShort = meter.exhausted();
        Candidate best = tooMany
                ? new FixedAlphabetSearch(problem, goal, settings, deadline, meter).best(free.mechanism())
                : free;
        Status status = meter.outOfTime() ? Status.OUT_OF_TIME : best.status();
        Mechanism mechanism = problem.toMechanism(best.mechanism());
        Certificate certificate = proof == null ? null : certificate(goal, proof, best.mechanism(), free.mechanism());
        Outcome outcome = new Outcome(mechanism, status, meter.steps(), List.of(), certificate, null);
        if (tooMany) {
            outcome = outcome.noting("The gap is to the optimum over all alphabets. The best mechanism found without "
                    + "the limit of " + limit + " has " + free.mechanism().symbols + " symbols.");
        } else if (mechanism.symbols() == 1 && !cutShort && status.isSuccess()) {
            outcome = outcome.noting(
                    goal.isTradeOff()
                            ? "The mechanism is constant: at this beta no utility was found that is worth its rate."
                            : "The mechanism is constant: no utility was found within the constraints.");
        }
        if (cutShort && !meter.outOfTime()) {
            return outcome.noting("The search reached its work limit. A time limit replaces that limit.");
        }
        if (proof != null && proof.outgrown() && isOpen(goal, proof, free.mechanism())) {
            return outcome.noting("The proof reached its size limit, so the mechanism may be much nearer the optimum "
                    + "than was proved.");
        }
        return outcome;
    }

    private boolean isOpen(Goal goal, Proof proof, ReducedMechanism mechanism) {
        return Math.max(proof.bound(), dataProcessing(goal, proof)) < needed(goal, proof, mechanism, settings.gap());
    }

    /** Writes the proof, if it helps, and with simplices if they can close the gap. */
    private Certificate certificate(Goal goal, Proof proof, ReducedMechanism best, ReducedMechanism free) {
        double gap = WITHIN_GAP * settings.gap();
        double given = dataProcessing(goal, proof);
        double needed = needed(goal, proof, best, gap);
        if (given >= needed) {
            return proof.withoutTree();
        }
        // With too few symbols the gap cannot close, and the proof is that of the free alphabet.
        double wanted = proof.bound() >= needed ? needed : needed(goal, proof, free, gap);
        Proof chosen = settings.keepsBoxes()
                ? proof
                : proof.preferringSimplices(wanted, meter.withLimit(SearchPolicy.simplexWork(problem.targets, meter)));
        boolean helps = chosen.bound() - given > LEAST_HELP * (needed - given);
        return helps ? chosen.certificate() : proof.withoutTree();
    }

    /** Returns the bound on the objective, at the proof's β, that puts a mechanism within this gap of its goal. */
    private double needed(Goal goal, Proof proof, ReducedMechanism mechanism, double gap) {
        return goal.isTradeOff()
                ? mechanism.objective(proof.beta) - gap
                : budget(goal) - proof.beta * (mechanism.utility + gap);
    }

    /** Returns the bound on the objective that says as much about the goal as data processing does. */
    private double dataProcessing(Goal goal, Proof proof) {
        return goal.isTradeOff()
                ? (1 - proof.beta) * problem.mostUtility()
                : budget(goal) - proof.beta * Math.min(budget(goal), problem.mostUtility());
    }

    private double budget(Goal goal) {
        return Math.min(goal.parameter(), problem.rateCap);
    }
}
