package org.ppib.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ppib.data.CsvInjection;
import org.ppib.data.Evaluation;
import org.ppib.io.Dataset;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.solve.Curve;
import org.ppib.solve.Method;
import org.ppib.solve.Solution;

/** The curves of one problem as a table, JSON and CSV. */
public final class CurveReport {
    /** The paper's floor under the leakage, in nats, which keeps the ratio finite. */
    private static final double LEAKAGE_FLOOR = 1e-12;

    private final Dataset data;
    private final List<Curve> curves;
    private final Function<Solution, String> command;
    private final Units units;
    private final IdentityHashMap<Solution, Evaluation> heldOut = new IdentityHashMap<>();

    /** From the curves, and the command line that solves for a point. Bits are for display. */
    public CurveReport(Dataset data, List<Curve> curves, Function<Solution, String> command, boolean bits) {
        this.data = data;
        this.curves = List.copyOf(curves);
        this.command = command;
        units = new Units(bits);
        if (hasHeldOut()) {
            curves.forEach(curve ->
                    curve.points().forEach(point -> heldOut.put(point, Evaluation.ofHeldOut(point, data))));
        }
    }

    /** Returns the table for a terminal. */
    public String text() {
        return CurveText.of(this);
    }

    /** Writes one JSON object. */
    public void writeJson(JsonWriter json) {
        json.beginObject().put("format", "ppib-curve/1").key("curves").beginArray();
        for (Curve curve : curves) {
            json.beginObject()
                    .put("method", curve.method().word())
                    .put("private", curve.isPrivate())
                    .key("points")
                    .beginArray();
            for (Solution point : curve.points()) {
                json.beginObject();
                fields(curve, point).forEach((key, value) -> write(json.key(key), value));
                heldOut(point).ifPresent(evaluation -> {
                    json.key("holdout").beginObject();
                    evaluation.byKey().forEach(json::putOrNull);
                    json.endObject();
                });
                json.endObject();
            }
            json.endArray().key("envelope").value(curve.envelope().toArray(double[][]::new));
            json.putOrNull("envelopeDistance", curve.envelopeDistance().orElse(Double.NaN));
            json.key("notes").value(curve.notes()).endObject();
        }
        data.writeCounts(json.endArray());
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

    /** What the JSON and the CSV both say of a point. */
    private Map<String, @Nullable Object> fields(Curve curve, Solution point) {
        Figures figures = point.figures();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("beta", orNull(beta(point)));
        fields.put("rate", figures.rate());
        fields.put("utility", figures.utility());
        fields.put("leakage", hasSecret() ? figures.leakage() : null);
        fields.put("upperBound", orNull(curve.upperBound(figures.rate()).orElse(Double.NaN)));
        fields.put("price", orNull(price(point)));
        fields.put("symbols", point.mechanism().symbols());
        fields.put("status", point.status().word());
        fields.put("converged", point.status().isSuccess());
        fields.put("gap", orNull(point.gap().orElse(Double.NaN)));
        fields.put("command", command(point));
        return fields;
    }

    /** The same for the CSV, where the key {@code utility} of {@code holdout} becomes {@code holdoutUtility}. */
    private Map<String, @Nullable Object> columns(Curve curve, Solution point) {
        Map<String, @Nullable Object> columns = fields(curve, point);
        heldOut(point)
                .ifPresent(evaluation -> evaluation
                        .byKey()
                        .forEach((key, value) -> columns.put(
                                "holdout" + Character.toUpperCase(key.charAt(0)) + key.substring(1), orNull(value))));
        return columns;
    }

    public boolean hasHeldOut() {
        return data.heldOut().isPresent();
    }

    /** Returns what a point achieves on the held-out records. */
    public Optional<Evaluation> heldOut(Solution point) {
        return Optional.ofNullable(heldOut.get(point));
    }

    /** Returns a point's predictive utility on the held-out records, but at least 0; or NaN. */
    public double heldOutUtility(Solution point) {
        return heldOut(point)
                .map(evaluation -> Math.max(0, evaluation.predictiveUtility()))
                .orElse(Double.NaN);
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }

    /** Returns the points as CSV. A user's text is inside the command, where it must not start a formula. */
    public String csv() {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            List<String> header = new ArrayList<>(List.of("method", "private"));
            header.addAll(columns(curves.get(0), curves.get(0).points().get(0)).keySet());
            csv.writeRecord(header);
            for (Curve curve : curves) {
                for (Solution point : curve.points()) {
                    List<String> row = new ArrayList<>(List.of(curve.method().word(), "" + curve.isPrivate()));
                    columns(curve, point)
                            .values()
                            .forEach(value -> row.add(value == null ? "" : CsvInjection.defuse(value.toString())));
                    csv.writeRecord(row);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Returns how far a private point lies below the exact curve without privacy, or NaN. */
    public double price(Solution point) {
        for (Curve curve : curves) {
            if (point.isPrivate() && !curve.isPrivate() && curve.method() == Method.EXACT) {
                Figures figures = point.figures();
                return Math.max(0, curve.interpolate(figures.rate()) - figures.utility());
            }
        }
        return Double.NaN;
    }

    /** Returns the point's β, or NaN if it was asked for in another way. */
    public static double beta(Solution point) {
        return point.goal() instanceof Goal.TradeOff goal ? goal.beta() : Double.NaN;
    }

    public static double ratio(Solution point) {
        Figures figures = point.figures();
        // Near the origin both are rounding, and their ratio means nothing.
        return figures.utility() > LEAKAGE_FLOOR
                ? figures.utility() / Math.max(figures.leakage(), LEAKAGE_FLOOR)
                : Double.NaN;
    }

    public static String name(Curve curve) {
        String privacy = curve.isPrivate() ? "private" : "no privacy";
        return switch (curve.method()) {
            case EXACT -> "Exact, " + privacy;
            case ADMM -> "ADMM, " + privacy;
            case BA -> "Blahut–Arimoto, " + privacy;
            case DRS -> "Douglas–Rachford, " + privacy;
        };
    }

    public static String number(double value, MathContext digits) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
        return Math.abs(value) < 1e-4 ? rounded.toString().replace('E', 'e') : rounded.toPlainString();
    }

    public double shown(double nats) {
        return units.of(nats);
    }

    public String unit() {
        return units.name();
    }

    public boolean hasSecret() {
        return data.joint().secrets() > 1;
    }

    public String command(Solution point) {
        return command.apply(point);
    }

    public Dataset data() {
        return data;
    }

    public List<Curve> curves() {
        return curves;
    }
}
