package org.ppib.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ppib.io.ChannelFile;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.text.TextSource;
import org.ppib.model.Checks;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.report.GradeText;
import org.ppib.report.Units;
import org.ppib.solve.Grade;
import org.ppib.solve.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "grade",
        description = "Say whether any solver's P(U|X) is private, stationary, and near the certified optimum.",
        customSynopsis = "ppib grade CHANNEL INPUT (--beta B | --rate R | --max-utility) [OPTIONS]",
        sortOptions = false,
        footer = {
            "",
            "Exits 0, or with --within 1 unless the channel is feasible and that near;",
            "2 on bad input.",
            "",
            "Example:",
            "  ppib grade examples/channel.csv examples/paper.json --beta 25"
        })
@SuppressWarnings("NullAway.Init")
final class GradeCommand extends Subcommand {
    /** The exact solver's rounding leaves no smaller gap. */
    private static final double LEAST_GAP = 1e-10;

    @Parameters(
            index = "0",
            paramLabel = "CHANNEL",
            description = "A .npy file, a matrix as text or JSON, or a mechanism file; U on either axis.")
    Path channel;

    @Parameters(index = "1", paramLabel = "INPUT", description = "The problem file or table.")
    Path input;

    @Mixin
    GoalOptions search;

    @Mixin
    InputOptions reading;

    @Mixin
    FitOptions fit;

    @Option(
            names = "--within",
            paramLabel = "G",
            description = "Exit 1 unless it is feasible, and proved within G nats of the optimum.")
    @Nullable
    Double within;

    @Option(
            names = "--tolerance",
            paramLabel = "TOL",
            description = "By how much it may miss a constraint (default 1e-6).")
    double tolerance = Grade.DEFAULT_TOLERANCE;

    @Option(
            names = "--rows",
            paramLabel = "inputs|symbols",
            description = "What a row of the matrix is for. Default: detected.")
    ChannelFile.@Nullable Rows rows;

    @Override
    public Integer call() {
        if (TextSource.isStandardInput(channel) && TextSource.isStandardInput(input)) {
            throw new InvalidInputException("only one of CHANNEL and INPUT can be standard input");
        }
        Goal goal = search.goal();
        Settings settings = settings();
        ChannelFile file = ChannelFile.read(channel);
        Dataset data = file.mechanismFile()
                .flatMap(MechanismFile::table)
                .map(fitted -> reading.loadAgain(input, !search.noPrivacy, fitted))
                .orElseGet(() -> reading.load(input, !search.noPrivacy, fit, settings));
        List<String> warnings = new ArrayList<>();
        ChannelFile.Aligned given = file.on(data, rows, warnings::add)
                .orElseThrow(() -> new InvalidInputException(
                        channel + " is a P(U|X) in more than one way: give --rows inputs or --rows symbols"));
        warn(warnings);
        Grade grade;
        try (ProgressBar bar = ProgressBar.on(stderr(), "solving")) {
            grade = Grade.of(given.joint(), given.mechanism(), goal, settings.withProgress(bar), tolerance);
        }
        GradeText report = new GradeText(
                grade,
                data.withWarnings(warnings),
                within == null ? OptionalDouble.empty() : OptionalDouble.of(within));
        show(report::write, out -> report.print(out, new Units(output.bits)));
        return within == null || grade.isWithin(within) ? Main.DONE : Main.FAILED;
    }

    private Settings settings() {
        Settings settings = search.settings();
        if (within == null) {
            return settings;
        }
        Checks.require(within > 0 && Double.isFinite(within), "--within", within, "positive and finite");
        // The optimum's own gap counts against the channel, so it is kept small beside what is asked.
        return search.gap != null
                ? settings
                : settings.withGap(Math.max(LEAST_GAP, Math.min(settings.gap(), within / 10)));
    }
}
