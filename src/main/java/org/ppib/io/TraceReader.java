package org.ppib.io;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.Limits;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.RunListener;

/** Streams a trace in the format {@code ppib-trace/1} to a listener, holding one line at a time. */
public final class TraceReader {
    static final String FORMAT = "ppib-trace/1";

    private final String name;
    private final JsonReader json;
    private final RunListener listener;
    private long headerLine;
    private long nextStep;

    /** The values on one line, which is a header or an iterate. Keys may come in any order. */
    private static final class Line {
        final Map<String, Double> numbers = new HashMap<>();
        final Map<String, double[]> arrays = new HashMap<>();

        @Nullable
        String format;

        @Nullable
        JointDistribution joint;

        @Nullable
        Long step;

        boolean declaresErrors;
    }

    private TraceReader(String name, JsonReader json, RunListener listener) {
        this.name = name;
        this.json = json;
        this.listener = listener;
    }

    /**
     * Reads a file, plain or gzipped, or standard input for {@code -}. Iterates that are not finite are passed on.
     *
     * @throws InvalidInputException with the line, if the trace is empty, malformed or cut within a line, if a step is
     *     missing or repeated, if a run has no step, or if the listener refuses a line
     */
    public static void read(Path trace, RunListener listener) {
        read(TextSource.open(trace), listener);
    }

    static void read(TextSource source, RunListener listener) {
        try (JsonReader json = new JsonReader(source)) {
            new TraceReader(source.name(), json, listener).readAll();
        }
    }

    private void readAll() {
        while (json.hasNext()) {
            long number = json.line();
            Line line = readLine();
            boolean header = line.format != null || line.joint != null;
            if (header) {
                requireStep();
            }
            try {
                if (header) {
                    start(line);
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

    private Line readLine() {
        Line line = new Line();
        json.beginObject();
        while (json.hasNext()) {
            String key = json.key();
            switch (key) {
                case "format" -> line.format = readFormat();
                case "joint" -> line.joint = readJoint();
                case "beta", "rho", "tau", "gamma", "floor" -> line.numbers.put(key, json.number());
                case "q" -> readMetric(line);
                case "errors" -> readErrors(line);
                case "k" -> line.step = json.integer();
                case "x", "z", "lambda" -> line.arrays.put(key, json.anyNumbers());
                default -> json.skip();
            }
        }
        json.endObject();
        return line;
    }

    private String readFormat() {
        String format = json.string();
        if (!format.equals(FORMAT)) {
            throw json.error("the format is " + Messages.quote(format) + ", but a trace has \"" + FORMAT + "\"");
        }
        return format;
    }

    /** A trace has a joint for each run, so a complaint about its weights needs the line. */
    private JointDistribution readJoint() {
        try {
            return json.joint();
        } catch (InvalidInputException e) {
            if (e.getCause() instanceof InvalidInputException weights) {
                throw new InvalidInputException(place(json.line()) + weights.getMessage(), e);
            }
            throw e;
        }
    }

    private void readMetric(Line line) {
        if (!json.skipNull()) {
            line.arrays.put("q", json.numbers());
        }
    }

    private void readErrors(Line line) {
        if (json.skipNull()) {
            return;
        }
        line.declaresErrors = true;
        json.beginObject();
        while (json.hasNext()) {
            String key = json.key();
            switch (key) {
                case "scale", "power" -> line.numbers.put("errors." + key, json.number());
                default -> json.skip();
            }
        }
        json.endObject();
    }

    private void start(Line line) {
        required(line.format, "format", "header");
        JointDistribution joint = required(line.joint, "joint", "header");
        Limits.requireAlphabets(joint.secrets(), joint.inputs(), joint.targets());
        AdmmParameters parameters = AdmmParameters.of(
                parameter(line, "beta"),
                parameter(line, "rho"),
                parameter(line, "tau"),
                parameter(line, "gamma"),
                parameter(line, "floor"));
        double[] metric = line.arrays.get("q");
        if (metric != null) {
            parameters = parameters.withMetric(metric);
        }
        if (line.declaresErrors) {
            parameters = parameters.withErrors(
                    new ErrorSchedule(parameter(line, "errors.scale"), parameter(line, "errors.power")));
        }
        nextStep = 0;
        listener.start(joint, parameters);
    }

    private static double parameter(Line line, String key) {
        return required(line.numbers.get(key), key, "header");
    }

    private void iterate(Line line) {
        if (headerLine == 0) {
            throw new InvalidInputException("a trace starts with a header, which has \"format\": \"" + FORMAT + "\"");
        }
        long step = required(line.step, "k", "iterate");
        if (step != nextStep) {
            throw new InvalidInputException("k is " + step + ", but " + nextStep
                    + " comes next: a run needs every iterate from k = 0, and a new run needs a new header");
        }
        nextStep++;
        listener.accept(Iterate.of(
                required(line.arrays.get("x"), "x", "iterate"),
                required(line.arrays.get("z"), "z", "iterate"),
                required(line.arrays.get("lambda"), "lambda", "iterate")));
    }

    private static <T> T required(@Nullable T value, String key, String kind) {
        if (value == null) {
            throw new InvalidInputException("this " + kind + " has no \"" + key + "\"");
        }
        return value;
    }
}
