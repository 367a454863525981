package org.ppib.report.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ppib.io.text.JsonWriter;
import org.ppib.report.LeakageReport;
import org.ppib.report.LeakageReport.Point;
import org.ppib.report.html.Plot.Axis;
import org.ppib.report.html.Plot.Series;
import org.ppib.report.html.Plot.Stroke;
import org.ppib.report.html.Plot.Style;
import org.ppib.solve.Solution;

/** The page on which to choose a leakage budget, and its plots. */
final class LeakagePage {
    private static final Style FITTED = new Style(Plot.BLUE, "circle", Stroke.SOLID);
    private static final Style HELD_OUT = new Style(Plot.VERMILION, "emptyCircle", Stroke.DASHED);

    /** A logarithmic axis shows no less leakage than this. */
    private static final double LEAST = 1e-15;

    private final LeakageReport report;
    private final List<Point> points;

    /** The plots, by the names that the page and the files use. */
    final Map<String, Plot> plots = new LinkedHashMap<>();

    LeakagePage(LeakageReport report) {
        this.report = report;
        points = report.points();
        add(
                "utility",
                new Axis("Utility I(U;Y), " + report.unit(), false, false),
                point -> report.shown(point.solution().figures().utility()),
                point -> report.shown(Math.max(0, point.heldOutUtility())));
        if (!Double.isNaN(points.get(0).accuracy())) {
            add("accuracy", new Axis("Held-out accuracy", false, false), point -> Double.NaN, Point::accuracy);
        }
        add("distance", Axis.fromZero("Group distance"), Point::distance, Point::heldOutDistance);
    }

    private void add(String name, Axis axis, ToDoubleFunction<Point> fitted, ToDoubleFunction<Point> heldOut) {
        List<Series> series = new ArrayList<>();
        addSeries(series, "Fitted", FITTED, fitted);
        addSeries(series, "Held out", HELD_OUT, heldOut);
        String leakage = report.data().secretColumns().leakage("U");
        plots.put(name, new Plot(Axis.logarithmic("Budget for " + leakage + ", " + report.unit()), axis, series, null));
    }

    /** Perfect privacy lies off a logarithmic axis, so it is a level line. */
    private void addSeries(List<Series> series, String name, Style style, ToDoubleFunction<Point> height) {
        double level = height.applyAsDouble(points.get(0));
        if (Double.isNaN(level)) {
            return;
        }
        List<double[]> line = points.stream()
                .skip(1)
                .filter(point -> point.solution().status().isSuccess())
                .map(point -> new double[] {place(point), height.applyAsDouble(point)})
                .toList();
        series.add(new Series(name, style, line));
        List<double[]> ends = List.of(new double[] {place(points.get(1)), level}, new double[] {
            place(points.get(points.size() - 1)), level
        });
        series.add(new Series(name + ", perfect privacy", Style.line(style.colour(), Stroke.DOTTED), ends));
    }

    /** The point without privacy stands at its own leakage, which is the least budget that allows it. */
    private double place(Point point) {
        double leakage = Math.max(point.solution().figures().leakage(), LEAST);
        return report.shown(Double.isNaN(point.budget()) ? leakage : point.budget());
    }

    String html() {
        return Page.html("ppib: what leakage buys", this::write, "leakage.html", "point.js", "leakage.js");
    }

    private void write(JsonWriter json) {
        json.beginObject().put("subject", CurvePage.roles(report.data()) + report.subject() + ".");
        json.put("unit", report.unit()).key("summary").value(report.summary());
        json.key("plots").beginObject();
        plots.forEach((name, plot) -> plot.write(json.key(name)));
        json.endObject().key("points").beginArray();
        for (Point point : points) {
            Solution solution = point.solution();
            json.beginObject()
                    .put("place", place(point))
                    .putOrNull("budget", point.budget())
                    .put("leakage", report.shown(solution.figures().leakage()))
                    .put("rate", report.shown(solution.figures().rate()))
                    .put("utility", report.shown(solution.figures().utility()))
                    .put("distance", point.distance())
                    .putOrNull("accuracy", point.accuracy())
                    .putOrNull("heldOutDistance", point.heldOutDistance())
                    .putOrNull("gap", report.shown(solution.gap().orElse(Double.NaN)))
                    .put("symbols", solution.mechanism().symbols())
                    .put("status", solution.status().word())
                    .put("converged", solution.status().isSuccess())
                    .put("command", point.command())
                    .endObject();
        }
        json.endArray().endObject();
    }
}
