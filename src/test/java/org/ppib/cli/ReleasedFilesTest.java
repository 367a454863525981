package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that commits c4fb9c8 and 06623b8 wrote. Never write them again: they stand for the files that users have. */
class ReleasedFilesTest {
    private static final Path FOLDER = Path.of("src/test/resources/released/c4fb9c8");
    private static final Path SECOND = FOLDER.resolveSibling("06623b8");

    private static JsonNode frozen(String name) throws IOException {
        return new ObjectMapper().readTree(FOLDER.resolve(name).toFile());
    }

    /** Later releases may add keys, but not drop one. */
    private static void requireKeys(JsonNode released, JsonNode now, String path) {
        for (Map.Entry<String, JsonNode> entry : released.properties()) {
            assertThat(now.has(entry.getKey()))
                    .as("%s.%s", path, entry.getKey())
                    .isTrue();
            requireKeys(entry.getValue(), now.get(entry.getKey()), path + "." + entry.getKey());
        }
        if (released.isArray() && !released.isEmpty()) {
            requireKeys(released.get(0), now.path(0), path + "[0]");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "beta.json, problem.json",
        "rate.json, table.csv",
        "max-utility.json, problem.json",
        "admm.json, problem.json"
    })
    void aMechanismPassesItsCheckWithTheSameFigures(String name, String data) throws IOException {
        JsonNode file = frozen(name);
        Cli check = Cli.run("check", FOLDER.resolve(name), FOLDER.resolve(data), "--json");

        assertThat(check.exit()).as(check.err()).isZero();
        assertThat(check.json().get("utility").asDouble())
                .isCloseTo(file.get("utility").asDouble(), within(1e-12));
        assertThat(check.json().get("gap").asDouble()).isCloseTo(file.get("gap").asDouble(), within(1e-12));
        assertThat(Cli.run("evaluate", FOLDER.resolve(name), FOLDER.resolve(data))
                        .exit())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"beta.json, --beta=12", "max-utility.json, --max-utility", "admm.json, --beta=12 --method=admm"})
    void aNewMechanismHasEveryReleasedKey(String name, String goal) throws IOException {
        Object[] words = Stream.concat(
                        Stream.of("solve", FOLDER.resolve("problem.json"), "--json"), Stream.of(goal.split(" ", -1)))
                .toArray();

        requireKeys(frozen(name), Cli.run(words).json(), name);
    }

    @Test
    void aSeededReleaseDrawsTheSameSymbols() throws IOException {
        Cli release = Cli.run("release", FOLDER.resolve("rate.json"), FOLDER.resolve("table.csv"), "--seed", 1);

        assertThat(release.out()).isEqualTo(Files.readString(FOLDER.resolve("released.csv")));
    }

    @Test
    void aTraceIsReadWholeAndItsAuditKeepsEveryKey() throws IOException {
        JsonNode released = frozen("audit.json");
        JsonNode now = Cli.run("audit", FOLDER.resolve("trace.jsonl"), "--json").json();

        assertThat(now.get("passed").asBoolean()).isTrue();
        assertThat(now.get("steps")).isEqualTo(released.get("steps"));
        assertThat(now.get("runCount")).isEqualTo(released.get("runCount"));
        requireKeys(released, now, "audit");
    }

    @Test
    void aColumnKnownByPositionAloneIsReadWithAWarning() {
        Cli check = Cli.run("check", FOLDER.resolve("position.json"), FOLDER.resolve("table.csv"));
        Cli release = Cli.run("release", FOLDER.resolve("position.json"), FOLDER.resolve("table.csv"));

        assertThat(check.exit()).as(check.out()).isZero();
        assertThat(release.exit()).isZero();
        assertThat(release.err()).contains("by position alone");
    }

    /** The table has amounts, dates and NA, which that commit read as labels and as missing. */
    @ParameterizedTest
    @ValueSource(strings = {"learned", "given", "box"})
    void aLaterKindOfMechanismIsCheckedEvaluatedAndReleasedAsItWas(String name) throws IOException {
        Path mechanism = SECOND.resolve(name + ".json");
        Path records = SECOND.resolve("new.csv");
        Cli check = Cli.run("check", mechanism, SECOND.resolve("table.csv"), "--json");
        JsonNode before = new ObjectMapper()
                .readTree(SECOND.resolve(name + "-evaluation.json").toFile());
        JsonNode now = Cli.run("evaluate", mechanism, records, "--json").json();

        assertThat(check.exit()).as(check.err()).isZero();
        assertThat(check.json().get("gap").asDouble())
                .isCloseTo(
                        new ObjectMapper()
                                .readTree(mechanism.toFile())
                                .get("gap")
                                .asDouble(),
                        within(1e-12));
        requireKeys(before, now, name);
        for (String key : List.of("rate", "utility", "leakage", "accuracy", "groupDistanceBound")) {
            assertThat(now.get(key).asDouble())
                    .as(key)
                    .isCloseTo(before.get(key).asDouble(), within(1e-12));
        }
        assertThat(Cli.run("release", mechanism, records, "--seed", 1, "--predict")
                        .out())
                .isEqualTo(Files.readString(SECOND.resolve(name + "-released.csv")));
    }
}
