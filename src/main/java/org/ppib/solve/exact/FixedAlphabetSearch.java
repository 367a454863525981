package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ppib.model.Goal;
import org.ppib.solve.Settings;
import org.ppib.solve.Status;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/**
 * The best mechanism that can be found with fewer symbols than the optimum has. It descends from the optimum merged
 * down to size and from seeded random starts, and then swaps single symbols for the optimum's while that helps.
 */
final class FixedAlphabetSearch {
    private static final int MAX_STARTS = 32;
    private static final int MIN_STARTS = 2;
    private static final int MAX_SWEEPS = 6;

    private final ReducedProblem problem;
    private final Goal goal;
    private final Settings settings;
    private final WorkMeter total;
    private final int symbols;
    private final Restarts restarts;

    FixedAlphabetSearch(ReducedProblem problem, Goal goal, Settings settings, Deadline deadline, WorkMeter total) {
        this.problem = problem;
        this.goal = goal;
        this.settings = settings;
        this.total = total;
        symbols = settings.symbols().orElseThrow();
        restarts = new Restarts(problem, goal, settings, deadline, total, this::descend);
    }

    /** Searches, given the best mechanism with a free alphabet. */
    Candidate best(ReducedMechanism free) {
        ReducedMechanism merged = free.condensed(symbols, 0);
        restarts.offer(new Candidate(merged, Status.FEASIBLE));
        double before = total.spent();
        restarts.tryAll(List.of(merged.toSymbols()));
        int count = (int)
                Math.max(MIN_STARTS, Math.min(MAX_STARTS, SearchPolicy.WORK_PER_BATCH / (total.spent() - before + 1)));
        if (symbols > 1) {
            restarts.tryAll(Restarts.random(problem, count, symbols, settings.seed()));
            List<SymbolParameters> spares = free.toSymbols();
            SplittableRandom random = new SplittableRandom(settings.seed());
            int sweep = 0;
            while (sweep < MAX_SWEEPS && restarts.tryAll(swaps(spares, count, random))) {
                sweep++;
            }
        }
        Candidate best = restarts.best();
        return new Candidate(best.mechanism().condensed(symbols, SearchPolicy.LOSSLESS_MERGE), best.status());
    }

    /** Returns starts that differ from the best in one symbol: all of them, or a random choice. */
    private List<List<SymbolParameters>> swaps(List<SymbolParameters> spares, int count, SplittableRandom random) {
        List<SymbolParameters> current = restarts.best().mechanism().toSymbols();
        List<List<SymbolParameters>> starts = new ArrayList<>();
        for (SymbolParameters spare : spares) {
            for (int u = current.size() < symbols ? -1 : 0; u < current.size(); u++) {
                List<SymbolParameters> start = new ArrayList<>(current);
                if (u >= 0) {
                    start.remove(u);
                }
                start.add(spare);
                starts.add(random.nextInt(starts.size() + 1), start);
            }
        }
        return starts.subList(0, Math.min(count, starts.size()));
    }

    private Candidate descend(List<SymbolParameters> start, WorkMeter meter) {
        long maxSteps = settings.maxIterations().orElse(SearchPolicy.DEFAULT_MAX_STEPS);
        if (!goal.isTradeOff()) {
            return new FixedAlphabetRateDescent(problem, goal.parameter(), meter).run(start, maxSteps);
        }
        FeasiblePoint point = FeasiblePoint.of(problem, start, 0, goal.parameter(), SearchPolicy.MIN_BARRIER, meter);
        if (point == null) {
            return new Candidate(ReducedMechanism.constant(problem), Status.INACCURATE);
        }
        LocalDescent descent = new LocalDescent(problem, point, maxSteps, meter);
        Status status = descent.run(SearchPolicy.LOCAL_TOLERANCE + point.noise());
        return new Candidate(descent.point().projection.mechanism(), status);
    }
}
