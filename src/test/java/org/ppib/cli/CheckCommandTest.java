package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
    private static final Path PAPER = Path.of("examples/paper.json");
    private static final Path FROZEN = Path.of("src/test/resources/org/ppib/io/mechanism-1.json");
    private static final Path TABLE = FROZEN.resolveSibling("mechanism-1.csv");

    @TempDir
    Path folder;

    private Path edited(Consumer<ObjectNode> edit) throws IOException {
        ObjectNode result = (ObjectNode) new ObjectMapper().readTree(FROZEN.toFile());
        edit.accept(result);
        return file("edited.json", result.toString());
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static void assertFails(Path mechanism, Path input, String id, String reason) {
        Cli text = Cli.run("check", mechanism, input);
        assertThat(text.exit()).as("%s", text).isOne();
        assertThat(text.out()).containsPattern("FAILED " + id + " .*" + reason).doesNotContain("Passed");

        Cli json = Cli.run("check", mechanism, input, "--json");
        assertThat(json.exit()).isOne();
        assertThat(json.json().get("passed").asBoolean(true)).isFalse();
        assertThat(json.json().get("checks"))
                .anyMatch(check -> check.get("id").asText().equals(id)
                        && !check.get("passed").asBoolean());
        assertThat(json.err()).containsPattern(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--beta 25",
                "--beta 0",
                "--beta 1e5",
                "--beta 25 --symbols 1",
                "--beta 25 --no-privacy",
                "--beta 25 --no-privacy --method ba",
                "--beta 25 --no-privacy --method drs",
                "--rate 0",
                "--rate 0.3",
                "--rate 0.3 --no-privacy",
                "--rate 9",
                "--max-utility"
            })
    void whatSolveWritesPassesWithTheSameGap(String options) throws IOException {
        Path saved = Cli.solved(folder, PAPER, options);
        JsonNode stated = new ObjectMapper().readTree(saved.toFile());
        Cli run = Cli.run("check", saved, PAPER, "--json");

        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.json().get("passed").asBoolean()).isTrue();
        assertThat(run.json().get("gap")).isEqualTo(stated.get("gap"));
        assertThat(run.json().get("utility").asDouble())
                .isCloseTo(stated.get("utility").asDouble(), within(1e-14));
    }

    @Test
    void fileOfTheFirstReleaseStillPassesWithItsOwnColumnsAndBins() {
        Cli run = Cli.run("check", FROZEN, TABLE);
        assertThat(run.exit()).as("%s", run).isZero();
        assertThat(run.out())
                .contains("X: 'job', 'age'; Y: 'repaid'; S: 'group'", "Passed")
                .containsPattern("ok +status")
                .doesNotContain("FAILED", "NOT");
    }

    @Test
    void exampleInTheManualProvesWhatItSays() throws IOException {
        String page = Files.readString(Path.of("docs/certificate.md"));
        int start = page.indexOf("```json") + "```json".length();
        Path mechanism = file("m.json", """
                {"format": "ppib-mechanism/1", "goal": {"kind": "beta", "beta": 2}, "channel": [[1], [1]],
                 "rate": 0, "utility": 0, "leakage": 0, "gap": 1e-12, "certificate":""" + page.substring(start, page.indexOf("```", start)) + "}");
        Path problem = file("p.json", "{\"joint\": [[[1, 0], [0, 0]], [[0, 0], [0, 1]]]}");
        assertThat(Cli.run("check", mechanism, problem).out()).containsPattern("ok +gap");
    }

    @Test
    void lettersAreMatchedByLabel() throws IOException {
        Path saved = Cli.solved(folder, file("p.json", """
                        {"joint": [[[9, 1], [2, 7], [1, 1]], [[5, 1], [1, 8], [3, 9]]],
                         "labels": {"s": ["f", "m"], "x": ["a", "b", "c"], "y": ["no", "yes"]}}"""), "--beta 30");
        String reordered = """
                {"joint": [[[8, 1], [9, 3], [1, 5]], [[7, 2], [1, 1], [1, 9]]],
                 "labels": {"s": ["m", "f"], "x": ["b", "c", "a"], "y": ["yes", "no"]}}""";

        assertThat(Cli.run("check", saved, file("q.json", reordered)).exit()).isZero();
        assertFails(saved, file("r.json", reordered.replace("\"b\", \"c\"", "\"c\", \"b\"")), "figures", "other data");
    }

    @Test
    void channelThatLeaksFails() throws IOException {
        Path leaky = edited(result -> {
            var row = result.withArray("/channel/0");
            int from = row.get(0).asDouble() > 0.01 ? 0 : 1;
            row.set(from, row.get(from).asDouble() - 1e-10);
            row.set(1 - from, row.get(1 - from).asDouble() + 1e-10);
        });
        assertFails(leaky, TABLE, "privacy", "the channel leaks");
    }

    @Test
    void claimOfPrivacyIsTestedAndItsAbsenceIsShown() throws IOException {
        Path saved = Cli.solved(folder, PAPER, "--beta 25 --no-privacy");
        assertThat(Cli.run("check", saved, PAPER).out()).contains("Passed", "does NOT claim privacy");

        String claimed = Files.readString(saved).replace("\"privacy\": false", "\"privacy\": true");
        assertFails(file("claimed.json", claimed), PAPER, "privacy", "the channel leaks");
        assertFails(edited(result -> result.put("privacy", false)), TABLE, "certificate", "only private mechanisms");
    }

    @Test
    void gapThatIsNotProvedFails() throws IOException {
        assertFails(edited(result -> result.put("gap", 0)), TABLE, "gap", "not proved");
        assertFails(edited(result -> result.put("requestedGap", 1e-11)), TABLE, "status", "not proved");
        assertFails(edited(result -> result.putNull("certificate")), TABLE, "gap", "no valid certificate");
        assertFails(edited(result -> result.withArray("/certificate/a").set(0, 40)), TABLE, "gap", "gives only");
        assertFails(edited(result -> result.withObject("/goal").put("beta", 3)), TABLE, "certificate", "is for beta");
    }

    @Test
    void incompleteTreeFails() throws IOException {
        Path pruned = edited(result -> {
            var tree = result.withArray("/certificate/tree");
            tree.remove(tree.size() - 1);
        });
        assertFails(pruned, TABLE, "certificate", "incomplete tree");
        assertFails(edited(r -> r.withObject("/certificate").remove("tree")), TABLE, "certificate", "incomplete tree");
    }

    @Test
    void otherDataFail() throws IOException {
        String table = Files.readString(TABLE);
        assertFails(FROZEN, file("a.csv", table + "clerk,25,yes,north,1\n"), "figures", "other data");
        assertFails(FROZEN, file("b.csv", table + "pilot,25,yes,north,1\n"), "letters", "'pilot'.* occurs here");
        assertFails(FROZEN, file("c.csv", table.replace("south", "east")), "letters", "S = 'south'");
        assertFails(FROZEN, PAPER, "letters", "X has 4 values");
    }

    @Test
    void unreadableInputExitsTwo() throws IOException {
        assertRefused(Cli.run("check", PAPER, FROZEN), "not a mechanism file");
        assertRefused(Cli.run("check", "absent.json", PAPER), "absent.json");
        assertRefused(Cli.run("check", FROZEN, "absent.csv"), "absent.csv");
        assertRefused(Cli.run("check", FROZEN), "INPUT");
        assertRefused(Cli.run("check", "-", "-"), "only one");
        assertRefused(Cli.run("check", edited(result -> result.remove("goal")), TABLE), "\"goal\" is missing");
    }

    private static void assertRefused(Cli run, String cause) {
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause).doesNotContain("\tat ");
    }
}
