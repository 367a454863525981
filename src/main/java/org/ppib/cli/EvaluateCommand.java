package org.ppib.cli;

import java.nio.file.Path;
import org.ppib.data.Evaluation;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.report.EvaluationText;
import org.ppib.report.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ppib evaluate}. */
@Command(
        name = "evaluate",
        description = {
            "Measure a mechanism on records that had no part in its fit, and bound the parity gap of any classifier on U.",
            "Columns and bin edges default to those of the fit. --bin may cut the secret more finely."
        },
        sortOptions = false,
        footer = {"", "Example:", "  ppib evaluate mechanism.json examples/loans-new.csv"})
final class EvaluateCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MECHANISM", description = "A file written by solve --out.")
    Path mechanism = Path.of("");

    @Parameters(index = "1", paramLabel = "INPUT", description = "A problem file or a table; - for standard input.")
    Path input = Path.of("");

    @Mixin
    InputOptions reading = new InputOptions();

    @Override
    public Integer call() {
        MechanismFile file = MechanismFile.read(mechanism);
        Dataset data = reading.load(input, false, file.table().orElse(null));
        Evaluation evaluation = during("measuring", () -> new Evaluation(file, data));
        warn(evaluation.warnings());
        EvaluationText report = during("simulating the noise", () -> new EvaluationText(evaluation));
        show(report::write, out -> report.print(out, new Units(output.bits)));
        return Main.DONE;
    }
}
