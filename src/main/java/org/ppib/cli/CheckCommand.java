package org.ppib.cli;

import java.nio.file.Path;
import org.ppib.data.MechanismCheck;
import org.ppib.report.CheckText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Recompute a result's figures, privacy and gap from its file and the data alone.",
        sortOptions = false,
        footer = {
            "",
            "A table's columns and bin edges are taken from the mechanism unless given.",
            "Exits 0 if all that the file claims is true, 1 if not, and 2 on bad input.",
            "",
            "Example:",
            "  ppib solve examples/paper.json --beta 25 --out mechanism.json",
            "  ppib check mechanism.json examples/paper.json"
        })
@SuppressWarnings("NullAway.Init")
final class CheckCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MECHANISM", description = "A file written by solve --out.")
    Path mechanism;

    @Parameters(index = "1", paramLabel = "INPUT", description = "The problem file or table that it was solved on.")
    Path input;

    @Mixin
    InputOptions inputOptions;

    @Override
    public Integer call() {
        SavedResult saved = SavedResult.read(this, mechanism, input, inputOptions);
        MechanismCheck check = saved.check();
        warn(check.data().warnings().stream()
                .skip(saved.data().warnings().size())
                .toList());
        CheckText report = new CheckText(check);

        show(report::write, out -> report.print(out, output.bits));
        if (output.json) {
            check.failures().forEach(failure -> stderr().println("ppib: check failed: " + failure.detail()));
        }
        return check.failures().isEmpty() ? Main.DONE : Main.FAILED;
    }
}
