package org.ppib.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs benchmarks and whole processes. */
final class Timing {
    /** The Python that has LightGBM and SCIP. */
    static final String PEER_PYTHON = System.getenv().getOrDefault("PEER_PYTHON", "python3");

    private Timing() {}

    /** Returns JMH's score for one benchmark method, in that benchmark's unit. */
    static double warm(String benchmark, Map<String, ?> parameters) throws RunnerException {
        return run(options(benchmark, parameters)).getPrimaryResult().getScore();
    }

    /** Returns the bytes that one call allocates. */
    static double allocated(String benchmark, Map<String, ?> parameters) throws RunnerException {
        return run(options(benchmark, parameters).addProfiler(GCProfiler.class).measurementIterations(1))
                .getSecondaryResults()
                .get("gc.alloc.rate.norm")
                .getScore();
    }

    private static ChainedOptionsBuilder options(String benchmark, Map<String, ?> parameters) {
        ChainedOptionsBuilder options =
                new OptionsBuilder().include("\\." + benchmark + "$").shouldFailOnError(true);
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        return options;
    }

    private static RunResult run(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build()).runSingle();
    }

    /** Runs a command that must succeed, and returns its standard output. */
    static String output(Map<String, String> environment, Object... command) throws IOException, InterruptedException {
        List<String> words = Arrays.stream(command).map(Object::toString).toList();
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(words + " exited " + process.exitValue());
        }
        return output;
    }

    /** Returns the milliseconds from a command's start to its end. */
    static double whole(Object... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        output(Map.of(), command);
        return (System.nanoTime() - start) / 1e6;
    }

    static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text);
    }

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    /** The bare JVM that start-up is compared with. */
    public static final class Empty {
        private Empty() {}

        public static void main(String[] args) {}
    }
}
