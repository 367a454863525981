package org.ppib.cli;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;

/** Shows the time that passes in work which reports no progress of its own, as the checkers do not. */
final class Waiting {
    private static final long TICK_MILLIS = 250;

    private Waiting() {}

    /** Does the work as the one unit of a stage, and closes the bar. */
    static <T> T during(ProgressBar bar, String stage, Supplier<T> work) {
        Timer timer = new Timer(true);
        TimerTask tick = new TimerTask() {
            @Override
            public void run() {
                bar.update(stage, 0, 1);
            }
        };
        timer.schedule(tick, TICK_MILLIS, TICK_MILLIS);
        try (bar) {
            return work.get();
        } finally {
            timer.cancel();
        }
    }
}
