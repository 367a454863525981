package org.ppib.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.ppib.audit.Claim;
import org.ppib.conform.ConformanceReport;
import org.ppib.conform.design.ScenarioData;
import org.ppib.conform.design.SeededScenarios;
import org.ppib.contract.Scenario;
import org.ppib.faults.Naming.Outcome;
import org.ppib.publish.Markdown;

/** Runs every fault on many scenarios, and writes {@code faults.md}. */
@Tag("deep")
class FaultsReportTest {
    private static final int RUNS = 200;
    private static final Set<Claim> CLAIMS = EnumSet.complementOf(EnumSet.of(Claim.CONVERGENCE_RATE));

    @Test
    void everyFaultIsCaught() throws IOException {
        List<Scenario> scenarios = Catches.scenarios(RUNS);
        Map<Fault, Catches> catches = new EnumMap<>(Fault.class);
        for (Fault fault : Fault.values()) {
            catches.put(fault, Catches.of(fault, scenarios));
            assertThat(catches.get(fault).by(fault.expected())).as(fault.word()).isPositive();
            assertThat(catches.get(fault).missed()).as(fault.word()).isZero();
        }
        Catches sound = Catches.of(ReferenceAdmm::new, scenarios);
        assertThat(sound.caught()).isZero();

        Markdown page = new Markdown()
                .paragraph("# Which claim catches which fault, and which cause is named")
                .paragraph("Written by `mvn -Pdeep test -Dtest=FaultsReportTest -Dppib.reports=reports`.")
                .paragraph("""
                        Each of %d faults is one mistake planted in a plain implementation of Algorithm 1. Each is run
                        on the same %d generated scenarios, none of them made for it, and the tables count the runs
                        with a violation. Without a fault that count is %d.

                        A mistake may have no effect on a run (the floor is not reached, or Q is I), or stay within
                        the errors that the run declares. A miss is any other uncaught run: one with no declared
                        errors, in which an entry of x or z is more than %.0e from the sound run's.""".formatted(catches.size(), RUNS, sound.caught(), Catches.VISIBLE))
                .paragraph("## Faults")
                .header(List.of("fault", "mistake", "expected claim", "caught by it", "caught by any", "missed"));
        catches.forEach((fault, found) -> page.row(List.of(
                "`" + fault.word() + "`",
                fault.mistake(),
                "`" + fault.expected().id() + "`",
                found.by(fault.expected()),
                found.caught(),
                found.missed())));
        causes(page);
        theorems(page, catches);
        matrix(page, catches);
        page.save("faults.md");
    }

    private static void causes(Markdown page) {
        Map<Boolean, List<ScenarioData>> byExactness = SeededScenarios.shortRuns(1, false).stream()
                .collect(Collectors.partitioningBy(
                        scenario -> scenario.parameters().errors().scale() == 0));
        List<List<Object>> rows = new ArrayList<>();
        List<Outcome> stated = new ArrayList<>();
        List<Outcome> inexact = new ArrayList<>();
        List<String> misnamed = new ArrayList<>();
        int inATerm = 0;
        int placed = 0;
        int explained = 0;
        for (Fault fault : Fault.values()) {
            ConformanceReport report = Naming.conform(fault, 1);
            assertThat(report.audit().report().violations()).as(fault.word()).isNotEmpty();
            List<String> named = Naming.of(report.audit());
            List<String> places = Naming.places(report.audit());
            assertThat(places).as(fault.word()).isSubsetOf(fault.places());
            inATerm += fault.places().isEmpty() ? 0 : 1;
            placed += places.isEmpty() ? 0 : 1;
            explained += places.isEmpty() && named.isEmpty() ? 0 : 1;
            stated.add(Naming.outcome(fault, named));
            inexact.addAll(Naming.outcomes(fault, byExactness.get(false)));
            List<Outcome> exact = Naming.outcomes(fault, byExactness.get(true));
            if (exact.contains(Outcome.WRONG)) {
                misnamed.add(fault.word());
            }
            List<Object> row = new ArrayList<>(List.of(
                    "`" + fault.word() + "`",
                    places.isEmpty() ? "none" : String.join(", ", places),
                    named.isEmpty() ? "none" : "`" + String.join(" or ", named) + "`"));
            EnumSet.allOf(Outcome.class).forEach(outcome -> row.add(Collections.frequency(exact, outcome)));
            rows.add(row);
        }
        int right = Collections.frequency(stated, Outcome.RIGHT);
        assertThat(stated).doesNotContain(Outcome.WRONG);
        assertThat(misnamed).isEmpty();
        assertThat(10 * explained).isGreaterThanOrEqualTo(8 * rows.size());
        page.paragraph("## Which term and cause are named")
                .paragraph("""
                        With seed 1, `ppib conform` catches all %d faults. Of the %d that lie in a term it places %d, and it
                        names a known cause for %d. It does one or both for %d, and blames none wrongly. These faults
                        were known when the method was written, so they are a check of it and no score.

                        The counts are of its %d short exact scenarios, each diagnosed alone where the fault shows. Under
                        "several", more than one explanation fits equally well, and the right one is among those listed.

                        In its other scenarios the implementation also uses 99%% of the errors that they declare, which
                        can drown a small fault. Of those %d faulty runs, %d get the right cause, %d several, %d none
                        and %d a wrong one.""".formatted(
                                rows.size(),
                                inATerm,
                                placed,
                                right,
                                explained,
                                byExactness.get(true).size(),
                                inexact.size(),
                                Collections.frequency(inexact, Outcome.RIGHT),
                                Collections.frequency(inexact, Outcome.SEVERAL),
                                Collections.frequency(inexact, Outcome.NONE),
                                Collections.frequency(inexact, Outcome.WRONG)))
                .header(List.of("fault", "suspects", "cause", "right", "several", "none", "wrong"));
        rows.forEach(page::row);
    }

    private static void theorems(Markdown page, Map<Fault, Catches> catches) {
        page.paragraph("## What each theorem catches by itself")
                .paragraph("""
                        As if it were the only check. The theorems follow from the updates and have room to spare, so
                        none catches every fault. The two of Lemma 2 contain no modulus, and are broken only by
                        multipliers that are far too large.""")
                .header(List.of("claim", "paper", "faults caught", "faulty runs caught"));
        for (Claim claim : EnumSet.range(Claim.STEP_INEQUALITY, Claim.SUBGRADIENT_BOUND)) {
            page.row(List.of(
                    "`" + claim.id() + "`",
                    claim.reference(),
                    catches.values().stream()
                            .filter(found -> found.by(claim) > 0)
                            .count(),
                    catches.values().stream()
                            .mapToLong(found -> found.by(claim))
                            .sum()));
        }
    }

    private static void matrix(Markdown page, Map<Fault, Catches> catches) {
        List<Object> names = new ArrayList<>(List.of("fault"));
        for (Claim claim : CLAIMS) {
            names.add(claim.id());
        }
        page.paragraph("## Every claim against every fault")
                .paragraph("The expected claim is in bold. `convergence-rate` is an estimate, and is never violated.")
                .header(names);
        catches.forEach((fault, found) -> {
            List<Object> row = new ArrayList<>(List.of("`" + fault.word() + "`"));
            for (Claim claim : CLAIMS) {
                String count = found.by(claim) == 0 ? "" : Long.toString(found.by(claim));
                row.add(claim == fault.expected() ? "**" + count + "**" : count);
            }
            page.row(row);
        });
    }
}
