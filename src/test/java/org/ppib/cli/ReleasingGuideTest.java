package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.Released;
import org.ppib.SyntheticApplicants;
import org.ppib.SyntheticLoans;

/** Runs the commands of docs/releasing.md, and tests what they release. */
class ReleasingGuideTest {
    private static final String PROMPT = "$ bin/ppib ";
    private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+(e-\\d+)?");
    private static final List<Step> STEPS = new ArrayList<>();

    @TempDir
    static Path folder;

    private record Step(String command, Cli run, StringBuilder shown) {}

    @BeforeAll
    static void runTheGuide() throws IOException {
        boolean inOutput = false;
        for (String line : Files.readAllLines(Path.of("docs/releasing.md"))) {
            if (line.startsWith(PROMPT)) {
                String[] words = line.substring(PROMPT.length()).split(" ", -1);
                Object[] arguments = Arrays.stream(words)
                        .map(word -> word.matches("\\w+\\.(json|csv)") ? folder.resolve(word) : word)
                        .toArray();
                STEPS.add(new Step(words[0], Cli.run(arguments), new StringBuilder()));
            } else if (inOutput && !line.equals("```")) {
                STEPS.get(STEPS.size() - 1).shown().append(line).append('\n');
            }
            inOutput = line.startsWith(PROMPT) || (inOutput && !line.equals("```"));
        }
    }

    @Test
    void everyCommandSucceedsAndPrintsWhatTheGuideShows() {
        assertThat(STEPS).extracting(Step::command).containsExactly("solve", "check", "evaluate", "release");
        for (Step step : STEPS) {
            assertThat(step.run().exit()).as("%s", step).isZero();
            assertThat(step.run().err()).isEmpty();
            if (!step.shown().isEmpty()) {
                assertAlike(
                        step.run().out().replace(folder + File.separator, ""),
                        step.shown().toString());
            }
        }
    }

    /** Mechanisms within the gap of the optimum differ in their third digit, and simulated noise with their order. */
    private static void assertAlike(String printed, String shown) {
        assertThat(DECIMAL.matcher(printed).replaceAll("#"))
                .isEqualToNormalizingWhitespace(DECIMAL.matcher(shown).replaceAll("#"));
        double[] expected = decimals(shown);
        double[] actual = decimals(printed);
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).as(printed).isCloseTo(expected[i], withinPercentage(5));
        }
    }

    private static double[] decimals(String text) {
        return DECIMAL.matcher(text)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group()))
                .toArray();
    }

    @Test
    void theReleasedColumnHidesTheSecretAndPredictsTheTarget() throws IOException {
        Path mechanism = folder.resolve("mechanism.json");
        JsonNode fitted = Cli.run("evaluate", mechanism, "examples/applicants.csv", "--json")
                .json();
        assertThat(fitted.get("parityError").asDouble()).isLessThanOrEqualTo(1e-12);
        // Ten copies of the fitted table have its distribution, and let the test see a leak that one would not show.
        String table = SyntheticApplicants.fitted();
        Path copies = Files.writeString(
                folder.resolve("copies.csv"),
                table + table.substring(table.indexOf('\n') + 1).repeat(9));
        for (Path records : List.of(copies, Path.of("examples/applicants-new.csv"))) {
            Released released =
                    Released.of(Cli.run("release", mechanism, records, "--keep", "group,repaid,job", "--seed", 1)
                            .out());
            assertThat(released.independence("u", "group")).isGreaterThan(0.01);
            assertThat(released.independence("u", "repaid")).isLessThan(1e-12);
            assertThat(released.independence("job", "group")).isLessThan(1e-12);
        }
        assertThat(folder.resolve("released.csv"))
                .content()
                .startsWith("u,prediction,p_no,p_yes\n")
                .hasLineCount(2001);
    }

    @Test
    void theExampleTablesAreWhatTheirGeneratorWrites() {
        assertThat(Path.of("examples/loans.csv")).hasContent(SyntheticLoans.fitted());
        assertThat(Path.of("examples/loans-new.csv")).hasContent(SyntheticLoans.heldOut());
        assertThat(Path.of("examples/applicants.csv")).hasContent(SyntheticApplicants.fitted());
        assertThat(Path.of("examples/applicants-new.csv")).hasContent(SyntheticApplicants.heldOut());
    }
}
