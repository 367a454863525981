package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.data.Release;
import org.ppib.io.MechanismFile;

/** inspect, evaluate and release, with a mechanism whose figures can be worked out by hand. */
class TableCommandsTest {
    private static final Offset<Double> ROUNDING = within(1e-14);
    private static final double LN2 = Math.log(2);
    private static final String MECHANISM = """
            {"format": "ppib-mechanism/1", "channel": [[1, 0, 0], [0, 0, 1], [0.75, 0, 0.25]], "pU": [0.5, 0, 0.5],
             "inputs": [["a", "<40"], ["a", ">=40"], ["1.5", "missing"]],
             "table": {"x": ["job", "age"], "y": ["y"], "s": ["s"], "weight": null, "columns": [], "bins": {"age": [40]}}}
            """;

    @TempDir
    Path folder;

    private Path mechanism;

    @BeforeEach
    void writeMechanism() throws IOException {
        mechanism = Files.writeString(folder.resolve("m.json"), MECHANISM);
    }

    private Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("t.csv"), text);
    }

    private static void assertRefused(Cli run, String message) {
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void inspectGivesThePapersFigures() {
        JsonNode json = Cli.run("inspect", "examples/paper.json", "--json").json();
        assertThat(json.at("/entropy/x").asDouble()).isCloseTo(2 * LN2, ROUNDING);
        assertThat(json.at("/entropy/y").asDouble()).isCloseTo(2 * LN2 - 0.75 * Math.log(3), ROUNDING);
        assertThat(json.at("/information/xs").asDouble()).isCloseTo(LN2, ROUNDING);
        assertThat(json.get("privateUtility").asBoolean()).isTrue();
        assertThat(json.get("warnings")).isEmpty();
        assertThat(Cli.run("inspect", "examples/paper.json", "--bits").out())
                .containsPattern("I\\(X;S\\) +1.000000 bits");
    }

    @Test
    void inspectWarnsOfThinCellsAndOnlyOfThem() {
        Cli thin = Cli.run("inspect", "examples/loans.csv", "--x", "id", "--y", "repaid", "--s", "group");
        assertThat(thin.err()).contains("too thinly filled", "about 100.0% of new records");
        Cli full = Cli.run("inspect", "examples/loans.csv", "--x", "group", "--y", "repaid", "--s", "group");
        assertThat(full.err()).isEmpty();
        assertThat(full.out()).contains("No private utility");
    }

    @Test
    void standardInputIsReadWithQuantiles() {
        InputStream original = System.in;
        try {
            System.setIn(new ByteArrayInputStream("x y\n1 a\n2 a\n3 b\n4 b\n".getBytes(StandardCharsets.UTF_16)));
            JsonNode json = Cli.run("inspect", "-", "--x", "x", "--y", "y", "--bin", "x:2", "--json")
                    .json();
            assertThat(json.at("/table/bins/x")).hasToString("[3.0]");
            assertThat(json.at("/information/xy").asDouble()).isCloseTo(LN2, ROUNDING);
        } finally {
            System.setIn(original);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "--bin age | should read age:5",
                "--bin age:ten | should read age:5",
                "--bin age:1 | from 2 to 1000",
                "--bin age:40,30 | finite and increasing",
                "--bin age:2 --bin age:3 | binned already",
                "--bin agee:2 | did you mean 'age'",
                "--bin job:2 | not in --x",
                "--encoding klingon | is unknown",
                "--separator ;; | neither one character",
                "--decimal ; | a point or a comma",
                "--skip -1 | cannot skip",
                "--s group, | has an empty name",
                "--weight job | not a finite number"
            })
    void aBadOptionIsExplained(String options, String message) {
        String line = "inspect examples/loans.csv --x age --y repaid " + options;
        assertRefused(Cli.run((Object[]) line.split(" ", -1)), message);
    }

    @Test
    void theKindOfFileMustSuitTheOptions() {
        assertRefused(Cli.run("inspect", "examples/loans.csv"), "The columns are 'id', 'group'");
        assertRefused(Cli.run("inspect", "examples/paper.json", "--x", "a"), "are for delimited tables");
        assertRefused(Cli.run("inspect", folder.resolve("none.csv")), "no such file");
        assertRefused(Cli.run("evaluate", mechanism, "examples/paper.json"), "needs labels for x");
    }

    @Test
    void evaluateUsesTheStoredEdgesAndDrawsUnseenInputsFromTheMarginal() throws IOException {
        Path data = table("S;AGE;JOB;Y;n\nf;39,5;a;no;100\nm;40;a;yes;100\nf;40;A;no;100\nm;1;A;yes;100\n");
        Cli run = Cli.run("evaluate", mechanism, data, "--weight", "n", "--bin", "age:4", "--json");
        JsonNode json = run.json();
        double throughQuarterFlips = 0.75 * Math.log(1.5) + 0.25 * Math.log(0.5);
        assertThat(json.get("rate").asDouble()).isCloseTo(LN2 / 2, ROUNDING);
        assertThat(json.get("utility").asDouble()).isCloseTo(throughQuarterFlips, ROUNDING);
        assertThat(json.get("leakage").asDouble()).isCloseTo(throughQuarterFlips, ROUNDING);
        assertThat(json.get("parityError").asDouble()).isCloseTo(0.25, ROUNDING);
        assertThat(json.get("unseen")).hasToString("{\"inputs\":2,\"share\":0.5,\"records\":200.0}");
        assertThat(json.at("/noise/explainsLeakage").asBoolean(true)).isFalse();
        assertThat(run.err()).contains("200 of 400 records", "'A' in 'job' (the fit has 'a')");
    }

    @Test
    void theNoiseOfTheFitAddsToThatOfTheData() throws IOException {
        Path data = table("job,age,y,s\n" + "a,30,0,f\na,50,1,f\na,30,0,m\na,50,1,m\n".repeat(25));
        double alone = Cli.run("evaluate", mechanism, data, "--json")
                .json()
                .at("/noise/leakage")
                .asDouble();
        // (|S| - 1)(|U| - 1) / 2n for a deterministic mechanism, to three standard errors of the simulation.
        assertThat(alone).isCloseTo(1 / 200.0, within(0.1 / 200));
        Files.writeString(mechanism, MECHANISM.replace("\"pU\"", "\"sampleSize\": 50, \"pU\""));
        assertThat(Cli.run("evaluate", mechanism, data, "--json")
                        .json()
                        .at("/noise/leakage")
                        .asDouble())
                .isCloseTo(3 * alone, ROUNDING);
        assertThat(Cli.run("evaluate", mechanism, data).out()).contains("independent of S on these data");
    }

    @Test
    void evaluateRefusesOtherBinsAndOtherColumns() throws IOException {
        Path data = table("job,age,y,s\na,30,0,f\n");
        assertRefused(Cli.run("evaluate", mechanism, data, "--bin", "age:35,"), "fitted with edges [40]");
        assertRefused(Cli.run("evaluate", mechanism, data, "--x", "job"), "the mechanism reads 'job', 'age'");
        assertRefused(Cli.run("evaluate", mechanism, data, "--x", "s,age"), "are these the right columns?");
    }

    @Test
    void storedColumnNamesAndWeightGiveWayToATablesOwn() throws IOException {
        Files.writeString(
                mechanism,
                MECHANISM.replace(
                        "null, \"columns\": []", "\"n\", \"columns\": [\"n\", \"s\", \"y\", \"age\", \"job\"]"));
        Cli bare = Cli.run("evaluate", mechanism, table("3,f,0,30,a\n1,m,1,50,a\n"), "--json");
        assertThat(bare.json().get("sampleSize").asInt()).isEqualTo(4);
        assertThat(Cli.run("release", mechanism, folder.resolve("t.csv")).err()).contains("each row gets one draw");
        Cli headed = Cli.run("evaluate", mechanism, table("id,job,age,y,s\n7,a,30,0,f\n8,a,50,1,m\n"), "--json");
        assertThat(headed.json().get("sampleSize").asInt()).isEqualTo(2);
        assertThat(headed.err()).contains("each row counts once");
        assertRefused(Cli.run("release", mechanism, table("id,job,years,y,s\n7,a,30,0,f\n")), "no column 'age'");
    }

    @Test
    void releaseWritesOnlyUAndFindsItsColumnsByName() throws IOException {
        Cli run = Cli.run("release", mechanism, table("Title\n\nAge\tother\tJob\n50\tq\ta\n39\tr\ta\n40\ts\ta\n"));
        assertThat(run.out()).isEqualTo("u\n2\n0\n2\n");
        assertThat(run.err())
                .contains("Released 3 records", "not differential privacy")
                .doesNotContain("unsafe");
        assertThat(Cli.run("release", mechanism, table("years,work\n50,a\n"), "--x", "work,years")
                        .out())
                .isEqualTo("u\n2\n");
    }

    @Test
    void drawsFollowTheRowAndUnseenInputsTheMarginal() throws IOException {
        Path records = table("job;age\n" + "1,5;\n".repeat(2000) + "new;30\n".repeat(2000));
        Path out = folder.resolve("u.csv");
        Cli run = Cli.run("release", mechanism, records, "--seed", 1, "--out", out, "--json");
        assertThat(run.json().get("unseen").asInt()).isEqualTo(2000);
        assertThat(run.json().at("/missing/age").asInt()).isEqualTo(2000);
        assertThat(run.err()).contains("--seed is unsafe", "read '1,5' in 'job' as '1.5'");
        List<String> lines = Files.readAllLines(out);
        assertThat(lines).hasSize(4001).containsOnly("u", "0", "2");
        // Three standard deviations of each binomial count.
        assertThat(lines.subList(1, 2001).stream().filter("0"::equals).count()).isBetween(1442L, 1558L);
        assertThat(lines.subList(2001, 4001).stream().filter("0"::equals).count())
                .isBetween(933L, 1067L);
        assertThat(out)
                .hasContent(Cli.run("release", mechanism, records, "--seed", 1).out());
        assertThat(Cli.run("release", mechanism, records).out())
                .isNotEqualTo(Cli.run("release", mechanism, records).out());
    }

    @Test
    void keptColumnsDrawAWarningAndCannotBecomeFormulas() throws IOException {
        Path records = table("""
                job,age,y,s,=note
                a,30,-5,f,=1+1
                a,30,+1.5,f," @SUM(A1),b"
                a,30,-2+3,f,b;=1+1
                """);
        Cli run = Cli.run("release", mechanism, records, "--keep", "y,=note,s");
        assertThat(run.out()).isEqualTo("""
                u,y,'=note,s
                0,-5,'=1+1,f
                0,+1.5,"'@SUM(A1),b",f
                0,'-2+3,b;'=1+1,f
                """);
        assertThat(run.err())
                .contains("'y', the target, can reveal the secret", "'s' is the secret itself", "4 kept cells");
        assertRefused(Cli.run("release", mechanism, table("job,age,U\na,1,1\n"), "--keep", "U"), "cannot be named 'u'");
    }

    @Test
    void releaseNeverOverwritesItsInputOrLeavesHalfAFile() throws IOException {
        String text = "job,age\n" + "a,30\n".repeat(20_000) + "a,old\n";
        Path records = table(text);
        assertRefused(Cli.run("release", mechanism, records, "--out", records), "also an input");
        assertRefused(Cli.run("release", mechanism, records, "--out", mechanism), "also an input");
        assertRefused(Cli.run("release", mechanism, records, "--out", folder.resolve("u.csv")), "line 20002: 'old'");
        assertRefused(Cli.run("release", mechanism, records), "line 20002");
        assertRefused(Cli.run("release", mechanism, records, "--json"), "--out");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("m.json", "t.csv");
        assertThat(records).hasContent(text);
    }

    @Test
    void aMechanismOfAProblemFileReadsOneColumnOfIndices() throws IOException {
        Files.writeString(
                mechanism,
                "{\"format\": \"ppib-mechanism/1\", \"privacy\": false, \"channel\": [[1,0], [1,0], [0,1], [0,1]]}");
        assertThat(Cli.run("evaluate", mechanism, "examples/paper.json", "--json")
                        .json()
                        .get("leakage")
                        .asDouble())
                .isCloseTo(LN2, ROUNDING);
        Cli run = Cli.run("release", mechanism, table("Inputs of x\nx\n3\n0\n"), "--x", "x");
        assertThat(run.out()).isEqualTo("u\n1\n0\n");
        assertThat(run.err()).contains("fitted without privacy").doesNotContain("u is independent");
        assertRefused(Cli.run("release", mechanism, table("x\n4\n"), "--x", "x"), "no pU");
        assertRefused(Cli.run("release", mechanism, table("x\n1\n")), "name the column of x");
    }

    @Test
    void aReleaseTellsHowFarItIs() throws IOException {
        Path loans = Path.of("examples/loans.csv");
        MechanismFile file = MechanismFile.read(Cli.solved(folder, loans, "--x job --y repaid --s group --beta 20"));
        List<Long> heard = new ArrayList<>();

        Release.run(
                file,
                loans,
                Release.Options.defaults().withProgress((stage, done, total) -> heard.add(done)),
                Writer.nullWriter());
        assertThat(heard).containsExactly(1000L, 2000L);
    }
}
