package org.ppib.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the command line. */
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    /** A fault in ppib itself must not pass for a failed check or for bad input. */
    static final int BUG = 70;

    static final List<String> COMMANDS = List.of(
            "inspect",
            "solve",
            "audit",
            "conform",
            "condition",
            "grade",
            "check",
            "prove",
            "curve",
            "evaluate",
            "release");

    private Main() {}

    /** Runs one command and exits with its code. */
    public static void main(String[] args) {
        configure();
        // System.out would hide a full disk.
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
        System.exit(run(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), args));
    }

    static void configure() {
        // No option has these types, and picocli would load them all.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        for (String argument : args) {
            // The JVM has already replaced the bytes that the locale cannot decode.
            if (argument.indexOf(0xFFFD) >= 0) {
                err.println("ppib: the argument " + Messages.quote(argument)
                        + " has letters that this locale cannot decode: use a UTF-8 locale, as with LC_ALL=C.UTF-8");
                err.flush();
                return BAD_INPUT;
            }
        }
        // Building a command takes reflection, so only the one that was named is built.
        boolean named = args.length > 0 && COMMANDS.contains(args[0]);
        CommandLine line = new CommandLine(named ? CommandSpec.create().name("ppib") : overview());
        for (String name : named ? List.of(args[0]) : COMMANDS) {
            line.addSubcommand(name, command(name));
        }
        if (List.of(args).contains("--help") || List.of(args).contains("-h")) {
            line.getSubcommands().values().forEach(HelpLayout::apply);
        }
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, words) -> usageError(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> failure(failure, err));
        int code;
        try {
            code = args.length == 0 ? usage(line, err) : line.execute(args);
        } catch (OutOfMemoryError e) {
            err.println(
                    "ppib: the problem does not fit in " + Runtime.getRuntime().maxMemory() / 1_000_000
                            + " MB of memory: bin the inputs, or allow more with PPIB_JAVA_OPTS=-Xmx8g (java -Xmx8g -jar ...)");
            code = BAD_INPUT;
        }
        if (out.checkError() && code == DONE) {
            err.println("ppib: standard output could not be written in full");
            code = BAD_INPUT;
        }
        err.flush();
        return code;
    }

    private static Object command(String name) {
        return switch (name) {
            case "inspect" -> new InspectCommand();
            case "solve" -> new SolveCommand();
            case "audit" -> new AuditCommand();
            case "conform" -> new ConformCommand();
            case "condition" -> new ConditionCommand();
            case "grade" -> new GradeCommand();
            case "check" -> new CheckCommand();
            case "prove" -> new ProveCommand();
            case "curve" -> new CurveCommand();
            case "evaluate" -> new EvaluateCommand();
            default -> new ReleaseCommand();
        };
    }

    private static CommandSpec overview() {
        String version = Main.class.getPackage().getImplementationVersion();
        CommandSpec spec = CommandSpec.create()
                .name("ppib")
                .version("ppib " + (version == null ? "(not packaged)" : version))
                .mixinStandardHelpOptions(true);
        spec.usageMessage()
                .synopsisSubcommandLabel("COMMAND")
                .description("Finds a random mapping of the data that says as much as it can about a target, "
                        + "and nothing at all about a secret.")
                .footer(
                        "",
                        "Example:",
                        "  ppib solve examples/paper.json --rate 0.3",
                        "",
                        "Exit codes: 0 done; 1 a check failed, or no convergence; 2 bad input or usage;",
                        "70 a bug in ppib.");
        return spec;
    }

    private static int usage(CommandLine line, PrintWriter err) {
        line.usage(err);
        return BAD_INPUT;
    }

    private static int usageError(ParameterException failure, PrintWriter err) {
        err.println("ppib: " + failure.getMessage());
        if (failure.getCommandLine().getParent() == null) {
            err.println("The commands are " + String.join(", ", COMMANDS) + ".");
        } else {
            UnmatchedArgumentException.printSuggestions(failure, err);
        }
        err.println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int failure(Exception failure, PrintWriter err) {
        if (failure instanceof InvalidInputException || failure instanceof UncheckedIOException) {
            err.println("ppib: " + Flags.spell(String.valueOf(failure.getMessage())));
            return BAD_INPUT;
        }
        err.println("ppib: this is a bug in ppib; please report it with what follows.");
        failure.printStackTrace(err);
        return BUG;
    }
}
