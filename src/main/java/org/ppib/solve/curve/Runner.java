package org.ppib.solve.curve;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ppib.solve.Progress;
import org.ppib.solve.Settings;
import org.ppib.solve.curve.Planner.Answer;
import org.ppib.solve.curve.Planner.Task;
import org.ppib.solve.search.Parallel;

/**
 * Runs the searches of several curves on one pool. No curve waits for another, and none waits for its end point while
 * it has other work. A search hears its results in the order in which it asked, so timing cannot change a curve.
 */
public final class Runner {
    private final ExecutorService pool;
    private final Progress progress;
    private final int total;
    private int done;

    private Runner(Settings shared, int total) {
        pool = Executors.newFixedThreadPool(Math.min(shared.threads(), total));
        progress = shared.progress();
        this.total = total;
    }

    public static List<TracedCurve> run(List<Planner> searches, int maxPoints, Settings shared) {
        Runner runner = new Runner(shared, maxPoints * searches.size());
        try {
            List<CompletableFuture<TracedCurve>> curves =
                    searches.stream().map(runner::trace).toList();
            List<TracedCurve> traced = curves.stream().map(Parallel::join).toList();
            shared.progress().update("curve", runner.total, runner.total);
            return traced;
        } finally {
            runner.pool.shutdownNow();
        }
    }

    private CompletableFuture<TracedCurve> trace(Planner planner) {
        CompletableFuture<List<Answer>> end = solve(planner.end());
        return rounds(planner)
                .thenCombine(end, (ignored, answers) -> answers)
                .thenCompose(answers -> resume(planner, answers))
                .thenApply(ignored -> planner.curve());
    }

    /** Completes when the planner has nothing more to ask. */
    private CompletableFuture<Void> rounds(Planner planner) {
        List<Task> round = planner.plan();
        return round.isEmpty()
                ? CompletableFuture.completedFuture(null)
                : solve(round).thenCompose(answers -> resume(planner, answers));
    }

    private CompletableFuture<Void> resume(Planner planner, List<Answer> answers) {
        answers.forEach(planner::accept);
        return rounds(planner);
    }

    /** Starts the tasks, and completes with their answers in the same order. */
    private CompletableFuture<List<Answer>> solve(List<Task> tasks) {
        List<CompletableFuture<Answer>> answers = tasks.stream()
                .map(task -> CompletableFuture.supplyAsync(() -> counted(task.solve()), pool))
                .toList();
        return CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new))
                .thenApply(ignored -> answers.stream().map(Parallel::join).toList());
    }

    private synchronized Answer counted(Answer result) {
        done = Math.min(done + 1, total);
        progress.update("curve", done, total);
        return result;
    }
}
