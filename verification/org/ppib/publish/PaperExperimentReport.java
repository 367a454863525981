package org.ppib.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.ppib.cli.PointCommand;
import org.ppib.io.text.AtomicFile;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.report.CurveReport;
import org.ppib.report.html.CurveFiles;
import org.ppib.solve.AdmmInfo;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;

/** Writes {@code paper-experiment.md}, its two figures and its points. */
final class PaperExperimentReport {
    private static final String COMMAND = "mvn -Dquick test -Dtest=PaperExperimentTest -Dppib.reports=reports";

    /** The baselines' ratio is summarised on either side of this rate, where it starts to climb. */
    private static final double MIDDLE_RATE = 0.45;

    private PaperExperimentReport() {}

    static void write(PaperExperiment experiment) throws IOException {
        Markdown page = new Markdown()
                .paragraph("# The paper's experiment")
                .paragraph("Written, with both figures and [the points](paper-experiment.csv), by `" + COMMAND + "`.")
                .paragraph(
                        "Zhong, Assaad and Sreekumar, \"Information Bottleneck under Perfect Privacy\", compare their"
                                + " method with three baselines on `" + PaperExperiment.INPUT + "`, with two symbols."
                                + " Information is in nats. The comparison below is with their text, not with their data.")
                .paragraph("![Utility against rate](paper-rate-utility.svg)\n"
                        + "![Utility over leakage against rate](paper-utility-leakage.svg)");
        agreements(page, experiment);
        differences(page, experiment);
        page.save("paper-experiment.md");

        CurveReport report = new CurveReport(
                experiment.data,
                experiment.curves,
                point -> PointCommand.of(List.of(PaperExperiment.INPUT, "--symbols", "2"), point),
                false);
        List<String> figures = CurveFiles.plots(
                report, "Its limit J*", experiment.limit.figures().utility());
        save("paper-experiment.csv", report.csv());
        save("paper-rate-utility.svg", signed(figures.get(0)));
        save("paper-utility-leakage.svg", signed(figures.get(1)));
    }

    private static String signed(String svg) {
        return svg.replace("<svg ", "<!-- Written by " + COMMAND + " -->\n<svg ");
    }

    private static void save(String name, String text) {
        AtomicFile.write(Path.of(System.getProperty("ppib.reports"), name), writer -> writer.write(text));
    }

    private static String format(String text, Object... values) {
        return String.format(Locale.ROOT, text, values);
    }

    private static void agreements(Markdown page, PaperExperiment experiment) {
        Figures dearest = experiment.dearest();
        Figures end = PaperExperiment.end(experiment.curves.get(0));
        page.paragraph("## What holds")
                .header(List.of("The paper says", "Measured"))
                .row(List.of(
                        "The three baselines overlap",
                        format("No point of one is more than %.0e from another's line", experiment.baselineSpread())))
                .row(List.of(
                        "The private curve lies below them",
                        format("By up to %.4f, at rate %.2f", experiment.price(dearest), dearest.rate())))
                .row(List.of(
                        "It tends to the perfect-privacy limit",
                        format(
                                "It reaches %.8f at rate %.5f; the linear programme gives J* = %.10f",
                                end.utility(),
                                end.rate(),
                                experiment.limit.figures().utility())))
                .row(List.of("Its leakage is at rounding level", format("At most %.0e", experiment.leakage())))
                .paragraph(format(
                        "The paper promises only stationary points. Here each private point is also within %.0e of the"
                                + " certified global optimum at its β.",
                        experiment.shortfall()));
    }

    private static void differences(Markdown page, PaperExperiment experiment) {
        DoubleSummaryStatistics ratios = experiment
                .baselinePoints()
                .filter(point -> point.rate() > 0 && point.rate() < MIDDLE_RATE)
                .mapToDouble(PaperExperiment::ratio)
                .summaryStatistics();
        Figures first = experiment.proposed.stream()
                .map(Solution::figures)
                .filter(point -> point.rate() > 0)
                .min(Comparator.comparingDouble(Figures::rate))
                .orElseThrow();
        double raw = experiment.proposed.stream()
                .flatMap(point -> point.admm().stream())
                .mapToDouble(AdmmInfo::rawLeakage)
                .max()
                .orElseThrow();
        Figures free = Solver.solve(
                        experiment.data.joint(),
                        Goal.maxUtility(),
                        Settings.defaults().withoutPrivacy())
                .figures();
        page.paragraph("## Where the result differs from the paper's account")
                .paragraph(format(
                        "**The baselines' ratio is near one only up to a point.** Below rate %.2f it lies between %.2f"
                                + " and %.2f. Then it climbs to the private curve's level: at rate ln 2 the best split"
                                + " of X into two symbols happens to be perfectly private, so all four methods end at"
                                + " one mechanism.",
                        MIDDLE_RATE, ratios.getMin(), ratios.getMax()))
                .paragraph(format(
                        "**The small loss of utility owes something to the two symbols.** With a free alphabet the"
                                + " curve without privacy goes on to %.4f, and J* is %.0f%% less. At low rates the loss"
                                + " is %.0f%% even with two symbols.",
                        free.utility(),
                        100 * (1 - experiment.limit.figures().utility() / free.utility()),
                        100 * experiment.price(first) / (experiment.price(first) + first.utility())))
                .paragraph(format(
                        "**The leakage shown is that of a projected mechanism.** The ADMM's own limit is not exactly"
                                + " private, so ppib projects it. In these runs the last iterate leaked at most %.0e"
                                + " before that, because τ/ρ is tiny. Those parameters lie outside the convergence"
                                + " theorem; the paper does not give its own. See [the corrections](../docs/corrections.md).",
                        raw))
                .paragraph("**The height of the private curve in the second figure measures the floor.** Its leakage is"
                        + " under 1e-12 everywhere, so that curve is the utility times 1e12.")
                .paragraph("**β > 1 is not enough.** The best private mechanism is constant up to β = 18.5. The paper"
                        + " traces that curve by rate limits; these points come from a search over β, which reaches the"
                        + " same ones because the curve is strictly concave.");
    }
}
