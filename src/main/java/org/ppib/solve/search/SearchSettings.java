package org.ppib.solve.search;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * What every method is told, already validated.
 *
 * @param symbols the most symbols, if the user set a limit
 * @param seed of the random starts
 * @param maxIterations the most steps of one local run, if the user set a limit
 * @param gap the distance to the optimum to prove, in nats
 * @param timeLimit replaces the work limit, if present
 * @param threads never changes a result
 * @param progress hears how the search is going
 * @param log takes a line for each round of the exact method, if the user asked for that
 */
public record SearchSettings(
        OptionalInt symbols,
        long seed,
        OptionalLong maxIterations,
        double gap,
        Optional<Duration> timeLimit,
        int threads,
        SearchListener progress,
        Optional<Consumer<String>> log) {}
