package org.ppib.report;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ppib.data.Evaluation;
import org.ppib.data.EvaluationJson;
import org.ppib.data.SamplingNoise;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.Promise;
import org.ppib.io.TableOptions;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.table.TableSpec;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.model.Figures;

/** What {@code ppib evaluate} found, as text or as JSON. */
public final class EvaluationText {
    /** More groups or predictions than this are left to the JSON. */
    private static final int MOST_SHOWN = 12;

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
        out.println(data.summary(file.privacy().isRelaxed()));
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
        printDistance(out, "group distance", evaluation.groupDistance(), evaluation.groupDistanceBound());
        evaluation
                .predictionDistance()
                .ifPresent(distance ->
                        printDistance(out, "prediction gap", distance, evaluation.predictionDistanceBound()));
        out.println(Units.row(
                "unseen inputs",
                Integer.toString(evaluation.unseenInputs()),
                evaluation.unseenInputs() > 0 ? evaluation.unseenAmount() : ""));
        if (!data.secretColumns().isPlain()) {
            printDistances(out);
        }
        printRates(out);
        out.println();
        out.println(verdict());
        if (!evaluation.groupDistances().isEmpty()) {
            out.println();
            out.println(guarantee());
        }
    }

    private static void printDistance(PrintWriter out, String name, double distance, OptionalDouble bound) {
        out.println(Units.row(
                name,
                Units.number(distance),
                bound.isPresent()
                        ? "in the population, 95% sure: at most "
                                + percent(bound.getAsDouble()).movePointLeft(2)
                        : ""));
    }

    private void printRates(PrintWriter out) {
        List<Evaluation.PredictionRates> groups = evaluation.predictionRates();
        if (groups.size() < 2
                || groups.size() > MOST_SHOWN
                || groups.get(0).rates().size() > MOST_SHOWN) {
            return;
        }
        out.println();
        out.println("What release --predict gives each group:");
        for (Evaluation.PredictionRates group : groups) {
            out.println("  " + (data.secretColumns().count() > 1 ? Messages.quote(group.secret()) + " " : "")
                    + Messages.quote(group.group())
                    + (group.stratum().isEmpty() ? "" : " in " + Messages.quote(group.stratum())) + ": "
                    + group.rates().entrySet().stream()
                            .map(rate -> String.format(
                                    Locale.ROOT, "%s %.1f%%", Messages.printable(rate.getKey()), 100 * rate.getValue()))
                            .collect(Collectors.joining(", ")));
        }
    }

    /** Names the groups that the guarantee compares. */
    private String groups() {
        SecretColumns columns = data.secretColumns();
        List<String> parts = new ArrayList<>();
        for (int secret = 0; secret < columns.count(); secret++) {
            List<String> names = columns.group(secret, columns.all());
            Set<String> groups = new LinkedHashSet<>();
            for (List<String> label : data.secretLabels()) {
                groups.add(String.join(", ", columns.group(secret, label)));
            }
            parts.add("the groups " + Messages.quote(List.copyOf(groups))
                    + (names.isEmpty() ? "" : " of " + Messages.quote(names)));
        }
        return String.join(", or ", parts);
    }

    private static String binCaveat(TableSpec table) {
        return table.secrets().stream()
                .filter(table::binsSecret)
                .map(column -> "\nThat says nothing of differences within a bin of " + Messages.quote(column)
                        + ": evaluate with --bin and more bins measures them.")
                .collect(Collectors.joining());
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
        TableSpec table = data.table().map(TableOptions::spec).orElse(TableSpec.EMPTY);
        return "With 95% confidence, no classifier built on u alone has a demographic-parity gap above "
                + percent(bound) + " percentage points\nbetween " + groups()
                + (data.secretColumns().isPlain()
                        ? ""
                        : "\nfor " + data.secretColumns().words())
                + " in the population that these records come from.\nThat holds if "
                + table.cluster()
                        .map(column -> "the clusters of " + Messages.quote(column))
                        .orElse("they")
                + " were drawn independently, and had no part in the fit."
                + binCaveat(table)
                + (table.isSurvey() ? "\nThe survey weights are taken as fixed and right." : "")
                + (table.isSurvey() && table.cluster().isEmpty() ? " Records drawn in clusters need --cluster." : "");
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
        } else if (file.privacy().isRelaxed()) {
            return Promise.of(file.privacy(), file.secretColumns())
                    + (evaluation.isFittedData()
                            ? ""
                            : "\nOn other records that is approximate, and sampling noise adds to the figures above.");
        } else if (evaluation.isIndependent()) {
            return "U is independent of "
                    + (data.secretColumns().isPlain()
                            ? "S"
                            : data.secretColumns().words()) + " on these data, to rounding.";
        } else if (noise == null) {
            return "U depends on S in these data. Sampling noise is estimated only for a table of records or whole\n"
                    + "counts, and at most " + SamplingNoise.MOST_SYMBOLS + " symbols.";
        }
        return evaluation.isWithin(noise)
                ? "The leakage is within what sampling noise alone would give. That does not show that it is zero."
                : "The leakage is more than sampling noise would give: U tells something about S in these data.";
    }

    /** Writes the figures as one object, in nats. */
    public void write(JsonWriter json) {
        EvaluationJson.write(json, evaluation, noise);
    }
}
