package org.ppib.solve.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;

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

    /**
     * Runs short numbered jobs on this thread and on idle ones of the common pool. A helper that has not started by
     * the time that all jobs are taken is not waited for.
     */
    static void forEach(int count, IntConsumer job, int threads) {
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                job.accept(i);
            }
        };
        List<ForkJoinTask<?>> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            helpers.add(ForkJoinPool.commonPool().submit(worker));
        }
        worker.run();
        for (int i = helpers.size() - 1; i >= 0; i--) {
            if (!helpers.get(i).tryUnfork()) {
                helpers.get(i).join();
            }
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
