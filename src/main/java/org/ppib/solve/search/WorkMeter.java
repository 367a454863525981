package org.ppib.solve.search;

/**
 * What a search may spend. Work is counted, in units of roughly a nanosecond, rather than timed, so that a result does
 * not depend on the machine; only a time limit does. One thread uses one meter.
 */
public final class WorkMeter {
    public static final int EXPONENTIAL = 12;

    private final Deadline deadline;
    private final double limit;
    private double spent;
    private long steps;

    public WorkMeter(double limit, Deadline deadline) {
        this.limit = limit;
        this.deadline = deadline;
    }

    public static WorkMeter unlimited() {
        return new WorkMeter(Double.POSITIVE_INFINITY, Deadline.NEVER);
    }

    public void spend(double work) {
        spent += work;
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
