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

/** The exact method. It solves with a free alphabet first, for the bound; then, if need be, with fewer symbols. */
public final class ExactSolver {
    /** Past this, rounding in a logit of the size of β is no longer small beside 1. */
    static final double MAX_BETA = 1e12;

    /** Work allowed without a time limit: a minute or two where the gap usually closes, and less where it seldom can. */
    private static final double WORK = 6e10;

    private static final double WORK_WITH_MANY_CLASSES = 1e10;

    /** Part of the work suffices when the search only supplies a bound and starts for a small alphabet. */
    private static final double SHARE_WITH_FIXED_ALPHABET = 0.25;

    private final JointDistribution joint;
    private final ReducedProblem atoms;
    private final SearchSettings settings;
    private final Deadline deadline;
    private final WorkMeter budget;

    public ExactSolver(JointDistribution joint, SearchSettings settings, Deadline deadline) {
        this.joint = joint;
        this.settings = settings;
        this.deadline = deadline;
        atoms = ReducedProblem.merged(joint);
        double work = (atoms.targets <= 3 ? WORK : WORK_WITH_MANY_CLASSES)
                * (settings.symbols().isPresent() ? SHARE_WITH_FIXED_ALPHABET : 1);
        budget = new WorkMeter(
                settings.timeLimit().isPresent() ? Double.POSITIVE_INFINITY : work,
                settings.symbols().isPresent() ? deadline.half() : deadline);
    }

    public Outcome solve(Goal goal, List<Mechanism> warmStarts) {
        if (goal instanceof Goal.TradeOff tradeOff) {
            ColumnGeneration.Result result = tradeOff(tradeOff.beta(), warmStarts);
            return conclude(goal, new Candidate(result.channel(), result.status()), result.certificate());
        }
        if (goal instanceof Goal.RateBudget limit) {
            RateBracketing search = new RateBracketing(atoms, limit.rate(), settings, budget);
            Candidate found = search.run();
            return conclude(goal, found, search.certificate());
        }
        LpColumnGeneration.Result limit = new LpColumnGeneration(atoms, settings, budget).solve();
        if (limit.channel().symbols > settings.symbols().orElse(Integer.MAX_VALUE)) {
            return conclude(goal, new Candidate(limit.channel(), limit.status()), limit.certificate());
        }
        CriticalRate critical = new CriticalRate(joint, atoms, limit, settings, deadline);
        return conclude(goal, new Candidate(critical.channel(), limit.status()), limit.certificate())
                .withCriticalRate(critical.provedLowerBound())
                .noting(critical.note());
    }

    private ColumnGeneration.Result tradeOff(double beta, List<Mechanism> warmStarts) {
        if (beta > MAX_BETA) {
            throw new InvalidInputException("beta is " + beta + ": the exact method takes at most " + MAX_BETA
                    + "; --max-utility gives the limit as beta grows");
        }
        ReducedMechanism warm = null;
        for (Mechanism start : warmStarts) {
            ReducedMechanism channel = atoms.toChannel(start);
            warm = warm == null || channel.objective(beta) < warm.objective(beta) ? channel : warm;
        }
        ColumnGeneration search = new ColumnGeneration(atoms, beta, settings.gap(), settings, budget);
        return warm == null || warm.symbols == 1 ? search.cold() : search.near(warm);
    }

    private Outcome conclude(Goal goal, Candidate free, @Nullable Certificate certificate) {
        int limit = settings.symbols().orElse(Integer.MAX_VALUE);
        boolean tooMany = free.channel().symbols > limit;
        boolean cutShort = budget.exhausted();
        Candidate best =
                tooMany ? new FixedAlphabetSearch(atoms, goal, settings, deadline, budget).best(free.channel()) : free;
        Termination status = budget.outOfTime() ? Termination.OUT_OF_TIME : best.status();
        Mechanism mechanism = atoms.toMechanism(best.channel().sorted());
        Outcome outcome = new Outcome(mechanism, status, budget.steps(), List.of(), certificate, null);
        if (tooMany) {
            outcome = outcome.noting("The gap is to the optimum over all alphabets. The best mechanism found without "
                    + "the limit of " + limit + " has " + free.channel().symbols + " symbols.");
        } else if (mechanism.symbols() == 1 && !cutShort && status.isSuccess()) {
            outcome = outcome.noting(
                    goal instanceof Goal.TradeOff
                            ? "The mechanism is constant: at this beta no utility was found that is worth its rate."
                            : "The mechanism is constant: no utility was found within the constraints.");
        }
        if (cutShort && !budget.outOfTime()) {
            return outcome.noting("The search used up its work budget. A time limit replaces that budget.");
        }
        return outcome;
    }
}
