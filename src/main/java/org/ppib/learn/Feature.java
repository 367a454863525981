package org.ppib.learn;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ppib.model.InvalidInputException;

/**
 * Gives each value of one column a bin. First come the intervals of numbers, then one bin for missing values, one for
 * every value that is rare or new, and one for each label.
 */
public final class Feature {
    /** A rarer label teaches nothing, and saving it could name a person. */
    public static final int FEWEST_RECORDS = 5;

    private static final int MOST_INTERVALS = 128;
    private static final int MOST_LABELS = 1000;

    private final boolean numeric;
    private final double[] edges;
    private final List<String> labels;
    private final double otherShare;
    private final Map<String, Integer> labelBins = new HashMap<>();

    /**
     * From saved parts.
     *
     * @param numeric whether the column had numbers
     * @param edges where each interval but the first begins
     * @param otherShare the share of the sample whose value was too rare for a bin of its own
     */
    public Feature(boolean numeric, double[] edges, List<String> labels, double otherShare) {
        this.numeric = numeric;
        this.edges = edges.clone();
        this.labels = List.copyOf(labels);
        this.otherShare = otherShare;
        if (edges.length >= MOST_INTERVALS || labels.size() > MOST_LABELS) {
            throw new InvalidInputException(
                    "a column has at most " + MOST_INTERVALS + " intervals and " + MOST_LABELS + " labels");
        }
        for (int i = 0; i < edges.length; i++) {
            if (!numeric || !Double.isFinite(edges[i]) || (i > 0 && edges[i] <= edges[i - 1])) {
                throw new InvalidInputException("the edges of a column must be finite and increasing");
            }
        }
        for (String label : labels) {
            if (label.isEmpty() || labelBins.put(label, otherBin() + 1 + labelBins.size()) != null) {
                throw new InvalidInputException("the labels of a column must be distinct and not empty");
            }
        }
        if (!(otherShare >= 0 && otherShare <= 1)) {
            throw new InvalidInputException("a column's share of other values must be between 0 and 1");
        }
    }

    /**
     * Bins a column of a sample so that each interval and label has at least {@code fewest} records.
     *
     * @param numbers the column's numbers, sorted
     * @param counts how many records have each label
     */
    static Feature of(double[] numbers, Map<String, Integer> counts, int records, int fewest) {
        List<String> labels = counts.entrySet().stream()
                .filter(label -> label.getValue() >= fewest || isTruthValue(label.getKey()))
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(MOST_LABELS)
                .map(Map.Entry::getKey)
                .toList();
        boolean numeric = numbers.length >= fewest;
        int others = counts.values().stream().mapToInt(count -> count).sum()
                - labels.stream()
                        .mapToInt(label -> counts.getOrDefault(label, 0))
                        .sum()
                + (numeric ? 0 : numbers.length);
        return new Feature(numeric, edges(numbers, fewest), labels, (double) others / records);
    }

    /** Near-equal counts among the values that are left, so that one very common value does not use up the bins. */
    private static double[] edges(double[] sorted, int fewest) {
        int distinct = 0;
        for (int i = 0; i < sorted.length; i++) {
            distinct += i == 0 || sorted[i] != sorted[i - 1] ? 1 : 0;
        }
        List<Double> edges = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= sorted.length - fewest; i++) {
            if (sorted[i] == sorted[i - 1]) {
                continue;
            }
            int even = (sorted.length - start - 1) / (MOST_INTERVALS - edges.size()) + 1;
            if (i - start >= (distinct <= MOST_INTERVALS ? fewest : Math.max(fewest, even))) {
                edges.add(between(sorted[i - 1], sorted[i]));
                start = i;
            }
        }
        return edges.stream().mapToDouble(edge -> edge).toArray();
    }

    /** A short decimal near the middle: it is no record's value, and rounding in another file does not cross it. */
    private static double between(double low, double high) {
        double middle = low / 2 + high / 2;
        for (int digits = 1; digits <= 17; digits++) {
            double edge = new BigDecimal(middle).round(new MathContext(digits)).doubleValue();
            if (edge > low && Math.abs(edge - middle) <= high / 8 - low / 8) {
                return edge;
            }
        }
        return high;
    }

    /** Returns the bin of a record's value in this column. */
    public int bin(ColumnValues values, int column) {
        return bin(values.number(column), values.label(column));
    }

    int bin(double number, String label) {
        if (Double.isNaN(number)) {
            return label.isEmpty() ? intervals() : labelBins.getOrDefault(label, otherBin());
        }
        if (!numeric) {
            return otherBin();
        }
        // A binary search by the sign of a difference has no branch to mispredict.
        double value = number + 0.0;
        int below = 0;
        for (int left = edges.length; left > 0; left /= 2) {
            int reached = (int) (~Double.doubleToRawLongBits(value - edges[below + left / 2]) >> 63);
            below += reached & (left - left / 2);
        }
        return below;
    }

    /** Tells whether a label is true or false, in any case. Each such spelling is kept, since it names nobody. */
    public static boolean isTruthValue(String label) {
        return label.equalsIgnoreCase("true") || label.equalsIgnoreCase("false");
    }

    /** Returns the number of intervals, which is also the bin of missing values. */
    public int intervals() {
        return numeric ? edges.length + 1 : 0;
    }

    /** Returns the bin of values that are rare or new. */
    public int otherBin() {
        return intervals() + 1;
    }

    public int bins() {
        return otherBin() + 1 + labels.size();
    }

    public boolean numeric() {
        return numeric;
    }

    public double[] edges() {
        return edges.clone();
    }

    public List<String> labels() {
        return labels;
    }

    public double otherShare() {
        return otherShare;
    }
}
