package org.ppib.io;

import org.ppib.model.InvalidInputException;

/** The sizes past which input is refused. They are listed in docs/input.md. */
final class Limits {
    static final int SECRETS = 256;
    static final int TARGETS = 256;
    static final int INPUTS = 1_000_000;
    static final int BINS = 1000;
    static final int COLUMNS = 65_536;
    static final int LINE_LENGTH = 1 << 20;
    static final int JSON_DEPTH = 500;

    /** Eight bytes a number, for the copies that reading makes and the room that solving needs. */
    private static final int HEAP_BYTES_PER_CELL = 48;

    static final String MORE_HEAP = "give Java more memory, as in PPIB_JAVA_OPTS=-Xmx8g";

    private Limits() {}

    /** The most numbers in one array, and the largest |S||X||Y|, that this heap is trusted with. */
    static int cells() {
        return (int) Math.min(Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CELL, 1 << 30);
    }

    static String heap() {
        return "a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB";
    }

    static void requireAlphabets(int secrets, int inputs, int targets) {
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
