package org.ppib.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ppib.conform.Conformance;
import org.ppib.conform.ConformanceOptions;
import org.ppib.conform.ConformanceReport;
import org.ppib.io.Dataset;
import org.ppib.io.text.AtomicFile;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.InvalidInputException;
import org.ppib.report.AuditJson;
import org.ppib.report.AuditText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "conform",
        description = "Send scenarios to your ADMM, in any language, and audit its answers.",
        customSynopsis = "ppib conform [OPTIONS] -- COMMAND...",
        sortOptions = false,
        footer = {
            "",
            "For each scenario the program reads two lines: a trace header with \"steps\",",
            "and iterate 0. It prints iterates 1 to steps, a line each. See docs/conform.md.",
            "",
            "Exits 0 if it conforms, 1 if not, and 2 if it crashes, hangs or prints rubbish.",
            "",
            "Example:",
            "  ppib conform -- python3 examples/client.py",
            "  ppib conform --as-printed --inner-tolerance 1e-9 -- python3 my_admm.py"
        })
@SuppressWarnings("NullAway.Init")
final class ConformCommand extends Subcommand {
    private static final double MOST_SECONDS = 1e6;

    @Parameters(paramLabel = "COMMAND", arity = "1..*", description = "The program and its arguments.")
    List<String> command;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the scenarios. The default is 1.")
    long seed = 1;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The time limit for a scenario, or 100 steps of a long one. The default is 30.")
    double timeout = 30;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Where to save a failing scenario. The default is conform-failure.jsonl.")
    Path save = Path.of("conform-failure.jsonl");

    @Option(names = "--replay", paramLabel = "FILE", description = "Test only the scenario that was saved there.")
    @Nullable
    Path replay;

    @Option(names = "--as-printed", description = "Only scenarios with no floor and Q = I, as in the paper.")
    boolean asPrinted;

    @Option(names = "--problem", paramLabel = "FILE", description = "Add scenarios on the joint in this problem file.")
    @Nullable
    Path problem;

    @Option(names = "--fail-fast", description = "Exit at the first violation, with no shrinking or diagnosis.")
    boolean failFast;

    @Mixin
    VerdictOptions verdicts = new VerdictOptions();

    @Override
    public Integer call() {
        if (!(timeout >= 0.001 && timeout <= MOST_SECONDS)) {
            throw new InvalidInputException("--timeout is " + timeout + ": it must be from 0.001 to 1e6 seconds");
        }
        ConformanceReport found = verdicts.run(this::test, inputs());
        ConformanceReport report = new ConformanceReport(
                VerdictOptions.spelt(found.audit()),
                found.scenarios(),
                found.failure(),
                Flags.spell(found.notes()),
                found.needs());
        verdicts.write(report.audit(), true);
        // A mutation tool fails the program hundreds of times, and wants no file for it.
        boolean saving = !failFast || given("--save");
        Path saved = replay != null
                ? replay
                : report.failure().filter(lines -> saving).map(this::save).orElse(null);
        String again = report.passed() || saved == null ? null : replayCommand(saved);
        show(json -> write(json, report, again), out -> print(out, report, again));
        return report.passed() ? Main.DONE : Main.FAILED;
    }

    private ConformanceReport test() {
        try (ProgressBar bar = ProgressBar.on(stderr(), "starting the program")) {
            ConformanceOptions options = options().withProgress(bar);
            return replay == null ? Conformance.test(command, options) : Conformance.replay(command, replay, options);
        }
    }

    private ConformanceOptions options() {
        ConformanceOptions options = ConformanceOptions.defaults()
                .withSeed(seed)
                .withTimeLimit(Duration.ofMillis(Math.round(1000 * timeout)))
                .withInnerTolerance(verdicts.innerTolerance);
        options = asPrinted ? options.asPrinted() : options;
        options = failFast ? options.failFast() : options;
        if (problem == null) {
            return options;
        }
        Dataset data = Dataset.readProblem(problem);
        warn(data.warnings());
        return options.withProblem(data.joint());
    }

    private Path[] inputs() {
        return Stream.concat(Stream.ofNullable(replay), Stream.ofNullable(problem))
                .toArray(Path[]::new);
    }

    private boolean given(String flag) {
        return spec.commandLine().getParseResult().hasMatchedOption(flag);
    }

    /** The report holds the scenario too, so a file that cannot be written loses nothing. */
    private @Nullable Path save(String scenario) {
        try {
            AtomicFile.write(save, writer -> writer.write(scenario), inputs());
            return save;
        } catch (InvalidInputException | UncheckedIOException e) {
            warn(List.of("the failing scenario is not saved: " + e.getMessage()));
            return null;
        }
    }

    private String replayCommand(Path saved) {
        List<String> words = new ArrayList<>(List.of("ppib", "conform", "--replay", saved.toString()));
        if (asPrinted) {
            words.add("--as-printed");
        }
        if (verdicts.innerTolerance > 0) {
            words.addAll(List.of("--inner-tolerance", Double.toString(verdicts.innerTolerance)));
        }
        if (given("--timeout")) {
            words.addAll(List.of("--timeout", Double.toString(timeout)));
        }
        words.add("--");
        words.addAll(command);
        return PointCommand.line(words);
    }

    private static void write(JsonWriter json, ConformanceReport report, @Nullable String again) {
        AuditJson.writeKeys(json.beginObject(), report.audit());
        json.put("conforms", report.passed()).put("scenarios", report.scenarios());
        json.key("needs").value(report.needs());
        json.key("notes").value(report.notes()).key("scenario");
        report.failure().ifPresentOrElse(lines -> json.value(lines.lines().toList()), json::nullValue);
        json.put("replay", again).endObject();
    }

    private void print(PrintWriter out, ConformanceReport report, @Nullable String again) {
        AuditText.print(out, report, verdicts.verbose);
        if (again != null) {
            out.println("To replay it: " + again);
        }
    }
}
