package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.Settings;
import org.ppib.solve.Status;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.Projection;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.Clusterings;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.Outcome;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.SymbolSplit;
import org.ppib.solve.search.WorkMeter;

/**
 * The classical iteration for the information bottleneck: the exact solver's plain step, with no secret to protect.
 *
 * <p>Blahut, "Computation of channel capacity and rate-distortion functions", IEEE Transactions on Information Theory
 * 18 (1972), as adapted by Tishby, Pereira and Bialek, "The information bottleneck method" (2000).
 */
public final class BlahutArimoto {
    private static final int STARTS = 16;

    /** Plain steps crawl near a phase transition. */
    private static final long DEFAULT_MAX_STEPS = 200_000;

    private BlahutArimoto() {}

    /** Solves a problem whose secret is constant. */
    public static Outcome solve(JointDistribution joint, Goal goal, Settings settings, Deadline deadline) {
        ReducedProblem problem = ReducedProblem.merged(joint);
        long maxSteps = settings.maxIterations().orElse(DEFAULT_MAX_STEPS);
        WorkMeter total = WorkMeter.unlimited();
        Restarts restarts = new Restarts(
                problem,
                goal,
                settings,
                deadline,
                total,
                (start, meter) -> goal.isTradeOff()
                        ? iterate(problem, start, goal.parameter(), maxSteps, meter)
                        : new FixedAlphabetRateDescent(problem, goal.parameter(), meter).run(start, maxSteps));
        int symbols = settings.symbols().orElse(Math.max(2, problem.targets));
        List<List<SymbolParameters>> starts = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(settings.seed());
        for (int index = 0; index < STARTS; index++) {
            starts.add(startAt(joint, problem, Clusterings.draw(joint, symbols, index, random)));
        }
        restarts.tryAll(starts);
        Mechanism best = best(problem, restarts);
        while (goal instanceof Goal.TradeOff tradeOff && best.symbols() < symbols) {
            double beta = tradeOff.beta();
            Optional<Mechanism> split =
                    SymbolSplit.below(Figures.of(joint, best).objective(beta), joint, best, beta);
            if (split.isEmpty() || !restarts.tryAll(List.of(startAt(joint, problem, split.get())))) {
                break;
            }
            best = best(problem, restarts);
        }
        return new Outcome(best, restarts.best().status(), total.steps(), List.of(), null, null);
    }

    private static Mechanism best(ReducedProblem problem, Restarts restarts) {
        return problem.toMechanism(
                restarts.best().mechanism().condensed(Integer.MAX_VALUE, SearchPolicy.LOSSLESS_MERGE));
    }

    /** Returns P(u) and P(Y|u) under a mechanism, which are all that the iteration keeps of it. */
    private static List<SymbolParameters> startAt(
            JointDistribution joint, ReducedProblem problem, Mechanism mechanism) {
        double[][] pairs =
                Arrays.stream(joint.targetInput()).map(mechanism::marginal).toArray(double[][]::new);
        List<SymbolParameters> start = new ArrayList<>();
        for (int u = 0; u < mechanism.symbols(); u++) {
            double[] row = new double[pairs.length];
            for (int y = 0; y < row.length; y++) {
                row[y] = pairs[y][u];
            }
            start.add(new SymbolParameters(DoubleArrays.sum(row), row, new double[problem.basis.rank]));
        }
        return start;
    }

    private static Candidate iterate(
            ReducedProblem problem, List<SymbolParameters> start, double beta, long maxSteps, WorkMeter meter) {
        Projection workspace = Projection.of(problem, start.size(), meter);
        List<SymbolParameters> state = start;
        for (long step = 1; ; step++) {
            meter.countSteps(1);
            // With nothing to protect there is nothing to project, so this cannot fail.
            FeasiblePoint point =
                    Objects.requireNonNull(FeasiblePoint.near(state, beta, SearchPolicy.MIN_BARRIER, workspace, 0));
            if (point.residual <= SearchPolicy.LOCAL_TOLERANCE + point.noise()) {
                return new Candidate(workspace.mechanism(), Status.STATIONARY);
            }
            if (step >= maxSteps || meter.exhausted()) {
                return new Candidate(
                        workspace.mechanism(), meter.outOfTime() ? Status.OUT_OF_TIME : Status.OUT_OF_ITERATIONS);
            }
            state = point.plainStep();
        }
    }
}
