package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line inside the test's own JVM. */
public record Cli(int exit, String out, String err) {
    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int exit = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Cli(exit, out.toString(), err.toString());
    }

    /** Solves with these options, which must succeed, and returns the file that it saved in the folder. */
    static Path solved(Path folder, Path input, String options) {
        Path saved = folder.resolve("solved.json");
        Cli run = run(Stream.concat(Stream.of("solve", input, "--out", saved), Stream.of(options.split(" ")))
                .toArray());
        assertThat(run.exit()).as(run.err()).isZero();
        return saved;
    }

    /** Returns the name of every command. */
    public static List<String> commands() {
        return Main.COMMANDS;
    }

    /** Standard output, which must be one JSON value and nothing else. */
    public JsonNode json() {
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(out);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + this, e);
        }
    }
}
