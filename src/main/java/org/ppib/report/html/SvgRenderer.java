package org.ppib.report.html;

import java.util.ArrayList;
import java.util.List;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/** Draws figures as SVG files by running ECharts under Rhino, which needs no display and no fonts. */
final class SvgRenderer {
    // At the 3.5 inches of a journal's column, the text comes out at 7 points.
    private static final int WIDTH = 460;
    private static final int HEIGHT = 380;

    /** ECharts looks for these to tell where it runs. Nothing is animated, so no timer need ever fire. */
    private static final String HOST = "var global = this; function setTimeout() {} function clearTimeout() {}";

    private SvgRenderer() {}

    /** Loading ECharts takes about a second, so give all the figures at once. */
    static List<String> render(List<Plot> figures) {
        try (Context context = Context.enter()) {
            context.setInterpretedMode(true);
            Scriptable scope = context.initSafeStandardObjects();
            context.evaluateString(scope, HOST, "host", 1, null);
            context.evaluateString(scope, Page.resource(Page.ECHARTS), "echarts", 1, null);
            context.evaluateString(scope, Page.resource("figure.js"), "figure.js", 1, null);
            Scriptable library = (Scriptable) scope.get("figures", scope);
            List<String> files = new ArrayList<>();
            for (Plot figure : figures) {
                Object[] arguments = {figure.json(), WIDTH, HEIGHT};
                String svg = Context.toString(ScriptableObject.callMethod(context, library, "svg", arguments));
                files.add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svg + "\n");
            }
            return files;
        }
    }
}
