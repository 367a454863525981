package org.ppib.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ppib.certificate.StatedResult;
import org.ppib.data.MechanismCheck;
import org.ppib.prove.CoqProof;
import org.ppib.report.CheckText;
import org.ppib.report.ProofText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "prove",
        description = "Write a result's theorem and proof, for Coq to check without Java.",
        sortOptions = false,
        footer = {
            "",
            "The limits are 20000 inputs, 200000 boxes and an estimated hour of Coq.",
            "Exits 1 if the file is false or Coq refuses, and 2 on bad input or without Coq.",
            "",
            "Example:",
            "  ppib solve examples/paper.json --beta 25 --out mechanism.json",
            "  ppib prove mechanism.json examples/paper.json --out proof"
        })
@SuppressWarnings("NullAway.Init")
final class ProveCommand extends Subcommand {
    private static final int MINUTE = 60;

    /** What a certified result comes to at most: its own gap, and as much again for boxes and rounding. */
    private static final double CERTIFIED = 2e-6;

    @Parameters(index = "0", paramLabel = "MECHANISM", description = "A file written by solve --out.")
    Path mechanism;

    @Parameters(index = "1", paramLabel = "INPUT", description = "The problem file or table that it was solved on.")
    Path input;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "A new folder, or that of an earlier proof.")
    Path folder;

    @Option(names = "--check", description = "Run Coq on the proof.")
    boolean check;

    @Mixin
    InputOptions inputOptions;

    @Override
    public Integer call() {
        SavedResult saved = SavedResult.read(this, mechanism, input, inputOptions);
        MechanismCheck tested = saved.check();
        StatedResult claim = saved.file().claim();
        if (!tested.failures().isEmpty()) {
            CheckText report = new CheckText(tested);
            show(report::write, out -> report.print(out, output.bits));
            stderr().println("ppib: no proof was written, since the file is false: "
                    + tested.failures().get(0).detail());
            return Main.FAILED;
        }
        CoqProof proof;
        try (ProgressBar bar = ProgressBar.on(stderr(), "writing the proof")) {
            proof = CoqProof.of(saved.file(), tested, bar);
        }
        if (proof.estimatedSeconds() > MINUTE) {
            warn(List.of("Coq will take about " + (long) Math.ceil(proof.estimatedSeconds() / MINUTE)
                    + " minutes to check this proof"));
        }
        if (claim.optimalWithin().isPresent()
                && proof.upper() - proof.lower()
                        > Math.max(CERTIFIED, 2 * claim.optimalWithin().getAsDouble())) {
            warn(List.of("the theorem's gap is wider than the file's: see the limits in docs/proving.md"));
        }
        Optional<String> refusal = Optional.empty();
        if (check) {
            refusal = proof.check(folder, (stage, done, total) -> stderr().println("ppib: " + stage));
        } else {
            proof.write(folder);
        }
        ProofText report =
                new ProofText(proof, saved.data(), claim, folder, check && refusal.isEmpty(), refusal.orElse(null));
        show(report::write, out -> report.print(out, output.bits));
        return refusal.isEmpty() ? Main.DONE : Main.FAILED;
    }
}
