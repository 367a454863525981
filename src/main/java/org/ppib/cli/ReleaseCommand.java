package org.ppib.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.ppib.data.Release;
import org.ppib.io.MechanismFile;
import org.ppib.io.Promise;
import org.ppib.io.TableOptions;
import org.ppib.io.text.AtomicFile;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TemporaryFiles;
import org.ppib.io.text.TextSource;
import org.ppib.model.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ppib release}. */
@Command(
        name = "release",
        description = {
            "Draw U for each record, and write it as CSV.",
            "Release a record once only: two draws together can reveal the secret."
        },
        sortOptions = false,
        footer = {"", "Example:", "  ppib release mechanism.json examples/loans-new.csv --out released.csv"})
final class ReleaseCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MECHANISM", description = "A file written by solve --out.")
    Path mechanism = Path.of("");

    @Parameters(index = "1", paramLabel = "RECORDS", description = "A table; - for standard input.")
    Path records = Path.of("");

    @Option(names = "--out", paramLabel = "FILE", description = "Where to write. Default: standard output.")
    @Nullable
    Path out;

    @Option(names = "--keep", paramLabel = "COLS", description = "Columns to copy. They can reveal the secret.")
    List<String> keep = new ArrayList<>();

    @Option(names = "--predict", description = "Add the likeliest target, P(y|u), and the mean of a binned target.")
    boolean predict;

    @Option(names = "--seed", paramLabel = "N", description = "Repeatable draws, for tests. Unsafe for a real release.")
    @Nullable
    Long seed;

    @Option(names = "--x", paramLabel = "COLS", description = "The columns of X, if not named as in the fit.")
    List<String> inputs = new ArrayList<>();

    @Mixin
    FormatOptions format = new FormatOptions();

    @Override
    public Integer call() {
        Path target = out == null || TextSource.isStandardInput(out) || AtomicFile.isStandardOutput(out) ? null : out;
        if (target == null && output.json) {
            throw new InvalidInputException("--json takes standard output, so name a file for the records with --out");
        }
        MechanismFile file = MechanismFile.read(mechanism);
        Release.Summary summary;
        try {
            summary = target == null ? toStandardOutput(file) : toFile(file, target);
        } catch (IOException | UncheckedIOException e) {
            Throwable cause = e instanceof UncheckedIOException ? e.getCause() : e;
            throw new InvalidInputException(
                    "cannot write " + (target == null ? "the release" : target) + ": "
                            + (cause == null ? e : cause).getMessage(),
                    e);
        }
        report(file, summary, target);
        return Main.DONE;
    }

    private Release.Summary toFile(MechanismFile file, Path target) throws IOException {
        try (AtomicFile released = AtomicFile.create(target, mechanism, records)) {
            Release.Summary summary = release(file, released.writer());
            released.commit();
            return summary;
        }
    }

    /** Nothing is printed until all is drawn: half a release and a second attempt would release records twice. */
    private Release.Summary toStandardOutput(MechanismFile file) throws IOException {
        try (FileChannel held = TemporaryFiles.open()) {
            Writer writer = Channels.newWriter(held, StandardCharsets.UTF_8);
            Release.Summary summary = release(file, writer);
            writer.flush();
            PrintWriter stdout = stdout();
            Channels.newReader(held.position(0), StandardCharsets.UTF_8).transferTo(stdout);
            if (stdout.checkError()) {
                throw new IOException("standard output is closed or full");
            }
            return summary;
        }
    }

    private Release.Summary release(MechanismFile file, Writer writer) throws IOException {
        Release.Options options = Release.Options.defaults()
                .withTable(format.apply(TableOptions.of(FormatOptions.names("--x", inputs), List.of(), List.of())))
                .withKept(FormatOptions.names("--keep", keep));
        options = predict ? options.withPredictions() : options;
        options = seed == null ? options : options.withRandom(new SplittableRandom(seed));
        try (ProgressBar bar = ProgressBar.on(stderr(), "releasing records")) {
            return Release.run(file, records, options.withProgress(bar), writer);
        }
    }

    private void report(MechanismFile file, Release.Summary summary, @Nullable Path target) {
        List<String> warnings = new ArrayList<>(Flags.spell(summary.warnings()));
        if (seed != null) {
            warnings.add("--seed is unsafe, and for tests only: whoever guesses it can undo the randomness that hides"
                    + " the secret");
        }
        warn(warnings);
        if (output.json) {
            JsonWriter json = JsonWriter.of(stdout()).beginObject();
            json.put("out", String.valueOf(target)).put("records", summary.records());
            json.put("unseen", summary.unseen()).put("seeded", seed != null);
            if (file.isPrivate() && !file.secretColumns().isPlain()) {
                json.put("independentOf", file.secretColumns().words());
            }
            Promise.write(json, file.privacy());
            json.key("missing").beginObject();
            summary.missing().forEach((column, count) -> json.put(column, count.longValue()));
            json.endObject().key("warnings").value(warnings).endObject();
            return;
        }
        PrintWriter text = target == null ? stderr() : stdout();
        text.println("Released " + Messages.count(summary.records(), "record") + (target == null ? "" : " to " + target)
                + ", " + summary.unseen() + " with an unseen input" + Messages.missing(summary.missing()) + ".");
        if (Release.privacyDoubt(file).isEmpty()) {
            String secret = file.secretColumns().isPlain()
                    ? "the secret"
                    : file.secretColumns().words();
            if (file.privacy().isRelaxed()) {
                text.println(
                        Promise.of(file.privacy(), file.secretColumns()) + " That is for one release of a record.");
                Optional.ofNullable(file.otherFigures().get("groupDistance"))
                        .map(Promise::ofDistance)
                        .ifPresent(text::println);
            } else {
                text.println(
                        "u is independent of " + secret + " on the fitted distribution, for one release of a record.");
            }
            text.println("On other data that is approximate: evaluate measures it. This is not differential privacy.");
        }
    }
}
