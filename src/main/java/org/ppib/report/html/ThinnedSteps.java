package org.ppib.report.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.ppib.audit.StepMeasurements;

/**
 * The steps that a plot needs. They are cut into stretches that lengthen with the run, and each stretch keeps its last
 * step and those where a quantity is least and greatest, so one bad step is never lost. A million steps make about 700
 * stretches, and the longest possible run under 3,000.
 */
final class ThinnedSteps {
    /** A stretch is at most this many times shorter than the run before it. */
    private static final int DETAIL = 64;

    /** A step, and its place when the runs are laid end to end. */
    record Placed(long position, StepMeasurements figures) {}

    private static final Comparator<Placed> BY_POSITION = Comparator.comparingLong(Placed::position);

    private final List<ToDoubleFunction<StepMeasurements>> quantities;
    private final List<Placed> kept = new ArrayList<>();

    /** Of the open stretch: its last step, then the least and the greatest of each quantity. Empty if none is open. */
    private final List<Placed> open = new ArrayList<>();

    private long end;

    ThinnedSteps(List<ToDoubleFunction<StepMeasurements>> quantities) {
        this.quantities = List.copyOf(quantities);
    }

    void add(Placed step) {
        if (step.position > end) {
            close();
        }
        if (open.isEmpty()) {
            end = step.position + step.position / DETAIL;
            while (open.size() <= 2 * quantities.size()) {
                open.add(step);
            }
        }
        open.set(0, step);
        for (int i = 0; i < quantities.size(); i++) {
            ToDoubleFunction<StepMeasurements> quantity = quantities.get(i);
            double value = quantity.applyAsDouble(step.figures);
            if (value < quantity.applyAsDouble(open.get(2 * i + 1).figures)) {
                open.set(2 * i + 1, step);
            } else if (value > quantity.applyAsDouble(open.get(2 * i + 2).figures)) {
                open.set(2 * i + 2, step);
            }
        }
    }

    /** Ends the open stretch early. */
    void close() {
        kept.addAll(distinct(open));
        open.clear();
    }

    List<Placed> steps() {
        List<Placed> steps = new ArrayList<>(kept);
        steps.addAll(distinct(open));
        return steps;
    }

    private static Set<Placed> distinct(List<Placed> steps) {
        Set<Placed> sorted = new TreeSet<>(BY_POSITION);
        sorted.addAll(steps);
        return sorted;
    }
}
