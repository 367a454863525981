package org.ppib.solve.exact;

import java.util.List;
import java.util.Objects;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.Outcome;
import org.ppib.solve.search.SearchSettings;
import org.ppib.solve.search.Termination;
import org.ppib.solve.search.WorkMeter;

/** The classical iteration for the information bottleneck: the exact solver's plain step, with no secret to protect. */
public final class BlahutArimoto {
    private static final int STARTS = 8;

    /** Plain steps crawl near a phase transition. */
    private static final long DEFAULT_MAX_STEPS = 200_000;

    private static final double TOLERANCE = 1e-9;

    private BlahutArimoto() {}

    /** Solves a problem whose secret is constant. */
    public static Outcome solve(JointDistribution joint, Goal goal, SearchSettings settings, Deadline deadline) {
        ReducedProblem atoms = ReducedProblem.merged(joint);
        long maxSteps = settings.maxIterations().orElse(DEFAULT_MAX_STEPS);
        WorkMeter total = WorkMeter.unlimited();
        Restarts restarts = new Restarts(
                atoms,
                goal,
                settings,
                deadline,
                total,
                (start, budget) -> goal instanceof Goal.TradeOff tradeOff
                        ? iterate(atoms, start, tradeOff.beta(), maxSteps, budget)
                        : new FixedAlphabetRateDescent(atoms, ((Goal.RateBudget) goal).rate(), budget)
                                .run(start, maxSteps));
        int symbols = settings.symbols().orElse(Math.max(2, atoms.targets));
        restarts.tryAll(Restarts.random(atoms, STARTS, symbols, settings.seed()));
        Candidate best = restarts.best();
        ReducedMechanism channel =
                best.channel().condensed(Integer.MAX_VALUE, 1e-14).sorted();
        return new Outcome(atoms.toMechanism(channel), best.status(), total.steps(), List.of(), null, null);
    }

    private static Candidate iterate(
            ReducedProblem atoms, List<SymbolParameters> start, double beta, long maxSteps, WorkMeter budget) {
        KlProjection workspace = new KlProjection(atoms, start.size(), budget);
        List<SymbolParameters> state = start;
        for (long step = 1; ; step++) {
            budget.countSteps(1);
            // With nothing to protect there is nothing to project, so this cannot fail.
            FeasiblePoint position =
                    Objects.requireNonNull(FeasiblePoint.near(state, beta, LocalDescent.FAINT_BARRIER, workspace, 0));
            if (position.residual <= TOLERANCE + position.noise()) {
                return new Candidate(workspace.channel(), Termination.STATIONARY);
            }
            if (step >= maxSteps || budget.exhausted()) {
                return new Candidate(
                        workspace.channel(),
                        budget.outOfTime() ? Termination.OUT_OF_TIME : Termination.OUT_OF_ITERATIONS);
            }
            state = position.plainStep();
        }
    }
}
