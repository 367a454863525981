package org.ppib.cli;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.Auditor;
import org.ppib.audit.StepMeasurements;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.audit.diagnose.Diagnoser;
import org.ppib.io.TraceReader;
import org.ppib.io.text.AtomicFile;
import org.ppib.report.AuditJson;
import org.ppib.report.AuditText;
import org.ppib.report.html.AuditPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "audit",
        description = "Check an ADMM run of any implementation against the paper's theorems, and say what is wrong.",
        footer = {
            "",
            "Exits 0 if no claim is violated, 1 if one is, and 2 if the trace is malformed.",
            "",
            "Example:",
            "  python3 examples/admm.py > run.jsonl",
            "  ppib audit run.jsonl --html audit.html"
        })
@SuppressWarnings("NullAway.Init")
final class AuditCommand extends Subcommand {
    private static final int MOST_WARNINGS = 10;

    @Parameters(paramLabel = "TRACE", description = "A trace in JSON Lines, plain or gzipped; - for standard input.")
    Path trace;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write a page with plots of the run.")
    @Nullable
    Path html;

    @Option(
            names = "--strict",
            description = "Also exit 1 unless domain, dual-update, x-optimality and z-optimality all hold.")
    boolean strict;

    @Mixin
    VerdictOptions verdicts = new VerdictOptions();

    @Override
    public Integer call() {
        DiagnosedAudit audit = verdicts.run(() -> html == null ? audit(step -> {}) : auditAndDraw(html), trace);
        verdicts.write(audit, strict);
        show(
                json -> {
                    AuditJson.writeKeys(json.beginObject(), audit);
                    json.endObject();
                },
                out -> AuditText.print(out, audit, strict, verdicts.verbose));
        return (strict ? audit.report().passedStrictly() : audit.report().passed()) ? Main.DONE : Main.FAILED;
    }

    private DiagnosedAudit audit(Consumer<StepMeasurements> observer) {
        Diagnoser diagnoser;
        try (ProgressBar bar = ProgressBar.on(stderr(), "auditing steps")) {
            AtomicLong steps = new AtomicLong();
            Auditor auditor =
                    new Auditor(observer.andThen(step -> bar.update("auditing steps", steps.incrementAndGet(), 0)));
            diagnoser = new Diagnoser(auditor, verdicts.innerTolerance);
            Set<String> given = new HashSet<>();
            TraceReader.read(trace, diagnoser, warning -> {
                if (given.size() < MOST_WARNINGS && given.add(warning)) {
                    bar.println(InputOptions.asWarning(warning));
                }
            });
        }
        return VerdictOptions.spelt(during("diagnosing", diagnoser::result));
    }

    private DiagnosedAudit auditAndDraw(Path target) {
        AtomicFile.requireWritable(target, trace);
        AuditPage page = new AuditPage();
        DiagnosedAudit audit = audit(page);
        AtomicFile.write(target, writer -> writer.write(page.html(audit)), trace);
        return audit;
    }
}
