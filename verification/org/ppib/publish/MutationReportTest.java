package org.ppib.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.audit.Claim;

/** Turns PIT's results into {@code mutation.md}, and fails on a survivor that has no explanation. */
class MutationReportTest {
    private static final String COMMAND = "mvn -Dquick -Pmutation verify && mvn -Dquick test"
            + " -Dtest=MutationReportTest -Dppib.pit=target/pit-reports -Dppib.reports=reports";

    @Test
    @EnabledIfSystemProperty(named = "ppib.pit", matches = ".+")
    void everySurvivorIsExplained() throws IOException {
        Map<String, Mutants.Reason> reasons = Mutants.reasons(Path.of("verification/survivors.tsv"));
        Map<String, Mutants> packages = new LinkedHashMap<>();
        for (String name : List.of("kernel", "audit", "certificate")) {
            packages.put(name, read(name));
        }
        assertThat(packages.values()).allMatch(mutants -> mutants.total() > 0);
        page(packages, read("theorems"), reasons).save("mutation.md");
        requireReasons(packages.values(), reasons);
    }

    private static Mutants read(String gate) throws IOException {
        return Mutants.read(Path.of(System.getProperty("ppib.pit"), gate, "mutations.xml"));
    }

    private static void requireReasons(Collection<Mutants> packages, Map<String, Mutants.Reason> reasons) {
        String rows = packages.stream()
                .flatMap(mutants -> mutants.unexplained(reasons).stream())
                .map(key -> key + "\t\n")
                .collect(Collectors.joining());
        if (!rows.isEmpty()) {
            throw new AssertionError(
                    "Kill these survivors with a test, or add the rows to verification/survivors.tsv with a reason. mutation.md has their lines:\n"
                            + rows);
        }
    }

    private static Markdown page(Map<String, Mutants> packages, Mutants theorems, Map<String, Mutants.Reason> reasons)
            throws IOException {
        Markdown page = new Markdown()
                .paragraph("# Mutation scores and survivors")
                .paragraph("Written by `" + COMMAND + "`.")
                .paragraph("""
                        PIT's `STRONGER` mutators, with none excluded. Each package faces only its own tests. A mutant
                        that times out counts as killed, and one that no test reaches as a survivor. The reasons come
                        from `verification/survivors.tsv`; every survivor must have one.""")
                .header(List.of("package", "mutants", "survivors", "killed"));
        packages.forEach((name, mutants) -> page.row(List.of(
                "`" + name + "`",
                mutants.total(),
                mutants.survived(),
                String.format(Locale.ROOT, "%.1f%%", 100.0 - 100.0 * mutants.survived() / mutants.total()))));
        theorems(page, theorems);
        packages.forEach((name, mutants) -> {
            page.paragraph("## Survivors in `" + name + "`")
                    .header(List.of("class", "method", "mutator", "lines", "reason"));
            mutants.survivors().forEach((key, lines) -> {
                List<String> cells = new ArrayList<>(key.replace('\t', '\n')
                        .lines()
                        .map(cell -> "`" + cell + "`")
                        .toList());
                cells.add(lines.stream().sorted().map(String::valueOf).collect(Collectors.joining(", ")));
                cells.add(reasons.containsKey(key) ? reasons.get(key).text() : "");
                page.row(cells);
            });
        });
        return page;
    }

    private static void theorems(Markdown page, Mutants mutants) throws IOException {
        int covered = mutants.total() - mutants.uncovered();
        int killed = mutants.total() - mutants.survived();
        List<List<String>> logged = violations();
        page.paragraph("## The contract against the kernel")
                .paragraph(String.format(
                        Locale.ROOT,
                        """
                        With only the contract's properties as tests, **%d of the %d mutants that they reach are killed
                        (%.1f%%)** in the kernel's updates, objective and projection. They do not reach %d more. Only the
                        auditor judges: the kernel's own report of a missed inner solve kills nothing.

                        The contract has the four claims that define the algorithm, and the theorems. Each of the %d mutants
                        that failed a property before its time ran out was audited on twelve runs of four steps. The table
                        counts those that violate each claim there; %d violate none on so few runs.""",
                        killed,
                        covered,
                        100.0 * killed / covered,
                        mutants.uncovered(),
                        logged.size(),
                        logged.stream().filter(List.of("")::equals).count()))
                .header(List.of("claim", "mutants"));
        for (Claim claim : Claim.values()) {
            page.row(List.of(
                    "`" + claim.id() + "`",
                    logged.stream()
                            .filter(claims -> claims.contains(claim.id()))
                            .count()));
        }
        page.row(List.of(
                "the run ends in an exception",
                logged.stream().filter(claims -> claims.contains("exception")).count()));
    }

    /** Reads what {@code theorems.ViolationLog} wrote in the last run of the gate. */
    private static List<List<String>> violations() throws IOException {
        try (Stream<Path> files =
                Files.list(Path.of(System.getProperty("ppib.pit")).resolve(".."))) {
            Path last = files.filter(file -> file.getFileName().toString().startsWith("violations-"))
                    .max(Path::compareTo)
                    .orElseThrow();
            return Files.readAllLines(last).stream()
                    .map(line -> List.of(line.split(" ", -1)))
                    .toList();
        }
    }

    @Test
    void aSurvivorWithoutAReasonIsFound(@TempDir Path folder) throws IOException {
        String mutation =
                "<mutation detected='%b' status='%s'><mutatedClass>a.Admm</mutatedClass><mutatedMethod>%s</mutatedMethod>"
                        + "<lineNumber>7</lineNumber><mutator>b.MathMutator</mutator></mutation>";
        Path xml = Files.writeString(
                folder.resolve("mutations.xml"),
                "<mutations>" + mutation.formatted(true, "KILLED", "step")
                        + mutation.formatted(false, "NO_COVERAGE", "read")
                        + mutation.formatted(false, "SURVIVED", "reset").repeat(2)
                        + mutation.formatted(false, "SURVIVED", "start") + "</mutations>");
        Path table = Files.writeString(folder.resolve("survivors.tsv"), """
                class\tmethod\tmutator\tcount\treason
                Admm\tread\tMathMutator\t1\tEquivalent.
                Admm\tstep\tMathMutator\t1\tKilled in this run alone.
                Admm\treset\tMathMutator\t1\tA second survivor does not inherit this.
                Admm\tstart\tMathMutator\t1\t\s""");

        Mutants mutants = Mutants.read(xml);

        assertThat(mutants.total()).isEqualTo(5);
        assertThat(mutants.survived()).isEqualTo(4);
        assertThat(mutants.uncovered()).isEqualTo(1);
        assertThatThrownBy(() -> requireReasons(List.of(mutants), Mutants.reasons(table)))
                .hasMessageEndingWith(":\nAdmm\treset\tMathMutator\t2\t\nAdmm\tstart\tMathMutator\t1\t\n");
    }
}
