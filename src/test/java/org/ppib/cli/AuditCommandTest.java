package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.audit.diagnose.VariedAdmm;
import org.ppib.io.TraceWriter;

class AuditCommandTest {
    /** The uniform mechanism with no multipliers is a fixed point. */
    private static final String SOUND = """
            {"format": "ppib-trace/1", "joint": [[[1, 3], [2, 1]]], "beta": 2, "rho": 3, "tau": 0.7, "gamma": 40, \
            "floor": 0.1, "q": [1, 2], "errors": {"scale": 0, "power": 1}}
            {"k": 0, "x": [0.5, 0.5], "z": [0.5, 0.5, 0.5, 0.5], "lambda": [0, 0, 0, 0]}
            {"k": 1, "x": [0.5, 0.5], "z": [0.5, 0.5, 0.5, 0.5], "lambda": [0, 0, 0, 0]}
            {"k": 2, "x": [0.5, 0.5], "z": [0.5, 0.5, 0.5, 0.5], "lambda": [0, 0, 0, 0.0]}
            """;

    private static final String FAULTY = SOUND.replace("0.0]", "0.25]");
    /** For so small a τ the penalty counts against M_z, whatever the modulus. */
    private static final String OUTSIDE = SOUND.replace("\"tau\": 0.7", "\"tau\": 0.1");

    @TempDir
    Path folder;

    private Path save(String trace) throws IOException {
        return Files.writeString(folder.resolve("run.jsonl"), trace);
    }

    @Test
    void aSoundTracePrintsTheTableAndPasses() throws IOException {
        String screen = Cli.run("audit", save(SOUND)).out();
        assertThat(screen).containsPattern("dual-bound +holds +the multipliers stay bounded");
        assertThat(screen.lines()).hasSizeLessThan(25).allMatch(line -> line.length() <= 100);
        Cli cli = Cli.run("audit", save(SOUND), "--verbose");
        assertThat(cli.exit()).isZero();
        assertThat(cli.out())
                .startsWith("Audit of 2 steps:")
                .containsPattern("dual-update +holds +0 +9\\.06e-14 +dual update")
                .contains("Run 1 is inside the condition for convergence, with d = eta1 = 0.281357.")
                .containsIgnoringWhitespaces("Its modulus is omega = 0, where the worst case is 1.00e+01.")
                .contains("No claim is violated: 13 hold, 1 inconclusive.");
        assertThat(cli.out().lines()).allMatch(line -> line.length() <= 110);
    }

    @Test
    void aViolationGivesTheStepBothSidesAndAdvice() throws IOException {
        Cli text = Cli.run("audit", save(SOUND + FAULTY), "--verbose");
        assertThat(text.exit()).isEqualTo(1);
        assertThat(text.out())
                .contains("dual-update is first violated at step 2 of run 2:", "left   0.25", "right  0.0, with")
                .contains("missing factor 1 - tau", "FAILED: ");

        Cli cli = Cli.run("audit", save(FAULTY), "--json");
        JsonNode claim = cli.json().at("/claims/1");
        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.json().get("passed").asBoolean()).isFalse();
        assertThat(claim.get("id").asText()).isEqualTo("dual-update");
        assertThat(claim.get("verdict").asText()).isEqualTo("violated");
        assertThat(claim.at("/violation/step").asInt()).isEqualTo(2);
        assertThat(claim.at("/violation/left").asDouble()).isEqualTo(0.25);
        assertThat(claim.at("/tightest/margin").asDouble()).isEqualTo(-0.25);
        assertThat(cli.json().at("/claims/0/violation").isNull()).isTrue();
        assertThat(cli.json().at("/runs/0/modulus").asDouble(-1)).isZero();
        assertThat(cli.json().at("/runs/0/worstCaseModulus").asDouble()).isEqualTo(10);
    }

    @Test
    void onlyTheFirstViolationIsSpeltOutAndItIsDiagnosed() throws IOException {
        Path trace = folder.resolve("run.jsonl");
        try (TraceWriter writer = TraceWriter.create(trace)) {
            new VariedAdmm().with(run -> run.gamma = 20).play(writer);
            writer.commit();
        }
        assertThat(Cli.run("audit", trace).out())
                .containsSubsequence("z-optimality is first", "suspect the proximal term", "fits gamma = 20")
                .doesNotContain("error-summability is first violated");
        JsonNode json = Cli.run("audit", trace, "--json").json();
        assertThat(json.at("/diagnoses/0/name").asText()).isEqualTo("gamma");
        assertThat(json.at("/diagnoses/0/value").asDouble()).isEqualTo(20);
        assertThat(json.at("/locations/0/block").asText()).isEqualTo("z");
        assertThat(json.get("precision").isNull()).isTrue();
    }

    @Test
    void strictFailsWhatShowedNothing() throws IOException {
        Path loose = save(SOUND.replace("\"scale\": 0", "\"scale\": 9"));
        assertThat(Cli.run("audit", loose).exit()).isZero();
        assertThat(Cli.run("audit", loose).out()).contains("could hide a fault", "Verbose output lists");
        assertThat(Cli.run("audit", loose, "--strict").exit()).isEqualTo(1);
        assertThat(Cli.run("audit", save(SOUND.replace("errors", "error").repeat(2)), "--strict"))
                .matches(cli -> cli.exit() == 0
                        && cli.err().lines().count() == 1
                        && cli.err().contains("'error'"));
    }

    @Test
    void theSuggestedGammaBringsARunInside() throws IOException {
        Cli cli = Cli.run("audit", save(OUTSIDE), "--json");
        assertThat(cli.exit()).isZero();
        assertThat(cli.json().at("/claims/7/verdict").asText()).isEqualTo("not-applicable");
        double gamma = cli.json().at("/runs/0/sufficientGamma").asDouble();
        assertThat(Cli.run("audit", save(OUTSIDE)).out()).containsIgnoringWhitespaces(gamma + " would meet it");
        Cli again = Cli.run("audit", save(OUTSIDE.replace("\"gamma\": 40", "\"gamma\": " + gamma)), "--json");
        assertThat(again.json().at("/claims/7/verdict").asText()).isEqualTo("holds");
    }

    @Test
    void manyRunsAreShortened() throws IOException {
        assertThat(Cli.run("audit", save(SOUND.repeat(9)), "--verbose").out())
                .contains("Run 5 is", "(3 runs not shown)", "Run 9 is")
                .doesNotContain("Run 6 is");
    }

    @Test
    void thePageIsWrittenEvenForAFailedRunButNeverOverTheTrace() throws IOException {
        Path trace = save(FAULTY);
        Path page = folder.resolve("audit.html");
        assertThat(Cli.run("audit", trace, "--html", page).exit()).isEqualTo(1);
        assertThat(Files.readString(page)).contains("<html", "dual-update");
        assertThat(Cli.run("audit", trace, "--html", trace).exit()).isEqualTo(2);
        assertThat(trace).hasContent(FAULTY);
    }

    @Test
    void aMissingOrCutTraceIsBadInput() throws IOException {
        for (Path trace : List.of(folder.resolve("none"), save(SOUND.substring(0, SOUND.length() - 9)))) {
            Cli cli = Cli.run("audit", trace, "--json");
            assertThat(cli.exit()).isEqualTo(2);
            assertThat(cli.out()).isEmpty();
            assertThat(cli.err()).contains(trace.getFileName().toString());
        }
    }

    @Test
    void mangledTracesGiveAReportOrAMessage() throws IOException {
        Random random = new Random(1);
        int[] exits = new int[3];
        for (int i = 0; i < Integer.getInteger("ppib.mangled", 240); i++) {
            byte[] bytes = i % 3 == 0 ? mangleBytes(random) : mangleNumbers(random);
            Path trace = Files.write(folder.resolve("run.jsonl"), bytes);
            Cli cli = i % 2 == 0 ? Cli.run("audit", trace, "--json") : Cli.run("audit", trace);
            String seen = new String(bytes, StandardCharsets.UTF_8) + cli;
            exits[cli.exit()]++;
            assertThat(cli.err()).as(seen).doesNotContain("Exception", "\tat ");
            assertThat(cli.out()).as(seen).doesNotContain("NaN", "Infinity");
            assertThat(cli.exit() == 2 ? cli.err() : cli.out())
                    .as(seen)
                    .contains(cli.exit() == 2 ? "run.jsonl" : "domain");
        }
        assertThat(List.of(exits[0], exits[1], exits[2])).allMatch(count -> count >= 10);
    }

    private static byte[] mangleBytes(Random random) {
        byte[] bytes = SOUND.getBytes(StandardCharsets.UTF_8);
        for (int n = random.nextInt(3); n >= 0; n--) {
            bytes[random.nextInt(bytes.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt(256) : "{}[],:\"\n-e0".charAt(random.nextInt(11)));
        }
        return bytes;
    }

    private static byte[] mangleNumbers(Random random) {
        String[] odd = {"0", "1", "-1", "5e-324", "1e-300", "1e-160", "1e-9", "1e9", "1e99", "1e160", "1.7e308", "NaN"};
        String trace = SOUND;
        for (int n = random.nextInt(3); n >= 0; n--) {
            List<MatchResult> numbers = new ArrayList<>(Pattern.compile("(?<=[ \\[])[-\\d][-\\d.e]*")
                    .matcher(trace)
                    .results()
                    .toList());
            // The first 13 are the header's.
            MatchResult number = numbers.get(random.nextInt(random.nextBoolean() ? 13 : numbers.size()));
            trace = trace.substring(0, number.start())
                    + odd[random.nextInt(odd.length)]
                    + trace.substring(number.end());
        }
        return trace.getBytes(StandardCharsets.UTF_8);
    }
}
