package org.ppib.report.html;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ppib.report.CurveReport;

/** What a curve leaves in a folder: its points, its page and its plots. */
public final class CurveFiles {
    /** The names of the files that {@link #of} makes. The last needs a secret. */
    public static final List<String> NAMES =
            List.of("curve.csv", "curve.html", "rate-utility.svg", "utility-leakage.svg");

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

    /** Returns the figures as SVG, the first with a level line at a utility that is known in another way. */
    public static List<String> plots(CurveReport report, String levelName, double level) {
        return CurvePlots.withLevel(report, levelName, level).stream()
                .map(SvgPlot::draw)
                .toList();
    }
}
