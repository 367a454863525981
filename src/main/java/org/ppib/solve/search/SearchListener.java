package org.ppib.solve.search;

/** Hears how a search is going, perhaps from several threads. */
@FunctionalInterface
public interface SearchListener {
    /** Reports that {@code done} units of a stage are finished, of at most {@code total}, or 0 if that is unknown. */
    void update(String stage, long done, long total);
}
