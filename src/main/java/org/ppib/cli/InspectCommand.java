package org.ppib.cli;

import java.nio.file.Path;
import org.ppib.data.Inspection;
import org.ppib.report.InspectionText;
import org.ppib.report.Units;
import org.ppib.solve.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ppib inspect}. */
@Command(
        name = "inspect",
        description = "Show sizes, entropies, and whether any private utility exists.",
        sortOptions = false,
        footer = {"", "Example:", "  ppib inspect examples/loans.csv --x job,age --bin age:3 --y repaid --s group"})
final class InspectCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", description = "A problem file or a table; - for standard input.")
    Path input = Path.of("");

    @Mixin
    InputOptions reading = new InputOptions();

    @Mixin
    FitOptions fit = new FitOptions();

    @Option(names = "--seed", paramLabel = "N", description = "Seed the learning and the holdout (default 0).")
    long seed;

    @Override
    public Integer call() {
        Inspection inspection = new Inspection(
                reading.load(input, false, fit, Settings.defaults().withSeed(seed)));
        warn(inspection.thinCells().stream().toList());
        InspectionText report = new InspectionText(inspection);
        show(report::write, out -> report.print(out, new Units(output.bits)));
        return Main.DONE;
    }
}
