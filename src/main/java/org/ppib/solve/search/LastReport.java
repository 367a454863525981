package org.ppib.solve.search;

import org.jspecify.annotations.Nullable;
import org.ppib.solve.Progress;

/** Passes reports of progress on, and can repeat the last, so that a long step does not look like a hang. */
public final class LastReport implements Progress {
    private final Progress listener;
    private volatile @Nullable Report last;

    private record Report(String stage, long done, long total) {}

    public LastReport(Progress listener) {
        this.listener = listener;
    }

    @Override
    public void update(String stage, long done, long total) {
        last = new Report(stage, done, total);
        listener.update(stage, done, total);
    }

    void repeat() {
        Report report = last;
        if (report != null) {
            listener.update(report.stage, report.done, report.total);
        }
    }
}
