package org.ppib.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ppib.certificate.Claim;
import org.ppib.certificate.Finding;
import org.ppib.certificate.ResultCheck;
import org.ppib.io.Dataset;
import org.ppib.io.JsonWriter;
import org.ppib.io.MechanismFile;
import org.ppib.io.TextSource;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.report.CheckText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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
final class CheckCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MECHANISM", description = "A file written by solve --out.")
    Path mechanism;

    @Parameters(index = "1", paramLabel = "INPUT", description = "The problem file or table that it was solved on.")
    Path input;

    @Mixin
    InputOptions inputOptions;

    @Mixin
    OutputOptions output;

    @Override
    public Integer call() {
        if (TextSource.isStandardInput(mechanism) && TextSource.isStandardInput(input)) {
            throw new InvalidInputException("only one of MECHANISM and INPUT can be standard input");
        }
        MechanismFile file = MechanismFile.read(mechanism);
        Claim claim = file.claim();
        Dataset data = inputOptions.load(input, claim.privacy(), file.table().orElse(null));
        CheckText report = check(file, claim, data);

        PrintWriter out = spec.commandLine().getOut();
        if (output.json) {
            report.write(JsonWriter.of(out));
            for (Finding failure : report.failures()) {
                spec.commandLine().getErr().println("ppib: check failed: " + failure.detail());
            }
        } else {
            report.print(out, output.bits);
        }
        return report.failures().isEmpty() ? Main.DONE : Main.FAILED;
    }

    private static CheckText check(MechanismFile file, Claim claim, Dataset data) {
        JointDistribution joint;
        try {
            joint = file.align(data);
        } catch (InvalidInputException mismatch) {
            Finding failure = new Finding("letters", false, "these are other data: " + mismatch.getMessage());
            return new CheckText(data, claim.privacy(), List.of(failure), null);
        }
        ResultCheck check = ResultCheck.of(joint, file.mechanism(), claim);
        List<Finding> findings = new ArrayList<>();
        findings.add(new Finding("letters", true, "the channel has one row for each value of X"));
        findings.addAll(check.findings());
        return new CheckText(data, claim.privacy(), findings, check);
    }
}
