package org.ppib.solve;

import java.util.List;
import java.util.Objects;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;

/** The classical iteration for the information bottleneck: the exact solver's plain step, with no secret to protect. */
final class BlahutArimoto {
    private static final int STARTS = 8;

    /** Plain steps crawl near a phase transition. */
    private static final long DEFAULT_MAX_STEPS = 200_000;

    private static final double TOLERANCE = 1e-9;

    private BlahutArimoto() {}

    /** Solves a problem whose secret is constant. */
    static Outcome solve(JointDistribution joint, Goal goal, Settings settings, Deadline deadline) {
        Atoms atoms = Atoms.merged(joint);
        long maxSteps = settings.maxIterations().orElse(DEFAULT_MAX_STEPS);
        Budget total = Budget.unlimited();
        Restarts restarts = new Restarts(
                atoms,
                goal,
                settings,
                deadline,
                total,
                (start, budget) -> goal instanceof Goal.TradeOff tradeOff
                        ? iterate(atoms, start, tradeOff.beta(), maxSteps, budget)
                        : new RateDescent(atoms, ((Goal.RateBudget) goal).rate(), budget).run(start, maxSteps));
        int symbols = settings.symbols().orElse(Math.max(2, atoms.targets));
        restarts.tryAll(Restarts.random(atoms, STARTS, symbols, settings.seed()));
        Candidate best = restarts.best();
        Channel channel = best.channel().condensed(Integer.MAX_VALUE, 1e-14).sorted();
        return new Outcome(atoms.toMechanism(channel), best.status(), total.steps(), List.of(), null, null);
    }

    private static Candidate iterate(Atoms atoms, List<Symbol> start, double beta, long maxSteps, Budget budget) {
        Projection workspace = new Projection(atoms, start.size(), budget);
        List<Symbol> state = start;
        for (long step = 1; ; step++) {
            budget.countSteps(1);
            // With nothing to protect there is nothing to project, so this cannot fail.
            Position position =
                    Objects.requireNonNull(Position.near(state, beta, NewtonDescent.FAINT_BARRIER, workspace, 0));
            if (position.residual <= TOLERANCE + position.noise()) {
                return new Candidate(workspace.channel(), Status.STATIONARY);
            }
            if (step >= maxSteps || budget.exhausted()) {
                return new Candidate(
                        workspace.channel(), budget.outOfTime() ? Status.OUT_OF_TIME : Status.OUT_OF_ITERATIONS);
            }
            state = position.plainStep();
        }
    }
}
