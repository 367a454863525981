package org.ppib.report;

import static org.ppib.report.PointRows.cell;

import java.math.MathContext;
import org.ppib.data.Evaluation;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.solve.Curve;
import org.ppib.solve.Solution;

/** Curves as tables for a terminal. */
final class CurveText {
    private static final String ROW = "%9s %10s %10s %11s %9s %9s %7s%s  %s\n";
    private static final String HELD_OUT = " %10s %8s %8s";

    private CurveText() {}

    static String of(CurveReport report) {
        StringBuilder text = new StringBuilder(report.subject()).append('\n');
        for (Curve curve : report.curves()) {
            text.append('\n').append(CurveReport.name(curve)).append(" (" + report.unit() + ")\n");
            text.append(ROW.formatted(
                    "beta",
                    "rate",
                    "utility",
                    "upper bound",
                    "leakage",
                    "price",
                    "symbols",
                    report.hasHeldOut() ? HELD_OUT.formatted("held out", "accuracy", "distance") : "",
                    "status"));
            for (Solution point : curve.points()) {
                Figures figures = point.figures();
                text.append(ROW.formatted(
                        goal(point.goal()),
                        cell("%.6f", report.shown(figures.rate())),
                        cell("%.7f", report.shown(figures.utility())),
                        cell(
                                "%.7f",
                                report.shown(curve.upperBound(figures.rate()).orElse(Double.NaN))),
                        cell("%.1e", report.hasSecret() ? report.shown(figures.leakage()) : Double.NaN),
                        cell("%.6f", report.shown(report.price(point))),
                        point.mechanism().symbols(),
                        report.heldOut(point)
                                .map(evaluation -> heldOut(report, evaluation))
                                .orElse(""),
                        point.status().word() + (point.status().isSuccess() ? "" : "  DID NOT CONVERGE")));
            }
        }
        text.append('\n');
        CurveSummary.of(report).forEach(line -> text.append(line).append('\n'));
        return text.toString();
    }

    private static String heldOut(CurveReport report, Evaluation evaluation) {
        return HELD_OUT.formatted(
                cell("%.7f", report.shown(evaluation.predictiveUtility())),
                cell("%.4f", evaluation.accuracy().orElse(Double.NaN)),
                cell("%.4f", report.hasSecret() ? evaluation.groupDistance() : Double.NaN));
    }

    private static String goal(Goal goal) {
        return switch (goal.kind()) {
            case TRADE_OFF -> CurveReport.number(goal.parameter(), MathContext.DECIMAL64);
            case RATE_BUDGET -> "by rate";
            case MAX_UTILITY -> "max";
        };
    }
}
