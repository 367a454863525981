package org.ppib.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.audit.diagnose.Diagnosis;
import org.ppib.io.JUnitReport;
import org.ppib.io.text.AtomicFile;
import org.ppib.model.InvalidInputException;
import picocli.CommandLine.Option;

/** The options that {@code audit} and {@code conform} share. */
final class VerdictOptions {
    @Option(
            names = "--inner-tolerance",
            paramLabel = "T",
            description = "Each subproblem is solved to a fixed first-order residual T, in the Euclidean norm.")
    double innerTolerance;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write JUnit XML, a test case for each claim.")
    @Nullable
    Path junit;

    @Option(names = "--verbose", description = "Also print margins, allowances and the constants of each run.")
    boolean verbose;

    /** Checks the options, and runs the test. If that cannot be done, the JUnit file says so. */
    <T> T run(Supplier<T> test, Path... inputs) {
        if (!(innerTolerance >= 0 && Double.isFinite(innerTolerance))) {
            throw new InvalidInputException(
                    "--inner-tolerance is " + innerTolerance + ": it must be finite, and not negative");
        }
        if (junit == null) {
            return test.get();
        }
        AtomicFile.requireWritable(junit, inputs);
        try {
            return test.get();
        } catch (InvalidInputException e) {
            JUnitReport.writeError(junit, Flags.spell(String.valueOf(e.getMessage())));
            throw e;
        }
    }

    /** Returns the audit with flags where its advice names Java settings. */
    static DiagnosedAudit spelt(DiagnosedAudit audit) {
        List<Diagnosis> causes = audit.diagnoses().stream()
                .map(cause -> new Diagnosis(
                        cause.id(), Flags.spell(cause.message()), cause.name(), cause.value(), cause.explanation()))
                .toList();
        return new DiagnosedAudit(
                audit.report(), audit.run(), audit.part(), causes, audit.locations(), audit.suspects());
    }

    void write(DiagnosedAudit audit, boolean strict) {
        if (junit != null) {
            JUnitReport.write(junit, audit, strict);
        }
    }
}
