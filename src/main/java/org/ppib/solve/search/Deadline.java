package org.ppib.solve.search;

import java.time.Duration;
import org.ppib.solve.Settings;

/** The moment at which a search must stop and return what it has. */
public final class Deadline {
    static final Deadline NEVER = new Deadline(Long.MAX_VALUE);

    private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);

    private final long start = System.nanoTime();
    private final long nanos;

    private Deadline(long nanos) {
        this.nanos = nanos;
    }

    /** Starts the clock on the settings' time limit. */
    public static Deadline of(Settings settings) {
        Duration limit = settings.timeLimit().orElse(LONGEST);
        return limit.compareTo(LONGEST) >= 0 ? NEVER : new Deadline(limit.toNanos());
    }

    /** Returns a deadline at half of this one's time, counted from now. */
    public Deadline half() {
        return nanos == Long.MAX_VALUE ? this : new Deadline(nanos / 2);
    }

    public boolean passed() {
        return nanos != Long.MAX_VALUE && System.nanoTime() - start > nanos;
    }
}
