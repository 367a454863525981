package org.ppib.solve;

/**
 * What a search may spend. Work is counted, in units of roughly a nanosecond, rather than timed, so that a result does
 * not depend on the machine; only a time limit does. One thread uses one budget.
 */
final class Budget {
    static final int EXPONENTIAL = 12;

    private final Deadline deadline;
    private final double limit;
    private double spent;
    private long steps;

    Budget(double limit, Deadline deadline) {
        this.limit = limit;
        this.deadline = deadline;
    }

    static Budget unlimited() {
        return new Budget(Double.POSITIVE_INFINITY, Deadline.NEVER);
    }

    void spend(double work) {
        spent += work;
    }

    void countSteps(long count) {
        steps += count;
    }

    long steps() {
        return steps;
    }

    double spent() {
        return spent;
    }

    double left() {
        return limit - spent;
    }

    boolean outOfTime() {
        return deadline.passed();
    }

    boolean exhausted() {
        return spent > limit || deadline.passed();
    }
}
