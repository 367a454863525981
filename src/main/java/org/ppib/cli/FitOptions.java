package org.ppib.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.io.TableOptions;
import picocli.CommandLine.Option;

/** The options that choose a fit's X and its records. A mechanism remembers them, so later commands have none. */
final class FitOptions {
    @Option(names = "--learn", description = "Learn cells from the --x columns (default '*'), and use those as X.")
    boolean learn;

    @Option(names = "--drop", paramLabel = "COLS", description = "Columns to leave out of --x '*'.")
    List<String> dropped = new ArrayList<>();

    @Option(
            names = "--holdout",
            paramLabel = "SHARE",
            description = "Keep this share of the records out of the fit, to evaluate on.")
    @Nullable
    Double holdout;

    TableOptions apply(TableOptions given) {
        TableOptions options = given.withDropped(FormatOptions.names("--drop", dropped));
        options = learn ? options.withLearning() : options;
        return holdout == null ? options : options.withHoldout(holdout);
    }

    /** The options as they were given, to print a command that makes the same fit. */
    List<String> arguments() {
        List<String> arguments = new ArrayList<>(learn ? List.of("--learn") : List.of());
        FormatOptions.add(arguments, "--drop", dropped.isEmpty() ? null : String.join(",", dropped));
        FormatOptions.add(arguments, "--holdout", holdout == null ? null : holdout.toString());
        return arguments;
    }
}
