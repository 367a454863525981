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
            RecordSums sums) {
        /** Those of a distribution that was not counted. */
        public static final Counts NONE = new Counts(
                0, 0, 0, Map.of(), 0, List.of(), new RecordSums(0, new double[0][], new double[0][], new double[0][]));
    }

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
