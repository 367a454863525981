package org.ppib.solve.search;

import java.util.function.IntConsumer;
import org.ppib.numeric.Jobs;
import org.ppib.solve.Progress;

/**
 * What a search may spend. Work is counted, in units of roughly a nanosecond, rather than timed, so that a result does
 * not depend on the machine; only a time limit does. One thread uses one meter, and may share out
 * a large step through it. Since every loop counts its work here, this is also what keeps progress alive.
 */
public final class WorkMeter implements Jobs {
    public static final int EXPONENTIAL = 12;

    /** Less work than this does not repay waking another thread. */
    private static final double WORTH_SHARING = 3e5;

    private static final int LANES = 8;

    /** A step that is under way may go this far past the limit. */
    private static final double OVERRUN = 1.1;

    /** The last report of progress is repeated after this much work. */
    private static final double BETWEEN_REPORTS = 2e7;

    private final Deadline deadline;
    private final LastReport progress;
    private final int threads;
    private final double limit;
    private double spent;
    private double unreported;
    private long steps;

    public WorkMeter(double limit, Deadline deadline) {
        this(limit, deadline, 1);
    }

    public WorkMeter(double limit, Deadline deadline, int threads) {
        this(limit, deadline, threads, new LastReport(Progress.NONE));
    }

    public WorkMeter(double limit, Deadline deadline, int threads, LastReport progress) {
        this.progress = progress;
        this.threads = threads;
        this.limit = limit;
        this.deadline = deadline;
    }

    public static WorkMeter unlimited() {
        return new WorkMeter(Double.POSITIVE_INFINITY, Deadline.NEVER);
    }

    /** Returns into how many parts to divide this much work. It does not depend on the threads, so no sum does. */
    public static int lanes(double work) {
        return work < WORTH_SHARING ? 1 : LANES;
    }

    /** Counts nothing: the jobs must not use this meter. */
    @Override
    public void run(int count, double work, IntConsumer job) {
        if (threads > 1 && count > 1 && work >= WORTH_SHARING) {
            Parallel.forEach(count, job, threads);
        } else {
            for (int i = 0; i < count; i++) {
                job.accept(i);
            }
        }
    }

    /** Returns a meter with a limit of its own, on the same clock and threads. */
    public WorkMeter withLimit(double newLimit) {
        return new WorkMeter(newLimit, deadline, threads, progress);
    }

    /** Returns a meter for one thread among several, with its own limit and clock, that reports to the same listener. */
    public WorkMeter forThread(double newLimit, Deadline newDeadline) {
        return new WorkMeter(newLimit, newDeadline, 1, progress);
    }

    /** Moves the work counted by another meter to this one. */
    public void collect(WorkMeter other) {
        spend(other.spent);
        other.spent = 0;
    }

    /** Returns whether even a step that is under way must be given up. */
    public boolean overrun() {
        return spent > OVERRUN * limit;
    }

    public void spend(double work) {
        spent += work;
        unreported += work;
        if (unreported > BETWEEN_REPORTS) {
            unreported = 0;
            progress.repeat();
        }
    }

    /** Reports how far a stage of unknown length has come. */
    public void report(String stage, long done) {
        progress.update(stage, done, 0);
    }

    public void countSteps(long count) {
        steps += count;
    }

    public long steps() {
        return steps;
    }

    public double spent() {
        return spent;
    }

    public double left() {
        return limit - spent;
    }

    public boolean outOfTime() {
        return deadline.passed();
    }

    public boolean exhausted() {
        return spent > limit || deadline.passed();
    }
}
