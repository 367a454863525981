package org.ppib.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.ppib.model.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of the command line. */
@Command(
        name = "ppib",
        mixinStandardHelpOptions = true,
        description = "The information bottleneck under perfect privacy.")
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private Main() {}

    /** Runs one command and exits with its code. */
    public static void main(String[] args) {
        System.exit(run(
                new PrintWriter(System.out, false, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(new Main());
        for (String name : new String[] {"Inspect", "Solve", "Audit", "Check", "Curve", "Evaluate", "Release"}) {
            if (Main.class.getResource(name + "Command.class") != null) {
                line.addSubcommand(Class.forName(Main.class.getModule(), "org.ppib.cli." + name + "Command"));
            }
        }
        int code = line.setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof InvalidInputException || failure instanceof UncheckedIOException) {
                        err.println("ppib: " + failure.getMessage());
                        return BAD_INPUT;
                    }
                    throw failure;
                })
                .execute(args);
        out.flush();
        err.flush();
        return code;
    }
}
