package org.ppib.report.html;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ppib.report.html.Plot.Axis;
import org.ppib.report.html.Plot.Series;
import org.ppib.report.html.Plot.Stroke;
import org.ppib.report.html.Plot.Style;

/**
 * Draws a plot as an SVG file, with text as text. Java's chart libraries measure text through AWT, which fails on a
 * server without fonts, and ECharts in a JavaScript engine takes three times as long as the curve that it draws.
 */
final class SvgPlot {
    // At the 3.5 inches of a journal's column, the text comes out at 7 points.
    private static final int WIDTH = 460;
    private static final int HEIGHT = 380;
    private static final int FONT = 12;

    /** No font is at hand, so room is left for this much a letter: Helvetica's digit. */
    private static final double LETTER = 0.556 * FONT;

    private static final int KEY = 26;
    private static final int LEGEND_ROW = 20;
    private static final double RIGHT = WIDTH - 20;
    private static final double BOTTOM = HEIGHT - 46;
    private static final String INK = "#222222";

    /** The baselines often share their points, so their markers nest, and the larger are drawn first. */
    private static final List<String> BACK_TO_FRONT =
            List.of("none", "emptyRect", "emptyCircle", "triangle", "plus", "diamond", "circle", "cross");

    private final StringBuilder svg = new StringBuilder();
    private final Plot plot;
    private final Ticks across;
    private final Ticks up;
    private final List<List<Series>> legend;
    private final double left;
    private final double top;

    private SvgPlot(Plot plot) {
        this.plot = plot;
        across = ticks(plot, plot.x(), 0);
        up = ticks(plot, plot.y(), 1);
        legend = rows(plot.series());
        left = 32
                + LETTER
                        * up.places().stream()
                                .mapToInt(place -> up.label(place).length())
                                .max()
                                .orElseThrow();
        top = LEGEND_ROW * legend.size() + 14;
    }

    static String draw(Plot plot) {
        SvgPlot drawing = new SvgPlot(plot);
        drawing.axes();
        plot.series().stream()
                .sorted(Comparator.comparingInt(
                        series -> BACK_TO_FRONT.indexOf(series.style().marker())))
                .forEach(drawing::series);
        drawing.legend();
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" \
                font-family="Helvetica, Arial, sans-serif" font-size="%3$s">
                <rect width="%1$s" height="%2$s" fill="#ffffff"/>
                %4$s</svg>
                """.formatted(WIDTH, HEIGHT, FONT, drawing.svg);
    }

    private static double place(Axis axis, double value) {
        return axis.log() ? Math.log10(value) : value;
    }

    private static Ticks ticks(Plot plot, Axis axis, int coordinate) {
        return Ticks.of(
                axis,
                plot.series().stream()
                        .flatMap(series -> series.points().stream())
                        .mapToDouble(point -> place(axis, point[coordinate]))
                        .filter(Double::isFinite)
                        .summaryStatistics());
    }

    private double x(double place) {
        return left + across.share(place) * (RIGHT - left);
    }

    private double y(double place) {
        return BOTTOM - up.share(place) * (BOTTOM - top);
    }

    private void axes() {
        StringBuilder grid = new StringBuilder();
        StringBuilder frame = new StringBuilder("M" + at(left, top) + "L" + at(left, BOTTOM) + "L" + at(RIGHT, BOTTOM));
        for (BigDecimal place : across.places()) {
            double x = x(place.doubleValue());
            grid.append("M" + at(x, top) + "L" + at(x, BOTTOM));
            frame.append("M" + at(x, BOTTOM) + "v5");
            text(x, BOTTOM + 18, "middle", "", across.label(place));
        }
        for (BigDecimal place : up.places()) {
            double y = y(place.doubleValue());
            grid.append("M" + at(left, y) + "L" + at(RIGHT, y));
            frame.append("M" + at(left, y) + "h-5");
            text(left - 8, y + 4, "end", "", up.label(place));
        }
        path(grid, "#e6e6e6", "none", "");
        path(frame, INK, "none", "");
        text((left + RIGHT) / 2, HEIGHT - 10, "middle", "", plot.x().label());
        text(16, (top + BOTTOM) / 2, "middle", " rotate(-90)", plot.y().label());
    }

    private void series(Series series) {
        StringBuilder line = new StringBuilder();
        List<String> markers = new ArrayList<>();
        boolean joined = false;
        for (double[] point : series.points()) {
            double x = x(place(plot.x(), point[0]));
            double y = y(place(plot.y(), point[1]));
            boolean shown = Double.isFinite(x + y);
            if (shown) {
                line.append(joined ? 'L' : 'M').append(at(x, y));
                markers.add(at(x, y));
            }
            joined = shown;
        }
        stroke(series.style(), line, markers);
    }

    private void stroke(Style style, CharSequence line, List<String> markers) {
        if (style.stroke() != Stroke.NONE) {
            String dashes = style.stroke() == Stroke.SOLID ? "none" : style.stroke() == Stroke.DASHED ? "6 3" : "1.5 2";
            path(line, style.colour(), "none", " stroke-width=\"1.5\" stroke-dasharray=\"" + dashes + "\"");
        }
        if (!style.marker().equals("none")) {
            StringBuilder outlines = new StringBuilder();
            markers.forEach(centre -> outlines.append('M').append(centre).append(outline(style.marker())));
            boolean cross = style.marker().equals("cross");
            path(
                    outlines,
                    style.colour(),
                    style.marker().startsWith("empty") ? "#ffffff" : style.colour(),
                    cross ? " stroke-width=\"2.5\"" : "");
        }
    }

    /** Returns a marker's path, from its centre. */
    private static String outline(String marker) {
        return switch (marker) {
            case "circle" -> "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0 -4 0";
            case "emptyCircle" -> "m-3.75 0a3.75 3.75 0 1 0 7.5 0a3.75 3.75 0 1 0 -7.5 0";
            case "emptyRect" -> "m-5 -5h10v10h-10z";
            case "triangle" -> "m0 -3.5l3.5 6h-7z";
            case "diamond" -> "m0 -3l3 3l-3 3l-3 -3z";
            case "plus" -> "m-3 0h6m-3 -3v6";
            case "cross" -> "m-4.5 -4.5l9 9m0 -9l-9 9";
            default -> throw new IllegalArgumentException("no marker is called " + marker);
        };
    }

    private static double width(List<Series> keys) {
        // Helvetica's words are narrower than its digits, but those of the usual fallback fonts are not.
        return keys.stream()
                .mapToDouble(series -> KEY + 14 + LETTER * series.name().length())
                .sum();
    }

    private static List<List<Series>> rows(List<Series> all) {
        List<List<Series>> rows = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= all.size(); next++) {
            if (next == all.size() || width(all.subList(first, next + 1)) > WIDTH) {
                rows.add(all.subList(first, next));
                first = next;
            }
        }
        return rows;
    }

    private void legend() {
        for (int row = 0; row < legend.size(); row++) {
            double x = (WIDTH - width(legend.get(row))) / 2 + 4;
            double y = LEGEND_ROW * row + 12;
            for (Series series : legend.get(row)) {
                stroke(series.style(), "M" + at(x, y) + "h" + KEY, List.of(at(x + KEY / 2.0, y)));
                text(x + KEY + 5, y + 4, "start", "", series.name());
                x += width(List.of(series));
            }
        }
    }

    private static String at(double x, double y) {
        return Math.rint(10 * x) / 10 + " " + Math.rint(10 * y) / 10;
    }

    private void path(CharSequence data, String colour, String fill, String more) {
        svg.append("<path d=\"" + data + "\" stroke=\"" + colour + "\" fill=\"" + fill + "\"" + more + "/>\n");
    }

    /** {@link Plot} has refused any text with markup in it. */
    private void text(double x, double y, String anchor, String turn, String text) {
        svg.append("<text transform=\"translate(" + at(x, y) + ")" + turn + "\" text-anchor=\"" + anchor + "\" fill=\""
                + INK + "\">" + text + "</text>\n");
    }
}
