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

/**
 * The classical iteration for the information bottleneck: the exact solver's plain step, with no secret to protect.
 *
 * <p>Blahut, "Computation of channel capacity and rate-distortion functions", IEEE Transactions on Information Theory
 * 18 (1972), as adapted by Tishby, Pereira and Bialek, "The information bottleneck method" (2000).
 */
public final class BlahutArimoto {
    private static final int STARTS = 8;

    /** Plain steps crawl near a phase transition. */
    private static final long DEFAULT_MAX_STEPS = 200_000;

    private BlahutArimoto() {}

    /** Solves a problem whose secret is constant. */
    public static Outcome solve(JointDistribution joint, Goal goal, SearchSettings settings, Deadline deadline) {
        ReducedProblem problem = ReducedProblem.merged(joint);
        long maxSteps = settings.maxIterations().orElse(DEFAULT_MAX_STEPS);
        WorkMeter total = WorkMeter.unlimited();
        Restarts restarts = new Restarts(
                problem,
                goal,
                settings,
                deadline,
                total,
                (start, meter) -> goal instanceof Goal.TradeOff tradeOff
                        ? iterate(problem, start, tradeOff.beta(), maxSteps, meter)
                        : new FixedAlphabetRateDescent(problem, ((Goal.RateBudget) goal).rate(), meter)
                                .run(start, maxSteps));
        int symbols = settings.symbols().orElse(Math.max(2, problem.targets));
        restarts.tryAll(Restarts.random(problem, STARTS, symbols, settings.seed()));
        Candidate best = restarts.best();
        ReducedMechanism mechanism = best.mechanism()
                .condensed(Integer.MAX_VALUE, SearchPolicy.LOSSLESS_MERGE)
                .sorted();
        return new Outcome(problem.toMechanism(mechanism), best.status(), total.steps(), List.of(), null, null);
    }

    private static Candidate iterate(
            ReducedProblem problem, List<SymbolParameters> start, double beta, long maxSteps, WorkMeter meter) {
        KlProjection workspace = new KlProjection(problem, start.size(), meter);
        List<SymbolParameters> state = start;
        for (long step = 1; ; step++) {
            meter.countSteps(1);
            // With nothing to protect there is nothing to project, so this cannot fail.
            FeasiblePoint point =
                    Objects.requireNonNull(FeasiblePoint.near(state, beta, SearchPolicy.MIN_BARRIER, workspace, 0));
            if (point.residual <= SearchPolicy.LOCAL_TOLERANCE + point.noise()) {
                return new Candidate(workspace.mechanism(), Termination.STATIONARY);
            }
            if (step >= maxSteps || meter.exhausted()) {
                return new Candidate(
                        workspace.mechanism(),
                        meter.outOfTime() ? Termination.OUT_OF_TIME : Termination.OUT_OF_ITERATIONS);
            }
            state = point.plainStep();
        }
    }
}
