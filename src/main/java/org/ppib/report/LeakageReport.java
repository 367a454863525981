package org.ppib.report;

import static org.ppib.report.PointRows.cell;
import static org.ppib.report.PointRows.orNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ppib.data.Evaluation;
import org.ppib.io.Dataset;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.solve.Solution;
import org.ppib.solve.Status;

/** A sweep of the leakage budget as a table, JSON and CSV. */
public final class LeakageReport {
    private static final String ROW = "%10s %10s %10s %10s %9s %7s%s  %s\n";
    private static final String HELD_OUT = " %10s %8s %8s";

    private final Dataset data;
    private final List<Point> points;
    private final Units units;

    /**
     * A solution with what is shown beside it.
     *
     * @param distance the group distance on the fitted data
     * @param command the line that solves for it
     */
    public record Point(Solution solution, double distance, Optional<Evaluation> heldOut, String command) {
        /** Measures a solution on its own data, and on the records held out from them. */
        public static Point of(Solution solution, Dataset data, String command) {
            return new Point(
                    solution,
                    Figures.groupDistance(data.joint(), solution.mechanism()),
                    data.heldOut().map(unused -> Evaluation.ofHeldOut(solution, data)),
                    command);
        }

        /** Returns the budget: 0 for perfect privacy, and NaN without privacy. */
        public double budget() {
            return solution.privacy().constrains() ? solution.privacy().limit() : Double.NaN;
        }

        /** Returns the held-out accuracy, or NaN. */
        public double accuracy() {
            return heldOut.map(found -> found.accuracy().orElse(Double.NaN)).orElse(Double.NaN);
        }

        /** Returns the held-out group distance, or NaN. */
        public double heldOutDistance() {
            return heldOut.map(Evaluation::groupDistance).orElse(Double.NaN);
        }

        /** Returns the held-out predictive utility, or NaN. */
        public double heldOutUtility() {
            return heldOut.map(Evaluation::predictiveUtility).orElse(Double.NaN);
        }
    }

    /** From the points of a {@link org.ppib.solve.LeakageCurve}. Bits are for display. */
    public LeakageReport(Dataset data, List<Point> points, boolean bits) {
        this.data = data;
        this.points = List.copyOf(points);
        units = new Units(bits);
    }

    /** Returns the table for a terminal. A budget stays in nats, as it is typed. */
    public String text() {
        boolean held = data.heldOut().isPresent();
        StringBuilder text = new StringBuilder(subject()).append("\n\n");
        text.append(ROW.formatted(
                "--leakage",
                "leakage",
                "rate",
                "utility",
                "distance",
                "symbols",
                held ? HELD_OUT.formatted("held out", "accuracy", "distance") : "",
                "status"));
        for (Point point : points) {
            Solution solution = point.solution;
            text.append(ROW.formatted(
                    Double.isNaN(point.budget()) ? "any" : point.budget() == 0 ? "0" : Units.plain(point.budget(), 3),
                    cell("%.2e", shown(solution.figures().leakage())),
                    cell("%.6f", shown(solution.figures().rate())),
                    cell("%.7f", shown(solution.figures().utility())),
                    cell("%.4f", point.distance),
                    solution.mechanism().symbols(),
                    held
                            ? HELD_OUT.formatted(
                                    cell("%.7f", shown(point.heldOutUtility())),
                                    cell("%.4f", point.accuracy()),
                                    cell("%.4f", point.heldOutDistance()))
                            : "",
                    solution.status().word() + (solution.status().isSuccess() ? "" : "  DID NOT CONVERGE")));
        }
        return text.append('\n')
                .append(String.join("\n", summary()))
                .append('\n')
                .toString();
    }

    /** Returns a line on the data. */
    public String subject() {
        return data.summary(true);
    }

    /** Returns the sentences that a reader needs beside the points. */
    public List<String> summary() {
        Point first = points.get(0);
        Point last = points.get(points.size() - 1);
        Goal goal = first.solution.goal();
        List<String> lines = new ArrayList<>();
        lines.add((goal.isTradeOff() ? "At beta " : "At a rate of at most ")
                + (goal.isTradeOff() ? Units.plain(goal.parameter(), 6) : amount(goal.parameter()))
                + ", utility is " + amount(first.solution.figures().utility()) + " with perfect privacy, and "
                + amount(last.solution.figures().utility()) + " with none, which leaks "
                + amount(last.solution.figures().leakage()) + ".");
        if (!Double.isNaN(first.accuracy())) {
            lines.add(String.format(
                    Locale.ROOT,
                    "Held-out accuracy goes from %.1f%% to %.1f%%.",
                    100 * first.accuracy(),
                    100 * last.accuracy()));
        }
        lines.add("The group distance is the largest parity gap of any classifier built on U alone: 0.05 is 5 points.");
        long unproved = points.stream()
                .filter(point -> point.solution.status() != Status.CERTIFIED_OPTIMAL)
                .count();
        if (unproved > 0) {
            lines.add(unproved + " of " + points.size() + " points are not proved optimal.");
        }
        if (data.isLearned()) {
            lines.add(CurveSummary.cells(data));
        }
        return lines;
    }

    private String amount(double nats) {
        return (nats == 0 ? "0" : Units.plain(shown(nats), 4)) + " " + unit();
    }

    /** Writes one JSON object. */
    public void writeJson(JsonWriter json) {
        json.beginObject().put("format", "ppib-leakage-curve/1");
        Goal goal = points.get(0).solution.goal();
        json.put(goal.isTradeOff() ? "beta" : "rateBudget", goal.parameter());
        json.key("points").beginArray();
        points.forEach(point -> PointRows.write(json, fields(point), point.heldOut));
        data.writeCounts(json.endArray(), true);
        json.endObject();
    }

    /** Returns the points as CSV. */
    public String csv() {
        return PointRows.csv(points.stream()
                .map(point -> PointRows.columns(fields(point), point.heldOut))
                .toList());
    }

    private static Map<String, @Nullable Object> fields(Point point) {
        Solution solution = point.solution;
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("leakageBudget", orNull(point.budget()));
        fields.put("leakage", solution.figures().leakage());
        fields.put("rate", solution.figures().rate());
        fields.put("utility", solution.figures().utility());
        fields.put("groupDistance", point.distance);
        PointRows.addOutcome(fields, solution, point.command);
        return fields;
    }

    public double shown(double nats) {
        return units.of(nats);
    }

    public String unit() {
        return units.name();
    }

    public Dataset data() {
        return data;
    }

    public List<Point> points() {
        return points;
    }
}
