package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.io.Dataset;
import org.ppib.io.TableOptions;
import org.ppib.model.JointDistribution;
import org.ppib.solve.Curve;
import org.ppib.solve.Method;
import org.ppib.solve.Settings;

/** {@code --given} and {@code --separately} through every command. */
class IndependenceCommandsTest {
    private static final String ROLES = "--x job,grade --y paid --s sex";

    @TempDir
    Path folder;

    @BeforeEach
    void writeTables() throws IOException {
        table("fit.csv", 1, 2);
        table("new.csv", 2, 2);
    }

    private void table(String name, int seed, int sites) throws IOException {
        Random random = new Random(seed);
        List<String> lines = new ArrayList<>(List.of("job,grade,paid,sex,race,site"));
        for (int i = 0; i < 2000; i++) {
            int sex = random.nextInt(2);
            int race = random.nextInt(2);
            int site = random.nextInt(sites);
            int job = (random.nextInt(3) + sex * random.nextInt(2) + site) % 4;
            int grade = Math.min(3, random.nextInt(4) + race * random.nextInt(2));
            int paid = random.nextInt(8) < job + grade ? 1 : 0;
            lines.add(job + "," + grade + "," + paid + ",s" + sex + ",r" + race + ",site" + site);
        }
        Files.write(folder.resolve(name), lines);
    }

    /** Runs a command, in which each word with a file's ending names a file of the folder. */
    private Cli run(String command) {
        return Cli.run(List.of(command.split(" ", -1)).stream()
                .map(word -> word.matches("\\w+\\.(csv|json)") ? folder.resolve(word) : word)
                .toArray());
    }

    private Cli succeed(String command) {
        Cli result = run(command);
        assertThat(result.exit()).as(result.toString()).isZero();
        return result;
    }

    @Test
    void aFileKeepsItsIndependenceAndNeedsTheSecondFormat() throws IOException {
        Cli solve = succeed("solve fit.csv " + ROLES + ",race --separately --given site --beta 30 --out m.json");
        assertThat(solve.out())
                .contains("certified-optimal", "within each value of 'site'", "combinations are not protected");
        succeed("check m.json fit.csv");

        String saved = Files.readString(folder.resolve("m.json"));
        Files.writeString(folder.resolve("old.json"), saved.replace("mechanism/2", "mechanism/1"));
        assertThat(run("check old.json fit.csv").err()).contains("must have the format ppib-mechanism/2");
        Files.writeString(folder.resolve("more.json"), saved.replace("\"separately\"", "\"unknown\""));
        assertThat(run("check more.json fit.csv").out()).contains("the channel leaks");
    }

    @Test
    void evaluateBoundsEachStratumAndNamesANewOne() throws IOException {
        succeed("solve fit.csv " + ROLES + " --given site --beta 30 --out m.json");
        JsonNode found = succeed("evaluate m.json new.csv --json").json();
        assertThat(found.get("groupDistances")).hasSize(2);
        JsonNode first = found.get("groupDistances").get(0);
        List<String> lines = Files.readAllLines(folder.resolve("new.csv"));
        double women = (double)
                lines.stream().filter(line -> line.matches(".*s0,r.,site0")).count();
        double men = (double)
                lines.stream().filter(line -> line.matches(".*s1,r.,site0")).count();
        assertThat(first.get("bound").asDouble() - first.get("distance").asDouble())
                .isCloseTo(Math.sqrt((1 / women + 1 / men) * Math.log(2 / 0.05) / 2), within(1e-12));

        table("wider.csv", 3, 3);
        assertThat(succeed("evaluate m.json wider.csv").err()).contains("never saw the stratum 'site2'");
        table("narrow.csv", 4, 1);
        assertThat(succeed("evaluate m.json narrow.csv --json")
                        .json()
                        .get("groupDistanceBound")
                        .asDouble())
                .isEqualTo(1);
    }

    @Test
    void releaseNeedsNoGivenColumn() throws IOException {
        succeed("solve fit.csv " + ROLES + " --given site --beta 30 --out m.json");
        Files.writeString(folder.resolve("bare.csv"), "job,grade\n1,2\n");
        assertThat(succeed("release m.json bare.csv --out u.csv").out()).contains("within each value of 'site'");
        assertThat(succeed("release m.json new.csv --keep site --out v.csv").err())
                .contains("'site' can reveal the secret, alone or together with u");
    }

    @Test
    void learnedCellsAndHeldOutRecordsKnowTheFlags() {
        JsonNode fit = succeed("solve fit.csv --learn --y paid --s sex,race --separately --given site --rate 0.2"
                        + " --holdout 0.3 --out m.json --json")
                .json();
        assertThat(fit.get("table").get("x").toString()).isEqualTo("[\"job\",\"grade\"]");
        assertThat(fit.get("holdout").get("groupDistances")).hasSize(4);
        succeed("check m.json fit.csv");
    }

    @Test
    void inspectCountsTheConstraints() {
        // A constant, and one for each secret or stratum; the combinations would give four.
        for (String more : List.of(",race --separately", " --given paid")) {
            assertThat(succeed("inspect fit.csv " + ROLES + more + " --json")
                            .json()
                            .get("secretRank")
                            .asInt())
                    .isEqualTo(3);
        }
        Cli same = succeed("inspect fit.csv --x sex --y sex --s sex --given sex");
        assertThat(same.out()).contains("Private utility exists");
        assertThat(same.err()).contains("nothing is hidden");
    }

    @Test
    void theAdmmRefusesUnlessPrivacyIsOff() {
        String command = "solve fit.csv " + ROLES + " --given paid --beta 10 --symbols 2 --method admm";
        assertThat(run(command).err()).contains("method admm is for the paper's problem only");
        succeed(command + " --no-privacy");
    }

    @Test
    void aCurveRefusesTheAdmmBeforeItSolvesAnything() {
        JointDistribution joint = Dataset.read(
                        folder.resolve("fit.csv"),
                        TableOptions.of(List.of("job"), List.of("paid"), List.of("sex"))
                                .withGiven(List.of("site")))
                .joint();
        List<String> rounds = new CopyOnWriteArrayList<>();
        Settings exact = Settings.defaults().withThreads(1).withLog(rounds::add);

        assertThatThrownBy(() -> Curve.traceAll(joint, List.of(exact, exact.withMethod(Method.ADMM)), 8))
                .hasMessageContaining("paper's problem only");
        assertThat(rounds).isEmpty();
    }

    @Test
    void checkCannotBeToldToTestAWeakerClaim() throws IOException {
        succeed("solve fit.csv " + ROLES + ",race --separately --beta 30 --out m.json");
        String stronger = Files.readString(folder.resolve("m.json"))
                .replace("mechanism/2", "mechanism/1")
                .replace("\"separately\"", "\"unknown\"");
        Files.writeString(folder.resolve("more.json"), stronger);

        Cli check = run("check more.json fit.csv --separately");

        assertThat(check.exit()).isEqualTo(1);
        assertThat(check.out()).contains("claims independence of 'sex', 'race', not of each");
    }

    @Test
    void binnedStrataAreSaidToBeBins() {
        assertThat(succeed("solve fit.csv " + ROLES + " --given grade --bin grade:2, --beta 30")
                        .out())
                .contains("within each value of 'grade' as binned");
    }

    @Test
    void evaluateSaysWhenItMeasuresAnotherIndependence() {
        succeed("solve fit.csv --x job --y paid --s sex --given paid --beta 30 --out m.json");

        assertThat(succeed("evaluate m.json new.csv").err()).doesNotContain("these figures are for");
        assertThat(succeed("evaluate m.json new.csv --given grade").err())
                .contains("within each value of 'paid', but these figures are for 'sex' within each value of 'grade'");
    }

    @Test
    void aFailedCheckDoesNotVouchForTheGap() {
        succeed("solve fit.csv --learn --y paid --s sex --rate 0.2 --out m.json");

        assertThat(succeed("check m.json fit.csv").out()).contains("The gap holds");
        assertThat(run("check m.json new.csv").out()).contains("Failed").doesNotContain("The gap holds");
    }
}
