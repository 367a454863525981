package org.ppib.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ppib.io.Dataset;
import org.ppib.io.text.AtomicFile;
import org.ppib.io.text.Messages;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.report.CurveReport;
import org.ppib.report.LeakageReport;
import org.ppib.report.html.CurveFiles;
import org.ppib.solve.Curve;
import org.ppib.solve.LeakageCurve;
import org.ppib.solve.Method;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Traces utility against rate, or against leakage. */
@Command(
        name = "curve",
        sortOptions = false,
        description =
                "Trace utility against rate, with privacy and without, from rate 0 to the critical rate; or, with --beta or --rate, against leakage.",
        footer = {
            "",
            "Examples:",
            "  ppib curve examples/paper.json --out curves",
            "  ppib curve examples/applicants.csv --learn --drop id --y repaid --s group \\",
            "    --holdout 0.3 --out curves",
            "  ppib curve examples/paper.json --beta 25 --out curves"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CurveCommand extends Subcommand {
    /** The options that mean the same to solve, and that a point's command must therefore repeat. */
    private static final List<String> SOLVER_OPTIONS =
            List.of("--symbols", "--seed", "--gap", "--max-iterations", "--time-limit");

    @Parameters(paramLabel = "INPUT", description = "A problem file, or a table with --x, --y and --s.")
    Path input;

    @Option(names = "--out", paramLabel = "DIR", description = "Write a CSV, SVG figures and an HTML page here.")
    @Nullable
    Path out;

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "METHOD",
            description = "Add the curves of admm, ba or drs. The last two have no privacy.")
    List<Method> methods = new ArrayList<>();

    @Option(names = "--no-privacy", description = "Trace only the curves without privacy. The secret is optional.")
    boolean noPrivacy;

    @Mixin
    PrivacyOptions relaxation;

    @Option(names = "--beta", paramLabel = "B", description = "Sweep the leakage budget at this beta.")
    @Nullable
    Double beta;

    @Option(names = "--rate", paramLabel = "R", description = "Sweep the leakage budget at a rate of at most R nats.")
    @Nullable
    Double rate;

    @Option(
            names = "--points",
            paramLabel = "N",
            description = "The most points on a curve (default: ${DEFAULT-VALUE}).")
    int points = Curve.DEFAULT_POINTS;

    @Option(names = "--gap", paramLabel = "G", description = "The gap for exact to prove at a point (default: 1e-6).")
    @Nullable
    Double gap;

    @Mixin
    SolverOptions solver;

    @Mixin
    InputOptions inputOptions;

    @Mixin
    FitOptions fit;

    @Override
    public Integer call() {
        Settings settings = solver.settings().withPrivacy(relaxation.privacy(noPrivacy));
        Goal fixed = fixedGoal();
        Dataset data = inputOptions.loadToFit(input, !noPrivacy, fit, settings);
        if (out != null) {
            prepare(out);
        }
        List<Solution> solved = fixed == null ? againstRate(data, settings) : againstLeakage(data, fixed, settings);
        return solved.stream().allMatch(point -> point.status().isSuccess()) ? Main.DONE : Main.FAILED;
    }

    /** Returns the goal at which to sweep the leakage, if one was given. */
    private @Nullable Goal fixedGoal() {
        Goal goal = beta != null ? Goal.beta(beta) : rate != null ? Goal.rate(rate) : null;
        if (beta != null && rate != null) {
            throw new InvalidInputException("give at most one of --beta B and --rate R");
        }
        if (goal != null && (noPrivacy || relaxation.isGiven() || !methods.isEmpty())) {
            throw new InvalidInputException("with --beta or --rate the curve sweeps the leakage by the exact method, so"
                    + " it takes none of --leakage, --ratio, --no-privacy and --methods");
        }
        return goal;
    }

    private List<Solution> againstLeakage(Dataset data, Goal goal, Settings settings) {
        List<Solution> solved;
        try (ProgressBar bar = ProgressBar.on(stderr(), "solving")) {
            Settings shown = settings.withProgress(bar);
            solved = LeakageCurve.trace(data.joint(), goal, gap == null ? shown : shown.withGap(gap), points);
        }
        List<String> arguments = sharedArguments(Method.EXACT);
        List<LeakageReport.Point> measured = solved.stream()
                .map(point -> LeakageReport.Point.of(point, data, PointCommand.of(arguments, point)))
                .toList();
        LeakageReport report = new LeakageReport(data, measured, output.bits);
        measured.get(0).heldOut().ifPresent(evaluation -> warn(evaluation.warnings()));
        show(report::writeJson, screen -> screen.print(report.text()));
        if (out != null) {
            write(out, CurveFiles.of(report));
        }
        return solved;
    }

    private List<Solution> againstRate(Dataset data, Settings settings) {
        List<Curve> curves;
        try (ProgressBar bar = ProgressBar.on(stderr(), "solving")) {
            curves = Curve.traceAll(data.joint(), curves(settings.withProgress(bar)), points);
        }
        CurveReport report = new CurveReport(
                data, curves, point -> PointCommand.of(sharedArguments(point.method()), point), output.bits);
        // What the held-out records lack is the same at every point.
        report.heldOut(curves.get(0).points().get(0)).ifPresent(evaluation -> warn(evaluation.warnings()));
        show(report::writeJson, screen -> screen.print(report.text()));
        if (out != null) {
            write(out, CurveFiles.of(report));
        }
        return curves.stream().flatMap(curve -> curve.points().stream()).toList();
    }

    private List<Settings> curves(Settings settings) {
        Set<Method> chosen = EnumSet.of(Method.EXACT);
        chosen.addAll(methods);
        List<Settings> curves = new ArrayList<>();
        for (Method method : chosen) {
            Settings own =
                    (gap == null || method != Method.EXACT ? settings : settings.withGap(gap)).withMethod(method);
            if (!noPrivacy && (method == Method.EXACT || method == Method.ADMM)) {
                curves.add(own);
            }
            curves.add(own.withoutPrivacy());
        }
        return curves;
    }

    private List<String> sharedArguments(Method method) {
        String path = input.toString();
        List<String> arguments = new ArrayList<>();
        arguments.add(path.length() > 1 && "-@".indexOf(path.charAt(0)) >= 0 ? "./" + path : path);
        arguments.addAll(inputOptions.arguments());
        arguments.addAll(fit.arguments());
        for (String name : SOLVER_OPTIONS) {
            if (name.equals("--gap") && method != Method.EXACT) {
                // Only the exact method proves a gap, and solve refuses the option for the others.
                continue;
            }
            for (String value : spec.findOption(name).originalStringValues()) {
                arguments.addAll(List.of(name, value));
            }
        }
        return arguments;
    }

    /** Refuses a folder that cannot take the files before the long work, not after it. */
    private void prepare(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InvalidInputException("--out " + folder + " is a file: it must be a folder");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InvalidInputException("--out: cannot make the folder " + folder + " (" + e + ")", e);
        }
        CurveFiles.NAMES.forEach(name -> AtomicFile.requireWritable(folder.resolve(name), input));
    }

    private void write(Path folder, Map<String, String> files) {
        files.forEach((name, text) -> AtomicFile.write(folder.resolve(name), writer -> writer.write(text), input));
        for (String name : CurveFiles.NAMES) {
            try {
                if (!files.containsKey(name)) {
                    Files.deleteIfExists(folder.resolve(name));
                }
            } catch (IOException e) {
                throw new InvalidInputException(
                        "cannot remove the outdated " + folder.resolve(name) + ": " + Messages.reason(e), e);
            }
        }
        if (!output.json) {
            stdout().println("Wrote " + String.join(", ", files.keySet()) + " in " + folder + ".");
        }
    }
}
