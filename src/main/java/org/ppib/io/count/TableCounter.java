package org.ppib.io.count;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ppib.io.table.Binning;
import org.ppib.io.table.Column;
import org.ppib.io.table.FeatureColumns;
import org.ppib.io.table.Header;
import org.ppib.io.table.SpecResolver;
import org.ppib.io.table.Table;
import org.ppib.io.table.TableSpec;
import org.ppib.io.table.ValueCodes;
import org.ppib.io.table.Wildcard;
import org.ppib.io.text.Limits;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.learn.ColumnValues;
import org.ppib.learn.Encoder;
import org.ppib.learn.Hashing;
import org.ppib.learn.TrainingSample;
import org.ppib.model.InvalidInputException;
import org.ppib.solve.Settings;

/**
 * Counts the records of a table into a joint distribution, in memory that follows the distinct cells. A record is a
 * value for each column that is read exactly, then its learned cell, then its weight.
 */
public final class TableCounter {
    private static final int PROGRESS_EVERY = 4096;

    private final Table table;
    private final TableSpec options;
    private final Settings settings;
    private final List<Integer> indices = new ArrayList<>();
    private final Map<Integer, Integer> places = new HashMap<>();
    private final Set<Integer> cutAnew = new HashSet<>();
    private final List<String> names = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Integer> limits = new ArrayList<>();
    private final @Nullable FeatureColumns features;
    private final WeightedRecords records;
    private final Tally fitted;
    private final Tally heldOut;
    private final int[] codes;
    private final int binnedTarget;
    private final long seed;
    private final long labelBytes = Runtime.getRuntime().maxMemory() / 3;
    private final List<String> learningWarnings = new ArrayList<>();
    private @Nullable Encoder encoder;
    private long cluster;
    private long rowsCounted;

    private TableCounter(Table table, Settings settings) {
        this.table = table;
        this.settings = settings;
        options = table.options();
        seed = Objects.requireNonNullElse(options.holdoutSeed(), settings.seed());
        encoder = options.encoder();
        features = options.isLearning() || encoder != null ? new FeatureColumns(table) : null;
        // Of the columns behind learned cells, only those whose quantiles may have to be found are read exactly.
        int[] exact = places(
                options.inputs().stream()
                        .filter(name -> features == null || Column.binsOf(table, table.column(name)) != null)
                        .toList(),
                Limits.INPUTS);
        int[] targets = places(options.targets(), Limits.TARGETS);
        int[] secrets = options.secretColumns().all().stream()
                .mapToInt(this::secretPlace)
                .toArray();
        binnedTarget = targets.length == 1 && columns.get(targets[0]) instanceof Column.Binned ? targets[0] : -1;
        int[] inputs = features == null ? exact : new int[] {columns.size()};
        fitted = new Tally(inputs, targets, secrets);
        heldOut = new Tally(inputs, targets, secrets);
        codes = new int[columns.size() + 1];
        for (String binned : options.bins().keySet()) {
            if (!indices.contains(table.column(binned))) {
                throw table.error("TableOptions.withBins names " + Messages.quote(binned)
                        + ", which is not in TableOptions.inputs, TableOptions.targets or TableOptions.secrets"
                        + (options.secretColumns().given().isEmpty() ? "" : ", nor in TableOptions.withGiven"));
            }
        }
        records = new WeightedRecords(table);
    }

    /** Counts a table. The settings give the seed, the threads and the listener for learning and holding out. */
    public static CountedTable count(TextSource source, TableSpec options, Settings settings) {
        List<String> wanted = options.variables();
        if (wanted.size() > 1) {
            wanted.remove(Wildcard.ALL);
        }
        Table table = new Table(source, options, wanted);
        if (table.options().inputs().isEmpty() || options.targets().isEmpty()) {
            throw new InvalidInputException(source.name()
                    + " is not a problem file. As a table it needs TableOptions.inputs for the data, TableOptions.targets for the target and TableOptions.secrets for the secret. "
                    + Header.describe(table.layout().names()));
        }
        TableCounter counter = new TableCounter(table, settings);
        if (options.isLearning() || options.holdout() > 0 || table.isClustered()) {
            counter.countStored();
        } else {
            counter.countInOrder();
        }
        return counter.counted();
    }

    private int[] places(List<String> variable, int limit) {
        return variable.stream().mapToInt(name -> place(name, limit)).toArray();
    }

    private int place(String name, int limit) {
        int place = places.computeIfAbsent(
                table.column(name), index -> addColumn(name, Column.binsOf(table, index), limit));
        limits.set(place, Math.min(limit, limits.get(place)));
        return place;
    }

    /** A secret that is cut anew is read apart, since the same column keeps the fit's bins in another role. */
    private int secretPlace(String name) {
        Binning bins = options.secretBins().get(name);
        if (bins == null) {
            return place(name, Limits.SECRETS);
        }
        cutAnew.add(columns.size());
        return addColumn(name, bins, Limits.SECRETS);
    }

    private int addColumn(String name, @Nullable Binning bins, int limit) {
        int index = table.column(name);
        indices.add(index);
        names.add(name);
        columns.add(
                bins == null ? new Column.Text(table, index, new ValueCodes()) : new Column.Binned(table, index, bins));
        limits.add(limit);
        return columns.size() - 1;
    }

    private double[] newRecord() {
        return new double[columns.size() + 2];
    }

    private boolean hasQuantiles() {
        return columns.stream()
                .anyMatch(column ->
                        column instanceof Column.Binned binned && binned.bins().quantiles() > 0);
    }

    private void countInOrder() {
        if (!hasQuantiles()) {
            readEncoded(record -> add(fitted, record));
            return;
        }
        try (SpillFile spool = new SpillFile(newRecord().length)) {
            readEncoded(spool::add);
            findQuantiles(spool);
            spool.forEach(record -> add(fitted, record));
        }
    }

    private void readEncoded(Consumer<double[]> action) {
        FeatureColumns raw = features;
        Encoder saved = encoder;
        if (raw == null || saved == null) {
            readAll(action);
            return;
        }
        readAll(record -> {
            record[columns.size()] = raw.cell(saved, records.weight());
            action.accept(record);
        });
        raw.reportNewValues();
    }

    /** Bins and cells come from the fitted part alone, and both parts are then counted with them. */
    private void countStored() {
        // A saved encoder waits too, so that a check hashes and splits the rows as the fit did.
        FeatureColumns raw = features;
        int width = raw == null ? 0 : options.inputs().size();
        try (StoredRecords stored = new StoredRecords(newRecord().length, width, options.holdout(), seed)) {
            ColumnValues none = new ColumnValues(0);
            readAll(record -> {
                none.setCluster(raw == null ? table.cluster() : 0);
                stored.add(record, hash(record), raw == null ? none : raw.read());
            });
            if (table.isClustered()) {
                fitted.clusters = new ClusterProducts(records.total());
                heldOut.clusters = new ClusterProducts(records.total());
            }
            boolean counts = records.areCounts();
            if (hasQuantiles()) {
                try (SpillFile spool = new SpillFile(newRecord().length)) {
                    stored.forEach(counts, row -> pass(row.record(), row.fitted(), spool::add));
                    findQuantiles(spool);
                }
            }
            Encoder learned = raw != null && options.isLearning() ? learn(stored, raw) : encoder;
            if (learned == null || raw == null) {
                stored.forEach(counts, row -> add(row, stored));
            } else {
                stored.forEach(counts, values -> raw.encode(learned, values), settings.threads(), (row, encoded) -> {
                    row.record()[columns.size()] = raw.count(learned, encoded, row.fitted());
                    add(row, stored);
                });
            }
        }
        if (raw != null && options.holdout() == 0) {
            raw.reportNewValues();
        }
        if (fitted.rows == 0 || (options.holdout() > 0 && heldOut.rows == 0)) {
            throw emptyPart();
        }
    }

    private void add(StoredRecords.Row row, StoredRecords stored) {
        cluster = row.cluster();
        pass(row.record(), row.fitted(), record -> add(fitted, record));
        pass(row.record(), row.heldOut(), record -> add(heldOut, record));
        showProgress("counting rows", ++rowsCounted, stored.size());
    }

    private InvalidInputException emptyPart() {
        return table.error("with so few " + (table.isClustered() ? "clusters" : "records")
                + ", TableOptions.withHoldout leaves one of the two parts empty");
    }

    private static void pass(double[] record, double weight, Consumer<double[]> action) {
        if (weight > 0) {
            record[record.length - 1] = weight;
            action.accept(record);
        }
    }

    private Encoder learn(StoredRecords stored, FeatureColumns raw) {
        raw.settleNotations();
        CellLearning learning = new CellLearning(table, raw);
        boolean counts = records.areCounts();
        double expected = (1 - options.holdout()) * (counts ? records.total() : (double) stored.size());
        TrainingSample sample = new TrainingSample(expected, options.inputs().size(), seed);
        List<List<String>> texts = columns.stream().map(Column::texts).toList();
        stored.forEach(counts, raw::resolved, settings.threads(), (row, values) -> {
            List<String> outcomes = new ArrayList<>();
            for (List<Integer> combined : learning.outcomeColumns()) {
                StringBuilder label = new StringBuilder();
                for (int index : combined) {
                    int c = indices.indexOf(index);
                    label.append(texts.get(c).get(columns.get(c).code(row.record()[c])))
                            .append('\0');
                }
                outcomes.add(label.toString());
            }
            if (row.fitted() > 0) {
                sample.offer(values, outcomes, counts ? row.fitted() : 1, counts ? 1 : row.fitted());
            }
        });
        if (sample.size() == 0) {
            throw emptyPart();
        }
        Encoder learned = learning.learn(sample, seed, settings);
        learningWarnings.addAll(learning.warnings());
        encoder = learned;
        return learned;
    }

    /** Hashes the current record by its text, since its codes follow the order of the file. */
    private long hash(double[] record) {
        long hash = 0;
        for (int c = 0; c < record.length; c++) {
            hash = c < columns.size() && columns.get(c) instanceof Column.Text
                    ? Hashing.mix(hash, table.cell(indices.get(c)))
                    : Hashing.mix(hash, Double.doubleToLongBits(record[c]));
        }
        return hash;
    }

    private void findQuantiles(SpillFile spool) {
        for (int c = 0; c < columns.size(); c++) {
            if (columns.get(c) instanceof Column.Binned column && column.bins().quantiles() > 0) {
                int wanted = column.bins().quantiles();
                column.setBins(Quantiles.bins(spool, c, wanted));
                if (features != null && !cutAnew.contains(c)) {
                    features.setBins(indices.get(c), column.bins());
                }
                int found = column.bins().edges().length + 1;
                if (found < wanted) {
                    table.warn("equal values leave column " + Messages.quote(names.get(c)) + " with "
                            + Messages.count(found, "bin") + ", not " + wanted);
                }
            }
        }
    }

    private void showProgress(String stage, long done, long total) {
        if (done % PROGRESS_EVERY == 0) {
            settings.progress().update(stage, done, total);
        }
    }

    /** Passes each record of positive weight, in one reused array, while the table is at its row. */
    private void readAll(Consumer<double[]> action) {
        double[] record = newRecord();

        while (records.next()) {
            long bytes = fitted.inputs.bytes();
            for (int c = 0; c < columns.size(); c++) {
                record[c] = columns.get(c).read();
                if (columns.get(c) instanceof Column.Text text) {
                    bytes += text.labels().bytes();
                    if (record[c] >= limits.get(c)) {
                        throw tooMany(List.of(names.get(c)), "the limit of " + limits.get(c) + " distinct values");
                    }
                }
            }
            if (bytes > labelBytes) {
                throw tooMany(options.inputs(), "the distinct values that fit " + Limits.heap());
            }

            record[columns.size() + 1] = records.weight();
            action.accept(record);
            showProgress("reading rows", table.records(), 0);
        }
        records.requireAny();
    }

    private void add(Tally tally, double[] record) {
        for (int c = 0; c < columns.size(); c++) {
            codes[c] = columns.get(c).code(record[c]);
        }
        codes[columns.size()] = (int) record[columns.size()];
        TupleCodes secrets = tally.secrets;
        TupleCodes inputs = tally.inputs;
        TupleCodes targets = tally.targets;
        int letters = tally.letters();
        int s = secrets.add(codes);
        int x = inputs.add(codes);
        int y = targets.add(codes);
        if (letters != tally.letters()) {
            requireLetters(secrets, options.secretColumns().all(), Limits.SECRETS);
            requireLetters(inputs, options.inputs(), Limits.INPUTS);
            requireLetters(targets, options.targets(), Limits.TARGETS);
            if ((long) secrets.size() * inputs.size() * targets.size() > Limits.cells()) {
                throw tooMany(names, "the " + Limits.cells() + " cells |S||X||Y| that fit " + Limits.heap());
            }
        }
        double weight = record[codes.length];
        tally.add(s, x, y, weight);
        if (tally.clusters != null) {
            tally.clusters.add(cluster, s, weight);
        }
        if (binnedTarget >= 0) {
            tally.addTarget(x, record[binnedTarget], weight);
        }
    }

    private void requireLetters(TupleCodes alphabet, List<String> variable, int limit) {
        if (alphabet.size() > limit) {
            throw tooMany(variable, "the limit of " + limit + " combinations of values");
        }
    }

    private InvalidInputException tooMany(List<String> variable, String limit) {
        String widest = variable.get(0);
        int most = 0;
        for (String name : variable) {
            int c = places.getOrDefault(table.column(name), -1);
            int size = c < 0 ? 0 : columns.get(c).texts().size();
            widest = size > most ? name : widest;
            most = Math.max(most, size);
        }
        return table.error("after " + Messages.count(table.records(), "row") + ", " + Messages.quote(variable)
                + (variable.size() == 1 ? " is" : " are") + " past " + limit
                + ". Leave out a column that identifies records, or bin a numeric one, as in TableOptions.withBins(\""
                + Messages.printable(widest) + "\", Bins.quantiles(5))");
    }

    private CountedTable counted() {
        Map<String, Long> missing = new LinkedHashMap<>();
        if (features != null) {
            missing.putAll(features.missing());
        }
        int[][] ranks = new int[codes.length][];
        List<List<String>> texts = new ArrayList<>();
        Map<String, Binning> bins = new LinkedHashMap<>();
        Map<String, Binning> secretBins = new LinkedHashMap<>();
        for (int c = 0; c < columns.size(); c++) {
            Column column = columns.get(c);
            ranks[c] = column.ranks();
            texts.add(column.texts());
            if (column.missing() > 0) {
                missing.put(names.get(c), column.missing());
            }
            if (column instanceof Column.Binned binned) {
                (cutAnew.contains(c) ? secretBins : bins).put(names.get(c), binned.bins());
            } else if (column instanceof Column.Text text) {
                text.labels().doubts(names.get(c)).forEach(table::warn);
                LetterWarnings.ofUnbinned(table, names.get(c), text.texts());
            }
        }
        int cells = encoder == null ? 0 : encoder.cells();
        ranks[columns.size()] = IntStream.range(0, cells).toArray();
        texts.add(IntStream.range(0, cells).mapToObj(Integer::toString).toList());
        LetterWarnings.ofSingleGroups(table, fitted.secrets.labels(fitted.secrets.sorted(ranks), texts));
        TableSpec spec = SpecResolver.asRead(table, records.isWeighted(), bins).with(copy -> {
            copy.uncounted = records.isUncounted();
            copy.secretBins = secretBins;
        });
        spec = encoder == null ? spec : spec.withEncoder(encoder);
        spec = options.holdout() > 0 ? spec.with(copy -> copy.holdoutSeed = seed) : spec;
        List<String> warnings = table.warnings();
        warnings.addAll(learningWarnings);
        CountedTable rest = heldOut.rows == 0 ? null : counted(heldOut, ranks, texts, spec, Map.of(), List.of(), null);
        return counted(fitted, ranks, texts, spec, missing, warnings, rest);
    }

    private CountedTable counted(
            Tally tally,
            int[][] ranks,
            List<List<String>> texts,
            TableSpec spec,
            Map<String, Long> missing,
            List<String> warnings,
            @Nullable CountedTable rest) {
        int[] s = tally.secrets.sorted(ranks);
        int[] x = tally.inputs.sorted(ranks);
        int[] y = tally.targets.sorted(ranks);
        List<List<String>> secrets = tally.secrets.labels(s, texts);
        return new CountedTable(
                tally.weights
                        .drain(s, x, y)
                        .withIndependence(spec.secretColumns().on(secrets)),
                new CountedTable.Letters(secrets, tally.inputs.labels(x, texts), tally.targets.labels(y, texts), true),
                spec,
                records.counts(
                        tally,
                        s,
                        x,
                        missing,
                        features == null || tally == heldOut ? new double[0][] : features.binWeights()),
                warnings,
                rest);
    }
}
