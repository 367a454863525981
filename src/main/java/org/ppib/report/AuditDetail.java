package org.ppib.report;

import static org.ppib.report.AuditText.brief;
import static org.ppib.report.AuditText.wrap;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Comparison;
import org.ppib.audit.Finding;
import org.ppib.audit.RunSummary;
import org.ppib.io.text.Messages;

/** What {@code --verbose} adds to an audit: margins and allowances, every reason and violation, and each run's constants. */
final class AuditDetail {
    private static final String ROW = "%-22s %-15s %15s %10s  %s%n";
    private static final int MOST_RUNS_SHOWN = 6;

    private AuditDetail() {}

    static void print(PrintWriter out, AuditReport report) {
        out.println();
        out.println("A margin is the right side less the left. Rounding may make it negative, by up to the allowance.");
        out.printf(Locale.ROOT, ROW, "claim", "verdict", "smallest margin", "allowance", "paper");
        Map<String, List<String>> reasons = new LinkedHashMap<>();
        for (Finding finding : report.findings()) {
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
        reasons.forEach((reason, claims) ->
                wrap(out, String.join(", ", claims) + (claims.size() == 1 ? " is " : " are ") + reason + "."));
        printRuns(out, report);
        report.violations().forEach(finding -> printViolation(out, finding, report.runCount() > 1));
        out.println();
    }

    private static void printRuns(PrintWriter out, AuditReport report) {
        List<RunSummary> runs = report.runs();
        for (int i = 0; i < runs.size(); i++) {
            if (i < MOST_RUNS_SHOWN - 1 || i == runs.size() - 1) {
                wrap(out, describe(runs.get(i)));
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

    private static void printViolation(PrintWriter out, Finding finding, boolean nameTheRun) {
        Comparison first = finding.violation().orElseThrow();
        out.println();
        out.println(finding.claim().id() + " is first violated at step " + first.step()
                + (nameTheRun ? " of run " + first.run() : "") + ":");
        out.println("  needs  " + first.statement());
        out.println("  left   " + first.left());
        out.println("  right  " + first.right() + ", with " + brief(first.allowance()) + " allowed for rounding");
        wrap(out, "  " + finding.claim().advice());
    }
}
