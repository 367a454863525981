package org.ppib.report.html;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.JsonWriter;

/** What a plot shows. figure.js draws it in a page, and {@link SvgPlot} in a file. */
record Plot(Axis x, Axis y, List<Series> series, @Nullable Mark mark) {
    // Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
    static final String BLUE = "#0072b2";
    static final String VERMILION = "#d55e00";
    static final String GREEN = "#009e73";
    static final String PURPLE = "#cc79a7";
    static final String ORANGE = "#e69f00";
    static final String SKY = "#56b4e9";
    static final String BLACK = "#000000";

    /** Text goes into SVG unescaped, and ECharts reads braces as markup. */
    private static final Pattern MARKUP = Pattern.compile("[<>&{}]");

    enum Stroke {
        SOLID,
        DASHED,
        DOTTED,
        NONE
    }

    /** An axis. One that is not logarithmic may be made to start from zero. */
    record Axis(String label, boolean log, boolean zero) {
        Axis {
            requirePlain(label);
        }

        static Axis fromZero(String label) {
            return new Axis(label, false, true);
        }

        static Axis logarithmic(String label) {
            return new Axis(label, true, false);
        }

        void write(JsonWriter json) {
            json.beginObject()
                    .put("label", label)
                    .put("log", log)
                    .put("zero", zero)
                    .endObject();
        }
    }

    /** A series' look. The marker is the name of an ECharts symbol, "cross" or "plus". */
    record Style(String colour, String marker, Stroke stroke) {
        static Style line(String colour, Stroke stroke) {
            return new Style(colour, "none", stroke);
        }
    }

    /** Points as {x, y}. A y that is not finite, or not positive on a logarithmic axis, breaks the line. */
    record Series(String name, Style style, List<double[]> points) {
        Series {
            requirePlain(name);
        }
    }

    /** A vertical line. */
    record Mark(double at, String label) {
        Mark {
            requirePlain(label);
        }
    }

    private static void requirePlain(String text) {
        if (MARKUP.matcher(text).find()) {
            throw new IllegalArgumentException("text in a figure must not hold markup: " + text);
        }
    }

    void write(JsonWriter json) {
        x.write(json.beginObject().key("x"));
        y.write(json.key("y"));
        json.key("series").beginArray();
        for (Series each : series) {
            json.beginObject()
                    .put("name", each.name)
                    .put("colour", each.style.colour)
                    .put("marker", each.style.marker)
                    .put("stroke", each.style.stroke.name().toLowerCase(Locale.ROOT))
                    .key("points")
                    .beginArray();
            for (double[] point : each.points) {
                json.beginArray().value(point[0]);
                (Double.isFinite(point[1]) ? json.value(point[1]) : json.nullValue()).endArray();
            }
            json.endArray().endObject();
        }
        json.endArray();
        if (mark != null) {
            json.key("mark")
                    .beginObject()
                    .put("at", mark.at)
                    .put("label", mark.label)
                    .endObject();
        }
        json.endObject();
    }
}
