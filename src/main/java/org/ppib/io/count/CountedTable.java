package org.ppib.io.count;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ppib.io.table.TableSpec;
import org.ppib.model.JointDistribution;

/**
 * A table as a joint distribution.
 *
 * @param spec the columns and bin edges that it was read with
 * @param heldOut the records that were kept out of it, if that was asked for
 */
public record CountedTable(
        JointDistribution joint,
        Letters letters,
        TableSpec spec,
        Counts counts,
        List<String> warnings,
        @Nullable CountedTable heldOut) {
    /** The cell values of each letter. Those of X are only numbers unless {@code labelled}. */
    public record Letters(
            List<List<String>> secrets, List<List<String>> inputs, List<List<String>> targets, boolean labelled) {}

    /** The sample size, and that of each letter of the secret, is 0 where the weights do not tell it. */
    public record Counts(
            long rows,
            long weightless,
            double sampleSize,
            Map<String, Long> missing,
            double weight,
            List<Double> groupSizes,
            Sums sums) {
        /** Those of a distribution that was not counted. */
        public static final Counts NONE = new Counts(
                0, 0, 0, Map.of(), 0, List.of(), new Sums(0, new double[0][], new double[0][], new double[0][]));
    }

    /**
     * What the joint distribution does not say about the records. An array is empty where it does not apply.
     *
     * @param effectiveSize the sample size, or without one Kish's
     * @param clusterProducts Σ_c P(c, s) P(c, s′) over the clusters c, indexed [s][s′]
     * @param binWeights with learned cells, the weight in each bin of each column
     * @param targetSums for a binned target, Σ P(row) · its value and Σ P(row) over the rows that have one, each by x
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Sums(
            double effectiveSize, double[][] clusterProducts, double[][] binWeights, double[][] targetSums) {}

    /** Returns the labels 0, 1, 2, …, which take no memory. */
    public static List<List<String>> numbered(int letters) {
        return new AbstractList<>() {
            @Override
            public List<String> get(int letter) {
                return List.of(Integer.toString(Objects.checkIndex(letter, letters)));
            }

            @Override
            public int size() {
                return letters;
            }
        };
    }
}
