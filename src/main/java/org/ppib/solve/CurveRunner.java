package org.ppib.solve;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ppib.solve.CurveSearch.Task;

/**
 * Runs the searches of several curves on one pool. No curve waits for another, and none waits for its end point while
 * it has other work. A search hears its results in the order in which it asked, so timing cannot change a curve.
 */
final class CurveRunner {
    private final ExecutorService pool;
    private final Progress progress;
    private final int total;
    private int done;

    private CurveRunner(Settings shared, int total) {
        pool = Executors.newFixedThreadPool(Math.min(shared.threads(), total));
        progress = shared.progress();
        this.total = total;
    }

    static List<Curve> run(List<CurveSearch> searches, int maxPoints, Settings shared) {
        CurveRunner runner = new CurveRunner(shared, maxPoints * searches.size());
        try {
            List<CompletableFuture<Curve>> curves =
                    searches.stream().map(runner::trace).toList();
            List<Curve> traced = curves.stream().map(CompletableFuture::join).toList();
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

    private CompletableFuture<Curve> trace(CurveSearch search) {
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
    private CompletableFuture<Void> rounds(CurveSearch search) {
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
