package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.conform.JavaClient;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the broken programs are shell scripts")
class ConformCommandTest {
    /** The uniform mechanism with no multipliers is a fixed point, so a script can answer. */
    private static final String POINT = "\"x\": [0.5, 0.5], \"z\": [0.5, 0.5, 0.5, 0.5], \"lambda\": [0, 0, 0, 0]}";

    private static final String STILL = """
            {"format": "ppib-trace/1", "joint": [[[1, 3], [2, 1]]], "beta": 2, "rho": 3, "tau": 0.7, "gamma": 40, \
            "floor": 0.1, "steps": 1}
            {"k": 0,\s""" + POINT;

    @TempDir
    Path folder;

    private Cli conform(List<String> command, Object... flags) {
        List<Object> words = new ArrayList<>(List.of("conform", "--save", folder.resolve("failure.jsonl")));
        words.addAll(List.of(flags));
        words.add("--");
        words.addAll(command);
        return Cli.run(words.toArray());
    }

    private Cli script(String script, double seconds) throws IOException {
        Path scenario = Files.writeString(folder.resolve("still.jsonl"), STILL);
        return conform(List.of("sh", "-c", script), "--replay", scenario, "--timeout", seconds);
    }

    @Test
    void aSoundProgramConformsHoweverMuchItLogs() {
        Cli cli = conform(JavaClient.command(folder, "sound"));
        assertThat(cli.exit()).as(cli.toString()).isZero();
        assertThat(cli.out()).contains("The program conforms, on 38 scenarios.", "holds in 3");
        assertThat(folder.resolve("failure.jsonl")).doesNotExist();
    }

    @Test
    void aFaultIsNamedSavedAndReplayed() {
        Cli cli = conform(JavaClient.command(folder, "STALE_X_IN_Z"), "--json");
        assertThat(cli.exit()).as(cli.toString()).isEqualTo(1);
        assertThat(cli.json().at("/diagnoses/0/id").asText()).isEqualTo("update-order");
        assertThat(cli.json().at("/suspects/0/term").asText()).isEqualTo("penalty");
        Path saved = folder.resolve("failure.jsonl");
        assertThat(cli.json().get("replay").asText()).startsWith("ppib conform --replay " + saved + " -- ");
        Cli again = conform(JavaClient.command(folder, "STALE_X_IN_Z"), "--replay", saved);
        assertThat(again.exit()).isEqualTo(1);
        assertThat(again.out())
                .contains("z-optimality is first violated at step 1", "suspect the penalty", "update-order");
        assertThat(again.out().lines()).hasSizeLessThanOrEqualTo(30);
    }

    @Test
    void aProgramMayDeclareItsAccuracy() throws IOException {
        Cli cli =
                script("echo '{\"errors\": {\"scale\": 1, \"power\": 1}}'; echo; echo '{\"k\": 1, " + POINT + "'", 30);
        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.out()).containsIgnoringWhitespaces("leaving the block unchanged would also have met");
    }

    @Test
    void aProgramThatAnswersOnlyWhenItsInputEndsIsServed() throws IOException {
        Cli cli = script("cat >/dev/null; echo '{\"k\": 1, " + POINT + "'", 2);
        assertThat(cli.exit()).as(cli.toString()).isZero();
        assertThat(cli.out()).contains("flush its output");
    }

    @Test
    void aBrokenProgramGetsAMessageWithItsStandardError() throws IOException {
        assertBroken(script("echo no module >&2; exit 3", 30), "ended with exit code 3 where iterate 1", "no module");
        assertBroken(script("echo Starting; cat >/dev/null", 30), "printed 'Starting'", "standard error is empty");
        assertBroken(script("echo '{\"k\": 0, " + POINT + "'", 30), "k is 0");
        assertBroken(script("echo '{\"k\": 1, \"x\": [1], \"z\": [1], \"lambda\": [1]}'", 30), "lengths [1, 1, 1]");
        assertBroken(conform(List.of(folder.resolve("none").toString())), "cannot start");
        assertBroken(conform(List.of("true"), "--timeout", 0), "--timeout");
        Path stepless = Files.writeString(folder.resolve("stepless.jsonl"), STILL.replace("steps", "other"));
        assertBroken(conform(List.of("true"), "--replay", stepless), "stepless.jsonl", "needs \"steps\"");
    }

    @Test
    void aProgramThatHangsIsEndedWithItsChildren() throws IOException {
        Path pid = folder.resolve("pid");
        assertBroken(script("sleep 60 & echo $! >" + pid + "; wait", 0.5), "time limit of 0.5 s");
        assertEnded(pid);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aChildWhoseParentHasAlreadyEndedIsEndedToo() throws IOException {
        Path pid = folder.resolve("pid");
        Cli cli = script("(sleep 60 >/dev/null 2>&1 & echo $! >" + pid + "); echo '{\"k\": 1, " + POINT + "'", 30);
        assertThat(cli.exit()).as(cli.toString()).isZero();
        assertEnded(pid);
    }

    @Test
    void aProgramThatStopsEarlyIsToldSo() throws IOException {
        Path longer = Files.writeString(folder.resolve("longer.jsonl"), STILL.replace("\"steps\": 1", "\"steps\": 2"));
        Cli cli = conform(
                List.of("sh", "-c", "echo '{\"k\": 1, " + POINT + "'"),
                "--replay",
                longer,
                "--junit",
                folder.resolve("j.xml"));
        assertBroken(cli, "stopped early, after iterate 1", "stopping rule");
        assertThat(folder.resolve("j.xml")).content().contains("errors=\"14\"");
    }

    @Test
    void aGateFailsFastWritesJUnitAndReplaysWithItsOptions() {
        Path junit = folder.resolve("junit.xml");
        Cli cli = conform(
                JavaClient.command(folder, "GAMMA_OFF"),
                "--fail-fast",
                "--as-printed",
                "--inner-tolerance",
                1e-9,
                "--junit",
                junit,
                "--json");
        assertThat(cli.exit()).as(cli.toString()).isEqualTo(1);
        assertThat(cli.json().get("suspects")).isEmpty();
        assertThat(cli.json().at("/claims/3/verdictCounts/violated").asInt()).isEqualTo(1);
        assertThat(cli.json().get("replay").asText()).contains("--as-printed --inner-tolerance 1.0E-9 --");
        assertThat(junit)
                .content()
                .contains("tests=\"14\"", "name=\"z-optimality\"><failure", "name=\"error-summability\"><skipped");
    }

    private static void assertEnded(Path pid) throws IOException {
        // A process that was killed has no command, even if nobody has reaped it.
        ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).ifPresent(child -> {
            child.onExit().completeOnTimeout(child, 300, TimeUnit.MILLISECONDS).join();
            assertThat(child.info().command()).isEmpty();
        });
    }

    private static void assertBroken(Cli cli, String... parts) {
        assertThat(cli.exit()).as(cli.toString()).isEqualTo(2);
        assertThat(cli.err()).contains(parts);
    }

    @Test
    void aTableIsNoProblemFileAndTheErrorNamesNoFlagThatIsNotThere() {
        Cli run = Cli.run("conform", "--problem", "examples/loans.csv", "--", "unused");

        assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
        assertThat(run.err()).contains("loans.csv is not a problem file").doesNotContain("--");
    }

    @Test
    void theHelpShowsWhereTheProgramBeginsAndDoesNotFileEveryOptionUnderOutput() {
        assertThat(Cli.run("conform", "--help").out())
                .contains("[OPTIONS] -- COMMAND", "--as-printed")
                .doesNotContain("Output, and the rest", "--bits");
    }
}
