package org.ppib.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ppib.io.table.SecretColumns;
import org.ppib.report.CurveReport;
import org.ppib.report.html.Plot.Axis;
import org.ppib.report.html.Plot.Series;
import org.ppib.report.html.Plot.Stroke;
import org.ppib.report.html.Plot.Style;
import org.ppib.solve.Curve;
import org.ppib.solve.Method;
import org.ppib.solve.Solution;

/** The paper's two figures, for any curves. */
final class CurvePlots {
    private static final Style FAILED = new Style(Plot.BLACK, "cross", Stroke.NONE);

    private CurvePlots() {}

    /** Returns utility against rate and, if there is a secret, utility over leakage against rate. */
    static List<Plot> of(CurveReport report) {
        Axis rate = Axis.fromZero("Rate I(X;U), " + report.unit());
        List<Series> utility =
                series(report, point -> report.shown(point.figures().utility()));
        Curve first = report.curves().get(0);
        if (!first.envelope().isEmpty()) {
            List<double[]> corners = first.envelope(lastRate(report)).stream()
                    .map(corner -> new double[] {report.shown(corner[0]), report.shown(corner[1])})
                    .toList();
            String name = first.privacy().constrains() ? "Proved bound, " + CurveReport.privacy(first) : "Proved bound";
            utility.add(1, new Series(name, Style.line(Plot.BLACK, Stroke.DOTTED), corners));
        }
        for (Curve curve : report.curves()) {
            if (drawsHeldOut(report, curve)) {
                utility.add(heldOut(report, curve));
            }
        }
        Plot tradeOff = new Plot(rate, Axis.fromZero("Utility I(U;Y), " + report.unit()), utility, null);
        if (!report.hasSecret()) {
            return List.of(tradeOff);
        }
        SecretColumns secrets = report.data().secretColumns();
        String leakage = secrets.isPlain() ? "I(U;S)" : secrets.leakage("U");
        Axis ratio = Axis.logarithmic("I(U;Y) / max(" + leakage + ", 10⁻¹² nats)");
        return List.of(tradeOff, new Plot(rate, ratio, series(report, CurveReport::ratio), null));
    }

    /** Each point stays at its fitted rate, so that it lies straight below or above its own mechanism. */
    private static Series heldOut(CurveReport report, Curve curve) {
        List<double[]> points = curve.points().stream()
                .filter(point -> point.status().isSuccess())
                .map(point ->
                        new double[] {report.shown(point.figures().rate()), report.shown(report.heldOutUtility(point))})
                .toList();
        String colour = curve.privacy().constrains() ? Plot.BLUE : Plot.VERMILION;
        return new Series(heldOutName(curve), new Style(colour, "emptyCircle", Stroke.DOTTED), points);
    }

    /** The other methods' held-out points would crowd the figure, and are in the tables. */
    static boolean drawsHeldOut(CurveReport report, Curve curve) {
        return report.hasHeldOut() && curve.method() == Method.EXACT;
    }

    static String heldOutName(Curve curve) {
        return "Held out, " + CurveReport.privacy(curve);
    }

    private static double lastRate(CurveReport report) {
        return report.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(point -> point.figures().rate())
                .max()
                .orElseThrow();
    }

    /** Returns the same figures with a level line across the first. */
    static List<Plot> withLevel(CurveReport report, String name, double utility) {
        List<Plot> figures = new ArrayList<>(of(report));
        Plot figure = figures.get(0);
        double level = report.shown(utility);
        double right = report.shown(lastRate(report));
        List<Series> series = new ArrayList<>(figure.series());
        List<double[]> ends = List.of(new double[] {0, level}, new double[] {right, level});
        series.add(1, new Series(name, Style.line(Plot.BLACK, Stroke.DOTTED), ends));
        figures.set(0, new Plot(figure.x(), figure.y(), series, null));
        return figures;
    }

    /** A point that did not converge is a cross, and the line passes it by. */
    private static List<Series> series(CurveReport report, ToDoubleFunction<Solution> height) {
        List<Series> series = new ArrayList<>();
        List<double[]> failed = new ArrayList<>();
        for (Curve curve : report.curves()) {
            List<double[]> converged = new ArrayList<>();
            for (Solution point : curve.points()) {
                double[] place = {report.shown(point.figures().rate()), height.applyAsDouble(point)};
                (point.status().isSuccess() ? converged : failed).add(place);
            }
            series.add(new Series(CurveReport.name(curve), style(curve, series.isEmpty()), converged));
        }
        if (!failed.isEmpty()) {
            series.add(new Series("Did not converge", FAILED, failed));
        }
        return series;
    }

    /** Private curves are solid. Each has its own marker, for print in grey and for curves that overlap. */
    private static Style style(Curve curve, boolean first) {
        return switch (curve.method()) {
            case EXACT ->
                curve.privacy().constrains()
                        ? new Style(Plot.BLUE, "circle", Stroke.SOLID)
                        : new Style(Plot.VERMILION, "triangle", Stroke.DASHED);
            case ADMM ->
                curve.privacy().constrains()
                        ? new Style(first ? Plot.BLUE : Plot.SKY, "diamond", Stroke.SOLID)
                        : new Style(Plot.ORANGE, "emptyRect", Stroke.DASHED);
            case BA -> new Style(Plot.GREEN, "emptyCircle", Stroke.DASHED);
            case DRS -> new Style(Plot.PURPLE, "plus", Stroke.DASHED);
        };
    }
}
