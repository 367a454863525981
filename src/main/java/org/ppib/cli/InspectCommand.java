package org.ppib.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ppib.data.Inspection;
import org.ppib.io.text.JsonWriter;
import org.ppib.report.InspectionText;
import org.ppib.report.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ppib inspect}. */
@Command(
        name = "inspect",
        description = "Show sizes, entropies, and whether any private utility exists.",
        sortOptions = false,
        footer = {"", "Example:", "  ppib inspect examples/loans.csv --x job,age --bin age:3 --y repaid --s group"})
final class InspectCommand implements Callable<Integer> {
    @Parameters(paramLabel = "INPUT", description = "A problem file or a delimited table; - for standard input.")
    Path input = Path.of("");

    @Mixin
    InputOptions reading = new InputOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        Inspection inspection = new Inspection(reading.load(input, false));
        InputOptions.warn(spec, inspection.thinCells().stream().toList());
        PrintWriter out = spec.commandLine().getOut();
        if (output.json) {
            new InspectionText(inspection).write(JsonWriter.of(out));
        } else {
            new InspectionText(inspection).print(out, new Units(output.bits));
        }
        return Main.DONE;
    }
}
