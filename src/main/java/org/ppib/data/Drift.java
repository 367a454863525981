package org.ppib.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ppib.io.MechanismFile;
import org.ppib.io.Profile;
import org.ppib.io.table.TableSpec;
import org.ppib.io.text.Messages;
import org.ppib.learn.Encoder;
import org.ppib.learn.Feature;
import org.ppib.numeric.DoubleArrays;

/** Compares each column of X, and the shares of its cells, with those of the fit. That needs no secret. */
final class Drift {
    /** How often a sample of the fitted population may draw a warning, from all tests together. */
    private static final double CHANCE = 0.01;

    /** Rarer labels are pooled with new ones: which of them a fit meets is luck, and looks like a shift. */
    private static final int FEWEST_RECORDS = 20;

    private static final int MOST_NAMED = 5;
    private static final String ADVICE = ". The secret is hidden only in records like the fitted ones: ";

    private final Profile fit;
    private final TableSpec options;
    private final List<Labels> columns = new ArrayList<>();

    /** The weight of each row of the channel, and last that of unseen inputs. */
    private final double[] inputs;

    /** A column without learned cells: for each label, its weight in the fit and now. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Labels(Map<String, double[]> weights, double[] unseen) {}

    private Drift(Profile fit, List<List<String>> labels, TableSpec options) {
        this.fit = fit;
        this.options = options;
        inputs = new double[labels.size() + 1];
        for (int c = 0; options.encoder() == null && c < options.inputs().size(); c++) {
            Map<String, double[]> weights = new LinkedHashMap<>();
            for (int x = 0; x < labels.size(); x++) {
                weights.computeIfAbsent(labels.get(x).get(c), label -> new double[2])[0] += fit.inputs()[x];
            }
            columns.add(new Labels(weights, new double[2]));
        }
    }

    /** For a table that is read with these options. There is none if the file has no profile. */
    static Optional<Drift> of(MechanismFile file, TableSpec options) {
        return file.table()
                .flatMap(table -> file.profile())
                .flatMap(fit -> file.inputs().map(labels -> new Drift(fit, labels, options)));
    }

    /** Adds records with these values of X, as the fit spells them, and this row of the channel or -1. */
    void add(List<String> cells, int row, double weight) {
        inputs[row < 0 ? inputs.length - 1 : row] += weight;
        for (int c = 0; c < columns.size(); c++) {
            Labels column = columns.get(c);
            column.weights.getOrDefault(cells.get(c), column.unseen)[1] += weight;
        }
    }

    /** Names what has moved in so many effective records. With learned cells, they have these weights in the bins. */
    List<String> warnings(double records, double[][] binWeights) {
        List<String> warnings = new ArrayList<>();
        if (!(records > 0 && Double.isFinite(records))) {
            return warnings;
        }
        double chance = CHANCE / 2 / (options.inputs().size() + 1);
        Encoder encoder = options.encoder();
        List<String> others = new ArrayList<>();
        for (int c = 0; c < options.inputs().size(); c++) {
            String name = options.inputs().get(c);
            Optional<String> moved = encoder == null
                    ? ofLabels(columns.get(c), records, chance)
                    : ofFeature(c, encoder.features().get(c), binWeights[c], records, chance);
            if (moved.isPresent() && warnings.size() < MOST_NAMED) {
                warnings.add("column " + Messages.quote(name) + " has changed since the fit: " + moved.get() + ADVICE
                        + "check its unit and its coding, or fit again");
            } else if (moved.isPresent()) {
                others.add(name);
            }
        }
        if (!others.isEmpty()) {
            warnings.add("these columns have changed too: " + Messages.quote(others));
        }
        double[] before = Arrays.copyOf(fit.inputs(), inputs.length);
        if (warnings.isEmpty()
                && compare(before, inputs, 0, inputs.length - 1, records, chance)
                        .isPresent()) {
            warnings.add("no one column has changed since the fit, but the shares of their "
                    + (encoder == null ? "combinations" : "cells") + " have" + ADVICE
                    + "check that the columns are in step, or fit again");
        }
        return warnings;
    }

    private Optional<String> ofLabels(Labels column, double records, double chance) {
        List<String> labels = List.copyOf(column.weights.keySet());
        List<double[]> weights = new ArrayList<>(column.weights.values());
        weights.add(column.unseen);
        double[] before = weights.stream().mapToDouble(both -> both[0]).toArray();
        double[] now = weights.stream().mapToDouble(both -> both[1]).toArray();
        return compare(before, now, 0, labels.size(), records, chance)
                .map(shift -> describe(
                        shift,
                        shift.to() < labels.size() ? Messages.quote(labels.get(shift.to())) : "rare, new or missing"));
    }

    private Optional<String> ofFeature(int c, Feature feature, double[] now, double records, double chance) {
        return compare(fit.columns()[c], now, feature.intervals(), feature.otherBin(), records, chance)
                .map(shift ->
                        describe(shift, bins(shift, feature, options.inputs().get(c))));
    }

    private String bins(Shift shift, Feature feature, String column) {
        int last = shift.to();
        double[] edges = feature.edges();
        if (last > feature.otherBin()) {
            return Messages.quote(feature.labels().get(last - feature.otherBin() - 1));
        } else if (last >= feature.intervals()) {
            return last == feature.otherBin() ? "rare or new" : "missing";
        } else if (edges.length == 0) {
            return "numbers";
        } else if (options.bins().containsKey(column) || options.notations().containsKey(column)) {
            return shift.from() == 0 ? "at the low end" : last == edges.length ? "at the high end" : "in one interval";
        }
        return shift.from() == 0
                ? "below " + plain(edges[last])
                : "from " + plain(edges[last - 1]) + (last < edges.length ? " to " + plain(edges[last]) : " up");
    }

    private static String plain(double edge) {
        return BigDecimal.valueOf(edge).stripTrailingZeros().toPlainString();
    }

    private static String describe(Shift shift, String values) {
        return String.format(
                Locale.ROOT,
                "%.1f%% of its values are %s, against %.1f%% then",
                100 * shift.now(),
                values,
                100 * shift.before());
    }

    /** Compares the bins, after pooling the rare labels in the bin {@code other}. Intervals and the bin after them stay. */
    private Optional<Shift> compare(
            double[] fitted, double[] found, int intervals, int other, double records, double chance) {
        double[] before = fitted.clone();
        double[] now = found.clone();
        double least = FEWEST_RECORDS * DoubleArrays.sum(fitted) / fit.records();
        for (int bin = other == intervals + 1 ? other : 0; bin < before.length; bin++) {
            if (bin != other && before[bin] < least) {
                before[other] += before[bin];
                now[other] += now[bin];
                before[bin] = 0;
                now[bin] = 0;
            }
        }
        return Shift.between(before, fit.records(), now, records, intervals, chance);
    }
}
