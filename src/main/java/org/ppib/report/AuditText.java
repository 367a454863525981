package org.ppib.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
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
import org.ppib.conform.ConformanceReport;
import org.ppib.io.text.Messages;

/** An audit on one screen: the result, a line for each claim, and the verdict. */
public final class AuditText {
    private static final int WIDTH = 100;

    private AuditText() {}

    /** Prints the audit of ppib's own solver, whose runs and parameters the reader did not choose. */
    public static void printOwn(PrintWriter out, AuditReport report, boolean verbose) {
        out.println("Audit of " + Messages.count(report.steps(), "step")
                + (report.runCount() > 1 ? ", over every start and every change of parameters:" : ":"));
        claims(out, report, true);
        firstViolation(out, report, true);
        kkt(out, report);
        if (verbose) {
            AuditDetail.print(out, report);
        }
        out.println(outcome(report, false));
    }

    /** Prints the audit of a trace. The verdict is that of a strict audit if {@code strict}. */
    public static void print(PrintWriter out, DiagnosedAudit audit, boolean strict, boolean verbose) {
        AuditReport report = audit.report();
        out.println("Audit of " + Messages.count(report.steps(), "step")
                + (report.runCount() > 1 ? " in " + report.runCount() + " runs, one for each header:" : ":"));
        claims(out, report, false);
        out.println();
        if (report.passed()) {
            kkt(out, report);
            reasons(out, report, "run");
            limits(out, report, verbose);
        } else {
            fault(out, audit);
        }
        if (verbose) {
            AuditDetail.print(out, report);
        }
        out.println(outcome(report, strict));
    }

    /** Prints the result of a conformance test. */
    public static void print(PrintWriter out, ConformanceReport test, boolean verbose) {
        AuditReport report = test.audit().report();
        out.println(
                test.passed()
                        ? "Audit of " + Messages.count(report.steps(), "step") + " in "
                                + Messages.count(report.runCount(), "scenario") + ":"
                        : "Audit of a failing scenario, of " + Messages.count(report.steps(), "step") + ":");
        claims(out, report, false);
        out.println();
        if (report.passed()) {
            reasons(out, report, "scenario");
            limits(out, report, verbose);
        } else {
            fault(out, test.audit());
        }
        if (!test.needs().isEmpty()) {
            wrap(out, "The failure needs " + String.join(" and ", test.needs()) + ".");
        }
        test.notes()
                .forEach(note -> (note.endsWith(".") || note.contains("\n") ? note : note + ".")
                        .lines()
                        .forEach(line -> wrap(out, line)));
        if (verbose) {
            AuditDetail.print(out, report);
            test.failure().ifPresent(lines -> out.print("The failing scenario:\n" + lines));
        }
        out.println(
                test.passed()
                        ? "The program conforms, on " + Messages.count(test.scenarios(), "scenario") + "."
                        : "FAILED: the program does not conform.");
    }

    private static void claims(PrintWriter out, AuditReport report, boolean own) {
        for (Finding finding : report.findings()) {
            out.printf(
                    Locale.ROOT,
                    "  %-21s  %-19s %s%n",
                    finding.claim().id(),
                    verdict(finding, report.runCount(), own),
                    meaning(finding.claim()));
        }
    }

    private static String verdict(Finding finding, long runs, boolean own) {
        if (finding.verdict() == Verdict.VIOLATED) {
            return "VIOLATED at step " + finding.violation().orElseThrow().step();
        }
        Verdict best = finding.count(Verdict.ESTIMATED) > 0 ? Verdict.ESTIMATED : Verdict.HOLDS;
        long count = finding.count(best);
        if (count == 0 || count == runs || finding.verdict() == best) {
            return finding.verdict().id();
        }
        return best.id() + (own ? " in part" : " in " + count + "/" + runs);
    }

    private static String meaning(Claim claim) {
        return switch (claim) {
            case DOMAIN -> "x and z stay in the floored simplex (Assumption 2)";
            case DUAL_UPDATE -> "lambda follows the dual update (Algorithm 1)";
            case X_OPTIMALITY -> "x is stationary for its subproblem (Algorithm 1)";
            case Z_OPTIMALITY -> "z is stationary for its subproblem (Algorithm 1)";
            case ERROR_SUMMABILITY -> "the inner errors are square-summable (Proposition 3)";
            case STEP_INEQUALITY -> "each step is bounded by the one before (Proposition 1)";
            case LAGRANGIAN_DESCENT -> "the Lagrangian's change is bounded (Proposition 2)";
            case LYAPUNOV_DESCENT -> "the Lyapunov function falls enough (Lemma 1)";
            case DUAL_BOUND -> "the multipliers stay bounded (Lemma 2)";
            case LYAPUNOV_LOWER_BOUND -> "the Lyapunov function is bounded below (Lemma 2)";
            case VANISHING_DIFFERENCES -> "the squared steps have a bounded sum (Theorem 1)";
            case KKT -> "the step bounds the KKT residuals (Theorem 1)";
            case SUBGRADIENT_BOUND -> "the step bounds a subgradient (Lemma 3)";
            case CONVERGENCE_RATE -> "a rate; no finite run can prove one (Theorems 2-3)";
        };
    }

    private static void kkt(PrintWriter out, AuditReport report) {
        if (!report.runs().isEmpty()) {
            RunSummary last = report.runs().get(report.runs().size() - 1);
            last.epsilon()
                    .ifPresent(epsilon -> out.println(
                            "The last iterate is an epsilon-KKT point, with epsilon = " + brief(epsilon) + "."));
        }
    }

    /** Says why claims were not decided. The rate seldom is, and its reason is left to the detail. */
    private static void reasons(PrintWriter out, AuditReport report, String unit) {
        Map<String, List<String>> reasons = new LinkedHashMap<>();
        for (Finding finding : report.findings()) {
            if (!finding.reason().isEmpty() && finding.claim() != Claim.CONVERGENCE_RATE) {
                reasons.computeIfAbsent(reason(finding, report.runCount(), unit), key -> new ArrayList<>())
                        .add(finding.claim().id());
            }
        }
        reasons.forEach((reason, claims) -> wrap(out, String.join(", ", claims) + ": " + reason + "."));
    }

    private static String reason(Finding finding, long runs, String unit) {
        boolean inapplicable = finding.verdict() == Verdict.NOT_APPLICABLE;
        String reason = finding.reason().replaceFirst("^in run \\d+, ", "");
        if (inapplicable && finding.claim() == Claim.ERROR_SUMMABILITY) {
            return reason + ", so the paper promises no convergence and no rate. The other inequalities are tested"
                    + " with that error added";
        }
        if (inapplicable && finding.sufficientGamma().isPresent()) {
            double gamma = finding.sufficientGamma().getAsDouble();
            reason = "gamma is too small for the sufficient-descent condition"
                    + (runs == 1 && gamma < 1e9 ? "; " + gamma + " would meet it for these steps" : "");
        }
        long count = finding.count(finding.verdict());
        return finding.verdict().id() + (count < runs ? " in " + Messages.count(count, unit) : "") + ", as " + reason;
    }

    private static void limits(PrintWriter out, AuditReport report, boolean verbose) {
        report.precision()
                .ifPresent(
                        found -> wrap(out, "The numbers have " + found + ", and the allowances are widened to match."));
        List<String> untested = report.untested();
        int shown = verbose ? untested.size() : Math.min(untested.size(), 2);
        untested.subList(0, shown).forEach(sentence -> wrap(out, "Not tested: " + sentence + "."));
        if (shown < untested.size()) {
            out.println("Verbose output lists " + (untested.size() - shown) + " more that the run could not show.");
        }
    }

    private static void fault(PrintWriter out, DiagnosedAudit audit) {
        firstViolation(
                out,
                audit.report(),
                audit.diagnoses().isEmpty() && audit.suspects().isEmpty());
        audit.summary().lines().forEach(line -> wrap(out, line));
    }

    /** The other claims follow from the defining ones, which come first, so one violation says enough. */
    private static void firstViolation(PrintWriter out, AuditReport report, boolean advise) {
        report.violations().stream()
                .min(Comparator.comparing((Finding found) -> !Claim.DEFINING.contains(found.claim()))
                        .thenComparingLong(
                                found -> found.violation().orElseThrow().run())
                        .thenComparingLong(
                                found -> found.violation().orElseThrow().step()))
                .ifPresent(finding -> {
                    Comparison first = finding.violation().orElseThrow();
                    wrap(
                            out,
                            finding.claim().id() + " is first violated at step " + first.step()
                                    + (report.runCount() > 1 ? " of run " + first.run() : "") + ": it needs "
                                    + first.statement() + ", and the sides are " + sides(first) + "."
                                    + (advise ? " " + finding.claim().advice() : ""));
                });
    }

    private static String sides(Comparison miss) {
        return brief(miss.left()).equals(brief(miss.right()))
                ? miss.left() + " and " + miss.right()
                : brief(miss.left()) + " and " + brief(miss.right());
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

    static void wrap(PrintWriter out, String text) {
        String rest = text;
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

    static String brief(double number) {
        return number == 0 ? "0" : String.format(Locale.ROOT, "%.2e", number);
    }
}
