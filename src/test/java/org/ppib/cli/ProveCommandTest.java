package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What needs no Coq. That Coq accepts the proofs, and refuses forgeries, is tested by .ci/check-prove. */
class ProveCommandTest {
    private static final Path PAPER = Path.of("examples/paper.json");

    @TempDir
    Path folder;

    private Cli prove(Path mechanism, Path input) {
        return Cli.run("prove", mechanism, input, "--out", folder.resolve("proof"), "--json");
    }

    private String counts(String name, String content, String options) throws IOException {
        Path input = Files.writeString(folder.resolve(name), content);
        Cli run = prove(Cli.solved(folder, input, options), input);
        assertThat(run.exit()).as(run.err()).isZero();
        return Files.readString(folder.resolve("proof/Table.v")).replaceAll("\\s", "");
    }

    @ParameterizedTest
    @CsvSource({
        "--beta 25, objective, private m z",
        "--beta 0.5, objective, rate m z - 0.5 * utility m z >= 0.0",
        "--rate 0.3, utility, rate m z <= 0.3",
        "--rate 0, utility, utility m z <= 0.0",
        "--max-utility, utility, private m z",
        "--beta 25 --no-privacy, objective, channel nX m z ->",
        "--beta 25 --leakage 0.01, objective, leakage m z <= 0.01",
        "--beta 25 --ratio 0.8, objective, least_ratio compared 0.8 m z"
    })
    void theTheoremBracketsTheFilesFigure(String options, String figure, String stated) throws IOException {
        Path mechanism = Cli.solved(folder, PAPER, options);
        JsonNode report = prove(mechanism, PAPER).json();
        double lower = report.get("lower").asDouble();
        double upper = report.get("upper").asDouble();

        double value =
                new ObjectMapper().readTree(mechanism.toFile()).get(figure).asDouble();
        assertThat(value).isBetween(lower - 1e-9, upper + 1e-9);
        assertThat(upper - lower).isBetween(0.0, 2e-6);
        assertThat(report.get("checked").asBoolean(true)).isFalse();
        assertThat(report.get("channelDistance").asDouble()).isLessThan(1e-9);
        assertThat(Files.readString(folder.resolve("proof/Result.v"))).contains(stated);
    }

    @Test
    void theFolderHasEveryFileOfItsProjectAndAssumesNothing() throws IOException {
        Cli run = Cli.run("prove", Cli.solved(folder, PAPER, "--beta 25"), PAPER, "--out", folder.resolve("proof"));

        assertThat(run.out()).startsWith("Written, not yet checked").contains("4 by 4 by 2 counts, 80 in all", "20 60");
        try (Stream<String> lines = Files.lines(folder.resolve("proof/_CoqProject"))) {
            assertThat(lines.filter(line -> line.endsWith(".v")))
                    .contains("basics/Probability.v", "certificate/Soundness.v", "Result.v")
                    .allSatisfy(name -> assertThat(folder.resolve("proof").resolve(name))
                            .content()
                            .doesNotContainPattern("\\b(Admitted|admit|Axiom|Parameter)\\b"));
        }
    }

    @Test
    void fractionalWeightsAreAddedExactly() throws IOException {
        String rows = "s,x,y,w\na,p,0,2\na,p,0,0.1\na,p,0,0.2\nb,p,1,1\na,q,1,0.25\nb,q,0,3\n";

        assertThat(counts("table.csv", rows, "--s s --x x --y y --weight w --beta 5"))
                .contains("[[[230;0];[0;100]];[[0;25];[300;0]]]");
    }

    @Test
    void rowsOfAConditionalAreDividedByTheirSumsAndUnusedLettersLeftOut() throws IOException {
        String problem = "{\"pSX\": [[1, 0, 2], [3, 0, 1]], \"pYgivenX\": [[0.33, 0.66], [0, 0], [0.5, 0.5]]}";

        assertThat(counts("problem.json", problem, "--beta 5"))
                .contains("[[[330;660];[990;1980]];[[990;990];[495;495]]]");
    }

    @Test
    void simplicesOfThreeClassesAreProvedAgainByBoxes() throws IOException {
        Path input = Files.writeString(
                folder.resolve("three.json"),
                "{\"joint\": [[[9,1,1],[1,7,2],[2,1,8],[3,3,1]], [[4,1,2],[2,9,1],[1,1,3],[1,2,6]]]}");
        Path mechanism = Cli.solved(folder, input, "--beta 8");
        assertThat(mechanism).content().contains("\"certificate\"");

        JsonNode report = prove(mechanism, input).json();
        assertThat(report.get("boxes").asInt()).isGreaterThan(1);
        assertThat(report.get("upper").asDouble() - report.get("lower").asDouble())
                .isBetween(0.0, 2e-6);
    }

    @Test
    void aFalseFileExitsWithOneAndWritesNothing() throws IOException {
        Path mechanism = Cli.solved(folder, PAPER, "--beta 25");
        Files.writeString(mechanism, Files.readString(mechanism).replaceFirst("\"gap\": *[^,]+", "\"gap\": 1e-11"));

        Cli run = prove(mechanism, PAPER);
        assertThat(run.exit()).isOne();
        assertThat(run.err()).contains("the file is false", "not proved");
        assertThat(folder.resolve("proof")).doesNotExist();
    }

    @Test
    void anotherProjectsFolderIsLeftAlone() throws IOException {
        Path own =
                Files.writeString(Files.createDirectory(folder.resolve("proof")).resolve("Result.v"), "mine");

        Cli run = prove(Cli.solved(folder, PAPER, "--beta 25"), PAPER);
        assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
        assertThat(run.err()).contains("is not empty");
        assertThat(own).hasContent("mine");
    }

    @Test
    void aRelaxedResultIsNotCalledIndependent() {
        Path table = Path.of("examples/loans.csv");
        Path mechanism = Cli.solved(folder, table, "--x job --y repaid --s group --given repaid --ratio 0.8 --beta 20");
        JsonNode report = prove(mechanism, table).json();

        assertThat(report.has("independentOf")).isFalse();
        assertThat(report.get("secret").asText()).contains("'group' within");
        assertThat(Cli.run("prove", mechanism, table, "--out", folder.resolve("proof"))
                        .out())
                .contains("the secret is 'group'")
                .doesNotContain("independent");
    }
}
