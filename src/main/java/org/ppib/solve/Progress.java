package org.ppib.solve;

/** Hears how a long search is going. It is called often, and by a curve from several threads. */
@FunctionalInterface
public interface Progress {
    /** Ignores every report. */
    Progress NONE = (stage, done, total) -> {};

    /** Reports that {@code done} units of a stage are finished, of at most {@code total}, or 0 if that is unknown. */
    void update(String stage, long done, long total);
}
