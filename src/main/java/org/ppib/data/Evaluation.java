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
import org.ppib.io.table.SecretColumns;
import org.ppib.io.text.Messages;
import org.ppib.model.Figures;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Mechanism;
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

    /** Two samples differ in a fingerprint or a rate by far more than this, and two orders of one by far less. */
    static final double SAME_RECORDS = 1e-12;

    private static final double DELTA = 0.05;

    private final MechanismFile file;
    private final Dataset data;
    private final Mechanism applied;
    private final Figures figures;
    private final @Nullable Accuracy accuracy;
    private final List<Distance> distances;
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
        applied = byLabel ? byLabel() : byPosition();
        figures = Figures.of(data.joint(), applied);
        Accuracy found = Accuracy.of(file, data, applied).orElse(null);
        if (found != null && !found.newTargets().isEmpty() && byLabel) {
            warnings.add(
                    "the fit never saw the target " + Messages.quote(found.newTargets()) + ", so it is never guessed");
        }
        accuracy = found == null || found.newTargets().size() == data.joint().targets() ? null : found;
        distances = ProtectedTables.measure(data, applied, byLabel ? absentLetters() : List.of(), DELTA);
        fittedRecords = !heldOut && looksFitted();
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

    /** The rate depends on X alone, so it also betrays the fitted records under another secret, or in an older file. */
    private boolean looksFitted() {
        double fingerprint = data.fingerprints()[0];
        if (Arrays.stream(file.fingerprints()).anyMatch(stated -> Math.abs(stated - fingerprint) <= SAME_RECORDS)) {
            return true;
        }
        boolean sameRoles = file.table()
                .map(table -> table.spec().variables())
                .equals(data.table().map(table -> table.spec().variables()));
        return (!sameRoles || file.fingerprints().length == 0)
                && figures.rate() > SAME_RECORDS
                && Math.abs(figures.rate() - file.rate().orElse(Double.NaN)) <= SAME_RECORDS;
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

    private Mechanism byLabel() {
        InputMatcher lookup = new InputMatcher(file, data.inputNames());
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
        warnings.addAll(lookup.warnings(unseenInputs > 0, unseenAmount()));
        file.secrets().ifPresent(this::warnOfNewGroups);
        return Mechanism.of(rows);
    }

    private void warnOfNewGroups(List<List<String>> fitted) {
        if (!data.secretColumns().isPlain() || !file.secretColumns().isPlain()) {
            if (!data.secretColumns().equals(file.secretColumns())) {
                warnings.add(
                        "the fit made u independent of " + file.secretColumns().words() + ", but these figures are for "
                                + data.secretColumns().words());
            }
            if (hasColumnsOf(fitted)) {
                warnings.addAll(ProtectedTables.differences(data.secretColumns(), fitted, data.secretLabels()));
            }
            return;
        }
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
     * classifier built on U alone. It assumes independent records that had no part in the fit. There is none for the
     * fitted table itself, without a secret, or where the weights give no sample size.
     */
    public OptionalDouble groupDistanceBound() {
        return fittedRecords || data.sampleSize().isEmpty()
                ? OptionalDouble.empty()
                : distances.stream().mapToDouble(Distance::bound).max();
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
        return all;
    }
}
