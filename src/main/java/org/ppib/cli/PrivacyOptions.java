package org.ppib.cli;

import org.jspecify.annotations.Nullable;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Privacy;
import picocli.CommandLine.Option;

/** The options that relax independence. */
final class PrivacyOptions {
    @Option(names = "--leakage", paramLabel = "EPS", description = "Let I(S;U) be up to EPS nats, in place of 0.")
    @Nullable
    Double leakage;

    @Option(
            names = "--ratio",
            paramLabel = "R",
            description = "Keep each P(u|s) at least R times any other group's, in place of equal.")
    @Nullable
    Double ratio;

    boolean isGiven() {
        return leakage != null || ratio != null;
    }

    /** Returns what these options and {@code --no-privacy} ask for. */
    Privacy privacy(boolean noPrivacy) {
        if ((leakage == null ? 0 : 1) + (ratio == null ? 0 : 1) + (noPrivacy ? 1 : 0) > 1) {
            throw new InvalidInputException("give at most one of --leakage EPS, --ratio R and --no-privacy");
        }
        return leakage != null
                ? Privacy.leakage(leakage)
                : ratio != null ? Privacy.ratio(ratio) : Privacy.of(!noPrivacy);
    }
}
