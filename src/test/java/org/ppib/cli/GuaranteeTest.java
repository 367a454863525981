package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.learn.Hashing;

/** Tables on which a held-out figure or a bound could be confident and wrong. */
class GuaranteeTest {
    private static final String FIT = "--y y --s g --rate 0.3 --gap 1e-3 --out m.json --json";

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    private String table(String name, String header, int rows, IntFunction<String> row) throws IOException {
        String text = IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
        Files.writeString(folder.resolve(name), text);
        return text;
    }

    private Cli run(String line) {
        return Cli.run(Arrays.stream(line.split(" ", -1))
                .map(word -> word.matches("\\w+\\.(csv|json)") ? folder.resolve(word) : word)
                .toArray());
    }

    /** Fits t.csv, and requires that the result passes its check. */
    private JsonNode fit(String options) {
        Cli solve = run("solve t.csv " + options + " " + FIT);
        assertThat(solve.exit()).as(solve.err()).isZero();
        Cli check = run("check m.json t.csv");
        assertThat(check.exit()).as("%s", check).isZero();
        return solve.json();
    }

    private String lending(String name, int rows) throws IOException {
        return table(name, "g,income,own,y", rows, i -> {
            int g = random.nextInt(2);
            int income = 20_000 + 10_000 * g + random.nextInt(40_000);
            boolean owns = random.nextBoolean();
            return g + "," + income + (owns ? ",True," : ",False,")
                    + (income + (owns ? 15_000 : 0) + random.nextInt(20_000) > 62_000 ? 1 : 0);
        });
    }

    @ParameterizedTest
    @CsvSource({"1000000, --learn --drop id", "3, --x x"})
    void wholeSamplingWeightsGiveNoBoundAndNoRowIsOnBothSides(int values, String options) throws IOException {
        table(
                "t.csv",
                "id,g,x,y,w",
                200,
                i -> i + "," + random.nextInt(2) + "," + random.nextInt(values) + "," + random.nextInt(2) + ","
                        + (20 + random.nextInt(200)));
        JsonNode fit = fit(options + " --weight w --holdout 0.3");

        assertThat(fit.get("warnings").toString()).contains("--survey-weight");
        assertThat(fit.get("rows").asInt() + fit.at("/holdout/rows").asInt()).isEqualTo(200);
        assertThat(fit.at("/holdout/groupDistanceBound").isNull()).isTrue();
        assertThat(fit.get("format").asText()).isEqualTo("ppib-mechanism/3");
        assertThat(fit(options + " --survey-weight w --holdout 0.3")
                        .at("/holdout/groupDistanceBound")
                        .asDouble())
                .isGreaterThan(0.3);
    }

    @Test
    void countsStayCountsThoughTheFitUsesOnlySomeOfTheirColumns() throws IOException {
        table(
                "t.csv",
                "row,g,x,z,y,n",
                120,
                i -> i + "," + i % 2 + "," + i / 2 % 3 + "," + i / 6 % 10 + "," + i / 60 + "," + random.nextInt(90));
        JsonNode fit = fit("--x x --weight n --holdout 0.3");

        assertThat(fit.get("warnings")).isEmpty();
        assertThat(fit.at("/holdout/groupDistanceBound").asDouble()).isLessThan(0.15);
        assertThat(fit.get("format").asText()).isEqualTo("ppib-mechanism/1");
    }

    @Test
    void theRowsOfAClusterStayTogetherSoThatNothingIsLearnedFromNoise() throws IOException {
        table("t.csv", "ref,g,a,b,visit,y", 1000, i -> {
            Random person = new Random(Hashing.mix(1, i % 200));
            return i % 200 + "," + person.nextInt(2) + "," + person.nextInt(999) + "," + person.nextInt(999) + ","
                    + i / 200 + "," + person.nextInt(2);
        });
        JsonNode naive = fit("--learn --drop ref --holdout 0.3");
        assertThat(naive.get("warnings").toString()).contains("'ref' looks like an identifier", "--cluster");
        assertThat(naive.at("/holdout/accuracy").asDouble()).isGreaterThan(0.65);

        JsonNode fit = fit("--learn --cluster ref --holdout 0.3");
        assertThat(fit.get("utility").asDouble()).isLessThan(1e-9);
        assertThat(fit.at("/table/x")).hasToString("[\"a\",\"b\",\"visit\"]");
        assertThat(fit.at("/holdout/sampleSize").asDouble())
                .isCloseTo(fit.at("/holdout/rows").asInt() / 5.0, within(1e-9));
    }

    @Test
    void aClusteredFitGivesItsRecordsTheirFittedCells() throws IOException {
        String[] lines = lending("t.csv", 600).split("\n", -1);
        table("t.csv", "home," + lines[0], 600, i -> i / 2 + "," + lines[i + 1]);
        assertThat(fit("--learn --drop home").get("warnings").toString()).contains("'home'", "--cluster");
        assertThat(run("evaluate m.json t.csv --cluster home --json")
                        .json()
                        .get("parityError")
                        .asDouble())
                .isLessThan(1e-12);

        assertThat(fit("--learn --cluster home").get("utility").asDouble()).isGreaterThan(0.05);

        assertThat(run("evaluate m.json t.csv --json").json().get("parityError").asDouble())
                .isLessThan(1e-12);
        lending("n.csv", 300);
        assertThat(run("release m.json n.csv").err()).contains("no cluster column 'home'", "Released 300");
        assertThat(run("evaluate m.json n.csv").err()).contains("taken as independent");
    }

    @Test
    void aFinerSecretShowsWhatItsBinsHideButGivesNoBoundOnTheFittedTable() throws IOException {
        IntFunction<String> row = i -> {
            int age = 20 + random.nextInt(60);
            return age + "," + ((age - 20) / 15 % 2 + (age + random.nextInt(30) < 65 ? 0 : 2)) + ","
                    + (age - 20) / 15 % 2;
        };
        table("t.csv", "g,x,y", 800, row);
        table("n.csv", "g,x,y", 800, row);
        assertThat(run("inspect t.csv --x x --y y --s g").err())
                .contains("the secret 'g' has 60 different numbers", "--bin g:5");
        for (String inputs : List.of("x", "x,g")) {
            fit("--x " + inputs + " --bin g:50, --holdout 0.3");
            JsonNode finer =
                    run("evaluate m.json n.csv --bin g:35,50,65 --json").json();

            assertThat(run("evaluate m.json n.csv").out())
                    .contains("between the groups '<50', '>=50' of 'g'", "within a bin");
            JsonNode coarse = run("evaluate m.json n.csv --json").json();
            assertThat(finer.get("groupDistance").asDouble())
                    .isGreaterThan(coarse.get("groupDistanceBound").asDouble());
            assertThat(finer.get("groupDistanceBound").asDouble()).isLessThan(1);
            assertThat(finer.get("warnings")).isEmpty();
            assertThat(run("evaluate m.json t.csv --bin g:4 --json")
                            .json()
                            .get("fittedData")
                            .asBoolean())
                    .isTrue();
        }
    }

    @Test
    void aNumericTargetNeedsBinsAndThenHasAMean() throws IOException {
        table("t.csv", "g,x,y", 120, i -> i / 60 + "," + i % 2 + "," + (100 * (i % 2) + i / 2 % 10));
        assertThat(run("inspect t.csv --x x --y y --s g").err())
                .contains("the target 'y' has 20 different numbers", "--bin y:5");

        run("solve t.csv --x x --y y --s g --bin y:2 --max-utility --out m.json");
        assertThat(run("release m.json t.csv --predict").out().lines().limit(3).map(line -> line.replaceAll(".*,", "")))
                .containsExactly("mean", "4.5", "104.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--learn", "--learn --holdout 0.3", "--x own,income --bin income:3"})
    void theFittedRecordsAreKnownInAnotherSpelling(String options) throws IOException {
        Files.writeString(
                folder.resolve("n.csv"),
                lending("t.csv", 400)
                        .replaceAll("\\d+", "$0.0")
                        .replace("True", "TRUE")
                        .replace("False", "false"));
        fit(options);
        JsonNode respelt = run("evaluate m.json n.csv --json").json();

        assertThat(respelt.get("warnings").toString()).doesNotContain("never saw");
        assertThat(respelt.get("fittedData").asBoolean()).isTrue();
        assertThat(respelt.get("groupDistanceBound").isNull()).isTrue();
        assertThat(run("release m.json n.csv --seed 1").out())
                .isEqualTo(run("release m.json t.csv --seed 1").out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--learn", "--x own,income --bin income:4"})
    void aReleaseNamesTheColumnThatHasChanged(String options) throws IOException {
        lending("t.csv", 800);
        fit(options);
        String records = lending("n.csv", 400);
        assertThat(run("release m.json n.csv").err()).doesNotContain("warning");

        Map<String, String> changes = Map.of(
                records.replaceAll("\\d{3}(,[TF])", "$1"), "'income' has changed",
                records.replaceAll("\\d{5}", ""), "'income' has changed",
                records.replace("False", "True"), "'own' has changed",
                records.replaceAll("(,[234]\\d{4}),\\w+", "$1,True")
                                .replaceAll("(,4[5-9]\\d{3}|,[56]\\d{4}),\\w+", "$1,False"),
                        "no one column has changed");
        for (Map.Entry<String, String> change : changes.entrySet()) {
            Files.writeString(folder.resolve("n.csv"), change.getKey());
            Cli release = run("release m.json n.csv");
            assertThat(release.err())
                    .containsPattern(release.exit() == 0 ? change.getValue() : "no record has a value");
        }
    }

    @Test
    void thePredictionsGapIsThatOfTheAcceptanceRates() throws IOException {
        Files.writeString(folder.resolve("m.json"), """
                {"format": "ppib-mechanism/1", "table": {"x": ["x"], "y": ["y"], "s": ["g"]}, "inputs": [["0"], ["1"], ["2"]],
                 "targets": [["no"], ["yes"]], "targetGivenSymbol": [[0.9, 0.1], [0.4, 0.6], [0.2, 0.8]],
                 "channel": [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}""");
        table("n.csv", "g,x,y", 200, i -> (i < 100 ? "A," + (i < 30 ? 0 : 1) : "B," + (i < 140 ? 0 : 2)) + ",no");
        JsonNode result = run("evaluate m.json n.csv --json").json();

        assertThat(result.get("groupDistance").asDouble()).isCloseTo(0.7, within(1e-12));
        assertThat(result.get("predictionDistance").asDouble()).isCloseTo(0.1, within(1e-12));
        assertThat(result.get("predictionDistanceBound").asDouble())
                .isCloseTo(0.1 + Math.sqrt(Math.log(20) / 100), within(1e-12));
        assertThat(run("evaluate m.json n.csv").out()).contains("'A': no 30.0%, yes 70.0%", "'B': no 40.0%, yes 60.0%");
    }

    @Test
    void everyStatedValueFailsTheCheckWhenItIsChangedOrIsListedAsUntested() throws IOException {
        table(
                "t.csv",
                "g,x,c,y",
                200,
                i -> random.nextInt(2) + "," + i % 3 + "," + random.nextInt(2) + "," + (i % 3 + random.nextInt(3)));
        ObjectNode file = (ObjectNode) fit("--x x --bin y:2 --given c --holdout 0.5");
        ((ObjectNode) file.get("holdout")).put("later", 1);
        ((ObjectNode) file.get("goal")).put("later", 1);
        Files.writeString(folder.resolve("m.json"), file.toString());
        Set<String> skipped = new HashSet<>(List.of("table", "certificate", "gap", "requestedGap", "goal", "privacy"));
        run("check m.json t.csv --json").json().get("untested").forEach(key -> skipped.add(key.asText()));
        assertThat(skipped).contains("holdout.later", "goal.later", "seconds").doesNotContain("holdout", "profile");

        assertThat(changeEach(file, file, "", skipped))
                .contains(
                        "holdout.groupDistances.0.bound",
                        "holdout.noise.leakage95",
                        "holdout.fittedData",
                        "holdout.predictionRates.0.group.0",
                        "profile.records",
                        "targetMeanGivenSymbol.0",
                        "valueFingerprints.0");
    }

    /** Changes each leaf under a node in turn, and of an array the first. Returns their places. */
    private List<String> changeEach(JsonNode file, JsonNode node, String path, Set<String> skipped) throws IOException {
        List<String> keys = new ArrayList<>(node.isArray() && !node.isEmpty() ? List.of("0") : List.of());
        node.fieldNames().forEachRemaining(keys::add);
        List<String> changed = new ArrayList<>();
        for (String key : keys) {
            JsonNode value = node.isArray() ? node.get(0) : node.get(key);
            if (skipped.contains(path + key) || value.isNull()) {
                continue;
            }
            if (value.isContainerNode()) {
                changed.addAll(changeEach(file, value, path + key + ".", skipped));
            } else if (!key.equals("status")) {
                Consumer<JsonNode> set = node instanceof ArrayNode array
                        ? to -> array.set(0, to)
                        : to -> ((ObjectNode) node).set(key, to);
                set.accept(new ObjectMapper()
                        .valueToTree(
                                value.isNumber()
                                        ? (Object) (value.asDouble() + 0.01)
                                        : value.isBoolean() ? (Object) !value.asBoolean() : "other"));
                Files.writeString(folder.resolve("m.json"), file.toString());
                assertThat(run("check m.json t.csv").exit()).as(path + key).isNotZero();
                set.accept(value);
                changed.add(path + key);
            }
        }
        return changed;
    }

    @Test
    void inspectLearnsWithTheSeedOfAFit() throws IOException {
        lending("t.csv", 400);
        JsonNode inspected = run("inspect t.csv --learn --holdout 0.3 --y y --s g --seed 7 --json")
                .json();

        assertThat(inspected.get("table"))
                .isEqualTo(fit("--learn --holdout 0.3 --seed 7").get("table"));
    }
}
