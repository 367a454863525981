package org.ppib.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ppib.io.Dataset;
import org.ppib.io.JsonWriter;
import org.ppib.io.MechanismFile;
import org.ppib.io.RowLookup;
import org.ppib.io.TableOptions;
import org.ppib.model.Figures;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Mechanism;

/** What a mechanism achieves on data that it was not fitted to, when an unseen x draws from P(U) as in a release. */
@Internal
public final class Evaluation {
    /** The parity error that the solvers promise: what is below it is rounding, not leakage. */
    private static final double EXACT = 1e-12;

    private final MechanismFile file;
    private final Dataset data;
    private final Figures figures;
    private final @Nullable SamplingNoise noise;
    private List<String> warnings = List.of();
    private int unseenInputs;
    private double unseenShare;

    /** Measures a mechanism on a data set. */
    public Evaluation(MechanismFile file, Dataset data) {
        this.file = file;
        this.data = data;
        boolean byLabel =
                data.table().isPresent() || (data.labelled() && file.inputs().isPresent());
        Mechanism applied = byLabel ? byLabel() : byPosition();
        figures = Figures.of(data.joint(), applied);
        // The fit has its own sampling error, which the mechanism carries along; the two variances add.
        double variance = 1 / data.sampleSize().orElse(Double.NaN)
                + 1 / Math.max(1, file.sampleSize().orElse(Double.POSITIVE_INFINITY));
        noise = Double.isNaN(variance) || applied.symbols() > SamplingNoise.MOST_SYMBOLS
                ? null
                : SamplingNoise.of(data.joint(), applied, 1 / variance);
    }

    private Mechanism byPosition() {
        if (file.table().isPresent()) {
            throw new InvalidInputException(
                    "the mechanism was fitted to a table, so the problem file needs labels for x to match its rows");
        }
        return file.mechanism();
    }

    private Mechanism byLabel() {
        RowLookup lookup =
                new RowLookup(file, data.table().map(TableOptions::inputs).orElse(List.of("x")));
        double[] inputs = data.joint().inputMarginal();
        double[][] rows = new double[inputs.length][];
        boolean anySeen = false;
        for (int x = 0; x < rows.length; x++) {
            int row = inputs[x] > 0 ? lookup.find(data.inputLabels().get(x)) : 0;
            rows[x] = lookup.distribution(row);
            anySeen |= row >= 0 && inputs[x] > 0;
            if (row < 0) {
                unseenInputs++;
                unseenShare += inputs[x];
            }
        }
        if (!anySeen) {
            throw lookup.nothingSeen();
        }
        warnings = lookup.warnings(unseenInputs > 0, unseenAmount());
        return Mechanism.of(rows);
    }

    private double unseenRecords() {
        return Math.rint(unseenShare * data.sampleSize().orElse(Double.NaN));
    }

    private String unseenAmount() {
        return data.sampleSize().isPresent()
                ? String.format(
                        Locale.ROOT,
                        "%.0f of %.0f records",
                        unseenRecords(),
                        data.sampleSize().getAsDouble())
                : String.format(Locale.ROOT, "%.2g%% of the weight", 100 * unseenShare);
    }

    /** Returns what the user should know about the match between the mechanism and the data. */
    public List<String> warnings() {
        return warnings;
    }

    private boolean withinNoise(SamplingNoise expected) {
        return figures.parityError() <= EXACT || figures.leakage() <= expected.leakageBound();
    }

    /** Prints the figures for a reader. */
    public void print(PrintWriter out, boolean bits) {
        out.println(data.summary());
        out.println();
        out.println(Amounts.row("rate", Amounts.information(figures.rate(), bits), fitted(file.rate(), bits)));
        out.println(Amounts.row("utility", Amounts.information(figures.utility(), bits), fitted(file.utility(), bits)));
        out.println(Amounts.row(
                "leakage",
                Amounts.information(figures.leakage(), bits),
                noise == null
                        ? ""
                        : alone(
                                Amounts.information(noise.leakage(), bits),
                                Amounts.information(noise.leakageBound(), bits))));
        out.println(Amounts.row(
                "|P(u|s)-P(u)|",
                Amounts.number(figures.parityError()),
                noise == null
                        ? ""
                        : alone(Amounts.number(noise.parityError()), Amounts.number(noise.parityErrorBound()))));
        out.println(
                Amounts.row("unseen inputs", Integer.toString(unseenInputs), unseenInputs > 0 ? unseenAmount() : ""));
        out.println();
        out.println(verdict());
    }

    private static String fitted(OptionalDouble nats, boolean bits) {
        return nats.isPresent() ? "in the fit " + Amounts.information(nats.getAsDouble(), bits) : "";
    }

    private static String alone(String mean, String bound) {
        return "noise alone: " + mean + ", 95% under " + bound;
    }

    private String verdict() {
        if (data.joint().secrets() == 1) {
            return "These data have no secret, or one value of it, so they cannot show leakage.";
        } else if (figures.parityError() <= EXACT) {
            return "U is independent of S on these data, to rounding.";
        } else if (noise == null) {
            return "U depends on S in these data. Sampling noise is estimated only for a table of records or whole\n"
                    + "counts, and at most " + SamplingNoise.MOST_SYMBOLS + " symbols.";
        }
        return withinNoise(noise)
                ? "The leakage is within what sampling noise alone would give. That does not show that it is zero."
                : "The leakage is more than sampling noise would give: U tells something about S in these data.";
    }

    /** Writes the figures as one object, in nats. */
    public void write(JsonWriter json) {
        json.beginObject().put("rate", figures.rate()).put("utility", figures.utility());
        json.put("leakage", figures.leakage()).put("parityError", figures.parityError());
        json.key("unseen").beginObject().put("inputs", unseenInputs).put("share", unseenShare);
        json.putOrNull("records", unseenRecords()).endObject().key("noise");
        if (noise == null) {
            json.nullValue();
        } else {
            json.beginObject().put("leakage", noise.leakage()).put("leakage95", noise.leakageBound());
            json.put("parityError", noise.parityError()).put("parityError95", noise.parityErrorBound());
            json.put("includesFit", file.sampleSize().isPresent());
            json.put("explainsLeakage", withinNoise(noise)).endObject();
        }
        data.withWarnings(warnings).writeCounts(json);
        json.endObject();
    }
}
