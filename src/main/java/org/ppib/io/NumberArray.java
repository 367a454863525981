package org.ppib.io;

import com.fasterxml.jackson.core.JsonToken;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.Limits;
import org.ppib.io.text.Messages;

/**
 * Numbers in a trace, as NumPy and MATLAB write them: one number, or arrays nested up to three deep. A number may be in
 * quotes, and so may a whole vector or matrix. Null is NaN.
 */
final class NumberArray {
    private static final int MOST_AXES = 3;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?");

    private final JsonReader json;
    private final int capacity = Limits.cells();
    private final int[] sizes = {-1, -1, -1};
    private int axes = -1;
    private double[] entries = new double[16];
    private int count;

    NumberArray(JsonReader json) {
        this.json = json;
        read(0);
    }

    /** Returns the entries, the last axis varying fastest. */
    double[] entries() {
        return Arrays.copyOf(entries, count);
    }

    /** Returns the size of each axis. */
    List<Integer> shape() {
        return Arrays.stream(sizes).takeWhile(size -> size >= 0).boxed().toList();
    }

    /** Returns the sizes that are not 1. */
    static List<Integer> squeezed(List<Integer> shape) {
        return shape.stream().filter(size -> size != 1).toList();
    }

    private void read(int depth) {
        if (json.peek() == JsonToken.START_ARRAY) {
            int size = 0;
            requireAxis(depth);
            json.beginArray();
            for (; json.hasNext(); size++) {
                read(depth + 1);
            }
            json.endArray();
            close(depth, size);
        } else if (json.peek() == JsonToken.VALUE_STRING) {
            readText(depth, json.string().strip());
        } else {
            add(depth, json.skipNull() ? Double.NaN : json.anyNumber());
        }
    }

    private void readText(int depth, String text) {
        if (!text.startsWith("[") || !text.endsWith("]")) {
            add(depth, parse(text));
            return;
        }
        requireAxis(depth);
        String inside = text.substring(1, text.length() - 1).strip();
        List<String> parts =
                new ArrayList<>(List.of(inside.split(inside.startsWith("[") ? "(?<=])[\\s,]*" : "[\\s,]+", -1)));
        parts.removeIf(String::isEmpty);
        parts.forEach(part -> readText(depth + 1, part));
        close(depth, parts.size());
    }

    private double parse(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        return switch (word) {
            case "nan" -> Double.NaN;
            case "inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> {
                if (!DECIMAL.matcher(word).matches()) {
                    throw json.error("expected a number, found the string " + Messages.quote(text));
                }
                yield Double.parseDouble(word);
            }
        };
    }

    private void requireAxis(int depth) {
        if (depth == MOST_AXES || (axes >= 0 && depth >= axes)) {
            throw json.error("expected a number, found an array");
        }
    }

    private void close(int depth, int size) {
        if (sizes[depth] >= 0 && sizes[depth] != size) {
            throw json.error("the array is ragged: this part has " + size + " entries, and the first " + sizes[depth]);
        }
        sizes[depth] = size;
    }

    private void add(int depth, double value) {
        if (depth < MOST_AXES && sizes[depth] >= 0) {
            throw json.error("expected an array, found a number");
        }
        axes = depth;
        if (count == capacity) {
            throw json.error("more than the " + count + " values that fit " + Limits.heap() + ": " + Limits.MORE_HEAP);
        }
        if (count == entries.length) {
            entries = Arrays.copyOf(entries, 2 * count);
        }
        entries[count++] = value;
    }
}
