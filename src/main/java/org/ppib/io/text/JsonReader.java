package org.ppib.io.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ppib.model.ExactWeights;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;

/**
 * Pulls values from JSON, or from JSON Lines. Every failure is an {@link InvalidInputException} that names the file,
 * the line and the key. Duplicate keys, numbers that are not finite, and sizes past the limits are refused.
 *
 * <pre>{@code
 * json.beginObject();
 * while (json.hasNext()) {
 *     switch (json.key()) {
 *         case "x" -> x = json.numbers();
 *         default -> json.skip();
 *     }
 * }
 * json.endObject();
 * }</pre>
 */
public final class JsonReader implements AutoCloseable {
    // NaN is let through the parser so that it is refused by name, with its place.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.JSON_DEPTH)
                    .maxStringLength(Limits.LINE_LENGTH)
                    .build())
            .build();

    /** What a small array or string costs beyond its content, in units of one number. */
    private static final int OVERHEAD = 1;

    /** Each leaf holds its whole path, so depth costs memory. */
    private static final int LEAF_DEPTH = 16;

    private @Nullable Consumer<String> skipped;
    private final TextSource source;
    private final JsonParser parser;
    private final int capacity = Limits.cells();
    private @Nullable JsonToken next;
    private boolean peeked;
    private long held;
    private double[] buffer = new double[64];

    /** Reads from a source, which is closed with this reader. */
    public JsonReader(TextSource source) {
        this.source = source;
        try {
            parser = FACTORY.createParser(source);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + source.name() + ": " + Messages.reason(e), e);
        }
    }

    /** Opens a file, or standard input for {@code -}. */
    public static JsonReader open(Path path) {
        return new JsonReader(TextSource.open(path));
    }

    /** Tells whether the current array or object, or at the top level the file, has more in it. */
    public boolean hasNext() {
        JsonToken token = peek();
        return token != null && !token.isStructEnd();
    }

    /** Returns the kind of what comes next without consuming it, or null at the end of the file. */
    public @Nullable JsonToken peek() {
        if (!peeked) {
            if (parser.getParsingContext().inRoot()) {
                held = 0;
            }
            try {
                next = parser.nextToken();
            } catch (IOException e) {
                throw malformed(e);
            }
            peeked = true;
        }
        return next;
    }

    /** Consumes an opening brace. */
    public void beginObject() {
        take(peek() == JsonToken.START_OBJECT, "an object");
    }

    /** Consumes a closing brace. */
    public void endObject() {
        take(peek() == JsonToken.END_OBJECT, "the end of the object");
    }

    /** Consumes an opening bracket. */
    public void beginArray() {
        take(peek() == JsonToken.START_ARRAY, "an array");
        hold(OVERHEAD);
    }

    /** Consumes a closing bracket. */
    public void endArray() {
        take(peek() == JsonToken.END_ARRAY, "the end of the array");
    }

    /** Requires that nothing is left in the file. */
    public void endDocument() {
        take(peek() == null, "the end of the file");
    }

    /** Reads the next key of an object. */
    public String key() {
        take(peek() == JsonToken.FIELD_NAME, "a key");
        return text();
    }

    /** Consumes a null if one comes next, and tells whether it did. */
    public boolean skipNull() {
        peeked = peek() != JsonToken.VALUE_NULL;
        return !peeked;
    }

    /** Skips one value of any kind. */
    public void skip() {
        take(hasNext(), "a value");
        try {
            parser.skipChildren();
        } catch (IOException e) {
            throw malformed(e);
        }
        if (skipped != null) {
            skipped.accept(parser.getParsingContext()
                    .pathAsPointer()
                    .toString()
                    .substring(1)
                    .replace('/', '.'));
        }
    }

    /** From here on, tells of each value that is skipped, by its place, as in {@code goal.note}. */
    public void onSkip(Consumer<String> listener) {
        skipped = listener;
    }

    /**
     * Reads any value as its leaves, by their paths. A leaf is a Double, a Boolean or a String, and null is NaN. An array
     * also has the leaf {@code length}.
     */
    public Map<List<String>, Object> leaves() {
        Map<List<String>, Object> leaves = new LinkedHashMap<>();
        addLeaves(List.of(), leaves);
        return leaves;
    }

    private void addLeaves(List<String> path, Map<List<String>, Object> leaves) {
        JsonToken kind = peek();
        if (leaves.size() > Limits.LINE_LENGTH || path.size() > LEAF_DEPTH) {
            throw error("it has too many parts");
        } else if (kind == JsonToken.START_OBJECT) {
            beginObject();
            while (hasNext()) {
                addLeaves(extended(path, key()), leaves);
            }
            endObject();
        } else if (kind == JsonToken.START_ARRAY) {
            int length = 0;
            beginArray();
            while (hasNext()) {
                addLeaves(extended(path, Integer.toString(length++)), leaves);
            }
            endArray();
            leaves.put(extended(path, "length"), (double) length);
        } else if (kind == JsonToken.VALUE_STRING) {
            leaves.put(path, string());
        } else if (kind == JsonToken.VALUE_TRUE || kind == JsonToken.VALUE_FALSE) {
            leaves.put(path, bool());
        } else {
            leaves.put(path, skipNull() ? Double.NaN : number());
        }
    }

    private static List<String> extended(List<String> path, String step) {
        return Stream.concat(path.stream(), Stream.of(step)).toList();
    }

    /** Reads true or false. */
    public boolean bool() {
        take(peek() == JsonToken.VALUE_TRUE || next == JsonToken.VALUE_FALSE, "true or false");
        return next == JsonToken.VALUE_TRUE;
    }

    /** Reads a finite number. */
    public double number() {
        double value = anyNumber();
        if (!Double.isFinite(value)) {
            throw error(Messages.quote(text()) + " is not a finite number");
        }
        return value;
    }

    /** Reads a number, which may be NaN or infinite. */
    public double anyNumber() {
        take(peek() == JsonToken.VALUE_NUMBER_FLOAT || next == JsonToken.VALUE_NUMBER_INT, "a number");
        try {
            return parser.getDoubleValue();
        } catch (IOException e) {
            throw malformed(e);
        }
    }

    /** Reads a whole number of at most 2^53 in size, which may be written as 3 or 3.0. */
    public long integer() {
        double value = number();
        if (value != Math.rint(value) || Math.abs(value) > 0x1p53) {
            throw error("expected a whole number, found " + text());
        }
        return (long) value;
    }

    /** Reads a string. */
    public String string() {
        take(peek() == JsonToken.VALUE_STRING, "a string");
        return heldText();
    }

    /** Reads a string, or a number or truth value as it is written. */
    public String label() {
        JsonToken token = peek();
        take(token != null && token.isScalarValue() && token != JsonToken.VALUE_NULL, "a label");
        return heldText();
    }

    /** Reads an array of strings. */
    public List<String> strings() {
        List<String> strings = new ArrayList<>();
        beginArray();
        while (hasNext()) {
            strings.add(string());
        }
        endArray();
        return List.copyOf(strings);
    }

    /** Reads an array of finite numbers. */
    public double[] numbers() {
        int count = 0;
        beginArray();
        while (hasNext()) {
            hold(1);
            if (count == buffer.length) {
                buffer = Arrays.copyOf(buffer, count + count / 2);
            }
            buffer[count++] = number();
        }
        endArray();
        return Arrays.copyOf(buffer, count);
    }

    /** Reads an array of arrays of finite numbers, which may be ragged. */
    public double[][] matrix() {
        List<double[]> rows = new ArrayList<>();
        beginArray();
        while (hasNext()) {
            rows.add(numbers());
        }
        endArray();
        return rows.toArray(new double[0][]);
    }

    /** Reads weights indexed [s][x][y]. */
    public JointDistribution joint() {
        List<double[][]> slices = new ArrayList<>();
        beginArray();
        while (hasNext()) {
            slices.add(matrix());
        }
        endArray();
        try {
            return JointDistribution.of(slices.toArray(new double[0][][]))
                    .withExactWeights((s, x, y) -> ExactWeights.decimal(slices.get(s)[x][y]));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(source.name() + ": " + e.getMessage(), e);
        }
    }

    /** Returns the line of what was last read or peeked at, counted from 1. */
    public long line() {
        return parser.currentTokenLocation().getLineNr();
    }

    /** Returns an exception that gives the cause with the current file, line and key. */
    public InvalidInputException error(String cause) {
        return error(line(), cause);
    }

    private InvalidInputException error(long line, String cause) {
        return new InvalidInputException(JsonErrors.place(source.name(), line, parser.getParsingContext()) + cause);
    }

    private void take(boolean present, String expected) {
        if (!present) {
            throw error("expected " + expected + ", found " + found());
        }
        peeked = false;
    }

    private String found() {
        if (next == null) {
            return "the end of the file";
        }
        return switch (next) {
            case START_ARRAY -> "an array";
            case START_OBJECT -> "an object";
            case VALUE_STRING -> "the string " + Messages.quote(text());
            default -> Messages.quote(text());
        };
    }

    private String text() {
        try {
            return parser.getText();
        } catch (IOException e) {
            throw malformed(e);
        }
    }

    private String heldText() {
        String text = text();
        if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
            throw error("the text has half of a surrogate pair, which is no character");
        }
        hold(OVERHEAD + text.length() / 16);
        return text;
    }

    private void hold(int numbers) {
        held += numbers;
        if (held > capacity) {
            throw error("more than the " + capacity + " values that fit " + Limits.heap() + ": " + Limits.MORE_HEAP);
        }
    }

    private InvalidInputException malformed(IOException failure) {
        String cause =
                failure instanceof JsonProcessingException syntax ? JsonErrors.cause(syntax) : Messages.reason(failure);
        return error(parser.currentLocation().getLineNr(), cause);
    }

    @Override
    public void close() {
        source.close();
    }
}
