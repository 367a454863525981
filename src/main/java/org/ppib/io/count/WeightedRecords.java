package org.ppib.io.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ppib.io.table.NumberColumn;
import org.ppib.io.table.Table;
import org.ppib.io.table.TableSpec;
import org.ppib.io.text.Messages;

/** The records of a table that count, each with its weight. Whatever fits or measures reads a table through this. */
public final class WeightedRecords {
    private final Table table;
    private final @Nullable NumberColumn weights;
    private final int[] required;
    private final @Nullable CountEvidence countEvidence;
    private final @Nullable ClusterEvidence clusterEvidence;
    private boolean uncounted;
    private double weight;
    private double total;

    private boolean whole = true;
    private long weightless;
    private long incomplete;

    public WeightedRecords(Table table) {
        this.table = table;
        TableSpec options = table.options();
        String column = options.weight().orElse(null);
        if (column != null && options.inheritedWeight() && !table.has(column)) {
            table.warn("there is no weight column " + Messages.quote(column) + " as in the fit: each row counts once");
            column = null;
        }
        weights = column == null ? null : new NumberColumn(table, table.column(column));
        required = options.variables().stream()
                .skip(options.inputs().size())
                .mapToInt(table::column)
                .toArray();
        int weightColumn = column == null ? -1 : table.column(column);
        uncounted = weights != null && !options.isSurvey() && options.isUncounted();
        boolean mayBeCounts = weights != null && !options.isSurvey() && !uncounted && !table.isClustered();
        countEvidence =
                mayBeCounts && !options.isFittedFile() ? new CountEvidence(table, required, weightColumn) : null;
        // Only folds and bounds assume that rows are independent.
        boolean assumed = options.isLearning() || options.holdout() > 0 || options.isInherited();
        clusterEvidence = assumed && !table.isClustered() && !options.isFittedFile()
                ? new ClusterEvidence(
                        table,
                        IntStream.concat(Arrays.stream(required), IntStream.of(weightColumn))
                                .toArray())
                : null;
        if (options.cluster().isPresent() && !table.isClustered()) {
            table.warn(
                    "there is no cluster column "
                            + Messages.quote(options.cluster().get())
                            + " as in the fit, so the rows are taken as independent: if they are not, name it with TableOptions.withCluster");
        }
    }

    /** Moves the table to its next record that has weight and is not dropped. It is not called again after false. */
    public boolean next() {
        while (table.next()) {
            boolean lacking = isIncomplete();
            if (lacking && table.options().dropsMissing()) {
                incomplete++;
                continue;
            }
            weight = weights == null ? 1 : weights.readWeight();
            if (weight == 0) {
                weightless++;
                continue;
            }
            incomplete += lacking ? 1 : 0;
            addWeight();
            return true;
        }
        if (incomplete > 0) {
            String rows = Messages.count(incomplete, "row") + " whose " + roles() + " is missing";
            table.warn(
                    table.options().dropsMissing()
                            ? "left out " + rows
                            : "kept " + rows
                                    + ". Each way to write that is a value of its own, and hiding such small groups can cost all the utility: TableOptions.withDropMissing leaves them out");
        }
        weighEvidence();
        return false;
    }

    private void weighEvidence() {
        uncounted |= whole && countEvidence != null && countEvidence.looksLikeRecords();
        if (uncounted && !table.options().isFittedFile()) {
            table.warn("the rows look like records with sampling weights in "
                    + Messages.quote(table.options().weight().orElse(""))
                    + ", and not like counts, so they give no sample size and no bound: use TableOptions.withSurveyWeight."
                    + " If they are counts, give one row for each combination of values");
        }
        if (clusterEvidence != null && !(isWeighted() && areCounts())) {
            clusterEvidence
                    .column()
                    .ifPresent(column -> table.warn("column " + Messages.quote(column)
                            + " looks like an identifier, and its values repeat. If several rows are of one person or household,"
                            + " held-out figures and bounds are too good: name it with TableOptions.withCluster"));
        }
    }

    /** Whether the weights are whole, but the rows look like records. */
    boolean isUncounted() {
        return uncounted;
    }

    private boolean isIncomplete() {
        for (int column : required) {
            if (table.missing().contains(table.cell(column))) {
                return true;
            }
        }
        return false;
    }

    private void addWeight() {
        total += weight;
        if (total == Double.POSITIVE_INFINITY) {
            throw table.errorHere("the weights sum to more than a double holds");
        }
        whole &= weight == Math.rint(weight);
        if (whole && countEvidence != null) {
            countEvidence.add(weight);
        }
        if (clusterEvidence != null) {
            clusterEvidence.add();
        }
    }

    public double weight() {
        return weight;
    }

    boolean isWeighted() {
        return weights != null;
    }

    /** Whether a row stands for as many records as its weight says. */
    boolean areCounts() {
        return whole && !uncounted && !(isWeighted() && table.options().isSurvey());
    }

    double total() {
        return total;
    }

    void requireAny() {
        if (total == 0) {
            throw table.error(
                    incomplete > 0
                            ? "every row of any weight has a missing " + roles()
                            : weightless > 0 ? "every row has weight 0" : "there are no records");
        }
    }

    private String roles() {
        return table.options().secretColumns().given().isEmpty()
                ? "secret or target"
                : "secret, target or given column";
    }

    /** The counts of what was tallied, once every record is read. The letters are in the given orders. */
    CountedTable.Counts counts(
            Tally tally, int[] secrets, int[] inputs, Map<String, Long> missing, double[][] binWeights) {
        boolean split = table.options().holdout() > 0;
        double size = size(tally.all);
        double effective = size > 0 ? size : tally.all.effective;
        double[][] products =
                tally.clusters == null ? new double[0][] : tally.clusters.ofShares(secrets, tally.all.total);
        List<Double> groups = new ArrayList<>();
        for (Tally.Size group : tally.groups(secrets)) {
            int s = groups.size();
            double share = group.total / tally.all.total;
            groups.add(products.length == 0 || size == 0 ? size(group) : share * share / products[s][s]);
        }
        if (products.length > 0) {
            effective =
                    1 / Arrays.stream(products).flatMapToDouble(Arrays::stream).sum();
        }
        return new CountedTable.Counts(
                split ? tally.rows : table.records(),
                split ? 0 : weightless,
                size > 0 ? effective : 0,
                missing,
                tally.all.total,
                List.copyOf(groups),
                new RecordSums(effective, products, binWeights, tally.targetSums(inputs)));
    }

    private double size(Tally.Size size) {
        return areCounts() ? size.total : table.options().isSurvey() ? size.effective : 0;
    }
}
