package org.ppib.report;

import static org.ppib.report.PointRows.orNull;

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
import org.ppib.data.Evaluation;
import org.ppib.io.Dataset;
import org.ppib.io.Promise;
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
            json.beginObject().put("method", curve.method().word()).put("private", curve.isPrivate());
            Promise.write(json, curve.privacy()).key("points").beginArray();
            curve.points().forEach(point -> PointRows.write(json, fields(curve, point), heldOut(point)));
            json.endArray().key("envelope").value(curve.envelope().toArray(double[][]::new));
            json.putOrNull("envelopeDistance", curve.envelopeDistance().orElse(Double.NaN));
            json.key("notes").value(curve.notes()).endObject();
        }
        data.writeCounts(json.endArray(), isRelaxed());
        json.endObject();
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
        PointRows.addOutcome(fields, point, command(point));
        return fields;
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

    /** Returns the points as CSV. */
    public String csv() {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (Curve curve : curves) {
            for (Solution point : curve.points()) {
                Map<String, @Nullable Object> row = new LinkedHashMap<>();
                row.put("method", curve.method().word());
                row.put("private", curve.isPrivate());
                row.putAll(PointRows.columns(fields(curve, point), heldOut(point)));
                if (isRelaxed()) {
                    row.put("leakageBudget", orNull(point.leakageBudget().orElse(Double.NaN)));
                    row.put("leastRatio", orNull(point.leastRatio().orElse(Double.NaN)));
                }
                rows.add(row);
            }
        }
        return PointRows.csv(rows);
    }

    private boolean isRelaxed() {
        return curves.get(0).privacy().isRelaxed();
    }

    /** Returns a line on the data. */
    public String subject() {
        return data.summary(isRelaxed());
    }

    /** Returns how far a private point lies below the exact curve without privacy, or NaN. */
    public double price(Solution point) {
        for (Curve curve : curves) {
            if (point.privacy().constrains() && !curve.privacy().constrains() && curve.method() == Method.EXACT) {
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

    /** Returns what a curve asks of the secret, in a few words. */
    public static String privacy(Curve curve) {
        return curve.privacy().isRelaxed()
                ? Promise.brief(curve.privacy())
                : curve.isPrivate() ? "private" : "no privacy";
    }

    public static String name(Curve curve) {
        String privacy = privacy(curve);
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
