package org.ppib.report.html;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ppib.report.CurveReport;
import org.ppib.report.LeakageReport;

/** What a curve leaves in a folder: its points, its page and its plots. */
public final class CurveFiles {
    /** The names of the files that a curve of either kind can make. */
    public static final List<String> NAMES = List.of(
            "curve.csv",
            "curve.html",
            "rate-utility.svg",
            "utility-leakage.svg",
            "budget-utility.svg",
            "budget-accuracy.svg",
            "budget-distance.svg");

    private CurveFiles() {}

    /** Returns the text of each file by its name. */
    public static Map<String, String> of(CurveReport report) {
        List<Plot> figures = CurvePlots.of(report);
        Map<String, String> files = new LinkedHashMap<>();
        files.put(NAMES.get(0), report.csv());
        files.put(NAMES.get(1), CurvePage.html(report, figures));
        List<String> drawings = figures.stream().map(SvgPlot::draw).toList();
        for (int i = 0; i < drawings.size(); i++) {
            files.put(NAMES.get(2 + i), drawings.get(i));
        }
        return files;
    }

    /** The same for a sweep of the leakage. */
    public static Map<String, String> of(LeakageReport report) {
        LeakagePage page = new LeakagePage(report);
        Map<String, String> files = new LinkedHashMap<>();
        files.put(NAMES.get(0), report.csv());
        files.put(NAMES.get(1), page.html());
        page.plots.forEach((name, plot) -> files.put("budget-" + name + ".svg", SvgPlot.draw(plot)));
        return files;
    }

    /** Returns the figures as SVG, the first with a level line at a utility that is known in another way. */
    public static List<String> plots(CurveReport report, String levelName, double level) {
        return CurvePlots.withLevel(report, levelName, level).stream()
                .map(SvgPlot::draw)
                .toList();
    }
}
