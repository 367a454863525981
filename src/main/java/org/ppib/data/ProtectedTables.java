package org.ppib.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ppib.io.Dataset;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.table.TextMatching;
import org.ppib.io.text.Messages;
import org.ppib.model.Independence;
import org.ppib.model.Mechanism;
import org.ppib.numeric.DoubleArrays;

/** The {@link GroupDistance} of each secret in each stratum, and the strata and groups that a fit does not share. */
final class ProtectedTables {
    private ProtectedTables() {}

    /**
     * Measures every table of several groups. They share δ equally, so that all their bounds hold together.
     *
     * @param absent the labels of the fit's letters that have no record here
     */
    static List<Evaluation.Distance> measure(
            Dataset data, Mechanism mechanism, List<List<String>> absent, double delta) {
        SecretColumns columns = data.secretColumns();
        List<List<String>> labels = new ArrayList<>(data.secretLabels());
        absent.forEach(label -> labels.add(columns.isPlain() ? label : respelt(label, data.secretLabels())));
        double[][] secretInput = data.joint().secretInput();
        double[][] secretSymbol = new double[labels.size()][mechanism.symbols()];
        double[] sizes = new double[labels.size()];
        for (int s = 0; s < secretInput.length; s++) {
            secretSymbol[s] = mechanism.marginal(secretInput[s]);
            sizes[s] = data.groupSizes().isEmpty() ? 0 : data.groupSizes().get(s);
        }
        Independence independence = columns.on(labels);
        long compared = IntStream.range(0, independence.secrets())
                .mapToObj(independence::tables)
                .flatMap(Arrays::stream)
                .filter(table -> table.length > 1)
                .count();
        List<Evaluation.Distance> distances = new ArrayList<>();
        for (int secret = 0; secret < independence.secrets(); secret++) {
            int[][][] tables = independence.tables(secret);
            double[][][] weights = independence.split(secret, secretSymbol);
            for (int c = 0; c < tables.length; c++) {
                if (tables[c].length > 1) {
                    double[][] shared = shared(tables[c], data);
                    double[] records = new double[shared.length];
                    for (int g = 0; g < records.length; g++) {
                        records[g] = shared[g][g] > 0 ? 1 / shared[g][g] : size(tables[c][g], secretSymbol, sizes);
                    }
                    GroupDistance found = GroupDistance.of(weights[c], records, shared, delta / (double) compared);
                    distances.add(new Evaluation.Distance(
                            columns.group(secret, columns.all()),
                            columns.stratum(labels.get(tables[c][0][0])),
                            found.observed(),
                            found.bound()));
                }
            }
        }
        return distances;
    }

    /** For each two groups, Σab over the shares a and b of them that a cluster holds. All 0 without clusters. */
    private static double[][] shared(int[][] groups, Dataset data) {
        double[][] products = data.sums().clusterProducts();
        double[][] shared = new double[groups.length][groups.length];
        if (products.length == 0) {
            return shared;
        }
        double[] secrets = data.joint().secretMarginal();
        int[][] present = Arrays.stream(groups)
                .map(letters ->
                        Arrays.stream(letters).filter(s -> s < secrets.length).toArray())
                .toArray(int[][]::new);
        double[] masses = Arrays.stream(present)
                .mapToDouble(letters ->
                        Arrays.stream(letters).mapToDouble(s -> secrets[s]).sum())
                .toArray();
        for (int g = 0; g < groups.length; g++) {
            for (int h = 0; h < groups.length; h++) {
                for (int s : present[g]) {
                    for (int t : present[h]) {
                        shared[g][h] += products[s][t] / masses[g] / masses[h];
                    }
                }
            }
        }
        return shared;
    }

    /** Returns how often each group of each secret and stratum gets each symbol. The symbols are these predictions. */
    static List<Evaluation.PredictionRates> rates(Dataset data, Mechanism mechanism, List<String> predictions) {
        SecretColumns columns = data.secretColumns();
        Independence independence = data.joint().independence();
        double[][] secretSymbol = Arrays.stream(data.joint().secretInput())
                .map(mechanism::marginal)
                .toArray(double[][]::new);
        List<Evaluation.PredictionRates> rates = new ArrayList<>();
        for (int secret = 0; secret < independence.secrets(); secret++) {
            int[][][] tables = independence.tables(secret);
            double[][][] weights = independence.split(secret, secretSymbol);
            for (int c = 0; c < tables.length; c++) {
                for (int g = 0; g < tables[c].length; g++) {
                    double total = DoubleArrays.sum(weights[c][g]);
                    Map<String, Double> shares = new LinkedHashMap<>();
                    for (int y = 0; total > 0 && y < predictions.size(); y++) {
                        shares.merge(predictions.get(y), weights[c][g][y] / total, Double::sum);
                    }
                    List<String> label = data.secretLabels().get(tables[c][g][0]);
                    rates.add(new Evaluation.PredictionRates(
                            columns.group(secret, columns.all()),
                            columns.stratum(label),
                            columns.group(secret, label),
                            Collections.unmodifiableMap(shares)));
                }
            }
        }
        return List.copyOf(rates);
    }

    /** Kish's (Σw)²/Σw² of a union of letters, from that of each. For counts it is their sum. */
    private static double size(int[] letters, double[][] weights, double[] sizes) {
        if (letters.length == 1) {
            return sizes[letters[0]];
        }
        double total = 0;
        double squares = 0;
        for (int s : letters) {
            double weight = Arrays.stream(weights[s]).sum();
            total += weight;
            squares += weight > 0 ? weight * weight / sizes[s] : 0;
        }
        return squares > 0 ? total * total / squares : 0;
    }

    /** Spells each value as these labels do, so that a letter falls into their stratum and groups. */
    private static List<String> respelt(List<String> label, List<List<String>> others) {
        List<String> values = new ArrayList<>(label);
        for (int i = 0; i < label.size(); i++) {
            int column = i;
            List<String> known = others.stream().map(other -> other.get(column)).toList();
            String folded = TextMatching.foldLabel(label.get(i));
            if (!known.contains(label.get(i))) {
                known.stream()
                        .filter(value -> TextMatching.foldLabel(value).equals(folded))
                        .findFirst()
                        .ifPresent(value -> values.set(column, value));
            }
        }
        return values;
    }

    /** Names the strata and groups that only one of the fit and the data has. Both have labels of these columns. */
    static List<String> differences(SecretColumns columns, List<List<String>> fitted, List<List<String>> labels) {
        List<String> warnings = new ArrayList<>();
        List<List<String>> strata = fitted.stream().map(columns::stratum).toList();
        List<String> newStrata = labels.stream()
                .map(columns::stratum)
                .filter(stratum -> !strata.contains(stratum))
                .map(stratum -> String.join(", ", stratum))
                .distinct()
                .toList();
        if (!newStrata.isEmpty()) {
            warnings.add("the fit never saw the stratum " + Messages.quote(newStrata) + " of "
                    + Messages.quote(columns.given()) + ", so nothing was done to hide the secret there");
        }
        List<List<String>> inOldStrata = labels.stream()
                .filter(label -> strata.contains(columns.stratum(label)))
                .toList();
        for (int secret = 0; secret < columns.count(); secret++) {
            String name = Messages.quote(columns.group(secret, columns.all()));
            List<String> before = groups(columns, secret, fitted);
            List<String> now = groups(columns, secret, inOldStrata);
            List<String> added = now.stream().filter(g -> !before.contains(g)).toList();
            List<String> lost = before.stream().filter(g -> !now.contains(g)).toList();
            if (!added.isEmpty()) {
                warnings.add("the fit never saw the group " + Messages.quote(added) + " of " + name
                        + ", so nothing was done to hide it");
            }
            if (!lost.isEmpty() && lost.size() < before.size()) {
                warnings.add("no record here is in the group " + Messages.quote(lost) + " of " + name
                        + ", so its distance from the other groups cannot be bounded");
            }
        }
        return warnings;
    }

    private static List<String> groups(SecretColumns columns, int secret, List<List<String>> labels) {
        return labels.stream()
                .map(label -> String.join(", ", columns.group(secret, label))
                        + (columns.given().isEmpty() ? "" : " in " + String.join(", ", columns.stratum(label))))
                .distinct()
                .toList();
    }
}
