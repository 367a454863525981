package org.ppib.cli;

import java.nio.file.Path;
import org.ppib.certificate.StatedResult;
import org.ppib.data.MechanismCheck;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.text.TextSource;
import org.ppib.model.InvalidInputException;

/** A mechanism file, the data that it was solved on, and what testing the one against the other found. */
record SavedResult(MechanismFile file, Dataset data, MechanismCheck check) {
    static SavedResult read(Subcommand command, Path mechanism, Path input, InputOptions options) {
        if (TextSource.isStandardInput(mechanism) && TextSource.isStandardInput(input)) {
            throw new InvalidInputException("only one of MECHANISM and INPUT can be standard input");
        }
        MechanismFile file = command.during("reading the mechanism", () -> MechanismFile.read(mechanism));
        StatedResult claim = file.claim();
        Dataset data = options.loadAgain(
                input, claim.privacy().constrains(), file.table().orElse(null));
        return new SavedResult(
                file, data, command.during("checking the result", () -> MechanismCheck.of(file, claim, data)));
    }
}
