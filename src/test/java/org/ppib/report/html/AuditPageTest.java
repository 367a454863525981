package org.ppib.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.ppib.audit.Auditor;
import org.ppib.audit.StepMeasurements;
import org.ppib.report.html.ThinnedSteps.Placed;

class AuditPageTest {
    private static JsonNode data(String html) throws IOException {
        String start = "type=\"application/json\">";
        return new ObjectMapper().readTree(html.substring(html.indexOf(start) + start.length()));
    }

    private static StepMeasurements step(long run, long step, double lyapunov) {
        return new StepMeasurements(run, step, lyapunov, 1, 1, 1, 1, OptionalDouble.empty(), 1, 1, 1);
    }

    @Test
    void aShortSoundRunIsDrawnWholeWithNoMark() throws IOException {
        JsonNode data = data(AuditPages.of(1, 40, -1));

        assertThat(data.get("passed").asBoolean()).isTrue();
        assertThat(data.get("panels")).hasSize(4).allSatisfy(panel -> {
            assertThat(panel.at("/figure/series/0/points")).hasSize(40);
            assertThat(panel.get("figure").has("mark")).isFalse();
        });
        JsonNode dual = data.at("/panels/2/figure/series");
        assertThat(dual.at("/0/points/39/1").asDouble())
                .isPositive()
                .isLessThan(dual.at("/1/points/39/1").asDouble());
    }

    @Test
    void theFirstViolationIsMarkedInEveryPlotAfterTheRunsBeforeIt() throws IOException {
        JsonNode data = data(AuditPages.of(3, 30, 17));

        assertThat(data.get("first").asText()).isEqualTo("dual-update");
        assertThat(data.get("panels"))
                .allSatisfy(panel ->
                        assertThat(panel.at("/figure/mark/at").asDouble()).isEqualTo(77));
    }

    @Test
    void thinningKeepsASingleSpikeASingleDipAndBothEnds() {
        ThinnedSteps steps = new ThinnedSteps(List.of(StepMeasurements::lyapunov));
        for (long k = 1; k <= 1_000_000; k++) {
            steps.add(new Placed(k, step(1, k, k == 654_321 ? 2 : k == 654_400 ? -2 : Math.sin((double) k))));
        }

        assertThat(steps.steps().stream().map(Placed::position))
                .isSorted()
                .doesNotHaveDuplicates()
                .contains(1L, 654_321L, 654_400L, 1_000_000L)
                .hasSizeLessThan(3 * 700);
    }

    @Test
    void manyShortRunsAreThinnedToo() throws IOException {
        AuditPage page = new AuditPage();
        for (long run = 1; run <= 100_000; run++) {
            page.accept(step(run, 1, 0));
        }

        assertThat(data(page.html(new Auditor().report())).at("/panels/0/steps").size())
                .isBetween(200, 2000);
    }
}
