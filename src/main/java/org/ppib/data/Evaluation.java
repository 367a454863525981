package org.ppib.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.TableOptions;
import org.ppib.io.count.CountedTable;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.text.Messages;
import org.ppib.model.Figures;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Mechanism;
import org.ppib.model.Predictions;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;

/**
 * What a mechanism achieves on records that it was not fitted to. Every figure is averaged over the draw of U, and an
 * unseen x draws from P(U), as in a release.
 *
 * <pre>{@code
 * Evaluation evaluation = Evaluation.of(MechanismFile.read(Path.of("mechanism.json")), Path.of("new.csv"));
 * OptionalDouble largestParityGap = evaluation.groupDistanceBound();
 * }</pre>
 */
public final class Evaluation {
    /** The parity error that the solvers promise: what is below it is rounding, not leakage. */
    static final double PARITY = 1e-12;

    private static final double DELTA = 0.05;

    private final MechanismFile file;
    private final Dataset data;
    private final Mechanism applied;
    private final Figures figures;
    private final @Nullable Accuracy accuracy;
    private final List<Distance> distances;
    private final List<Distance> predictionDistances = new ArrayList<>();
    private final List<PredictionRates> predictionRates = new ArrayList<>();
    private final boolean fittedRecords;
    private final List<String> warnings = new ArrayList<>();
    private int unseenInputs;
    private double unseenShare;

    /**
     * The group distance of one secret in one stratum.
     *
     * @param secret the secret's columns
     * @param stratum the values of the given columns
     * @param bound what it is at most in the population, or NaN; with 95% confidence all such bounds hold together
     */
    public record Distance(List<String> secret, List<String> stratum, double observed, double bound) {}

    /**
     * How often one group gets each prediction. For the favourable target, that is its acceptance rate.
     *
     * @param secret the secret's columns
     * @param stratum the values of the given columns
     * @param group the values of the secret's columns
     * @param rates for each target that is ever predicted, its share
     */
    public record PredictionRates(
            List<String> secret, List<String> stratum, List<String> group, Map<String, Double> rates) {}

    /** Measures a mechanism on a data set that was read with its bins and cells. */
    @Internal
    public Evaluation(MechanismFile file, Dataset data) {
        this(file, data, false);
    }

    private Evaluation(MechanismFile file, Dataset data, boolean heldOut) {
        this.file = file;
        this.data = data;
        boolean byLabel =
                data.table().isPresent() || (data.labelled() && file.inputs().isPresent());
        applied = byLabel ? byLabel(heldOut) : byPosition();
        figures = Figures.of(data.joint(), applied);
        Accuracy found = Accuracy.of(file, data, applied).orElse(null);
        if (found != null && !found.newTargets().isEmpty() && byLabel) {
            warnings.add(
                    "the fit never saw the target " + Messages.quote(found.newTargets()) + ", so it is never guessed");
        }
        accuracy = found == null || found.newTargets().size() == data.joint().targets() ? null : found;
        List<List<String>> absent = byLabel && !data.isSecretCutAnew() ? absentLetters() : List.of();
        distances = ProtectedTables.measure(data, applied, absent, DELTA);
        file.targetGivenSymbol().ifPresent(posteriors -> measurePrediction(posteriors, absent));
        fittedRecords = !heldOut && FittedRecords.are(data, file, figures);
    }

    /** Measures a saved mechanism on a table or a problem file, with the columns of the fit. */
    public static Evaluation of(MechanismFile file, Path records) {
        return of(file, records, TableOptions.of(List.of(), List.of(), List.of()));
    }

    /** The same, with options for a table that names its columns otherwise or is saved in another way. */
    public static Evaluation of(MechanismFile file, Path records, TableOptions options) {
        if (options.spec().holdout() > 0) {
            throw new InvalidInputException("TableOptions.withHoldout is for a fit: every record is evaluated");
        }
        Dataset data = Dataset.read(records, options, file.table().orElse(null), Settings.defaults());
        Evaluation evaluation = new Evaluation(file, data);
        evaluation.warnings.addAll(0, data.warnings());
        return evaluation;
    }

    /**
     * Measures a solution on the records that its data set held out.
     *
     * @throws InvalidInputException unless the data were read with {@link TableOptions#withHoldout}
     */
    public static Evaluation ofHeldOut(Solution solution, Dataset data) {
        Dataset heldOut = data.heldOut()
                .orElseThrow(() -> new InvalidInputException("no records were held out: see TableOptions.withHoldout"));
        return new Evaluation(MechanismFile.of(solution, data), heldOut, true);
    }

    /** Measures a saved mechanism on the records that its own fit held out. */
    static Evaluation ofHeldOut(MechanismFile file, Dataset heldOut) {
        return new Evaluation(file, heldOut, true);
    }

    /** The prediction is one more mechanism, fixed by the fit: it merges the symbols that have the same likeliest target. */
    private void measurePrediction(double[][] posteriors, List<List<String>> absent) {
        int[] guesses =
                Arrays.stream(posteriors).mapToInt(Predictions::likeliest).toArray();
        int[] targets = Arrays.stream(guesses).distinct().sorted().toArray();
        double[][] rows = new double[applied.inputs()][targets.length];
        for (int u = 0; u < guesses.length; u++) {
            int y = Arrays.binarySearch(targets, guesses[u]);
            for (int x = 0; x < rows.length; x++) {
                rows[x][y] += applied.probability(x, u);
            }
        }
        Mechanism prediction = Mechanism.of(rows);
        List<List<String>> labels = file.targets().orElse(CountedTable.numbered(posteriors[0].length));
        predictionDistances.addAll(ProtectedTables.measure(data, prediction, absent, DELTA));
        predictionRates.addAll(ProtectedTables.rates(
                data,
                prediction,
                Arrays.stream(targets)
                        .mapToObj(y -> String.join(", ", labels.get(y)))
                        .toList()));
    }

    /** Returns the fit's letters of S that have no record here, unless this is another secret altogether. */
    private List<List<String>> absentLetters() {
        List<List<String>> fitted = file.secrets().orElse(List.of());
        int[] places = LabelMatching.places(data.secretLabels(), fitted);
        List<List<String>> absent = IntStream.range(0, fitted.size())
                .filter(group -> Arrays.stream(places).noneMatch(place -> place == group))
                .mapToObj(fitted::get)
                .toList();
        if (absent.isEmpty() || absent.size() == fitted.size()) {
            return List.of();
        } else if (!data.secretColumns().isPlain()) {
            return hasColumnsOf(fitted) ? absent : List.of();
        }
        warnings.add("no record here has the secret "
                + Messages.quote(
                        absent.stream().map(group -> String.join(", ", group)).toList())
                + ", so its distance from the other groups cannot be bounded");
        return absent;
    }

    /** Whether the fit's labels of S have as many secret and given values as these data's. */
    private boolean hasColumnsOf(List<List<String>> fitted) {
        SecretColumns columns = data.secretColumns();
        return file.secretColumns().given().size() == columns.given().size()
                && fitted.stream()
                        .allMatch(label -> label.size() == columns.all().size());
    }

    private Mechanism byPosition() {
        if (file.table().isPresent()) {
            throw new InvalidInputException(
                    "the mechanism was fitted to a table, so the problem file needs labels for x to match its rows");
        }
        return file.mechanism();
    }

    private Mechanism byLabel(boolean heldOut) {
        InputMatcher lookup = new InputMatcher(file, data.inputNames());
        Optional<Drift> drift = data.table().filter(table -> !heldOut).flatMap(table -> Drift.of(file, table.spec()));
        double[] inputs = data.joint().inputMarginal();
        double[][] rows = new double[inputs.length][];
        boolean anySeen = false;
        for (int x = 0; x < rows.length; x++) {
            List<String> known = inputs[x] > 0
                    ? lookup.respelt(data.inputLabels().get(x))
                    : data.inputLabels().get(x);
            int row = inputs[x] > 0 ? lookup.find(known) : 0;
            if (drift.isPresent()) {
                drift.get().add(known, row, inputs[x]);
            }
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
        warnings.addAll(lookup.warnings(unseenInputs > 0, unseenAmount()));
        drift.ifPresent(found -> warnings.addAll(
                found.warnings(data.sums().effectiveSize(), data.sums().binWeights())));
        file.secrets().filter(labels -> !data.isSecretCutAnew()).ifPresent(this::warnOfNewGroups);
        return Mechanism.of(rows);
    }

    private void warnOfNewGroups(List<List<String>> fitted) {
        List<List<String>> labels = LabelMatching.respelt(data.secretLabels(), fitted);
        if (!data.secretColumns().isPlain() || !file.secretColumns().isPlain()) {
            if (!data.secretColumns().equals(file.secretColumns())) {
                warnings.add((file.privacy().isRelaxed()
                                ? "the fit limited what u reveals of "
                                : "the fit made u independent of ")
                        + file.secretColumns().words() + ", but these figures are for "
                        + data.secretColumns().words());
            }
            if (hasColumnsOf(fitted)) {
                warnings.addAll(ProtectedTables.differences(data.secretColumns(), fitted, labels));
            }
            return;
        }
        List<String> groups = labels.stream()
                .filter(group -> !group.isEmpty() && !fitted.contains(group))
                .map(group -> String.join(", ", group))
                .toList();
        if (!groups.isEmpty()) {
            warnings.add("the fit never saw the secret's " + (groups.size() == 1 ? "value " : "values ")
                    + Messages.quote(groups) + ", so nothing was done to hide " + (groups.size() == 1 ? "it" : "them"));
        }
    }

    /** Returns the number of records whose x is unseen, or NaN if the weights are not counts. */
    @Internal
    public double unseenRecords() {
        return Math.rint(unseenShare * data.sampleSize().orElse(Double.NaN));
    }

    /** Returns how much of the data is unseen, as in "3 of 100 records". */
    @Internal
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
        return List.copyOf(warnings);
    }

    /** Returns the mechanism that was measured. */
    @Internal
    public MechanismFile file() {
        return file;
    }

    /** Returns the data that it was measured on. */
    @Internal
    public Dataset data() {
        return data;
    }

    /** Returns the rate, utility and leakage on these data. */
    public Figures figures() {
        return figures;
    }

    /** Returns what sampling alone would leak, where that can be estimated. */
    @Internal
    public Optional<SamplingNoise> noise() {
        // The fit has its own sampling error, which the mechanism carries along; the two variances add.
        double variance = 1 / data.sampleSize().orElse(Double.NaN)
                + 1 / Math.max(1, file.sampleSize().orElse(Double.POSITIVE_INFINITY));
        return Double.isNaN(variance) || applied.symbols() > SamplingNoise.MOST_SYMBOLS
                ? Optional.empty()
                : Optional.of(SamplingNoise.of(data.joint(), applied, 1 / variance));
    }

    /** Returns the number of values of X that the fit did not have. */
    @Internal
    public int unseenInputs() {
        return unseenInputs;
    }

    /** Returns the share of the weight whose x the fit did not have. With learned cells it is 0. */
    public double unseenShare() {
        return unseenShare;
    }

    /** Returns whether U is independent of S on these data, to rounding. */
    @Internal
    public boolean isIndependent() {
        return figures.parityError() <= PARITY;
    }

    /** Returns how often the fit's likeliest target for u is right, if the file says which that is. */
    public OptionalDouble accuracy() {
        return accuracy == null ? OptionalDouble.empty() : OptionalDouble.of(accuracy.bySymbol());
    }

    /** Returns how often the fit's commonest target is right. */
    public OptionalDouble majorityAccuracy() {
        return accuracy == null ? OptionalDouble.empty() : OptionalDouble.of(accuracy.majority());
    }

    /**
     * Returns the log loss that the fit's P(y|u) saves on these records, or NaN. With many symbols and few records, their
     * own I(U;Y) overstates the population's, and this does not.
     */
    @Internal
    public double predictiveUtility() {
        return accuracy == null ? Double.NaN : accuracy.gain();
    }

    /** Returns the largest total variation between two groups' P(U|s) in these records, over all secrets and strata. */
    public double groupDistance() {
        return distances.stream().mapToDouble(Distance::observed).max().orElse(0);
    }

    /**
     * Returns a 95% upper bound on that distance in the population, and so on the demographic-parity gap of every
     * classifier built on U alone. It assumes independent records or clusters that had no part in the fit. There is none for the
     * fitted table itself, without a secret, or where the weights give no sample size.
     */
    public OptionalDouble groupDistanceBound() {
        return bound(distances);
    }

    private OptionalDouble bound(List<Distance> found) {
        return fittedRecords || data.sampleSize().isEmpty()
                ? OptionalDouble.empty()
                : found.stream().mapToDouble(Distance::bound).max();
    }

    /** Returns the group distance of the likeliest target for u alone, if the file says which that is. */
    public OptionalDouble predictionDistance() {
        return predictionRates.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(predictionDistances.stream()
                        .mapToDouble(Distance::observed)
                        .max()
                        .orElse(0));
    }

    /** Returns a 95% upper bound on that distance in the population, on the terms of {@link #groupDistanceBound}. */
    public OptionalDouble predictionDistanceBound() {
        return bound(predictionDistances);
    }

    /** Returns how often each group gets each prediction, for each secret and stratum. */
    public List<PredictionRates> predictionRates() {
        return List.copyOf(predictionRates);
    }

    /** Returns whether sampling alone, as estimated, would leak as much as these data show. */
    @Internal
    public boolean isWithin(@Nullable SamplingNoise noise) {
        return isIndependent() || (noise != null && figures.leakage() <= noise.leakageBound());
    }

    /** Returns the distance and its bound for each secret, in each stratum that has several groups. */
    public List<Distance> groupDistances() {
        return groupDistanceBound().isPresent()
                ? List.copyOf(distances)
                : distances.stream()
                        .map(found -> new Distance(found.secret(), found.stratum(), found.observed(), Double.NaN))
                        .toList();
    }

    /** Returns whether these were recognised as the records of the fit. A part of them cannot be recognised. */
    public boolean isFittedData() {
        return fittedRecords;
    }

    /** Returns the main figures by their keys in JSON. One that is not known is NaN. */
    @Internal
    public Map<String, Double> byKey() {
        Map<String, Double> all = new LinkedHashMap<>();
        all.put("rate", figures.rate());
        all.put("utility", figures.utility());
        all.put("predictiveUtility", predictiveUtility());
        all.put("leakage", figures.leakage());
        all.put("parityError", figures.parityError());
        all.put("accuracy", accuracy().orElse(Double.NaN));
        all.put("majorityAccuracy", majorityAccuracy().orElse(Double.NaN));
        all.put("groupDistance", groupDistance());
        all.put("groupDistanceBound", groupDistanceBound().orElse(Double.NaN));
        all.put("predictionDistance", predictionDistance().orElse(Double.NaN));
        all.put("predictionDistanceBound", predictionDistanceBound().orElse(Double.NaN));
        return all;
    }
}
