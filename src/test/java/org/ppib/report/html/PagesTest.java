package org.ppib.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.ppib.cli.Cli;
import org.ppib.report.CurveReport;

/** Both pages in headless Chromium, with a mouse on a wide screen and a finger on a narrow one. */
@Tag("browser")
class PagesTest {
    @TempDir
    static Path folder;

    private static JsonNode curves;

    @BeforeAll
    static void writePages() throws IOException {
        List<String> words = HostileTable.write(folder, 1600);
        words.add(0, "curve");
        words.addAll(List.of("--points", "8", "--json", "--out", folder.toString()));
        curves = Cli.run(words.toArray()).json().get("curves");
        Files.writeString(folder.resolve("audit.html"), AuditPages.of(1, 100, 60));
    }

    private static void pointAt(Browser browser, JsonNode point, boolean tap) {
        browser.point(0, point.get("rate").asDouble(), point.get("utility").asDouble(), tap);
    }

    private static String sixDigits(JsonNode number) {
        return CurveReport.number(number.asDouble(), new MathContext(6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLeakagePageStepsThroughItsPoints(boolean narrow) throws IOException {
        Path sweep = folder.resolve("sweep");
        JsonNode points = Cli.run("curve", "examples/paper.json", "--beta", 25, "--points", 8, "--json", "--out", sweep)
                .json()
                .get("points");
        try (Browser browser = new Browser(narrow)) {
            browser.open(sweep.resolve("curve.html"));
            browser.find("#index").sendKeys(Keys.HOME, Keys.ARROW_RIGHT);

            assertThat(browser.text("#command"))
                    .isEqualTo(points.at("/1/command").asText());
            assertThat(browser.text("#figures")).contains(sixDigits(points.at("/1/utility")));
            assertThat(browser.scrollsSideways()).isFalse();
            assertThat(browser.console()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theCurvePageShowsThePointUnderThePointer(boolean narrow) throws IOException {
        try (Browser browser = new Browser(narrow)) {
            browser.open(folder.resolve("curve.html"));
            JsonNode point = curves.at("/1/points/3");
            assertThat(browser.find("#tip").isDisplayed()).isFalse();

            pointAt(browser, point, narrow);

            assertThat(browser.text("#tip")).contains("Exact, no privacy", sixDigits(point.get("utility")));
            assertThat(browser.text("#command")).isEqualTo(point.get("command").asText());
            assertThat(browser.count("#heat tbody tr:first-child td"))
                    .isEqualTo(1 + point.get("symbols").asInt());
            browser.screenshot(narrow ? "curve-narrow" : "curve-wide");

            browser.find("#index").sendKeys(Keys.ARROW_RIGHT);
            assertThat(browser.text("#command"))
                    .isEqualTo(curves.at("/1/points/4/command").asText());

            assertThat(browser.text("#shown")).contains("50 of 1600");
            browser.find("#filter").sendKeys("console");
            assertThat(browser.text("#heat"))
                    .contains(HostileTable.COLUMN, HostileTable.LABELS.get(0), HostileTable.LABELS.get(1));
            assertThat(browser.count("main img, main b, main script")).isZero();
            assertThat(browser.scrollsSideways()).isFalse();
            assertThat(browser.console()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theCurvePageShowsAHeldOutPointUnderThePointer(boolean narrow) throws IOException {
        Path out = folder.resolve("held-out");
        String command =
                "curve examples/applicants.csv --learn --drop id --y repaid --s group --holdout 0.3 --points 12 --json --out";
        List<Object> words = new ArrayList<>(List.of(command.split(" ", -1)));
        words.add(out);
        JsonNode point = Cli.run(words.toArray()).json().at("/curves/0/points/6");
        try (Browser browser = new Browser(narrow)) {
            browser.open(out.resolve("curve.html"));

            browser.point(
                    0,
                    point.get("rate").asDouble(),
                    point.at("/holdout/predictiveUtility").asDouble(),
                    narrow);

            assertThat(browser.text("#figures"))
                    .contains("Held-out utility", sixDigits(point.at("/holdout/predictiveUtility")), "Its 95% bound");
            assertThat(browser.text("#trade-off")).contains("Held out, private");
            assertThat(browser.scrollsSideways()).isFalse();
            assertThat(browser.console()).isEmpty();
            browser.screenshot(narrow ? "held-out-narrow" : "held-out-wide");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theAuditPageShowsTheStepUnderThePointer(boolean narrow) throws IOException {
        try (Browser browser = new Browser(narrow)) {
            browser.open(folder.resolve("audit.html"));

            browser.point(2, 40, 100, narrow);

            assertThat(browser.text("#tip")).contains("At step 40", "‖λ‖", "Bound");
            assertThat(browser.text("#violation")).contains("dual-update", "step 60");
            assertThat(browser.text("main").split("first violation", -1)).hasSize(4 + 1);
            browser.screenshot(narrow ? "audit-narrow" : "audit-wide");

            browser.find(".plot").sendKeys(Keys.ARROW_RIGHT);
            assertThat(browser.run("return byId('tip').textContent").toString()).contains("At step 61");
            browser.find("#linear").click();
            assertThat(browser.text(".plot")).doesNotContain("above its least");
            assertThat(browser.scrollsSideways()).isFalse();
            assertThat(browser.console()).isEmpty();
        }
    }

    @Test
    void aPlantedErrorAndARequestBothReachTheConsole() throws IOException {
        String page = Files.readString(folder.resolve("audit.html"))
                .replace("\"claims\":", "\"lost\":")
                .replace("<main>", "<main><img src=\"picture.png\">");
        try (Browser browser = new Browser(false)) {
            browser.open(Files.writeString(folder.resolve("broken.html"), page));

            assertThat(String.join("\n", browser.console())).contains("TypeError", "Content Security Policy");
        }
    }
}
