package org.ppib.numeric;

import java.util.function.IntConsumer;

/** Runs numbered jobs, perhaps on several threads. Each job writes only its own part of the result. */
public interface Jobs {
    /** Runs the jobs from 0 to just before {@code count}. Together they take about {@code work} nanoseconds. */
    void run(int count, double work, IntConsumer job);
}
