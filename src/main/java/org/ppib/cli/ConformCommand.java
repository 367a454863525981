package org.ppib.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.conform.Conformance;
import org.ppib.conform.ConformanceReport;
import org.ppib.io.text.AtomicFile;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;
import org.ppib.report.AuditJson;
import org.ppib.report.AuditText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "conform",
        description = "Send scenarios to your ADMM, in any language, and audit its answers.",
        showEndOfOptionsDelimiterInUsageHelp = true,
        footer = {
            "",
            "For each scenario the program reads two lines: a trace header with \"steps\",",
            "and iterate 0. It prints iterates 1 to steps, a line each. See docs/auditing.md.",
            "",
            "Exits 0 if it conforms, 1 if not, and 2 if it crashes, hangs or prints rubbish.",
            "",
            "Example:",
            "  ppib conform -- python3 examples/client.py"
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
            description = "The time limit for the answer to one scenario. The default is 30.")
    double timeout = 30;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Where to save a failing scenario. The default is conform-failure.jsonl.")
    Path save = Path.of("conform-failure.jsonl");

    @Option(names = "--replay", paramLabel = "FILE", description = "Send only the scenario that was saved there.")
    @Nullable
    Path replay;

    @Override
    public Integer call() {
        if (!(timeout >= 0.001 && timeout <= MOST_SECONDS)) {
            throw new InvalidInputException("--timeout is " + timeout + ": it must be from 0.001 to 1e6 seconds");
        }
        Duration limit = Duration.ofMillis(Math.round(1000 * timeout));
        ConformanceReport report =
                replay == null ? Conformance.test(command, seed, limit) : Conformance.replay(command, replay, limit);
        Path saved = replay != null ? replay : report.failure().map(this::save).orElse(null);
        String again = report.passed() || saved == null ? null : replayCommand(saved);
        show(json -> write(json, report, again), out -> print(out, report, again));
        return report.passed() ? Main.DONE : Main.FAILED;
    }

    /** The report holds the scenario too, so a file that cannot be written loses nothing. */
    private @Nullable Path save(String scenario) {
        try {
            AtomicFile.write(save, writer -> writer.write(scenario));
            return save;
        } catch (InvalidInputException | UncheckedIOException e) {
            warn(List.of("the failing scenario is not saved: " + e.getMessage()));
            return null;
        }
    }

    private String replayCommand(Path saved) {
        List<String> words = new ArrayList<>(List.of("ppib", "conform", "--replay", saved.toString()));
        if (spec.commandLine().getParseResult().hasMatchedOption("--timeout")) {
            words.addAll(List.of("--timeout", Double.toString(timeout)));
        }
        words.add("--");
        words.addAll(command);
        return PointCommand.line(words);
    }

    private static void write(JsonWriter json, ConformanceReport report, @Nullable String again) {
        AuditJson.writeKeys(json.beginObject(), report.audit());
        json.put("conforms", report.passed()).put("scenarios", report.scenarios());
        json.key("notes").value(report.notes()).key("scenario");
        report.failure().ifPresentOrElse(lines -> json.value(lines.lines().toList()), json::nullValue);
        json.put("replay", again).endObject();
    }

    private static void print(PrintWriter out, ConformanceReport report, @Nullable String again) {
        AuditText.print(out, report.audit(), true);
        out.println();
        report.notes().forEach(note -> out.println(note + (note.endsWith(".") || note.contains("\n") ? "" : ".")));
        if (report.passed()) {
            out.println("The program conforms, on " + Messages.count(report.scenarios(), "scenario") + ".");
        }
        report.failure().ifPresent(lines -> out.print("The smallest failing scenario:\n" + lines));
        if (again != null) {
            out.println("\nTo replay it:\n  " + again);
        }
    }
}
