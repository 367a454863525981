package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The warnings and refusals of docs/proving.md. With β = 0.5 a large problem needs no search. */
class ProveLimitsTest {
    private static final Path PAPER = Path.of("examples/paper.json");
    private static final String CUT = "[0, 0],";

    @TempDir
    Path folder;

    private static String list(int length, IntFunction<Object> entry) {
        return IntStream.range(0, length)
                .mapToObj(entry)
                .map(String::valueOf)
                .collect(Collectors.joining(",", "[", "]"));
    }

    private Path problem(int secrets, int inputs, IntFunction<Object> targetGivenInput) throws IOException {
        return Files.writeString(
                folder.resolve("problem.json"),
                "{\"pSX\": " + list(secrets, s -> list(inputs, x -> 1)) + ", \"pYgivenX\": "
                        + list(inputs, targetGivenInput) + "}");
    }

    private Path uniform(int secrets, int inputs, int targets) throws IOException {
        return problem(secrets, inputs, x -> list(targets, y -> 1.0 / targets));
    }

    private Cli prove(Path mechanism, Path input) {
        return Cli.run("prove", mechanism, input, "--out", folder.resolve("proof"));
    }

    private Cli prove(Path input, String options) {
        return prove(Cli.solved(folder, input, options), input);
    }

    /** The tree is for two inputs, and has 0 for each leaf. */
    private Cli proveWithTree(int targets, String tree) throws IOException {
        Path input = uniform(1, 2, targets);
        Path mechanism = Cli.solved(folder, input, "--beta 0.5");
        String cells = tree.replaceFirst("],0", "],{\"g\": " + list(targets, y -> 0) + "}");
        String boxes = "\"boxCertificate\": {\"beta\": 0.5, \"a\": [0, 0], \"tree\": [" + cells + "]}";
        return prove(
                Files.writeString(mechanism, Files.readString(mechanism).replace("\"certificate\": null", boxes)),
                input);
    }

    private static String fullTree(int depth) {
        if (depth == 0) {
            return "0";
        }
        String half = fullTree(depth - 1);
        return CUT + half + "," + half;
    }

    private void assertRefused(Cli run, String reason) {
        assertThat(run.exit()).as(run.err()).isEqualTo(Main.BAD_INPUT);
        assertThat(run.err()).contains(reason);
        assertThat(folder.resolve("proof")).doesNotExist();
    }

    @Test
    void onlyAGapThatIsWiderThanTheFilesDrawsAWarning() {
        assertThat(prove(PAPER, "--beta 25").err()).isEmpty();
        assertThat(prove(PAPER, "--beta 25 --gap 1e-3").err()).isEmpty();

        Cli wide = prove(PAPER, "--beta 1e7");
        assertThat(wide.exit()).isZero();
        assertThat(wide.err()).contains("the theorem's gap is wider than the file's");
    }

    @Test
    void theMostInputsAreProvedAfterAWarningOfTheWait() throws IOException {
        Cli run = prove(uniform(2, 20_000, 2), "--beta 0.5");

        assertThat(run.exit()).isZero();
        assertThat(run.err()).contains("Coq will take about 2 minutes");
    }

    @Test
    void oneMoreInputIsRefused() throws IOException {
        assertRefused(prove(uniform(1, 20_001, 1), "--beta 0.5"), "20001 inputs, and the limit is 20000");
    }

    @Test
    void tooManyCellsAreRefused() throws IOException {
        assertRefused(prove(uniform(256, 17, 256), "--beta 0.5"), "the limit is 1048576 cells");
    }

    @Test
    void countsOfTooManyDigitsAreRefused() throws IOException {
        Path input = problem(1, 200, x -> "[0.5, 0.50000000000" + (1000 + x) + "]");

        assertRefused(prove(input, "--beta 0.5"), "the limit of 2000 digits");
    }

    @Test
    void tooManyBoxesAreRefused() throws IOException {
        assertRefused(proveWithTree(2, fullTree(18)), "262144 boxes, and the limit is 200000");
    }

    @Test
    void tooDeepATreeIsRefused() throws IOException {
        assertRefused(proveWithTree(2, (CUT + "0,").repeat(1001) + "0"), "the limit is 1000 cuts");
    }

    @Test
    @Tag("deep")
    void overAnHourOfCoqIsRefused() throws IOException {
        assertRefused(proveWithTree(256, fullTree(17)), "seconds of Coq, by estimate, and the limit is 3600");
    }
}
