package org.ppib.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Auditor;
import org.ppib.data.Evaluation;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismJson;
import org.ppib.io.TraceWriter;
import org.ppib.io.text.AtomicFile;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.TextSource;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.report.AuditJson;
import org.ppib.report.AuditText;
import org.ppib.report.EvaluationText;
import org.ppib.report.SolutionText;
import org.ppib.report.Units;
import org.ppib.report.html.AuditPage;
import org.ppib.solve.AdmmSettings;
import org.ppib.solve.Method;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "solve",
        description = "Find a mechanism P(U|X) that tells the most about the target, and nothing about the secret.",
        customSynopsis = "ppib solve INPUT (--beta B | --rate R | --max-utility) [OPTIONS]",
        sortOptions = false,
        footer = {
            "",
            "Exits 0 if done, even with a gap that is not proved; 1 if the method did not",
            "converge or the audit failed; 2 on bad input.",
            "",
            "Examples:",
            "  ppib solve examples/paper.json --beta 25 --out mechanism.json",
            "  ppib solve examples/paper.json --beta 25 --method admm --params proven --audit",
            "  ppib solve examples/loans.csv --x job,age --bin age:4 --y repaid --s group \\",
            "    --rate 0.3",
            "  ppib solve examples/applicants.csv --learn --drop id --y repaid --s group \\",
            "    --rate 1 --holdout 0.3"
        })
@SuppressWarnings("NullAway.Init")
final class SolveCommand extends Subcommand {
    /** So many take about a megabyte, and a noticeable time. */
    private static final int MANY_SIMPLICES = 20_000;

    @Parameters(paramLabel = "INPUT", description = "A problem file or a table; - for standard input.")
    Path input;

    @Mixin
    GoalOptions search;

    @Option(names = "--out", paramLabel = "FILE", description = "Save the mechanism and its certificate.")
    @Nullable
    Path out;

    @Option(
            names = "--verbose",
            description = "Exact: a line for each round, to standard error. With --audit: all the detail.")
    boolean verbose;

    @Mixin
    InputOptions inputOptions;

    @Mixin
    FitOptions fit;

    @Mixin(name = "admm")
    AdmmOptions admmOptions;

    @Option(names = "--trace", paramLabel = "FILE", description = "ADMM: save every iterate, for ppib audit.")
    @Nullable
    Path trace;

    @Option(names = "--audit", description = "ADMM: check the run against the paper's theorems as it goes.")
    boolean audit;

    @Option(names = "--html", paramLabel = "FILE", description = "With --audit: plot the run as one page.")
    @Nullable
    Path html;

    @Override
    public Integer call() {
        Goal goal = search.goal();
        Settings settings = search.settings();
        requireOptionsApply();
        AdmmSettings admm = admmOptions.settings();
        requireWritableOutputs();
        Dataset data = inputOptions.loadToFit(input, !search.noPrivacy, fit, settings);

        AuditPage page = html == null ? null : new AuditPage();
        Auditor auditor = !audit ? null : page == null ? new Auditor() : new Auditor(page);
        admm = auditor == null ? admm : admm.withListener(auditor);
        try (TraceWriter tracer = trace == null ? null : TraceWriter.create(trace, input)) {
            Solution solution = solve(data, goal, settings.withAdmm(tracer == null ? admm : admm.withListener(tracer)));
            AuditReport report = auditor == null ? null : auditor.report();
            boolean ran = solution.admm().isPresent() || (report != null && report.runCount() > 0);
            if (!ran && (audit || trace != null)) {
                warn(List.of("this answer needed no ADMM run, so there is none to trace or audit"));
            }
            suggestBoxes(solution, data);
            Evaluation evaluation = data.heldOut().isPresent() ? Evaluation.ofHeldOut(solution, data) : null;
            warn(evaluation == null ? List.of() : evaluation.warnings());
            EvaluationText heldOut = evaluation == null ? null : new EvaluationText(evaluation);
            // The result is shown first, so that a full disk does not lose it.
            print(solution, data, heldOut, ran ? report : null);
            if (out != null) {
                AtomicFile.write(
                        out,
                        writer -> begin(JsonWriter.of(writer), solution, data, heldOut)
                                .endObject(),
                        input);
            }
            if (tracer != null) {
                tracer.commit();
            }
            if (html != null && page != null && report != null) {
                AtomicFile.write(html, writer -> writer.write(page.html(report)), input);
            }
            return exitCode(solution, ran ? report : null);
        }
    }

    private void requireOptionsApply() {
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            String name = option.longestName();
            if (name.equals("--trace") || name.equals("--audit") || isAdmmOption(name)) {
                search.requireMethod(Method.ADMM, name);
            }
        }
        if (verbose && !audit) {
            if (search.method == Method.ADMM) {
                throw new InvalidInputException("--verbose needs --method exact, or with admm --audit");
            }
            search.requireMethod(Method.EXACT, "--verbose");
        }
        if (html != null && !audit) {
            throw new InvalidInputException("--html needs --audit, whose run it plots");
        }
    }

    private boolean isAdmmOption(String name) {
        CommandSpec mixin = spec.mixins().get("admm");
        return mixin != null && mixin.findOption(name) != null;
    }

    private void requireWritableOutputs() {
        List<Path> taken = new ArrayList<>();
        for (Path file : new @Nullable Path[] {out, trace, html}) {
            if (file == null) {
                continue;
            }
            if (TextSource.isStandardInput(file)) {
                throw new InvalidInputException("cannot write to -: name a file, or use --json for standard output");
            }
            AtomicFile.requireWritable(file, input);
            Path place = file.toAbsolutePath().normalize();
            if (taken.contains(place)) {
                throw new InvalidInputException(file + " is named twice: --out, --trace and --html each need a file");
            }
            taken.add(place);
        }
    }

    private Solution solve(Dataset data, Goal goal, Settings settings) {
        try (ProgressBar bar = ProgressBar.on(stderr(), "solving")) {
            Settings shown = settings.withProgress(bar);
            return Solver.solve(data.joint(), goal, verbose ? shown.withLog(bar::println) : shown);
        }
    }

    private void suggestBoxes(Solution solution, Dataset data) {
        int simplices = solution.certificate()
                .filter(proof -> !proof.hasBoxes())
                .map(proof -> proof.cells().size())
                .orElse(0);
        // With two classes, boxes are simplices.
        if (search.proof == null && data.joint().targets() > 2 && simplices > MANY_SIMPLICES) {
            stderr().println("ppib: the proof has " + simplices
                    + " simplices; with --proof boxes the same result comes sooner, in a smaller file");
        }
    }

    private void print(
            Solution solution, Dataset data, @Nullable EvaluationText heldOut, @Nullable AuditReport report) {
        show(json -> end(begin(json, solution, data, heldOut), report), screen -> {
            SolutionText result = new SolutionText(screen, solution, data, output.bits);
            if (report == null || verbose) {
                result.print(admmOptions.regime == AdmmOptions.Regime.PROVEN);
            } else {
                result.printBriefly();
            }
            if (heldOut != null) {
                screen.println();
                screen.print("Held out: ");
                heldOut.print(screen, new Units(output.bits));
            }
            if (report != null) {
                screen.println();
                AuditText.printOwn(screen, report, verbose);
            }
        });
    }

    private static JsonWriter begin(
            JsonWriter json, Solution solution, Dataset data, @Nullable EvaluationText heldOut) {
        MechanismJson.begin(json, solution, data);
        if (heldOut != null) {
            heldOut.write(json.key("holdout"));
        }
        return json;
    }

    private void end(JsonWriter json, @Nullable AuditReport report) {
        if (report != null) {
            AuditJson.write(json.key("audit"), report);
        } else if (audit) {
            json.key("audit").nullValue();
        }
        json.endObject();
    }

    private int exitCode(Solution solution, @Nullable AuditReport report) {
        PrintWriter err = stderr();
        int code = Main.DONE;
        if (!solution.status().isSuccess()) {
            err.println(
                    "ppib: the solver did not converge: " + solution.status().word());
            code = Main.FAILED;
        }
        if (report != null && !report.passed()) {
            err.println("ppib: the run did not pass its audit");
            code = Main.FAILED;
        }
        return code;
    }
}
