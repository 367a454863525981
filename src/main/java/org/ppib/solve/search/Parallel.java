package org.ppib.solve.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Runs independent jobs on several threads. Results keep the jobs' order, so they do not depend on the threads. */
public final class Parallel {
    private Parallel() {}

    public static <T, R> List<R> map(List<T> jobs, Function<? super T, ? extends R> work, int threads) {
        List<R> results = new ArrayList<>();
        if (threads == 1 || jobs.size() <= 1) {
            for (T job : jobs) {
                results.add(work.apply(job));
            }
            return results;
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, jobs.size()));
        try {
            List<CompletableFuture<R>> futures = new ArrayList<>();
            for (T job : jobs) {
                futures.add(CompletableFuture.supplyAsync(() -> work.apply(job), pool));
            }
            for (CompletableFuture<R> future : futures) {
                results.add(join(future));
            }
            return results;
        } finally {
            pool.shutdownNow();
        }
    }

    /** Waits for a result. If the job failed, throws what the job threw. */
    public static <R> R join(CompletableFuture<R> future) {
        try {
            return future.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }
}
