package org.ppib.io;

import java.nio.file.Path;
import java.util.Arrays;
import org.ppib.io.text.AtomicFile;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Internal;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.RunListener;

/**
 * Streams runs to a file in the format {@code ppib-trace/1}, in constant memory. The file appears at {@link #commit},
 * so a run that is cut short never leaves a trace that looks whole.
 *
 * <pre>{@code
 * try (TraceWriter trace = TraceWriter.create(path)) {
 *     trace.start(joint, parameters);
 *     trace.accept(iterate); // for k = 0, 1, 2, …
 *     trace.commit();
 * }
 * }</pre>
 */
public final class TraceWriter implements RunListener, AutoCloseable {
    private final AtomicFile file;
    private final JsonWriter json;
    private long step;

    private TraceWriter(AtomicFile file) {
        this.file = file;
        json = JsonWriter.lines(file.writer());
    }

    /**
     * Starts a trace.
     *
     * @throws org.ppib.model.InvalidInputException if the target cannot be written, or is one of the inputs
     */
    public static TraceWriter create(Path target, Path... inputs) {
        return new TraceWriter(AtomicFile.create(target, inputs));
    }

    @Override
    public void start(JointDistribution joint, AdmmParameters parameters) {
        writeHeader(json.beginObject(), joint, parameters);
        json.endObject();
        step = 0;
    }

    /** Writes the keys of a header into an open object. */
    @Internal
    public static void writeHeader(JsonWriter json, JointDistribution joint, AdmmParameters parameters) {
        joint.independence().requirePlain("a trace");
        double[] metric = parameters.metric(joint.inputs());
        json.put("format", TraceReader.FORMAT)
                .put("beta", parameters.beta())
                .put("rho", parameters.penalty())
                .put("tau", parameters.perturbation())
                .put("gamma", parameters.proximalWeight())
                .put("floor", parameters.floor());
        ErrorSchedule errors = parameters.errors();
        if (errors.scale() > 0) {
            json.key("errors").beginObject();
            json.put("scale", errors.scale()).put("power", errors.power()).endObject();
        }
        if (Arrays.stream(metric).anyMatch(weight -> weight != 1)) {
            json.key("q").value(metric);
        }
        json.key("joint").value(joint.toArray());
    }

    @Override
    public void accept(Iterate iterate) {
        writeIterate(json, step++, iterate);
    }

    /** Writes one iterate as an object. */
    @Internal
    public static void writeIterate(JsonWriter json, long k, Iterate iterate) {
        json.beginObject().put("k", k);
        write(json, "x", iterate.x());
        write(json, "z", iterate.z());
        write(json, "lambda", iterate.lambda());
        json.endObject();
    }

    /** JSON has no NaN or infinity, so they go as strings: a run that broke down is the one most worth auditing. */
    private static void write(JsonWriter json, String key, double[] entries) {
        json.key(key).beginArray();
        for (double entry : entries) {
            if (Double.isFinite(entry)) {
                json.value(entry);
            } else {
                json.value(Double.toString(entry));
            }
        }
        json.endArray();
    }

    /** Puts the finished trace in its place. */
    public void commit() {
        file.commit();
    }

    /** Discards the trace unless it was committed. */
    @Override
    public void close() {
        file.close();
    }
}
