package org.ppib.report.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Claim;
import org.ppib.audit.Comparison;
import org.ppib.audit.Finding;
import org.ppib.audit.StepMeasurements;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.io.text.JsonWriter;
import org.ppib.report.AuditJson;
import org.ppib.report.html.Plot.Axis;
import org.ppib.report.html.Plot.Mark;
import org.ppib.report.html.Plot.Series;
import org.ppib.report.html.Plot.Stroke;
import org.ppib.report.html.Plot.Style;
import org.ppib.report.html.ThinnedSteps.Placed;

/**
 * Plots an audited run, in memory that does not grow with its length.
 *
 * <pre>{@code
 * AuditPage page = new AuditPage();
 * Auditor auditor = new Auditor(page);
 * // ... the run ...
 * String html = page.html(auditor.report());
 * }</pre>
 */
public final class AuditPage implements Consumer<StepMeasurements> {
    /** Past this many steps a linear axis hides the start of a run. A logarithmic one would hide later runs. */
    private static final long LINEAR_STEPS = 2000;

    /** Each of this many runs is sure of a stretch of its own; later ones may share. */
    private static final long SEPARATE_RUNS = 200;

    private static final Style FIRST = Style.line(Plot.BLUE, Stroke.SOLID);
    private static final Style SECOND = Style.line(Plot.VERMILION, Stroke.DASHED);
    private static final Style THIRD = Style.line(Plot.GREEN, Stroke.DOTTED);

    private record Quantity(String name, Style style, ToDoubleFunction<StepMeasurements> value) {}

    private record Panel(Axis axis, List<Quantity> quantities, ThinnedSteps steps) {
        static Panel of(Axis axis, Quantity... quantities) {
            List<Quantity> list = List.of(quantities);
            return new Panel(
                    axis,
                    list,
                    new ThinnedSteps(list.stream().map(Quantity::value).toList()));
        }
    }

    private final List<Panel> panels = List.of(
            Panel.of(new Axis("P(w)", false, false), new Quantity("Lyapunov value", FIRST, StepMeasurements::lyapunov)),
            Panel.of(
                    Axis.logarithmic("Length of the step"),
                    new Quantity("‖Δx‖", FIRST, StepMeasurements::xStep),
                    new Quantity("‖Δz‖", SECOND, StepMeasurements::zStep),
                    new Quantity("‖Δλ‖", THIRD, StepMeasurements::dualStep)),
            Panel.of(
                    Axis.logarithmic("Norm"),
                    new Quantity("‖λ‖", FIRST, StepMeasurements::dualNorm),
                    new Quantity("Bound √M", SECOND, step -> step.dualBound().orElse(Double.NaN))),
            Panel.of(
                    Axis.logarithmic("Residual"),
                    new Quantity("Stationarity in x", FIRST, StepMeasurements::xResidual),
                    new Quantity("Stationarity in z", SECOND, StepMeasurements::zResidual),
                    new Quantity("‖Ax − Bz‖", THIRD, StepMeasurements::feasibility)));

    private long run;
    private long offset;
    private long position;

    /** Creates one that has seen no step. */
    public AuditPage() {}

    @Override
    public void accept(StepMeasurements figures) {
        if (figures.run() != run) {
            run = figures.run();
            offset = position;
            if (run <= SEPARATE_RUNS) {
                panels.forEach(panel -> panel.steps.close());
            }
        }
        position = offset + figures.step();
        Placed step = new Placed(position, figures);
        for (Panel panel : panels) {
            panel.steps.add(step);
        }
    }

    /** Returns the page, given the report of the auditor that this has listened to. */
    public String html(AuditReport report) {
        return html(DiagnosedAudit.of(report));
    }

    /** The same, led by the diagnosis. */
    public String html(DiagnosedAudit audit) {
        return Page.html("ppib: audit", json -> write(json, audit), "audit.html", "audit.js");
    }

    private void write(JsonWriter json, DiagnosedAudit audit) {
        AuditReport report = audit.report();
        Optional<Finding> first = report.violations().stream()
                .min(Comparator.comparing(
                        finding -> finding.violation().orElseThrow(),
                        Comparator.comparingLong(Comparison::run).thenComparingLong(Comparison::step)));
        boolean several = report.runCount() > 1;
        json.beginObject()
                .put("passed", report.passed())
                .put("steps", report.steps())
                .put("runs", report.runCount())
                .put("first", first.map(finding -> finding.claim().id()).orElse(null))
                .put("precision", report.precision().map(Object::toString).orElse(null))
                .put("diagnosed", !audit.diagnoses().isEmpty());
        json.key("diagnosis").value(audit.summary().lines().map(String::strip).toList());
        json.key("defining").value(Claim.DEFINING.stream().map(Claim::id).toList());
        json.key("untested").value(report.untested());
        Mark mark = first.flatMap(Finding::violation)
                .map(violation -> new Mark((double) Math.max(1, place(violation)), "first violation"))
                .orElse(null);
        json.key("panels").beginArray();
        panels.forEach(panel -> writePanel(json, panel, several, mark));
        json.endArray().key("claims").beginArray();
        report.findings().forEach(finding -> AuditJson.write(json, finding));
        json.endArray().endObject();
    }

    /** Exact if a step of its run was kept. Otherwise the run lies within one stretch, or took no step. */
    private long place(Comparison violation) {
        long before = 0;
        for (Placed step : panels.get(0).steps.steps()) {
            if (step.figures().run() == violation.run()) {
                return step.position() - step.figures().step() + violation.step();
            }
            if (step.figures().run() < violation.run()) {
                before = step.position();
            }
        }
        return before + violation.step();
    }

    private void writePanel(JsonWriter json, Panel panel, boolean several, @Nullable Mark mark) {
        List<Placed> steps = panel.steps.steps();
        List<Series> series = new ArrayList<>();
        for (Quantity quantity : panel.quantities) {
            List<double[]> points = steps.stream()
                    .map(step -> new double[] {(double) step.position(), quantity.value.applyAsDouble(step.figures())})
                    .toList();
            series.add(new Series(quantity.name, quantity.style, points));
        }
        Axis across = new Axis(
                several ? "Step, with the runs end to end" : "Step k", !several && position > LINEAR_STEPS, true);
        new Plot(across, panel.axis, series, mark).write(json.beginObject().key("figure"));
        json.key("steps").beginArray();
        for (Placed step : steps) {
            json.beginArray()
                    .value(step.figures().run())
                    .value(step.figures().step())
                    .endArray();
        }
        json.endArray().endObject();
    }
}
