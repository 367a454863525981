package org.ppib.io.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON whose numbers read back exactly. Each top-level object ends its line and reaches the underlying writer
 * when it is complete, so there is nothing to close. A number that is not finite is a bug in the caller, and throws.
 *
 * <pre>{@code
 * JsonWriter.of(out).beginObject().put("rate", rate).key("channel").value(rows).endObject();
 * }</pre>
 */
public final class JsonWriter {
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .rootValueSeparator("")
            .build();

    private interface Step {
        void run() throws IOException;
    }

    private final JsonGenerator generator;

    private JsonWriter(Writer out) {
        try {
            generator = FACTORY.createGenerator(out);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** For people as well as programs: each top-level key starts a line. */
    public static JsonWriter of(Writer out) {
        JsonWriter writer = new JsonWriter(out);
        writer.generator.setPrettyPrinter(new KeyPerLine());
        return writer;
    }

    /** For JSON Lines: each top-level object is one line. */
    public static JsonWriter lines(Writer out) {
        return new JsonWriter(out);
    }

    /** Opens an object. */
    public JsonWriter beginObject() {
        return write(generator::writeStartObject);
    }

    /** Closes an object. */
    public JsonWriter endObject() {
        return write(generator::writeEndObject);
    }

    /** Opens an array. */
    public JsonWriter beginArray() {
        return write(generator::writeStartArray);
    }

    /** Closes an array. */
    public JsonWriter endArray() {
        return write(generator::writeEndArray);
    }

    /** Writes the key of the value that follows. */
    public JsonWriter key(String key) {
        return write(() -> generator.writeFieldName(key));
    }

    /** Writes null. */
    public JsonWriter nullValue() {
        return write(generator::writeNull);
    }

    /** Writes a string, or null. */
    public JsonWriter value(@Nullable String text) {
        return text == null ? nullValue() : write(() -> generator.writeString(text));
    }

    /** Writes true or false. */
    public JsonWriter value(boolean truth) {
        return write(() -> generator.writeBoolean(truth));
    }

    /** Writes a whole number. */
    public JsonWriter value(long number) {
        return write(() -> generator.writeNumber(number));
    }

    /** Writes a finite number. */
    public JsonWriter value(double number) {
        if (!Double.isFinite(number)) {
            throw new IllegalStateException(
                    number + " is no result, at " + generator.getOutputContext().pathAsPointer());
        }
        try {
            if (Double.doubleToRawLongBits(number) == 0) {
                // A mechanism can have millions of zeros, and formatting one allocates as much as any number.
                generator.writeNumber("0.0");
            } else {
                generator.writeNumber(number);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        return this;
    }

    /** Writes an array of finite numbers. */
    public JsonWriter value(double[] numbers) {
        beginArray();
        for (double number : numbers) {
            value(number);
        }
        return endArray();
    }

    /** Writes an array of rows. */
    public JsonWriter value(double[][] rows) {
        beginArray();
        for (double[] row : rows) {
            value(row);
        }
        return endArray();
    }

    /** Writes an array of matrices. */
    public JsonWriter value(double[][][] slices) {
        beginArray();
        for (double[][] slice : slices) {
            value(slice);
        }
        return endArray();
    }

    /** Writes an array of strings. */
    public JsonWriter value(List<String> texts) {
        beginArray();
        for (String text : texts) {
            value(text);
        }
        return endArray();
    }

    /** Writes a key and a string, or null. */
    public JsonWriter put(String key, @Nullable String text) {
        return key(key).value(text);
    }

    /** Writes a key and true or false. */
    public JsonWriter put(String key, boolean truth) {
        return key(key).value(truth);
    }

    /** Writes a key and a whole number. */
    public JsonWriter put(String key, long number) {
        return key(key).value(number);
    }

    /** Writes a key and a finite number. */
    public JsonWriter put(String key, double number) {
        return key(key).value(number);
    }

    /** Writes a key and a number, or null for one that is not finite. */
    public JsonWriter putOrNull(String key, double number) {
        return Double.isFinite(number) ? put(key, number) : key(key).nullValue();
    }

    private JsonWriter write(Step step) {
        try {
            step.run();
            if (generator.getOutputContext().inRoot()) {
                generator.writeRaw('\n');
                generator.flush();
            }
        } catch (IOException e) {
            throw failure(e);
        }
        return this;
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("cannot write JSON: " + Messages.reason(cause), cause);
    }

    private static final class KeyPerLine extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1L;

        KeyPerLine() {
            super("");
        }

        private static boolean atTop(JsonGenerator generator) {
            return generator.getOutputContext().getNestingDepth() == 1;
        }

        @Override
        public void beforeObjectEntries(JsonGenerator generator) throws IOException {
            generator.writeRaw(atTop(generator) ? "\n  " : "");
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator generator) throws IOException {
            generator.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator generator) throws IOException {
            generator.writeRaw(atTop(generator) ? ",\n  " : ", ");
        }

        @Override
        public void writeEndObject(JsonGenerator generator, int entries) throws IOException {
            generator.writeRaw(atTop(generator) ? "\n}" : "}");
        }
    }
}
