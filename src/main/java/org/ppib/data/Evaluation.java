package org.ppib.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.TableOptions;
import org.ppib.io.text.Messages;
import org.ppib.model.Figures;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Mechanism;

/** What a mechanism achieves on data that it was not fitted to, when an unseen x draws from P(U) as in a release. */
public final class Evaluation {
    /** The parity error that the solvers promise: what is below it is rounding, not leakage. */
    private static final double PARITY = 1e-12;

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
        InputMatcher lookup =
                new InputMatcher(file, data.table().map(TableOptions::inputs).orElse(List.of("x")));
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
        warnings = new ArrayList<>(lookup.warnings(unseenInputs > 0, unseenAmount()));
        file.secrets().ifPresent(this::warnOfNewGroups);
        return Mechanism.of(rows);
    }

    private void warnOfNewGroups(List<List<String>> fitted) {
        List<String> groups = data.secretLabels().stream()
                .filter(group -> !group.isEmpty() && !fitted.contains(group))
                .map(group -> String.join(", ", group))
                .toList();
        if (!groups.isEmpty()) {
            warnings.add("the fit never saw the secret's " + (groups.size() == 1 ? "value " : "values ")
                    + Messages.quote(groups) + ", so nothing was done to hide " + (groups.size() == 1 ? "it" : "them"));
        }
    }

    /** Returns the number of records whose x is unseen, or NaN if the weights are not counts. */
    public double unseenRecords() {
        return Math.rint(unseenShare * data.sampleSize().orElse(Double.NaN));
    }

    /** Returns how much of the data is unseen, as in "3 of 100 records". */
    public String unseenAmount() {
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

    /** Returns the mechanism that was measured. */
    public MechanismFile file() {
        return file;
    }

    /** Returns the data that it was measured on. */
    public Dataset data() {
        return data;
    }

    /** Returns the rate, utility and leakage on these data. */
    public Figures figures() {
        return figures;
    }

    /** Returns what sampling alone would leak, where that can be estimated. */
    public Optional<SamplingNoise> noise() {
        return Optional.ofNullable(noise);
    }

    /** Returns the number of values of X that the fit did not have. */
    public int unseenInputs() {
        return unseenInputs;
    }

    /** Returns their share of the weight. */
    public double unseenShare() {
        return unseenShare;
    }

    /** Returns whether U is independent of S on these data, to rounding. */
    public boolean isIndependent() {
        return figures.parityError() <= PARITY;
    }

    /** Returns whether sampling alone explains the leakage. */
    public boolean withinNoise() {
        return isIndependent() || (noise != null && figures.leakage() <= noise.leakageBound());
    }
}
