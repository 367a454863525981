package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.Examples;

class SolveCommandTest {
    private static final String PAPER = "examples/paper.json";

    /** The optimum of the paper's example at β = 25. */
    private static final double OPTIMUM = -0.0669581723;

    @TempDir
    Path folder;

    private static Cli solve(Object input, String options, Object... more) {
        return Cli.run(Stream.of(new Object[] {"solve", input}, options.split(" "), more)
                .flatMap(Arrays::stream)
                .filter(word -> !word.equals(""))
                .toArray());
    }

    private static JsonNode solved(Object input, String options, Object... more) {
        Cli run = solve(input, "--json " + options, more);
        assertThat(run.exit()).as(run.err()).isZero();
        return run.json();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void savesWhatItPrints() throws IOException {
        Path saved = folder.resolve("mechanism.json");
        JsonNode result = solved(PAPER, "--beta 25 --out", saved);

        assertThat(new ObjectMapper().readTree(saved.toFile())).isEqualTo(result);
        assertThat(result.get("format").asText()).isEqualTo("ppib-mechanism/1");
        assertThat(result.get("status").asText()).isEqualTo("certified-optimal");
        assertThat(result.get("objective").asDouble()).isCloseTo(OPTIMUM, within(1e-6));
        assertThat(result.get("gap").asDouble()).isBetween(1e-16, 1e-6);
        assertThat(result.get("channel")).hasSize(4);
        assertThat(result.has("inputs")).isFalse();
    }

    @Test
    void summaryGivesTheFiguresAndTheMechanism() {
        assertThat(solve(PAPER, "--beta 25").out())
                .contains("beta = 25, perfectly private", "certified-optimal", "-0.06695", "with 2 symbols:")
                .containsPattern("P\\(u\\) +0\\.\\d{4} +0\\.\\d{4}")
                .doesNotContain("commonest", "ADMM");
    }

    @Test
    void bitsChangeOnlyTheText() {
        assertThat(solve(PAPER, "--max-utility --bits").out())
                .containsPattern("Rate +1.0000000000 bits .*R\\*")
                .doesNotContainPattern("(?m)^(Rate|Utility|Leakage|Gap).*nats");
        JsonNode limit = solved(PAPER, "--max-utility --bits");
        assertThat(limit.get("maxUtility").asDouble()).isCloseTo(0.0272572812, within(1e-9));
        assertThat(limit.get("criticalRate").asDouble()).isCloseTo(Math.log(2), within(1e-9));
        assertThat(limit.get("criticalRateLowerBound").asDouble())
                .isLessThanOrEqualTo(limit.get("criticalRate").asDouble());
    }

    @Test
    void aMechanismShortOfTheLimitSaysNothingAboutTheCriticalRate() {
        Cli text = Cli.run("solve", "examples/paper.json", "--max-utility", "--symbols", 1);
        Cli json = Cli.run("solve", "examples/paper.json", "--max-utility", "--symbols", 1, "--json");

        assertThat(text.out()).contains("Rate").doesNotContain("critical rate");
        assertThat(json.json().get("criticalRate").isNull()).isTrue();
    }

    @Test
    void smallBetaSaysWhyTheMechanismIsConstant() {
        JsonNode result = solved(PAPER, "--beta 0.5");
        assertThat(result.get("symbols").asInt()).isOne();
        assertThat(solve(PAPER, "--beta 0.5").out())
                .contains("Note: " + result.get("notes").get(0).asText());
    }

    @Test
    void optionsReachTheSolver() {
        JsonNode result = solved(PAPER, "--beta 25 --symbols 1 --gap 0.5 --seed 7 --threads 1 --time-limit 1e300");
        assertThat(result.get("symbols").asInt()).isOne();
        assertThat(result.get("symbolLimit").asInt()).isOne();
        assertThat(result.get("requestedGap").asDouble()).isEqualTo(0.5);
        assertThat(solved(PAPER, "--beta 25 --time-limit 1e-9").get("status").asText())
                .isEqualTo("out-of-time");
    }

    @Test
    void letterOfProbabilityZeroKeepsItsRow() throws IOException {
        JsonNode result =
                solved(file("p.json", "{\"joint\": [[[9, 1], [0, 0], [1, 9]], [[9, 1], [0, 0], [1, 9]]]}"), "--beta 9");
        assertThat(result.get("channel")).hasSize(3);
        assertThat(result.at("/channel/1/0").asDouble())
                .isCloseTo(result.at("/pU/0").asDouble(), within(1e-15));
    }

    @Test
    void tableKeepsItsLabelsInTheOrderOfX() throws IOException {
        Path table = file("t.csv", "a,b,y\n\u001b[2Jp,1,no\nq,7,yes\nq,7,yes\n");
        JsonNode result = solved(table, "--x b,a --y y --bin b:5, --no-privacy --beta 9");

        assertThat(result.get("inputs").toString()).isEqualTo("[[\"<5\",\"\\u001B[2Jp\"],[\">=5\",\"q\"]]");
        assertThat(result.at("/table/bins/b/0").asDouble()).isEqualTo(5);
        assertThat(solve(table, "--x b,a --y y --no-privacy --beta 9").out())
                .contains("WITHOUT privacy", "b, a", "1, \\x1b[2Jp", "7, q")
                .doesNotContain("\u001b");
    }

    @Test
    void largeMechanismIsAbridgedToItsCommonestInputs() throws IOException {
        StringBuilder text = new StringBuilder("x,y,n\n");
        for (int x = 0; x < 40; x++) {
            text.append("level" + x + "-".repeat(60) + "," + x % 2 + "," + (x + 1) + "\n");
        }
        String out = solve(file("t.csv", text.toString()), "--x x --y y --weight n --no-privacy --beta 9")
                .out();
        assertThat(out)
                .contains("20 commonest of 40 inputs", "level20-", "level39-", "-...")
                .doesNotContain("level19-");
    }

    @Test
    void admmSaysWhereItStandsAndItsTraceCanBeAudited() throws IOException {
        Path trace = folder.resolve("run.jsonl");
        Path page = folder.resolve("run.html");
        JsonNode result = solved(PAPER, "--beta 25 --method admm --starts 1 --audit --trace", trace, "--html", page);

        assertThat(result.get("objective").asDouble()).isCloseTo(OPTIMUM, within(1e-5));
        assertThat(result.at("/admm/proven").asBoolean(true)).isFalse();
        assertThat(result.at("/audit/claims"))
                .isNotEmpty()
                .isEqualTo(Cli.run("audit", trace, "--json").json().get("claims"));
        assertThat(Files.readString(page)).contains("Lyapunov value");
        assertThat(solve(PAPER, "--beta 25 --method admm --starts 1 --audit --verbose")
                        .out())
                .contains("outside the convergence theorem", "Residuals", "leaked", "not proved", "dual-update");
    }

    @Test
    void answerWithoutARunIsNotCalledAudited() {
        Cli run = solve(PAPER, "--beta 1 --method admm --audit --json");
        assertThat(run.exit()).isZero();
        assertThat(run.json().get("audit").isNull()).isTrue();
        assertThat(run.err()).contains("no ADMM run");
    }

    @Test
    void runThatDidNotConvergeExitsOneAndIsStillSavedAndPrivate() {
        Path saved = folder.resolve("mechanism.json");
        Cli run = solve(PAPER, "--beta 25 --method admm --max-iterations 2 --json --out", saved);

        assertThat(run.exit()).isOne();
        assertThat(run.err()).contains("did not converge: out-of-iterations");
        assertThat(Cli.run("check", saved, PAPER).exit()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --seed 1                                    | exactly one of
                    --beta 2 --rate 1                           | exactly one of
                    --beta 2 --max-utility                      | exactly one of
                    --beta -1                                   | beta is -1.0
                    --beta NaN                                  | beta is NaN
                    --beta two                                  | --beta
                    --rate Infinity                             | rate is Infinity
                    --beta 2 --symbols 0                        | symbols is 0
                    --beta 2 --gap 0                            | gap is 0.0
                    --beta 2 --time-limit -0.5                  | time-limit is -0.5
                    --beta 2 --threads 0                        | threads is 0
                    --beta 2 --max-iterations 0                 | max-iterations is 0
                    --beta 2 --method simplex                   | --method
                    --beta 2 --method ba                        | needs --no-privacy
                    --beta 2 --method drs                       | needs --no-privacy
                    --max-utility --method admm                 | --max-utility needs --method exact
                    --beta 2 --method admm --gap 1              | --gap needs --method exact
                    --beta 2 --rho 5                            | --rho needs --method admm
                    --beta 2 --params proven                    | --params needs --method admm
                    --beta 2 --audit                            | --audit needs --method admm
                    --beta 2 --trace target/t                   | --trace needs --method admm
                    --beta 2 --method admm --html target/h      | --html needs --audit
                    --beta 2 --method admm --tau 2              | tau is 2.0
                    --beta 2 --method admm --trace t --out ./t  | named twice
                    --beta 2 --out -                            | use --json
                    --beta 2 --x a                              | is JSON
                    """)
    void badUsageNamesItsCause(String options, String cause) {
        assertRefused(solve(PAPER, options), cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"joint\": [[[1, -1]]]}", "{\"joint\": [[[1], [1, 2]]]}", "{\"joint\": [[[NaN]]]}"})
    void badInputNamesItsFile(String text) throws IOException {
        assertRefused(solve(file("bad.json", text), "--beta 2 --json"), "bad.json");
    }

    @Test
    void tableNeedsItsSecret() throws IOException {
        assertRefused(solve(file("t.csv", "x,y\na,b\n"), "--x x --y y --beta 2"), "--s");
    }

    @Test
    void neverOverwritesItsInput() throws IOException {
        Path input = Files.copy(Path.of(PAPER), folder.resolve("paper.json"));
        assertRefused(solve(input, "--beta 25 --out", folder.resolve("./paper.json")), "also an input");
        assertRefused(solve(input, "--beta 25 --method admm --trace", input), "also an input");
        assertThat(input).hasSameBinaryContentAs(Path.of(PAPER));
    }

    @Test
    void unwritablePlaceIsFoundBeforeTheInputIsEvenRead() {
        assertRefused(solve("absent.json", "--beta 25 --out", folder.resolve("no/m.json")), "there is no folder");
        assertRefused(solve("absent.json", "--beta 25 --out", folder), "it is a folder");
    }

    @Test
    void refusedRunLeavesNoFile() {
        assertRefused(solve(PAPER, "--beta 25 --method admm --floor 0.9 --trace", folder.resolve("t")), "floor");
        assertThat(folder).isEmptyDirectory();
    }

    private static void assertRefused(Cli run, String cause) {
        assertThat(run.exit()).as(run.err()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause).doesNotContain("\tat ");
    }

    @Test
    void aProofByBoxesGivesTheSameMechanismInASmallerFile(@TempDir Path own) throws IOException {
        Path problem = Files.writeString(
                own.resolve("four.json"),
                "{\"joint\": "
                        + Arrays.deepToString(Examples.random(2, 10, 5, 3).toArray()) + "}");
        Path saved = own.resolve("boxes.json");

        Cli simplices = Cli.run("solve", problem, "--beta=60", "--json");
        Cli boxes = Cli.run("solve", problem, "--beta=60", "--proof=boxes", "--json", "--out", saved);

        assertThat(simplices.json().has("boxCertificate")).isFalse();
        assertThat(boxes.json().get("boxCertificate").isObject()).isTrue();
        assertThat(boxes.json().get("status").asText()).isEqualTo("certified-optimal");
        assertThat(boxes.json().get("channel")).isEqualTo(simplices.json().get("channel"));
        assertThat(boxes.out().length()).isLessThan(simplices.out().length() / 2);
        assertThat(simplices.err()).contains("--proof boxes");
        assertThat(boxes.err()).isEmpty();
        assertThat(Cli.run("check", saved, problem).exit()).isZero();
    }

    @Test
    void aUserWhoAskedForProvenParametersIsNotToldToAskForThem() {
        Cli run = Cli.run(
                "solve",
                "examples/paper.json",
                "--beta=25",
                "--method=admm",
                "--params=proven",
                "--gamma=1",
                "--max-iterations=50");

        assertThat(run.out())
                .contains("outside the convergence theorem; set fewer")
                .doesNotContain("--params proven");
    }
}
