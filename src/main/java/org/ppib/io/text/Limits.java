package org.ppib.io.text;

import org.ppib.model.InvalidInputException;

/** The sizes past which input is refused. They are listed in docs/input.md. */
public final class Limits {
    public static final int SECRETS = 256;
    public static final int TARGETS = 256;
    public static final int INPUTS = 1_000_000;
    public static final int BINS = 1000;
    public static final int COLUMNS = 65_536;
    public static final int LINE_LENGTH = 1 << 20;
    static final int JSON_DEPTH = 500;

    /** Eight bytes a number, for the copies that reading makes and the room that solving needs. */
    private static final int HEAP_BYTES_PER_CELL = 48;

    public static final String MORE_HEAP = "give Java more memory, as in PPIB_JAVA_OPTS=-Xmx8g";

    private Limits() {}

    /** The most numbers in one array, and the largest |S||X||Y|, that this heap is trusted with. */
    public static int cells() {
        return (int) Math.min(Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CELL, 1 << 30);
    }

    public static String heap() {
        return "a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB";
    }

    public static void requireAlphabets(int secrets, int inputs, int targets) {
        requireLetters("S", secrets, SECRETS);
        requireLetters("X", inputs, INPUTS);
        requireLetters("Y", targets, TARGETS);
        if ((long) secrets * inputs * targets > cells()) {
            throw new InvalidInputException("|S||X||Y| reaches " + secrets + " * " + inputs + " * " + targets
                    + ", past the " + cells() + " cells that fit " + heap() + ": merge or bin values, or " + MORE_HEAP);
        }
    }

    private static void requireLetters(String variable, int letters, int limit) {
        if (letters > limit) {
            throw new InvalidInputException(
                    variable + " has more than the limit of " + limit + " values: merge or bin them");
        }
    }
}
