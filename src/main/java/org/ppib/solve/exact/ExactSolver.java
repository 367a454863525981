package org.ppib.solve.exact;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Certificate;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.Outcome;
import org.ppib.solve.search.SearchSettings;
import org.ppib.solve.search.Termination;
import org.ppib.solve.search.WorkMeter;

/**
 * The exact method: column generation with branch-and-bound pricing. It solves with a free alphabet first, for the
 * bound; then, if need be, with fewer symbols.
 */
public final class ExactSolver {
    /** Past this, rounding in a logit of the size of β is no longer small beside 1. */
    static final double MAX_BETA = 1e12;

    private final JointDistribution joint;
    private final ReducedProblem problem;
    private final SearchSettings settings;
    private final Deadline deadline;
    private final WorkMeter meter;

    public ExactSolver(JointDistribution joint, SearchSettings settings, Deadline deadline) {
        this.joint = joint;
        this.settings = settings;
        this.deadline = deadline;
        problem = ReducedProblem.merged(joint);
        meter = new WorkMeter(
                problem.policy.workLimit(settings), settings.symbols().isPresent() ? deadline.half() : deadline);
    }

    public Outcome solve(Goal goal, List<Mechanism> warmStarts) {
        if (goal instanceof Goal.TradeOff tradeOff) {
            ColumnGeneration.Result result = tradeOff(tradeOff.beta(), warmStarts);
            return conclude(goal, new Candidate(result.mechanism(), result.status()), result.certificate());
        }
        if (goal instanceof Goal.RateBudget limit) {
            RateBracketing search = new RateBracketing(problem, limit.rate(), settings, meter);
            Candidate found = search.run();
            return conclude(goal, found, search.certificate());
        }
        LpColumnGeneration.Result limit = new LpColumnGeneration(problem, settings, meter).solve();
        if (limit.mechanism().symbols > settings.symbols().orElse(Integer.MAX_VALUE)) {
            return conclude(goal, new Candidate(limit.mechanism(), limit.status()), limit.certificate());
        }
        CriticalRate critical = new CriticalRate(joint, problem, limit);
        critical.search(settings, deadline);
        return conclude(goal, new Candidate(critical.mechanism(), limit.status()), limit.certificate())
                .withCriticalRate(critical.provedLowerBound())
                .noting(critical.note());
    }

    private ColumnGeneration.Result tradeOff(double beta, List<Mechanism> warmStarts) {
        if (beta > MAX_BETA) {
            throw new InvalidInputException("beta is " + beta + ": the exact method takes at most " + MAX_BETA
                    + "; Goal.maxUtility gives the limit as beta grows");
        }
        ReducedMechanism warm = null;
        for (Mechanism start : warmStarts) {
            ReducedMechanism mechanism = problem.reduce(start);
            warm = warm == null || mechanism.objective(beta) < warm.objective(beta) ? mechanism : warm;
        }
        ColumnGeneration search = new ColumnGeneration(problem, beta, settings.gap(), settings, meter);
        return warm == null || warm.symbols == 1 ? search.cold() : search.near(warm);
    }

    private Outcome conclude(Goal goal, Candidate free, @Nullable Certificate certificate) {
        int limit = settings.symbols().orElse(Integer.MAX_VALUE);
        boolean tooMany = free.mechanism().symbols > limit;
        boolean cutShort = meter.exhausted();
        Candidate best = tooMany
                ? new FixedAlphabetSearch(problem, goal, settings, deadline, meter).best(free.mechanism())
                : free;
        Termination status = meter.outOfTime() ? Termination.OUT_OF_TIME : best.status();
        Mechanism mechanism = problem.toMechanism(best.mechanism().sorted());
        Outcome outcome = new Outcome(mechanism, status, meter.steps(), List.of(), certificate, null);
        if (tooMany) {
            outcome = outcome.noting("The gap is to the optimum over all alphabets. The best mechanism found without "
                    + "the limit of " + limit + " has " + free.mechanism().symbols + " symbols.");
        } else if (mechanism.symbols() == 1 && !cutShort && status.isSuccess()) {
            outcome = outcome.noting(
                    goal instanceof Goal.TradeOff
                            ? "The mechanism is constant: at this beta no utility was found that is worth its rate."
                            : "The mechanism is constant: no utility was found within the constraints.");
        }
        if (cutShort && !meter.outOfTime()) {
            return outcome.noting("The search reached its work limit. A time limit replaces that limit.");
        }
        return outcome;
    }
}
