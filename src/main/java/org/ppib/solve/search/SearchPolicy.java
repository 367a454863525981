package org.ppib.solve.search;

import org.ppib.solve.Settings;

/**
 * The work limits of the exact method, and the tolerances that several of its searches share. A constant that one class
 * alone uses stays in that class. Work is in the units of {@link WorkMeter}.
 */
public final class SearchPolicy {
    /** Too small to show in a result, and large enough for a projection to tell an inactive symbol's mass from zero. */
    public static final double MIN_BARRIER = 1e-12;

    /** The residual at which a descent stops when no certificate follows it. */
    public static final double LOCAL_TOLERANCE = 1e-9;

    /** Symbols are merged if that loses at most this much utility, which is rounding. */
    public static final double LOSSLESS_MERGE = 1e-14;

    /** The steps of one descent, unless the settings give a limit. */
    public static final long DEFAULT_MAX_STEPS = 2000;

    /** Bounds the memory of a pricing tree and the size of its file, as numbers stored. */
    private static final int MAX_TREE_SIZE = 4_000_000;

    /** Boxes share their leaves, so more of them fit in a file. So many take about 200 MB of memory at twelve classes. */
    private static final int MAX_TREE_SIZE_IN_BOXES = 7_000_000;

    /** A pricing tree that has found no column may grow by this factor before it is looked at again. */
    public static final int TREE_GROWTH = 3;

    /** The work of a descent from one of many starts. */
    public static final double WORK_PER_START = 1e10;

    /** A few seconds of restarts for a large problem; a small one gets all of them. */
    public static final double WORK_PER_BATCH = 3e9;

    /** The work of bounding the critical rate, once J* is known. */
    public static final double CRITICAL_RATE_WORK = 2e9;

    /** The share of the work that the linear programme for a least ratio may take, before a large β is tried instead. */
    public static final double SHARE_FOR_PROGRAMME = 0.5;

    /** The most work for solving one linear programme again with stable steps. They gain at most about 1e-7. */
    public static final double STABLE_MASTER_WORK = 1e9;

    /** The work of a direct proof below β = 2, before a {@code ScaledProof} is tried. */
    public static final double WORK_BEFORE_SCALING = 2e8;

    /** Work allowed without a time limit: about a minute on one core. */
    private static final double WORK = 5e10;

    /** The work of proving with simplices what boxes have proved. */
    private static final double SIMPLEX_WORK = 1e10;

    /** Part of the work suffices when the search only supplies a bound and starts for a small alphabet. */
    private static final double SHARE_WITH_FIXED_ALPHABET = 0.25;

    private SearchPolicy() {}

    /** Returns the most cells that a tree of boxes, or of simplices, may have. */
    public static int mostCells(int targets, int constraints, boolean boxes) {
        return (boxes ? MAX_TREE_SIZE_IN_BOXES : MAX_TREE_SIZE) / (targets + constraints + 1);
    }

    /** Returns the work allowed for simplices. With three classes they usually close, and may have all that is left. */
    public static double simplexWork(int targets, WorkMeter meter) {
        return targets == 3 ? Math.max(SIMPLEX_WORK, meter.left()) : SIMPLEX_WORK;
    }

    /** Returns the work limit of the search with a free alphabet. A time limit replaces it. */
    public static double workLimit(Settings settings) {
        if (settings.timeLimit().isPresent()) {
            return Double.POSITIVE_INFINITY;
        }
        return WORK * (settings.symbols().isPresent() ? SHARE_WITH_FIXED_ALPHABET : 1);
    }
}
