package org.ppib.report;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ppib.io.Dataset;
import org.ppib.io.text.Messages;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.solve.Curve;
import org.ppib.solve.Solution;

/** The sentences that a reader needs beside the points, the same on a terminal and on the page. */
public final class CurveSummary {
    /** More rate has stopped paying once this share of the best held-out utility is reached. */
    private static final double ENOUGH = 0.98;

    private final CurveReport report;

    private CurveSummary(CurveReport report) {
        this.report = report;
    }

    public static List<String> of(CurveReport report) {
        CurveSummary summary = new CurveSummary(report);
        List<Curve> curves = report.curves();
        List<String> lines = new ArrayList<>();
        curves.forEach(curve -> lines.add(summary.describe(curve)));
        if (curves.size() > 1 && !Double.isNaN(report.price(best(curves.get(0))))) {
            lines.add(summary.price(curves.get(0), curves.get(1)));
        }
        if (report.hasHeldOut()) {
            lines.add(summary.heldOut(curves.get(0)));
        }
        if (report.data().isLearned()) {
            lines.add(cells(report.data()));
        }
        return lines;
    }

    static String cells(Dataset data) {
        return "X is " + Messages.count(data.joint().inputs(), "learned cell")
                + ". What is proved holds among the mechanisms on these cells.";
    }

    private static Solution best(Curve curve) {
        return curve.points().stream()
                .max(Comparator.comparingDouble(point -> point.figures().utility()))
                .orElseThrow();
    }

    private String describe(Curve curve) {
        Figures best = best(curve).figures();
        List<String> sentences = new ArrayList<>();
        sentences.add(CurveReport.name(curve) + ": utility reaches " + amount(best.utility(), 6) + " at rate "
                + amount(best.rate(), 4) + ".");
        if (best.rate() > 0) {
            curve.envelopeDistance()
                    .ifPresent(distance -> sentences.add("The proved bound is within "
                            + amount(distance, new MathContext(2, RoundingMode.UP)) + " of the line."));
        }
        long failed = curve.points().stream()
                .filter(point -> !point.status().isSuccess())
                .count();
        if (failed > 0) {
            sentences.add(failed + " of " + curve.points().size() + " points did not converge.");
        }
        sentences.addAll(curve.notes());
        return String.join(" ", sentences);
    }

    private String heldOut(Curve curve) {
        double most = curve.points().stream()
                .mapToDouble(report::heldOutUtility)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Solution enough = curve.points().stream()
                .filter(point -> !(report.heldOutUtility(point) < ENOUGH * most))
                .findFirst()
                .orElseThrow();
        return "On the held-out records, " + (curve.isPrivate() ? "private " : "") + "predictive utility reaches "
                + amount(most, 4) + ". Rate " + amount(enough.figures().rate(), 4) + " already gives "
                + Math.round(100 * ENOUGH) + "% of that.";
    }

    private String price(Curve with, Curve without) {
        Solution dearest = with.points().stream()
                .max(Comparator.comparingDouble(report::price))
                .orElseThrow();
        String sentence = "The price of privacy is the utility lost at equal rate.";
        if (report.price(dearest) > 0) {
            sentence += " Along the " + (with.isPrivate() ? "private" : "first") + " curve it is up to "
                    + amount(report.price(dearest), 3) + ", at rate "
                    + amount(dearest.figures().rate(), 4) + ".";
        }
        if (hasEnd(with) && hasEnd(without)) {
            double lost =
                    best(without).figures().utility() - best(with).figures().utility();
            sentence += " With no limit on the rate it is " + amount(Math.max(lost, 0), 3) + ".";
        }
        return sentence;
    }

    /** A curve that is only the origin has no end point of its own. */
    private static boolean hasEnd(Curve curve) {
        return curve.points().size() == 1
                || curve.points().stream().anyMatch(point -> point.goal() instanceof Goal.MaxUtility);
    }

    private String amount(double nats, int digits) {
        return amount(nats, new MathContext(digits));
    }

    private String amount(double nats, MathContext digits) {
        return CurveReport.number(report.shown(nats), digits) + " " + report.unit();
    }
}
