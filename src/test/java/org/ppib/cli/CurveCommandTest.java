package org.ppib.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.report.html.HostileTable;

class CurveCommandTest {
    private static final String PAPER = "examples/paper.json";

    @TempDir
    Path folder;

    private Cli onHostileTable(String... options) throws IOException {
        List<String> words = HostileTable.write(folder, 6);
        words.add(0, "curve");
        words.addAll(List.of(options));
        return Cli.run(words.toArray());
    }

    /** Lets a real shell split the line into words, and runs them. */
    private static JsonNode run(String command) throws Exception {
        Process shell = new ProcessBuilder("sh", "-c", "ppib() { printf '%s\\n' \"$@\"; }; " + command + " --json")
                .redirectErrorStream(true)
                .start();
        Object[] words =
                new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toArray();
        assertThat(shell.waitFor()).isZero();
        return Cli.run(words).json();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theCommandOfEveryPointGivesThatPoint() throws Exception {
        List<JsonNode> points = new ArrayList<>();
        for (Cli cli : List.of(
                onHostileTable("--json", "--points", "8"),
                onHostileTable(
                        "--json",
                        "--points",
                        "4",
                        "--symbols",
                        "2",
                        "--gap",
                        "2e-6",
                        "--seed",
                        "5",
                        "--methods",
                        "admm,ba,drs"))) {
            cli.json().get("curves").forEach(curve -> curve.get("points").forEach(points::add));
        }

        assertThat(points.stream().map(point -> point.get("status").asText()))
                .hasSizeGreaterThan(25)
                .contains("certified-optimal", "stationary");
        for (JsonNode point : points) {
            JsonNode again = run(point.get("command").asText());
            // A warm start ends at the same optimum, but only as closely as the solver's stopping test asks.
            double tolerance = point.get("status").asText().equals("certified-optimal") ? 1e-6 : 0;
            for (String figure : List.of("rate", "utility")) {
                assertThat(again.get(figure).asDouble())
                        .as("%s of %s", figure, point)
                        .isCloseTo(point.get(figure).asDouble(), within(tolerance));
            }
        }
    }

    @Test
    void theFilesHoldThePointsAndKeepLabelsAsText() throws Exception {
        Path out = folder.resolve("new/folder");
        Cli cli = onHostileTable("--json", "--points", "6", "--bits", "--out", out.toString());

        assertThat(cli.exit()).isZero();
        List<JsonNode> points = new ArrayList<>();
        cli.json().get("curves").forEach(curve -> curve.get("points").forEach(points::add));
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(out.resolve("curve.csv"))) {
            assertThat(csv.stream().toList()).zipSatisfy(points, (row, point) -> {
                assertThat(Double.parseDouble(row.getField("utility")))
                        .isEqualTo(point.get("utility").asDouble());
                assertThat(row.getField("command"))
                        .startsWith("ppib solve ")
                        .isEqualTo(point.get("command").asText());
            });
        }
        assertThat(svgText(out.resolve("rate-utility.svg")))
                .contains("Rate I(X;U), bits", "Exact, private", "Proved bound, private", "Exact, no privacy");
        assertThat(svgText(out.resolve("utility-leakage.svg"))).contains("max(I(U;S), 10⁻¹² nats)");
        assertThat(Files.readString(out.resolve("curve.html")))
                .contains("Zürich 東京", "\\u003cimg src=x")
                .doesNotContain("<img src=x", "<b>$HOME", "<script>console");
    }

    private static String svgText(Path file) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement()
                .getTextContent();
    }

    @Test
    void theTableShowsBothCurvesAndThePriceOfPrivacyInBits() {
        Cli cli = Cli.run("curve", PAPER, "--points", "6", "--bits");

        assertThat(cli.exit()).isZero();
        assertThat(cli.out())
                .contains(
                        "Exact, private (bits)",
                        "Exact, no privacy (bits)",
                        "With no limit on the rate it is 0.0112 bits")
                .contains("utility reaches 0.0393239 bits at rate 1 bits");
    }

    @Test
    void pointsThatDidNotConvergeAreMarkedAndFailTheCommand() {
        Cli cli = Cli.run("curve", PAPER, "--points", "4", "--methods", "admm", "--max-iterations", "2");

        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.out()).contains("out-of-iterations  DID NOT CONVERGE", "points did not converge");
    }

    @Test
    void withoutPrivacyTheSecretIsOptional() throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "x,y\na,0\na,0\na,1\nb,1\nb,1\nb,0\n");

        Cli cli = Cli.run("curve", table, "--x", "x", "--y", "y", "--no-privacy", "--points", "4", "--json");

        assertThat(cli.json().get("curves")).hasSize(1);
        assertThat(cli.json().at("/curves/0/private").asBoolean(true)).isFalse();
        assertThat(cli.json().at("/curves/0/points/1/leakage").isNull()).isTrue();
        assertThat(Cli.run("curve", table, "--x", "x", "--y", "y").exit()).isEqualTo(2);
    }

    @Test
    void aFolderThatCannotBeUsedIsRefusedBeforeAnyWork() throws IOException {
        Path input = Files.writeString(folder.resolve("curve.csv"), "x,y,s\na,0,0\nb,1,0\n");

        Cli overInput = Cli.run("curve", input, "--x", "x", "--y", "y", "--s", "s", "--out", folder);
        Cli overFile = Cli.run("curve", PAPER, "--out", input);

        assertThat(List.of(overInput, overFile))
                .allMatch(cli -> cli.exit() == 2 && cli.out().isEmpty());
        assertThat(overInput.err()).contains("it is also an input");
        assertThat(overFile.err()).contains("must be a folder");
        assertThat(input).content().startsWith("x,y,s");
    }
}
