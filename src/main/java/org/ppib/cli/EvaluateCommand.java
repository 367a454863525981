package org.ppib.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ppib.data.Evaluation;
import org.ppib.io.MechanismFile;
import org.ppib.io.text.JsonWriter;
import org.ppib.report.EvaluationText;
import org.ppib.report.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ppib evaluate}. */
@Command(
        name = "evaluate",
        description = {
            "Measure a mechanism's rate, utility and leakage on other data.",
            "Columns and bin edges default to those of the fit."
        },
        sortOptions = false,
        footer = {"", "Example:", "  ppib evaluate mechanism.json examples/loans-new.csv"})
final class EvaluateCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "MECHANISM", description = "A file written by solve --out.")
    Path mechanism = Path.of("");

    @Parameters(index = "1", paramLabel = "INPUT", description = "A problem file or a table; - for standard input.")
    Path input = Path.of("");

    @Mixin
    InputOptions reading = new InputOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        MechanismFile file = MechanismFile.read(mechanism);
        Evaluation evaluation =
                new Evaluation(file, reading.load(input, false, file.table().orElse(null)));
        InputOptions.warn(spec, evaluation.warnings());
        PrintWriter out = spec.commandLine().getOut();
        if (output.json) {
            new EvaluationText(evaluation).write(JsonWriter.of(out));
        } else {
            new EvaluationText(evaluation).print(out, new Units(output.bits));
        }
        return Main.DONE;
    }
}
