package org.ppib.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.TextSource;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.RunListener;

/** Streams a trace in the format {@code ppib-trace/1} to a listener, holding one line at a time. */
public final class TraceReader {
    static final String FORMAT = "ppib-trace/1";

    private final String name;
    private final JsonReader json;
    private final RunListener listener;
    private final Consumer<String> warnings;
    private long headerLine;
    private long nextStep;
    private @Nullable TraceLine header;
    /** Null until the run has started. */
    private @Nullable IterateLayout layout;

    private TraceReader(String name, JsonReader json, RunListener listener, Consumer<String> warnings) {
        this.name = name;
        this.json = json;
        this.listener = listener;
        this.warnings = warnings;
    }

    /**
     * Reads a file, plain or gzipped, or standard input for {@code -}. Iterates that are not finite are passed on.
     *
     * @throws InvalidInputException with the line, if the trace is empty, malformed or cut within a line, if a step is
     *     missing or repeated, if a run has no step, or if the listener refuses a line
     */
    public static void read(Path trace, RunListener listener) {
        read(trace, listener, warning -> {});
    }

    /** As {@link #read(Path, RunListener)}, and warns of each unknown header key that is close to a known one. */
    @Internal
    public static void read(Path trace, RunListener listener, Consumer<String> warnings) {
        read(TextSource.open(trace), listener, warnings);
    }

    static void read(TextSource source, RunListener listener, Consumer<String> warnings) {
        try (JsonReader json = new JsonReader(source)) {
            new TraceReader(source.name(), json, listener, warnings).readAll();
        }
    }

    private void readAll() {
        while (json.hasNext()) {
            long number = json.line();
            TraceLine line = new TraceLine(json);
            if (line.isHeader()) {
                requireStep();
            }
            try {
                if (line.isHeader()) {
                    header(line);
                    headerLine = number;
                } else {
                    iterate(line);
                }
            } catch (InvalidInputException e) {
                throw new InvalidInputException(place(number) + e.getMessage(), e);
            }
        }
        if (headerLine == 0) {
            throw new InvalidInputException(name + " is empty: a trace starts with a header line");
        }
        requireStep();
    }

    private void requireStep() {
        if (headerLine > 0 && nextStep < 2) {
            throw new InvalidInputException(place(headerLine) + "this run has no step: k = " + nextStep
                    + " is missing, so is the trace cut short?");
        }
    }

    private String place(long line) {
        return name + ", line " + line + ": ";
    }

    private void header(TraceLine line) {
        header = line;
        nextStep = 0;
        layout = line.hasWholeJoint() ? start(line, line.joint()) : null;
    }

    private IterateLayout start(TraceLine line, JointDistribution joint) {
        listener.start(joint, line.parameters());
        for (MisspeltKey key : line.misspeltKeys(joint.inputs())) {
            warnings.accept(name + ": " + key.warning());
            key.reading().ifPresent(reading -> listener.misspelt(key.written(), key.meant(), reading));
        }
        return new IterateLayout(joint);
    }

    private void iterate(TraceLine line) {
        if (header == null) {
            throw new InvalidInputException("a trace starts with a header, which has \"format\": \"" + FORMAT + "\"");
        }
        if (line.step() != nextStep) {
            throw new InvalidInputException("k is " + line.step() + ", but " + nextStep
                    + " comes next: a run needs every iterate from k = 0, and a new run needs a new header");
        }
        nextStep++;
        if (layout == null) {
            layout = start(header, header.joint(line));
        }
        listener.accept(layout.iterate(line));
    }
}
