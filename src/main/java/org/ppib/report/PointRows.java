package org.ppib.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ppib.data.CsvInjection;
import org.ppib.data.Evaluation;
import org.ppib.io.text.JsonWriter;
import org.ppib.solve.Solution;

/** The points of any curve as JSON and as CSV, which have the same fields. */
final class PointRows {
    private PointRows() {}

    /** Adds the fields that say how a solve ended, and how to repeat it. */
    static void addOutcome(Map<String, @Nullable Object> fields, Solution point, String command) {
        fields.put("symbols", point.mechanism().symbols());
        fields.put("status", point.status().word());
        fields.put("converged", point.status().isSuccess());
        fields.put("gap", orNull(point.gap().orElse(Double.NaN)));
        fields.put("command", command);
    }

    /** Writes one point as an object. */
    static void write(JsonWriter json, Map<String, @Nullable Object> fields, Optional<Evaluation> heldOut) {
        json.beginObject();
        fields.forEach((key, value) -> write(json.key(key), value));
        heldOut.ifPresent(evaluation -> {
            json.key("holdout").beginObject();
            evaluation.byKey().forEach(json::putOrNull);
            json.endObject();
        });
        json.endObject();
    }

    private static void write(JsonWriter json, @Nullable Object value) {
        if (value instanceof Double number) {
            json.value(number.doubleValue());
        } else if (value instanceof Integer count) {
            json.value(count.longValue());
        } else if (value instanceof Boolean truth) {
            json.value(truth.booleanValue());
        } else {
            json.value((String) value);
        }
    }

    /** Returns the same for the CSV, where the key {@code utility} of {@code holdout} becomes {@code holdoutUtility}. */
    static Map<String, @Nullable Object> columns(Map<String, @Nullable Object> fields, Optional<Evaluation> heldOut) {
        Map<String, @Nullable Object> columns = new LinkedHashMap<>(fields);
        heldOut.ifPresent(evaluation -> evaluation
                .byKey()
                .forEach((key, value) -> columns.put(
                        "holdout" + Character.toUpperCase(key.charAt(0)) + key.substring(1), orNull(value))));
        return columns;
    }

    /** Returns rows with the same columns as CSV. A user's text is inside the command, where it must not start a formula. */
    static String csv(List<Map<String, @Nullable Object>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(rows.get(0).keySet());
            for (Map<String, @Nullable Object> row : rows) {
                csv.writeRecord(row.values().stream()
                        .map(value -> value == null ? "" : CsvInjection.defuse(value.toString()))
                        .toList());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }

    /** Returns a cell of a table for a terminal. */
    static String cell(String format, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
    }
}
