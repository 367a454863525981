package org.ppib.report.html;

import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ppib.io.Dataset;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.Mechanism;
import org.ppib.report.CurveReport;
import org.ppib.report.CurveSummary;
import org.ppib.solve.Curve;
import org.ppib.solve.Solution;

/** The page on which to choose an operating point. */
final class CurvePage {
    // A mechanism takes a byte an entry. These keep a page to a few megabytes whatever the problem.
    private static final int MAX_INPUTS = 4000;
    private static final int MAX_SYMBOLS = 64;

    private final CurveReport report;
    private final double[] weights;
    private final int[] rows;

    private CurvePage(CurveReport report) {
        this.report = report;
        weights = report.data().joint().inputMarginal();
        rows = heaviest(weights, MAX_INPUTS);
    }

    static String html(CurveReport report, List<Plot> figures) {
        CurvePage page = new CurvePage(report);
        return Page.html(
                "ppib: utility against rate",
                json -> page.write(json, figures),
                "curve.html",
                "heat-map.js",
                "point.js",
                "curve.js");
    }

    /** Returns the indices of the largest weights, in their own order. */
    private static int[] heaviest(double[] weights, int most) {
        return IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -weights[i]))
                .limit(most)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    /** Returns the sentences that name a table's columns. */
    static String roles(Dataset data) {
        return data.table()
                .map(table -> "X is " + (data.isLearned() ? "learned from " : "") + String.join(", ", table.inputs())
                        + ". Y is "
                        + String.join(", ", table.targets()) + ". "
                        + (table.secrets().isEmpty() ? "" : "S is " + String.join(", ", table.secrets()) + ". "))
                .orElse("");
    }

    private void write(JsonWriter json, List<Plot> figures) {
        Dataset data = report.data();
        json.beginObject().put("subject", roles(data) + report.subject() + ".").put("unit", report.unit());
        json.key("summary").value(CurveSummary.of(report));
        figures.get(0).write(json.key("tradeOff"));
        if (figures.size() > 1) {
            figures.get(1).write(json.key("ratio"));
        }
        writeInputs(json.key("inputs"), data);
        json.key("curves").beginArray();
        for (Curve curve : report.curves()) {
            json.beginObject()
                    .put("name", CurveReport.name(curve))
                    .put("heldOutName", CurvePlots.drawsHeldOut(report, curve) ? CurvePlots.heldOutName(curve) : null)
                    .key("points")
                    .beginArray();
            curve.points().forEach(point -> writePoint(json, point));
            json.endArray().endObject();
        }
        json.endArray().endObject();
    }

    private void writeInputs(JsonWriter json, Dataset data) {
        List<List<String>> labels = data.inputLabels();
        json.beginObject()
                .put("name", String.join(" · ", data.inputNames()))
                .put("total", weights.length)
                .key("labels")
                .value(Arrays.stream(rows).mapToObj(x -> label(labels.get(x))).toList())
                .key("weights")
                .value(Arrays.stream(rows).mapToDouble(x -> weights[x]).toArray())
                .endObject();
    }

    private static String label(List<String> cells) {
        return String.join(
                " · ",
                cells.stream().map(cell -> cell.isEmpty() ? "(missing)" : cell).toList());
    }

    private void writePoint(JsonWriter json, Solution point) {
        json.beginObject()
                .putOrNull("beta", CurveReport.beta(point))
                .put("rate", report.shown(point.figures().rate()))
                .put("utility", report.shown(point.figures().utility()))
                .put("leakage", report.shown(point.figures().leakage()))
                .putOrNull("ratio", CurveReport.ratio(point))
                .putOrNull("price", report.shown(report.price(point)))
                .putOrNull("gap", report.shown(point.gap().orElse(Double.NaN)))
                .put("symbols", point.mechanism().symbols())
                .put("status", point.status().word())
                .put("converged", point.status().isSuccess())
                .put("command", report.command(point));
        report.heldOut(point)
                .ifPresent(evaluation -> json.key("heldOut")
                        .beginObject()
                        .putOrNull("utility", report.shown(report.heldOutUtility(point)))
                        .putOrNull("accuracy", evaluation.accuracy().orElse(Double.NaN))
                        .put("distance", evaluation.groupDistance())
                        .putOrNull("bound", evaluation.groupDistanceBound().orElse(Double.NaN))
                        .endObject());
        writeMechanism(json, point.mechanism());
        json.endObject();
    }

    /** Writes the commonest symbols, and one column for all the rest, in whole percents row by row. */
    private void writeMechanism(JsonWriter json, Mechanism mechanism) {
        double[] released = mechanism.marginal(weights);
        int[] symbols = heaviest(released, MAX_SYMBOLS);
        int others = released.length - symbols.length;
        json.key("columns").beginArray();
        double rest = 1;
        for (int u : symbols) {
            json.beginObject().put("name", "u" + u).put("weight", released[u]).endObject();
            rest -= released[u];
        }
        if (others > 0) {
            json.beginObject()
                    .put("name", others + " more")
                    .put("weight", Math.max(rest, 0))
                    .endObject();
        }
        byte[] percents = new byte[rows.length * (symbols.length + Math.min(others, 1))];
        int i = 0;
        for (int x : rows) {
            double left = 1;
            for (int u : symbols) {
                percents[i++] = (byte) Math.round(100 * mechanism.probability(x, u));
                left -= mechanism.probability(x, u);
            }
            if (others > 0) {
                percents[i++] = (byte) Math.round(100 * left);
            }
        }
        json.endArray().put("percents", Base64.getEncoder().encodeToString(percents));
    }
}
