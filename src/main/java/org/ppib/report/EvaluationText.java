package org.ppib.report;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ppib.data.Evaluation;
import org.ppib.data.SamplingNoise;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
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
        evaluation
                .accuracy()
                .ifPresent(accuracy -> out.println(Units.row(
                        "accuracy",
                        Units.number(accuracy),
                        "the commonest target alone: "
                                + Units.number(evaluation.majorityAccuracy().orElseThrow()))));
        out.println(Units.row(
                "leakage",
                units.brief(figures.leakage()),
                noise == null ? "" : alone(units.brief(noise.leakage()), units.brief(noise.leakageBound()))));
        out.println(Units.row(
                data.secretColumns().given().isEmpty() ? "|P(u|s)-P(u)|" : "parity error",
                Units.number(figures.parityError()),
                noise == null ? "" : alone(Units.number(noise.parityError()), Units.number(noise.parityErrorBound()))));
        OptionalDouble bound = evaluation.groupDistanceBound();
        out.println(Units.row(
                "group distance",
                Units.number(evaluation.groupDistance()),
                bound.isPresent()
                        ? "in the population, 95% sure: at most "
                                + percent(bound.getAsDouble()).movePointLeft(2)
                        : ""));
        out.println(Units.row(
                "unseen inputs",
                Integer.toString(evaluation.unseenInputs()),
                evaluation.unseenInputs() > 0 ? evaluation.unseenAmount() : ""));
        if (!data.secretColumns().isPlain()) {
            printDistances(out);
        }
        out.println();
        out.println(verdict());
        if (!evaluation.groupDistances().isEmpty()) {
            out.println();
            out.println(guarantee());
        }
    }

    private void printDistances(PrintWriter out) {
        out.println();
        out.println("The leakage is " + data.secretColumns().leakage("U") + ".");
        for (Evaluation.Distance distance : evaluation.groupDistances()) {
            out.println("Group distance of " + Messages.quote(distance.secret())
                    + (distance.stratum().isEmpty() ? "" : " in the stratum " + Messages.quote(distance.stratum()))
                    + ": " + Units.number(distance.observed())
                    + (Double.isNaN(distance.bound())
                            ? ""
                            : ", in the population at most "
                                    + percent(distance.bound()).movePointLeft(2)));
        }
    }

    /** Rounded up, so that a bound stays true as it is shown. */
    private static BigDecimal percent(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).setScale(1, RoundingMode.CEILING);
    }

    private String guarantee() {
        if (evaluation.isFittedData()) {
            return "These records include those that the mechanism was fitted on, so they give no bound for new data.\n"
                    + "Evaluate other records, or fit with --holdout.";
        } else if (evaluation.groupDistanceBound().isEmpty()) {
            return "A bound for new data needs a sample size: records, whole counts or --survey-weight.";
        }
        double bound = evaluation.groupDistanceBound().getAsDouble();
        if (bound == 1) {
            return "These records guarantee nothing for new data"
                    + (evaluation.groupDistances().size() > 1 ? " in at least one of those comparisons" : "")
                    + ": a group has too few of them, or u gives it away.";
        }
        boolean survey = data.table().filter(table -> table.spec().isSurvey()).isPresent();
        return "With 95% confidence, no classifier built on u alone has a demographic-parity gap above "
                + percent(bound)
                + " percentage points"
                + (data.secretColumns().isPlain()
                        ? ""
                        : "\nfor " + data.secretColumns().words())
                + "\nin the population that these records come from. That holds if they were drawn independently, and had no part in the fit."
                + (survey
                        ? "\nThe survey weights are taken as fixed and right. Records drawn in clusters need a wider bound."
                        : "");
    }

    private boolean withinNoise() {
        return evaluation.isIndependent() || (noise != null && figures.leakage() <= noise.leakageBound());
    }

    private static String fitted(OptionalDouble nats, Units units) {
        return nats.isPresent() ? "in the fit " + units.brief(nats.getAsDouble()) : "";
    }

    private static String alone(String mean, String bound) {
        return "noise alone: " + mean + ", 95% under " + bound;
    }

    private String verdict() {
        if (!data.secretColumns().isPlain() && evaluation.groupDistances().isEmpty()) {
            return "No stratum of these data has two groups, so they cannot show leakage.";
        } else if (data.joint().secrets() == 1) {
            return "These data have no secret, or one value of it, so they cannot show leakage.";
        } else if (evaluation.isIndependent()) {
            return "U is independent of "
                    + (data.secretColumns().isPlain()
                            ? "S"
                            : data.secretColumns().words()) + " on these data, to rounding.";
        } else if (noise == null) {
            return "U depends on S in these data. Sampling noise is estimated only for a table of records or whole\n"
                    + "counts, and at most " + SamplingNoise.MOST_SYMBOLS + " symbols.";
        }
        return withinNoise()
                ? "The leakage is within what sampling noise alone would give. That does not show that it is zero."
                : "The leakage is more than sampling noise would give: U tells something about S in these data.";
    }

    /** Writes the figures as one object, in nats. */
    public void write(JsonWriter json) {
        json.beginObject();
        evaluation.byKey().forEach(json::putOrNull);
        if (!data.secretColumns().isPlain()) {
            json.key("groupDistances").beginArray();
            for (Evaluation.Distance distance : evaluation.groupDistances()) {
                json.beginObject()
                        .key("secret")
                        .value(distance.secret())
                        .key("stratum")
                        .value(distance.stratum());
                json.put("distance", distance.observed())
                        .putOrNull("bound", distance.bound())
                        .endObject();
            }
            json.endArray();
        }
        json.put("fittedData", evaluation.isFittedData());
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
            json.put("explainsLeakage", withinNoise()).endObject();
        }
        data.withWarnings(evaluation.warnings()).writeCounts(json);
        json.endObject();
    }
}
