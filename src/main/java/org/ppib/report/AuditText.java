package org.ppib.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Claim;
import org.ppib.audit.Comparison;
import org.ppib.audit.Finding;
import org.ppib.audit.RunSummary;
import org.ppib.audit.Verdict;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.io.text.Messages;

/** An audit as a table for people. */
public final class AuditText {
    private static final String ROW = "%-22s %-15s %15s %10s  %s%n";
    private static final int WIDTH = 100;
    private static final int MOST_RUNS_SHOWN = 6;

    private AuditText() {}

    /** Prints the table of claims, the reasons and violations, each run's constants, and the outcome. */
    public static void print(PrintWriter out, AuditReport report) {
        print(out, DiagnosedAudit.of(report), false);
    }

    /** The same, led by the diagnosis. The outcome is that of a strict audit if {@code strict}. */
    public static void print(PrintWriter out, DiagnosedAudit audit, boolean strict) {
        AuditReport report = audit.report();
        out.println("Audit of " + Messages.count(report.steps(), "step") + " in "
                + Messages.count(report.runCount(), "run"));
        out.println();
        if (audit.run() > 0) {
            audit.summary().lines().forEach(line -> wrap(out, "", line));
            out.println();
        }
        // The other claims follow from the defining ones, so their violations would only repeat the fault.
        List<Finding> repeats = report.violations().stream()
                .filter(finding -> audit.run() > 0 && !Claim.DEFINING.contains(finding.claim()))
                .toList();
        out.printf(Locale.ROOT, ROW, "claim", "verdict", "smallest margin", "allowance", "paper");
        Map<String, List<String>> reasons = new LinkedHashMap<>();
        for (Finding finding : report.findings()) {
            if (repeats.contains(finding)) {
                continue;
            }
            out.printf(
                    Locale.ROOT,
                    ROW,
                    finding.claim().id(),
                    finding.verdict().id(),
                    finding.tightest().map(c -> brief(c.margin())).orElse("-"),
                    finding.tightest().map(c -> brief(c.allowance())).orElse("-"),
                    finding.claim().reference());
            if (!finding.reason().isEmpty()) {
                reasons.computeIfAbsent(finding.verdict().id() + ": " + finding.reason(), key -> new ArrayList<>())
                        .add(finding.claim().id());
            }
        }
        out.println();
        if (!repeats.isEmpty()) {
            List<String> ids =
                    repeats.stream().map(finding -> finding.claim().id()).toList();
            wrap(out, "", "Also violated, with the claims that they follow from: " + String.join(", ", ids) + ".");
        }
        report.precision()
                .ifPresent(found ->
                        wrap(out, "", "The numbers have " + found + ", and the allowances are widened to match."));
        reasons.forEach(
                (reason, claims) -> wrap(out, "", String.join(", ", claims) + " " + isOrAre(claims) + reason + "."));
        printRuns(out, report);
        for (Finding finding : report.violations()) {
            if (!repeats.contains(finding)) {
                printViolation(
                        out, finding, report.runCount() > 1, audit.diagnoses().isEmpty());
            }
        }
        if (report.passed() && !report.untested().isEmpty()) {
            out.println();
            out.println("Not tested by this trace:");
            report.untested().forEach(sentence -> wrap(out, "  ", sentence + "."));
        }
        out.println();
        out.println(outcome(report, strict));
    }

    private static String isOrAre(List<String> claims) {
        return claims.size() == 1 ? "is " : "are ";
    }

    private static void printRuns(PrintWriter out, AuditReport report) {
        List<RunSummary> runs = report.runs();
        for (int i = 0; i < runs.size(); i++) {
            if (i < MOST_RUNS_SHOWN - 1 || i == runs.size() - 1) {
                wrap(out, "", describe(runs.get(i)));
            } else if (i == MOST_RUNS_SHOWN - 1) {
                out.println("(" + Messages.count(report.runCount() - MOST_RUNS_SHOWN, "run") + " not shown)");
            }
        }
    }

    private static String describe(RunSummary run) {
        StringBuilder text = new StringBuilder("Run " + run.run() + " is " + (run.conditionMet() ? "inside" : "outside")
                + " the condition for convergence, with d = eta1 = " + String.format(Locale.ROOT, "%.6g", run.d()));
        run.sufficientGamma().ifPresent(gamma -> text.append("; gamma = " + gamma + " would meet it"));
        text.append(". Its modulus is omega = " + brief(run.modulus()) + ", where the worst case is ");
        text.append(
                run.worstCaseModulus().isPresent()
                        ? brief(run.worstCaseModulus().getAsDouble())
                        : "unbounded");
        text.append('.');
        if (run.epsilon().isPresent() && run.limitEpsilon().isPresent()) {
            text.append(" At step " + run.steps() + " it is epsilon-KKT with epsilon = "
                    + brief(run.epsilon().getAsDouble()) + ", beside (tau/rho)|lambda| = "
                    + brief(run.limitEpsilon().getAsDouble()) + ".");
        }
        return text.toString();
    }

    private static void printViolation(PrintWriter out, Finding finding, boolean nameTheRun, boolean advise) {
        Comparison first = finding.violation().orElseThrow();
        out.println();
        out.println(finding.claim().id() + " is first violated at step " + first.step()
                + (nameTheRun ? " of run " + first.run() : "") + ":");
        out.println("  needs  " + first.statement());
        out.println("  left   " + first.left());
        out.println("  right  " + first.right() + ", with " + brief(first.allowance()) + " allowed for rounding");
        if (advise) {
            wrap(out, "  ", finding.claim().advice());
        }
    }

    private static String outcome(AuditReport report, boolean strict) {
        List<String> counts = new ArrayList<>();
        for (Verdict verdict : Verdict.values()) {
            long count = report.findings().stream()
                    .filter(finding -> finding.verdict() == verdict)
                    .count();
            if (count > 0) {
                counts.add(count + " " + (verdict == Verdict.HOLDS && count > 1 ? "hold" : verdict.id()));
            }
        }
        String head = report.passed()
                ? "No claim is violated"
                : report.complete() ? "FAILED" : "FAILED, as a run has no step";
        if (strict && report.passed() && !report.passedStrictly()) {
            head = "FAILED, as a claim that defines the algorithm is inconclusive";
        }
        return head + ": " + String.join(", ", counts) + ".";
    }

    private static void wrap(PrintWriter out, String indent, String text) {
        String rest = indent + text;
        while (rest.length() > WIDTH) {
            int cut = rest.lastIndexOf(' ', WIDTH);
            if (rest.substring(0, Math.max(cut, 0)).isBlank()) {
                break;
            }
            out.println(rest.substring(0, cut));
            rest = (text.startsWith(" ") ? "   " : " ") + rest.substring(cut);
        }
        out.println(rest);
    }

    private static String brief(double number) {
        return number == 0 ? "0" : String.format(Locale.ROOT, "%.2e", number);
    }
}
