package org.ppib.io.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The distinct combinations of some columns' codes, numbered as they first occur. */
final class TupleCodes {
    private final int[] columns;
    private int[] tuples;
    /** Open addressing over the tuples: a letter plus one, or 0. Boxed keys would take five times the memory. */
    private int[] slots = new int[16];

    private int size;

    /** Over these places of a record's codes. With none, it has one letter. */
    TupleCodes(int[] columns) {
        this.columns = columns.clone();
        tuples = new int[slots.length * columns.length];
    }

    int size() {
        return size;
    }

    long bytes() {
        return 4L * (tuples.length + slots.length);
    }

    /** The letter of a record, added if it is new. */
    int add(int[] codes) {
        int width = columns.length;
        if ((size + 1) * width > tuples.length) {
            tuples = Arrays.copyOf(tuples, (size + size / 2) * width);
        }
        for (int i = 0; i < width; i++) {
            tuples[size * width + i] = codes[columns[i]];
        }
        int slot = slotOf(size);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        slots[slot] = ++size;
        if (2 * size > slots.length) {
            slots = new int[2 * slots.length];
            for (int letter = 0; letter < size; letter++) {
                slots[slotOf(letter)] = letter + 1;
            }
        }
        return size - 1;
    }

    private int slotOf(int letter) {
        int width = columns.length;
        int from = letter * width;
        long hash = 0;
        for (int i = from; i < from + width; i++) {
            hash = (Long.rotateLeft(hash, 29) + tuples[i]) * 0x9E3779B97F4A7C15L;
        }
        int slot = (int) (hash >>> 33) & (slots.length - 1);
        while (slots[slot] != 0
                && !Arrays.equals(tuples, from, from + width, tuples, (slots[slot] - 1) * width, slots[slot] * width)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    /** The letters, sorted column by column by the ranks of their codes. */
    int[] sorted(int[][] ranks) {
        Integer[] order = new Integer[size];
        Arrays.setAll(order, letter -> letter);
        Arrays.sort(order, (a, b) -> {
            int comparison = 0;
            for (int i = 0; comparison == 0 && i < columns.length; i++) {
                comparison = Integer.compare(ranks[columns[i]][code(a, i)], ranks[columns[i]][code(b, i)]);
            }
            return comparison;
        });
        int[] letters = new int[size];
        Arrays.setAll(letters, i -> order[i]);
        return letters;
    }

    /** The cell values of these letters, given the text of each column's codes. */
    List<List<String>> labels(int[] letters, List<List<String>> texts) {
        List<List<String>> labels = new ArrayList<>(letters.length);
        String[] cells = new String[columns.length];
        for (int letter : letters) {
            for (int i = 0; i < cells.length; i++) {
                cells[i] = texts.get(columns[i]).get(code(letter, i));
            }
            labels.add(List.of(cells));
        }
        return List.copyOf(labels);
    }

    private int code(int letter, int place) {
        return tuples[letter * columns.length + place];
    }
}
