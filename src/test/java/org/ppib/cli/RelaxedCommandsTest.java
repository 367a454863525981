package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RelaxedCommandsTest {
    private static final String PAPER = "examples/paper.json";
    private static final String LOANS = "examples/loans.csv";
    private static final String COLUMNS = " --x job,age --bin age:4 --y repaid --s group ";

    @TempDir
    Path folder;

    private static Cli run(String line, Object... more) {
        return Cli.run(
                Stream.concat(Stream.of(line.split(" +", -1)), Stream.of(more)).toArray());
    }

    @ParameterizedTest
    @CsvSource({"--leakage 0.0005, leakageBudget, 0.0005", "--ratio 0.9 --given repaid, leastRatio, 0.9"})
    void everyCommandReadsTheFileAndNoneCallsItIndependent(String flags, String key, double limit) throws IOException {
        Path saved = folder.resolve("m.json");
        List<Cli> runs = List.of(
                run("solve " + LOANS + COLUMNS + flags + " --beta 20 --out", saved),
                run("check", saved, LOANS),
                run("evaluate", saved, LOANS),
                run("release", saved, LOANS, "--out", folder.resolve("u.csv")),
                run("grade --beta 20 --within 1e-5 " + flags, saved, LOANS),
                run("check --json", saved, LOANS),
                run("evaluate --json", saved, LOANS));

        for (Cli run : runs) {
            assertThat(run.exit()).as(run.out() + run.err()).isZero();
            assertThat(run.out() + run.err()).doesNotContain("independen", "without privacy", "--no-privacy");
        }
        JsonNode file = new ObjectMapper().readTree(saved.toFile());
        assertThat(Files.readString(saved)).doesNotContain("independen");
        assertThat(file.get("format").asText()).isEqualTo("ppib-mechanism/3");
        assertThat(file.get("privacy").asBoolean()).isFalse();
        assertThat(file.get(key).asDouble()).isEqualTo(limit);
        assertThat(file.get("groupDistance").asDouble())
                .isGreaterThan(0.01)
                .isCloseTo(runs.get(6).json().get("groupDistance").asDouble(), within(1e-12));
        assertThat(runs.get(0).out()).contains("certified-optimal", "percentage points");
        assertThat(runs.get(3).out()).contains("percentage points");
        assertThat(runs.get(5).json().get("untested").toString()).doesNotContain(key, "groupDistance");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--leakage 0", "--ratio 1"})
    void theStrictEndIsThePapersProblem(String flag) {
        ObjectNode plain = (ObjectNode) run("solve --beta 25 --json " + PAPER).json();
        ObjectNode strict =
                (ObjectNode) run("solve --beta 25 --json " + flag, PAPER).json();
        assertThat(strict.put("seconds", 0)).isEqualTo(plain.put("seconds", 0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"leakageBudget\": 0.004} | 1 | over the budget",
                "{\"leakageBudget\": 0.006} | 1 | not proved",
                "{\"leakageBudget\": null} | 1 | has multipliers",
                "{\"groupDistance\": 0.001} | 1 | groupDistance is stated",
                "{\"leakageBudget\": -1} | 2 | must be from 0",
                "{\"leastRatio\": 0.5} | 2 | not both",
                "{\"privacy\": true} | 2 | must have \"privacy\": false",
                "{\"format\": \"ppib-mechanism/1\"} | 2 | ppib-mechanism/3"
            })
    void aChangedFileIsNoticed(String change, int exit, String message) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode file = (ObjectNode)
                run("solve --beta 25 --leakage 0.005 --json " + PAPER).json();
        file.setAll((ObjectNode) mapper.readTree(change));
        mapper.writeValue(folder.resolve("m.json").toFile(), file);

        Cli check = run("check", folder.resolve("m.json"), PAPER);

        assertThat(check.exit()).isEqualTo(exit);
        assertThat(check.out() + check.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve --beta 25 --leakage 0.1 --ratio 0.5 | at most one of",
                "solve --beta 25 --ratio 0.5 --no-privacy | at most one of",
                "solve --beta 25 --ratio 1.25 | from 0 to 1",
                "solve --beta 25 --leakage NaN | leakage is NaN",
                "solve --beta 25 --ratio 0.5 --method admm --audit | paper's problem only",
                "curve --ratio 0.5 --methods admm | paper's problem only",
                "curve --beta 25 --ratio 0.5 | sweeps the leakage",
                "curve --beta 25 --rate 1 | at most one of"
            })
    void whatHasNoMeaningIsRefused(String line, String message) {
        Cli run = run(line, PAPER);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void separateSecretsTakeARatioButNoBudget() {
        String line = "solve " + LOANS + " --x age --bin age:4 --y repaid --s group,job --separately --beta 20";
        assertThat(run(line, "--ratio", 0.8).out()).contains("certified-optimal");
        assertThat(run(line, "--leakage", 0.01).err()).contains("a leakage budget is for one secret");
    }

    @Test
    void gradeProjectsOntoTheLimitAndFindsTheOptimumStationary() {
        Path saved = folder.resolve("m.json");
        run("solve --beta 25 --leakage 0.005 --out", saved, PAPER);
        JsonNode own =
                run("grade --beta 25 --leakage 0.005 --json", saved, PAPER).json();
        JsonNode tighter =
                run("grade --beta 25 --leakage 0.001 --json", saved, PAPER).json();

        assertThat(own.get("stationarity").asDouble()).isLessThan(1e-5);
        assertThat(tighter.get("feasible").asBoolean()).isFalse();
        assertThat(tighter.at("/projection/leakage").asDouble()).isCloseTo(0.001, within(1e-12));
    }

    @Test
    void aSweepRunsFromPerfectPrivacyToNoneAndEachCommandGivesItsPoint() {
        JsonNode points = run("curve " + LOANS + COLUMNS + "--rate 0.4 --holdout 0.3 --points 5 --json --out", folder)
                .json()
                .get("points");

        assertThat(points).hasSize(5);
        assertThat(points.at("/0/leakage").asDouble()).isLessThan(1e-12);
        assertThat(points.at("/4/leakageBudget").isNull()).isTrue();
        for (int i = 0; i < points.size(); i++) {
            JsonNode again = run(points.get(i).get("command").asText().substring("ppib ".length()), "--json")
                    .json();
            assertThat(again.get("utility")).isEqualTo(points.get(i).get("utility"));
            assertThat(again.at("/holdout/accuracy")).isEqualTo(points.get(i).at("/holdout/accuracy"));
        }
        assertThat(points.findValues("groupDistance").get(0).asDouble()).isLessThan(1e-11);
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "curve.csv", "curve.html", "budget-utility.svg", "budget-accuracy.svg", "budget-distance.svg");
    }

    @Test
    void aRelaxedCurveLiesUnderItsOwnBound() {
        JsonNode curve = run("curve --ratio 0.8 --symbols 2 --points 8 --json " + PAPER)
                .json()
                .at("/curves/0");

        assertThat(curve.get("leastRatio").asDouble()).isEqualTo(0.8);
        for (JsonNode point : curve.get("points")) {
            assertThat(point.get("utility").asDouble())
                    .isLessThanOrEqualTo(point.get("upperBound").asDouble());
            assertThat(point.get("command").asText()).contains("--ratio 0.8");
        }
    }
}
