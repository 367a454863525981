package org.ppib.io.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ppib.io.text.Limits;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.model.InvalidInputException;

/** Counts the records of a table into a joint distribution, in memory that follows the distinct cells. */
public final class TableCounter {
    private final Table table;
    private final TableSpec options;
    private final List<Integer> indices = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Integer> limits = new ArrayList<>();
    private final TupleCodes inputs;
    private final TupleCodes targets;
    private final TupleCodes secrets;
    private final WeightedRecords records;
    private final JointCounts tally = new JointCounts();
    private final int[] codes;
    private final long labelBytes = Runtime.getRuntime().maxMemory() / 3;
    private int letters;

    private TableCounter(Table table) {
        this.table = table;
        options = table.options();
        inputs = alphabet(options.inputs(), Limits.INPUTS);
        targets = alphabet(options.targets(), Limits.TARGETS);
        secrets = alphabet(options.secrets(), Limits.SECRETS);
        codes = new int[columns.size()];
        for (String binned : options.bins().keySet()) {
            if (!indices.contains(table.column(binned))) {
                throw table.error("TableOptions.withBins names " + Messages.quote(binned)
                        + ", which is not in TableOptions.inputs, TableOptions.targets or TableOptions.secrets");
            }
        }
        records = new WeightedRecords(table);
    }

    public static CountedTable count(TextSource source, TableSpec options) {
        Table table = new Table(source, options, options.variables());
        if (options.inputs().isEmpty() || options.targets().isEmpty()) {
            throw new InvalidInputException(source.name()
                    + " is not a problem file. As a table it needs TableOptions.inputs for the data, TableOptions.targets for the target and TableOptions.secrets for the secret. "
                    + Header.describe(table.layout().names()));
        }
        TableCounter counter = new TableCounter(table);
        counter.countRecords();
        return counter.counted();
    }

    private TupleCodes alphabet(List<String> variable, int limit) {
        int[] places = new int[variable.size()];
        for (int i = 0; i < places.length; i++) {
            int index = table.column(variable.get(i));
            if (!indices.contains(index)) {
                Binning bins = Column.binsOf(table, index);
                indices.add(index);
                names.add(variable.get(i));
                columns.add(
                        bins == null
                                ? new Column.Text(table, index, new ValueCodes())
                                : new Column.Binned(table, index, bins));
                limits.add(limit);
            }
            places[i] = indices.indexOf(index);
            limits.set(places[i], Math.min(limit, limits.get(places[i])));
        }
        return new TupleCodes(places);
    }

    private void countRecords() {
        double[] record = new double[columns.size() + 1];
        if (options.bins().values().stream().allMatch(bins -> bins.quantiles() == 0)) {
            while (read(record)) {
                add(record);
            }
            return;
        }
        try (SpillFile spool = new SpillFile(record.length)) {
            while (read(record)) {
                spool.add(record);
            }
            for (int c = 0; c < columns.size(); c++) {
                if (columns.get(c) instanceof Column.Binned column
                        && column.bins().quantiles() > 0) {
                    int wanted = column.bins().quantiles();
                    column.setBins(Quantiles.bins(spool, c, wanted));
                    int found = column.bins().edges().length + 1;
                    if (found < wanted) {
                        table.warn("equal values leave column " + Messages.quote(names.get(c)) + " with "
                                + Messages.count(found, "bin") + ", not " + wanted);
                    }
                }
            }
            spool.forEach(this::add);
        }
    }

    /** Reads the next record of positive weight: a value for each column, then the weight. */
    private boolean read(double[] record) {
        while (records.next()) {
            long bytes = inputs.bytes();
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
            record[columns.size()] = records.weight();
            return true;
        }
        return false;
    }

    private void add(double[] record) {
        for (int c = 0; c < codes.length; c++) {
            codes[c] = columns.get(c).code(record[c]);
        }
        int s = secrets.add(codes);
        int x = inputs.add(codes);
        int y = targets.add(codes);
        if (letters != secrets.size() + inputs.size() + targets.size()) {
            letters = secrets.size() + inputs.size() + targets.size();
            requireLetters(secrets, options.secrets(), Limits.SECRETS);
            requireLetters(inputs, options.inputs(), Limits.INPUTS);
            requireLetters(targets, options.targets(), Limits.TARGETS);
            if ((long) secrets.size() * inputs.size() * targets.size() > Limits.cells()) {
                throw tooMany(names, "the " + Limits.cells() + " cells |S||X||Y| that fit " + Limits.heap());
            }
        }
        tally.add(s, x, y, record[codes.length]);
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
            int size = columns.get(indices.indexOf(table.column(name))).texts().size();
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
        CountedTable.Counts counts = records.counts(missing);
        int[][] ranks = new int[columns.size()][];
        List<List<String>> texts = new ArrayList<>();
        Map<String, Binning> bins = new LinkedHashMap<>();
        for (int c = 0; c < columns.size(); c++) {
            Column column = columns.get(c);
            ranks[c] = column.ranks();
            texts.add(column.texts());
            if (column.missing() > 0) {
                missing.put(names.get(c), column.missing());
            }
            if (column instanceof Column.Binned binned) {
                bins.put(names.get(c), binned.bins());
            } else if (column instanceof Column.Text text) {
                warnOfLabels(Messages.quote(names.get(c)), text.labels());
            }
        }
        int[] s = secrets.sorted(ranks);
        int[] x = inputs.sorted(ranks);
        int[] y = targets.sorted(ranks);
        if (!options.secrets().isEmpty() && s.length == 1) {
            table.warn("the secret " + Messages.quote(options.secrets()) + " has one value only, so nothing is hidden");
        }
        return new CountedTable(
                tally.drain(s, x, y),
                new CountedTable.Letters(
                        secrets.labels(s, texts), inputs.labels(x, texts), targets.labels(y, texts), true),
                options.asRead(records.isWeighted(), table.layout(), bins),
                counts,
                table.warnings());
    }

    private void warnOfLabels(String name, ValueCodes labels) {
        List<String> pairs = labels.lookAlikes();
        if (!pairs.isEmpty()) {
            table.warn(
                    "column " + name + " has labels that differ only in case, spacing or spelling, and are kept apart: "
                            + String.join("; ", pairs));
        }
        if (labels.anySpansLines()) {
            table.warn("a cell of column " + name + " spans several lines: check for a stray quote");
        }
    }
}
