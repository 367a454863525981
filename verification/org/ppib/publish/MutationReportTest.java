package org.ppib.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Turns PIT's results into {@code mutation.md}, and fails on a survivor in the kernel that has no explanation. */
class MutationReportTest {
    private static final String COMMAND = "mvn -Dquick -Pmutation verify && mvn -Dquick test"
            + " -Dtest=MutationReportTest -Dppib.pit=target/pit-reports -Dppib.reports=reports";

    @Test
    @EnabledIfSystemProperty(named = "ppib.pit", matches = ".+")
    void everySurvivorInTheKernelIsExplained() throws IOException {
        Map<String, String> reasons = Mutants.reasons(Path.of("verification/survivors.tsv"));
        Map<String, Mutants> packages = new LinkedHashMap<>();
        for (String name : List.of("kernel", "audit", "certificate")) {
            packages.put(name, Mutants.read(Path.of(System.getProperty("ppib.pit"), name, "mutations.xml")));
        }
        assertThat(packages.values()).allMatch(mutants -> mutants.total() > 0);
        assertThat(packages.get("kernel").unexplained(reasons))
                .as("survivors to kill with a test, or to explain in verification/survivors.tsv")
                .isEmpty();

        page(packages, reasons).save("mutation.md");
    }

    private static Markdown page(Map<String, Mutants> packages, Map<String, String> reasons) {
        Markdown page = new Markdown()
                .paragraph("# Mutation scores and survivors")
                .paragraph("Written by `" + COMMAND + "`.")
                .paragraph("""
                        PIT's `STRONGER` mutators, with none excluded. Each package faces only its own tests. A mutant
                        that times out counts as killed, and one that no test reaches as a survivor. The reasons come
                        from `verification/survivors.tsv`; every survivor in `kernel` must have one.""")
                .header(List.of("package", "mutants", "survivors", "killed"));
        packages.forEach((name, mutants) -> page.row(List.of(
                "`" + name + "`",
                mutants.total(),
                mutants.survived(),
                String.format(Locale.ROOT, "%.1f%%", 100.0 - 100.0 * mutants.survived() / mutants.total()))));
        packages.forEach((name, mutants) -> {
            page.paragraph("## Survivors in `" + name + "`")
                    .header(List.of("class", "method", "mutator", "lines", "reason"));
            mutants.survivors().forEach((key, lines) -> {
                List<String> cells = new ArrayList<>(key.replace('\t', '\n')
                        .lines()
                        .map(cell -> "`" + cell + "`")
                        .toList());
                cells.add(lines.stream().sorted().map(String::valueOf).collect(Collectors.joining(", ")));
                cells.add(reasons.getOrDefault(key, ""));
                page.row(cells);
            });
        });
        return page;
    }

    @Test
    void aSurvivorWithoutAReasonIsFound(@TempDir Path folder) throws IOException {
        String mutation = "<mutation detected='%b'><mutatedClass>a.Admm</mutatedClass><mutatedMethod>%s</mutatedMethod>"
                + "<lineNumber>7</lineNumber><mutator>b.MathMutator</mutator></mutation>";
        Path xml = Files.writeString(
                folder.resolve("mutations.xml"),
                "<mutations>" + mutation.formatted(true, "step") + mutation.formatted(false, "read")
                        + mutation.formatted(false, "start") + "</mutations>");
        Path table = Files.writeString(
                folder.resolve("survivors.tsv"),
                "class\tmethod\tmutator\treason\nAdmm\tread\tMathMutator\tEquivalent.\nAdmm\tstart\tMathMutator\t \n");

        Mutants mutants = Mutants.read(xml);

        assertThat(mutants.total()).isEqualTo(3);
        assertThat(mutants.survived()).isEqualTo(2);
        assertThat(mutants.unexplained(Mutants.reasons(table))).containsExactly("Admm\tstart\tMathMutator");
    }
}
