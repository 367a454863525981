package org.ppib.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ppib.data.Inspection;
import org.ppib.io.Bins;
import org.ppib.io.Dataset;
import org.ppib.io.TableOptions;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;
import org.ppib.solve.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that turn a problem file or a table into a joint distribution. */
final class InputOptions {
    @Option(
            names = "--x",
            paramLabel = "COLS",
            description = "A table's columns that the mechanism reads; '*' for all that have no other role.")
    List<String> inputs = new ArrayList<>();

    @Option(names = "--y", paramLabel = "COLS", description = "The target's columns.")
    List<String> targets = new ArrayList<>();

    @Option(names = "--s", paramLabel = "COLS", description = "The secret's columns.")
    List<String> secrets = new ArrayList<>();

    @Option(
            names = "--given",
            paramLabel = "COLS",
            description = "Hide the secret within each value of these columns. With the target: equalised odds.")
    List<String> strata = new ArrayList<>();

    @Option(names = "--separately", description = "Hide each --s column, but not their combinations.")
    boolean separately;

    @Option(names = "--weight", paramLabel = "COL", description = "A column of counts.")
    @Nullable
    String weight;

    @Option(names = "--survey-weight", paramLabel = "COL", description = "A column of sampling weights.")
    @Nullable
    String surveyWeight;

    @Option(
            names = "--cluster",
            paramLabel = "COL",
            description = "Rows with one value here, such as a person, are not independent.")
    @Nullable
    String cluster;

    @Option(names = "--drop-missing", description = "Leave out rows whose secret, target or --given value is missing.")
    boolean dropMissing;

    @Option(
            names = "--bin",
            paramLabel = "COL:BINS",
            description = "Cut a numeric column: age:5 into quantiles, age:30,45,60 at edges, age:65, at one edge.")
    List<String> bins = new ArrayList<>();

    @Mixin
    FormatOptions format = new FormatOptions();

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Reads the input as a fit would, and prints its warnings. */
    Dataset load(Path input, boolean secretRequired, FitOptions fit, Settings settings) {
        return load(input, secretRequired, fit.apply(options()), null, settings);
    }

    /** Reads the input of a fit, and also warns if it is too thin for one. */
    Dataset loadToFit(Path input, boolean secretRequired, FitOptions fit, Settings settings) {
        Dataset data = load(input, secretRequired, fit, settings);
        List<String> thin = Inspection.thinCells(data).stream().toList();
        warn(Objects.requireNonNull(command), thin);
        return data.withWarnings(thin);
    }

    /** Reads the very file that a mechanism was fitted on, in the way that it was read then. */
    Dataset loadAgain(Path input, boolean secretRequired, @Nullable TableOptions fitted) {
        return load(
                input,
                secretRequired,
                fitted == null ? options() : options().withFormOf(fitted),
                fitted,
                Settings.defaults());
    }

    /** Reads the input with a mechanism's columns and bin edges as the defaults, and prints its warnings. */
    Dataset load(Path input, boolean secretRequired, @Nullable TableOptions fitted) {
        return load(input, secretRequired, options(), fitted, Settings.defaults());
    }

    private Dataset load(
            Path input, boolean secretRequired, TableOptions given, @Nullable TableOptions fitted, Settings settings) {
        if (secretRequired
                && secrets.isEmpty()
                && (fitted == null
                        ? (!inputs.isEmpty() || given.spec().impliesAllColumns()) && !targets.isEmpty()
                        : fitted.secrets().isEmpty())) {
            throw new InvalidInputException(
                    "name the secret's columns with --s; only a fit with --no-privacy needs none");
        }
        Dataset data;
        try (ProgressBar bar =
                ProgressBar.on(Objects.requireNonNull(command).commandLine().getErr(), "reading")) {
            data = Dataset.read(input, given, fitted, settings.withProgress(bar))
                    .withWording(Flags::spell);
        }
        warn(Objects.requireNonNull(command), data.warnings());
        return data;
    }

    static void warn(CommandSpec command, List<String> warnings) {
        for (String warning : warnings) {
            command.commandLine().getErr().println(asWarning(warning));
        }
    }

    static String asWarning(String warning) {
        return "ppib: warning: " + Flags.spell(warning);
    }

    /** The options as they were given, to print a command that reads the same input. */
    List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        FormatOptions.add(arguments, "--x", inputs.isEmpty() ? null : String.join(",", inputs));
        FormatOptions.add(arguments, "--y", targets.isEmpty() ? null : String.join(",", targets));
        FormatOptions.add(arguments, "--s", secrets.isEmpty() ? null : String.join(",", secrets));
        FormatOptions.add(arguments, "--given", strata.isEmpty() ? null : String.join(",", strata));
        if (separately) {
            arguments.add("--separately");
        }
        FormatOptions.add(arguments, "--weight", weight);
        FormatOptions.add(arguments, "--survey-weight", surveyWeight);
        FormatOptions.add(arguments, "--cluster", cluster);
        if (dropMissing) {
            arguments.add("--drop-missing");
        }
        for (String bin : bins) {
            FormatOptions.add(arguments, "--bin", bin);
        }
        format.addArguments(arguments);
        return arguments;
    }

    private TableOptions options() {
        TableOptions options = format.apply(TableOptions.of(
                FormatOptions.names("--x", inputs),
                FormatOptions.names("--y", targets),
                FormatOptions.names("--s", secrets)));
        for (String bin : bins) {
            int colon = bin.lastIndexOf(':');
            String column = bin.substring(0, Math.max(colon, 0)).strip();
            try {
                if (column.isEmpty()) {
                    throw new NumberFormatException();
                }
                if (options.bins().containsKey(column)) {
                    throw new InvalidInputException("that column is binned already");
                }
                options = options.withBins(
                        column, parseBins(bin.substring(colon + 1).strip()));
            } catch (NumberFormatException e) {
                throw new InvalidInputException(
                        "--bin " + Messages.quote(bin)
                                + " should read age:5 for quantiles or age:30,45,60 for edges, one column to each --bin",
                        e);
            } catch (InvalidInputException e) {
                throw new InvalidInputException("--bin " + Messages.quote(bin) + ": " + e.getMessage(), e);
            }
        }
        if (weight != null && surveyWeight != null) {
            throw new InvalidInputException(
                    "give --weight for counts or --survey-weight for sampling weights, not both");
        }
        options = options.withGiven(FormatOptions.names("--given", strata));
        options = separately ? options.withSeparateSecrets() : options;
        options = dropMissing ? options.withDropMissing() : options;
        options = cluster == null ? options : options.withCluster(cluster.strip());
        options = surveyWeight == null ? options : options.withSurveyWeight(surveyWeight.strip());
        return weight == null ? options : options.withWeight(weight.strip());
    }

    private static Bins parseBins(String text) {
        if (text.matches("[0-9]{1,9}")) {
            return Bins.quantiles(Integer.parseInt(text));
        }
        String[] words = text.replaceFirst(",$", "").split(",", -1);
        double[] edges = new double[words.length];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = new BigDecimal(words[i].strip()).doubleValue();
        }
        return Bins.at(edges);
    }
}
