package org.ppib.conform;

import java.io.StringWriter;
import java.nio.file.Path;
import org.ppib.audit.Auditor;
import org.ppib.conform.design.ScenarioData;
import org.ppib.io.IterateLayout;
import org.ppib.io.TraceLine;
import org.ppib.io.TraceWriter;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** A scenario as two lines: a trace header with the key {@code steps}, and iterate 0. */
final class ScenarioLines {
    /** The answer to a scenario is held in memory. */
    private static final int MOST_STEPS = 100_000;

    private ScenarioLines() {}

    static String write(ScenarioData scenario) {
        StringWriter text = new StringWriter();
        JsonWriter json = JsonWriter.lines(text);
        TraceWriter.writeHeader(json.beginObject(), scenario.joint(), scenario.parameters());
        json.put("steps", scenario.steps()).endObject();
        TraceWriter.writeIterate(json, 0, scenario.start());
        return text.toString();
    }

    static ScenarioData read(Path file) {
        TraceLine header;
        TraceLine first;
        try (JsonReader json = JsonReader.open(file)) {
            header = new TraceLine(json);
            first = new TraceLine(json);
        }
        try {
            double steps = header.steps();
            if (!(steps >= 1 && steps <= MOST_STEPS && steps == Math.rint(steps))) {
                throw new InvalidInputException(
                        "a scenario's header needs \"steps\", a whole number from 1 to " + MOST_STEPS);
            }
            JointDistribution joint = header.joint(first);
            Iterate start = new IterateLayout(joint).iterate(first);
            // The auditor refuses a start whose lengths do not fit, before the program can be blamed for it.
            Auditor auditor = new Auditor();
            auditor.start(joint, header.parameters());
            auditor.accept(start);
            return new ScenarioData(joint.toArray(), header.parameters(), start, (int) steps);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }
}
