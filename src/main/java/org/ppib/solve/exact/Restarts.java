package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ppib.model.Goal;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.Settings;
import org.ppib.solve.Status;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.Parallel;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/** Runs a local search from many starts, on all threads, and keeps the best result. */
final class Restarts {
    /** A later start must win by more than rounding, so that equal optima do not trade places. */
    private static final double TIE = 1e-11;

    private final ReducedProblem problem;
    private final Goal goal;
    private final Settings settings;
    private final Deadline deadline;
    private final WorkMeter total;
    private final LocalSearch search;
    private final RoundLog log;
    private Candidate best;
    private boolean searched;
    private int batches;

    /** A search from one start, with a work limit of its own. */
    interface LocalSearch {
        Candidate from(List<SymbolParameters> start, WorkMeter meter);
    }

    private record Run(Candidate candidate, WorkMeter meter) {}

    Restarts(
            ReducedProblem problem,
            Goal goal,
            Settings settings,
            Deadline deadline,
            WorkMeter total,
            LocalSearch search) {
        this.problem = problem;
        this.goal = goal;
        this.settings = settings;
        this.deadline = deadline;
        this.total = total;
        this.search = search;
        log = new RoundLog(settings, total);
        best = new Candidate(ReducedMechanism.constant(problem), Status.FEASIBLE);
    }

    Candidate best() {
        return best;
    }

    /** Takes a result that needs no search, if it is the best so far. */
    void offer(Candidate candidate) {
        double gain = best.cost(goal) - candidate.cost(goal);
        boolean firmer = candidate.status() == Status.STATIONARY && best.status() != Status.STATIONARY;
        if (gain > TIE || (gain >= -TIE && (firmer || !searched))) {
            best = candidate;
        }
    }

    /** Searches from each start, and returns whether that improved on the best. */
    boolean tryAll(List<List<SymbolParameters>> starts) {
        double before = best.cost(goal);
        for (Run run : Parallel.map(starts, this::run, settings.threads())) {
            total.spend(run.meter.spent());
            total.countSteps(run.meter.steps());
            offer(run.candidate);
            searched = true;
        }
        log.restarted(++batches, starts.size(), best, goal);
        return best.cost(goal) < before - TIE;
    }

    private Run run(List<SymbolParameters> start) {
        WorkMeter meter = total.forThread(SearchPolicy.WORK_PER_START, deadline);
        settings.progress().update("restarts", total.steps(), 0);
        return new Run(
                deadline.passed()
                        ? new Candidate(ReducedMechanism.constant(problem), Status.OUT_OF_TIME)
                        : search.from(start, meter),
                meter);
    }

    /** Draws starts whose predictions lie between P(Y) and P(Y|x) for a random x, where real predictions do. */
    static List<List<SymbolParameters>> random(ReducedProblem problem, int count, int symbols, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<SymbolParameters>> starts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            List<SymbolParameters> start = new ArrayList<>();
            for (int u = 0; u < symbols; u++) {
                double[] prediction = DoubleArrays.between(
                        problem.targetMarginal,
                        problem.targetOf(random.nextInt(problem.count)),
                        random.nextDouble(0.2, 0.9));
                start.add(new SymbolParameters(1.0 / symbols, prediction, new double[problem.basis.rank]));
            }
            starts.add(start);
        }
        return starts;
    }
}
