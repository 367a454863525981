package org.ppib.report;

import java.io.PrintWriter;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ppib.data.Evaluation;
import org.ppib.data.SamplingNoise;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.Figures;

/** What {@code ppib evaluate} found, as text or as JSON. */
public final class EvaluationText {
    private final Evaluation evaluation;
    private final MechanismFile file;
    private final Dataset data;
    private final Figures figures;
    private final @Nullable SamplingNoise noise;

    /** Shows an evaluation. */
    public EvaluationText(Evaluation evaluation) {
        this.evaluation = evaluation;
        file = evaluation.file();
        data = evaluation.data();
        figures = evaluation.figures();
        noise = evaluation.noise().orElse(null);
    }

    /** Prints the figures for a reader. */
    public void print(PrintWriter out, Units units) {
        out.println(data.summary());
        out.println();
        out.println(Units.row("rate", units.brief(figures.rate()), fitted(file.rate(), units)));
        out.println(Units.row("utility", units.brief(figures.utility()), fitted(file.utility(), units)));
        out.println(Units.row(
                "leakage",
                units.brief(figures.leakage()),
                noise == null ? "" : alone(units.brief(noise.leakage()), units.brief(noise.leakageBound()))));
        out.println(Units.row(
                "|P(u|s)-P(u)|",
                Units.number(figures.parityError()),
                noise == null ? "" : alone(Units.number(noise.parityError()), Units.number(noise.parityErrorBound()))));
        out.println(Units.row(
                "unseen inputs",
                Integer.toString(evaluation.unseenInputs()),
                evaluation.unseenInputs() > 0 ? evaluation.unseenAmount() : ""));
        out.println();
        out.println(verdict());
    }

    private static String fitted(OptionalDouble nats, Units units) {
        return nats.isPresent() ? "in the fit " + units.brief(nats.getAsDouble()) : "";
    }

    private static String alone(String mean, String bound) {
        return "noise alone: " + mean + ", 95% under " + bound;
    }

    private String verdict() {
        if (data.joint().secrets() == 1) {
            return "These data have no secret, or one value of it, so they cannot show leakage.";
        } else if (evaluation.isIndependent()) {
            return "U is independent of S on these data, to rounding.";
        } else if (noise == null) {
            return "U depends on S in these data. Sampling noise is estimated only for a table of records or whole\n"
                    + "counts, and at most " + SamplingNoise.MOST_SYMBOLS + " symbols.";
        }
        return evaluation.withinNoise()
                ? "The leakage is within what sampling noise alone would give. That does not show that it is zero."
                : "The leakage is more than sampling noise would give: U tells something about S in these data.";
    }

    /** Writes the figures as one object, in nats. */
    public void write(JsonWriter json) {
        json.beginObject().put("rate", figures.rate()).put("utility", figures.utility());
        json.put("leakage", figures.leakage()).put("parityError", figures.parityError());
        json.key("unseen")
                .beginObject()
                .put("inputs", evaluation.unseenInputs())
                .put("share", evaluation.unseenShare());
        json.putOrNull("records", evaluation.unseenRecords()).endObject().key("noise");
        if (noise == null) {
            json.nullValue();
        } else {
            json.beginObject().put("leakage", noise.leakage()).put("leakage95", noise.leakageBound());
            json.put("parityError", noise.parityError()).put("parityError95", noise.parityErrorBound());
            json.put("includesFit", file.sampleSize().isPresent());
            json.put("explainsLeakage", evaluation.withinNoise()).endObject();
        }
        data.withWarnings(evaluation.warnings()).writeCounts(json);
        json.endObject();
    }
}
