package org.ppib.solve.curve;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ppib.solve.curve.Planner.Task;
import org.ppib.solve.search.SearchListener;
import org.ppib.solve.search.SearchSettings;

/**
 * Runs the searches of several curves on one pool. No curve waits for another, and none waits for its end point while
 * it has other work. A search hears its results in the order in which it asked, so timing cannot change a curve.
 */
public final class Runner {
    private final ExecutorService pool;
    private final SearchListener progress;
    private final int total;
    private int done;

    private Runner(SearchSettings shared, int total) {
        pool = Executors.newFixedThreadPool(Math.min(shared.threads(), total));
        progress = shared.progress();
        this.total = total;
    }

    public static List<TracedCurve> run(List<Planner> searches, int maxPoints, SearchSettings shared) {
        Runner runner = new Runner(shared, maxPoints * searches.size());
        try {
            List<CompletableFuture<TracedCurve>> curves =
                    searches.stream().map(runner::trace).toList();
            List<TracedCurve> traced =
                    curves.stream().map(CompletableFuture::join).toList();
            shared.progress().update("curve", runner.total, runner.total);
            return traced;
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        } finally {
            runner.pool.shutdownNow();
        }
    }

    private CompletableFuture<TracedCurve> trace(Planner search) {
        CompletableFuture<Runnable> end = solve(search.end());
        return rounds(search)
                .thenCombine(end, (ignored, record) -> record)
                .thenCompose(record -> {
                    record.run();
                    return rounds(search);
                })
                .thenApply(ignored -> search.curve());
    }

    /** Completes when the search has nothing more to ask. */
    private CompletableFuture<Void> rounds(Planner search) {
        List<Task> round = search.plan();
        return round.isEmpty()
                ? CompletableFuture.completedFuture(null)
                : solve(round).thenCompose(record -> {
                    record.run();
                    return rounds(search);
                });
    }

    /** Starts the tasks, and completes with what records them all. */
    private CompletableFuture<Runnable> solve(List<Task> tasks) {
        List<CompletableFuture<Runnable>> results = tasks.stream()
                .map(task -> CompletableFuture.supplyAsync(() -> counted(task.solve()), pool))
                .toList();
        return CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
                .thenApply(
                        ignored -> () -> results.forEach(result -> result.join().run()));
    }

    private synchronized Runnable counted(Runnable result) {
        done = Math.min(done + 1, total);
        progress.update("curve", done, total);
        return result;
    }
}
