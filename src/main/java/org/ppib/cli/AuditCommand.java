package org.ppib.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Auditor;
import org.ppib.io.TraceReader;
import org.ppib.io.text.AtomicFile;
import org.ppib.report.AuditJson;
import org.ppib.report.AuditText;
import org.ppib.report.html.AuditPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "audit",
        description = "Check an ADMM run of any implementation against the paper's theorems.",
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
    @Parameters(paramLabel = "TRACE", description = "A trace in JSON Lines, plain or gzipped; - for standard input.")
    Path trace;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write a page with plots of the run.")
    @Nullable
    Path html;

    @Override
    public Integer call() {
        AuditReport report = html == null ? audit(new Auditor()) : auditAndDraw(html);
        show(json -> AuditJson.write(json, report), out -> AuditText.print(out, report));
        return report.passed() ? Main.DONE : Main.FAILED;
    }

    private AuditReport audit(Auditor auditor) {
        TraceReader.read(trace, auditor);
        return auditor.report();
    }

    private AuditReport auditAndDraw(Path target) {
        AtomicFile.requireWritable(target, trace);
        AuditPage page = new AuditPage();
        AuditReport report = audit(new Auditor(page));
        AtomicFile.write(target, writer -> writer.write(page.html(report)), trace);
        return report;
    }
}
