package org.ppib.cli;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ppib.model.InvalidInputException;
import org.ppib.solve.Settings;
import picocli.CommandLine.Option;

/** The options that mean the same to {@code solve} and to each point of a {@code curve}, whatever the method. */
final class SolverOptions {
    /** Thirty years, which a clock in nanoseconds can still hold. */
    private static final double LONGEST_LIMIT = 1e9;

    @Option(names = "--symbols", paramLabel = "N", description = "Use at most N symbols. Otherwise exact chooses.")
    @Nullable
    Integer symbols;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "End each solve by about then, with the best found.")
    @Nullable
    Double timeLimit;

    @Option(names = "--max-iterations", paramLabel = "N", description = "Limit the steps of each local run.")
    @Nullable
    Long maxIterations;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seed the random starts, the learning and the holdout (default 0).")
    long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Use N threads (default all). The result is the same.")
    @Nullable
    Integer threads;

    Settings settings() {
        Settings settings = Settings.defaults().withSeed(seed);
        settings = symbols == null ? settings : settings.withSymbols(symbols);
        settings = maxIterations == null ? settings : settings.withMaxIterations(maxIterations);
        settings = threads == null ? settings : settings.withThreads(threads);
        if (timeLimit != null) {
            if (!(timeLimit > 0)) {
                throw new InvalidInputException("time-limit is " + timeLimit + ": it must be positive");
            }
            settings = settings.withTimeLimit(
                    Duration.ofNanos((long) Math.ceil(Math.min(timeLimit, LONGEST_LIMIT) * 1e9)));
        }
        return settings;
    }
}
