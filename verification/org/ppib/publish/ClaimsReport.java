package org.ppib.publish;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ppib.audit.Claim;
import org.ppib.audit.Comparison;
import org.ppib.audit.Finding;
import org.ppib.audit.Verdict;
import org.ppib.contract.Regime;
import org.ppib.contract.Trial;

/** Collects the runs on which the deep properties passed, and writes {@code claims.md}. */
public final class ClaimsReport {
    /** An implementation, and the number of short runs that each of its properties tries. */
    public record Subject(String name, int runs) {}

    private final Map<Subject, Map<Claim, List<Trial>>> trials = new LinkedHashMap<>();

    public ClaimsReport(List<Subject> subjects) {
        subjects.forEach(subject -> trials.put(subject, new EnumMap<>(Claim.class)));
    }

    public void add(Subject subject, Claim claim, Trial trial) {
        trials.get(subject).computeIfAbsent(claim, key -> new ArrayList<>()).add(trial);
    }

    /** Writes nothing unless every property passed on all its runs, since a failure ends a property early. */
    public void write() throws IOException {
        for (Subject subject : trials.keySet()) {
            for (Claim claim : Claim.values()) {
                if (claim != Claim.CONVERGENCE_RATE && runs(subject, claim).size() != subject.runs()) {
                    return;
                }
            }
        }
        List<Trial> all = runs(Claim.DOMAIN);
        Markdown page = new Markdown()
                .paragraph("# The claims on sound runs")
                .paragraph("Written by `mvn -Pdeep test -Dtest=DeepProperties -Dppib.reports=reports`.")
                .paragraph(String.format(
                        Locale.ROOT,
                        "**%,d false alarms in %,d sound runs** (%,d distinct scenarios, %,d steps). [The verification"
                                + " tree](../docs/verification.md) describes the runs and the four implementations.",
                        all.stream().filter(trial -> !trial.report().passed()).count(),
                        all.size(),
                        all.stream().map(Trial::scenario).distinct().count(),
                        all.stream().mapToLong(trial -> trial.report().steps()).sum()));
        claims(page);
        regimes(page);
        page.save("claims.md");
    }

    private void claims(Markdown page) {
        page.paragraph("## Claims")
                .paragraph("""
                        Each property is a method of `org.ppib.contract.AdmmContract`. A margin is the right side of an
                        inequality less its left. Many are tight, so rounding makes the smallest margin negative; the
                        allowance is that of the same comparison. The last column takes the tightest comparison of each
                        run, and gives the largest share of its allowance that any of them needed.
                        Allowances grow with ρ and γ, which the extreme scenarios make enormous.""")
                .header(List.of(
                        "claim",
                        "paper",
                        "property",
                        "runs",
                        "holds",
                        "not applicable",
                        "inconclusive",
                        "comparisons",
                        "smallest margin",
                        "allowance",
                        "most used"));
        for (Claim claim : Claim.values()) {
            if (claim == Claim.CONVERGENCE_RATE) {
                continue;
            }
            List<Finding> findings = findings(claim);
            List<Comparison> tightest = findings.stream()
                    .flatMap(finding -> finding.tightest().stream())
                    .toList();
            Comparison smallest = tightest.stream()
                    .min(Comparator.comparingDouble(Comparison::margin))
                    .orElseThrow();
            double used = tightest.stream()
                    .mapToDouble(each -> each.margin() < 0 ? -each.margin() / each.allowance() : 0)
                    .max()
                    .orElseThrow();
            page.row(List.of(
                    "`" + claim.id() + "`",
                    claim.reference(),
                    "`" + property(claim) + "`",
                    findings.size(),
                    count(findings, Verdict.HOLDS),
                    count(findings, Verdict.NOT_APPLICABLE),
                    count(findings, Verdict.INCONCLUSIVE),
                    findings.stream().mapToLong(Finding::checks).sum(),
                    String.format(Locale.ROOT, "%.1e", smallest.margin()),
                    String.format(Locale.ROOT, "%.1e", smallest.allowance()),
                    String.format(Locale.ROOT, "%.1f%%", 100 * used)));
        }
        List<Finding> rates = findings(Claim.CONVERGENCE_RATE);
        page.paragraph(String.format(
                Locale.ROOT,
                """
                `convergence-rate` (%s) has no margin, as no run proves a rate.
                Its property `convergenceRate` took %d further, long runs: a rate was estimated on %d, and %d were
                inconclusive. `org.ppib.theorems.RateProperties` tries the theorems themselves on sequences.""",
                Claim.CONVERGENCE_RATE.reference(),
                rates.size(),
                count(rates, Verdict.ESTIMATED),
                count(rates, Verdict.INCONCLUSIVE)));
    }

    private void regimes(Markdown page) {
        page.paragraph("## Regimes reached").header(row("runs of", Subject::name));
        page.row(row("all kinds", Subject::runs));
        for (Regime regime : Regime.values()) {
            page.row(row(
                    regime,
                    subject -> runs(subject, Claim.DOMAIN).stream()
                            .filter(trial -> trial.regimes().contains(regime))
                            .count()));
        }
    }

    private List<Object> row(Object head, Function<Subject, Object> cell) {
        List<Object> row = new ArrayList<>(List.of(head));
        trials.keySet().forEach(subject -> row.add(cell.apply(subject)));
        return row;
    }

    /** Returns the name of the contract's property for a claim. */
    public static String property(Claim claim) {
        return Pattern.compile("-(.)")
                .matcher(claim.id())
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }

    private static long count(List<Finding> findings, Verdict verdict) {
        return findings.stream().filter(finding -> finding.verdict() == verdict).count();
    }

    private List<Finding> findings(Claim claim) {
        return runs(claim).stream().map(trial -> trial.report().finding(claim)).toList();
    }

    private List<Trial> runs(Claim claim) {
        return trials.keySet().stream()
                .flatMap(subject -> runs(subject, claim).stream())
                .toList();
    }

    private List<Trial> runs(Subject subject, Claim claim) {
        return trials.get(subject).getOrDefault(claim, List.of());
    }
}
