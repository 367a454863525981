package org.ppib.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.ppib.report.html.Plot.Axis;
import org.ppib.report.html.Plot.Series;
import org.ppib.report.html.Plot.Stroke;
import org.ppib.report.html.Plot.Style;

class SvgPlotTest {
    private static final Axis LINEAR = Axis.fromZero("a");
    private static final Axis LOG = Axis.logarithmic("b");

    private static List<String> labels(Axis axis, double... places) {
        Ticks ticks = Ticks.of(axis, DoubleStream.of(places).summaryStatistics());
        return ticks.places().stream().map(ticks::label).toList();
    }

    @Test
    void ticksAreRoundAndEncloseTheData() {
        assertThat(labels(LINEAR, 0.3, 0.69)).containsExactly("0", "0.2", "0.4", "0.6", "0.8");
        assertThat(labels(LINEAR, 2.1e-7)).containsExactly("0", "5e−8", "1e−7", "1.5e−7", "2e−7", "2.5e−7");
        assertThat(labels(LOG, -0.5, 10.3)).containsExactly("10⁻²", "10⁰", "10²", "10⁴", "10⁶", "10⁸", "10¹⁰", "10¹²");
    }

    @Test
    void anAxisWithoutARangeStillHasTwoEnds() {
        assertThat(labels(LINEAR, 0)).startsWith("0").endsWith("1");
        assertThat(labels(LOG)).containsExactly("10⁰", "10¹");
        assertThat(labels(LOG, 3)).containsExactly("10³", "10⁴");
    }

    @Test
    void aLineRunsFromCornerToCornerAndBreaksAtWhatCannotBeShown() {
        List<double[]> points =
                List.of(new double[] {0, 1}, new double[] {0.5, 10}, new double[] {0.6, 0}, new double[] {1, 100});
        String svg = SvgPlot.draw(new Plot(
                LINEAR, LOG, List.of(new Series("c", Style.line(Plot.BLUE, Stroke.SOLID), points)), null));

        assertThat(svg)
                .as("the frame, then the series")
                .contains("d=\"M52.0 34.0L52.0 334.0L440.0 334.0", "d=\"M52.0 334.0L246.0 184.0M440.0 34.0\"");
    }
}
