package org.ppib.io.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.Limits;
import org.ppib.model.InvalidInputException;

/** The intervals of a numeric column, and their labels. The last bin is for missing values. */
public final class Binning {
    private final int quantiles;
    private final double[] edges;

    private Binning(int quantiles, double[] edges) {
        this.quantiles = quantiles;
        this.edges = edges;
    }

    /** Bins of nearly equal weight, whose edges are found when a table is read. Ties can leave fewer. */
    public static Binning quantiles(int count) {
        if (count < 2 || count > Limits.BINS) {
            throw new InvalidInputException("the number of bins must be from 2 to " + Limits.BINS + ", not " + count);
        }
        return new Binning(count, new double[0]);
    }

    /** Bins with these edges, which must be finite and increasing. */
    public static Binning at(double... edges) {
        if (edges.length >= Limits.BINS) {
            throw new InvalidInputException(
                    edges.length + " edges make more than the limit of " + Limits.BINS + " bins");
        }
        double[] copy = new double[edges.length];
        for (int i = 0; i < edges.length; i++) {
            if (!Double.isFinite(edges[i]) || (i > 0 && edges[i] <= edges[i - 1])) {
                throw new InvalidInputException(
                        "bin edges must be finite and increasing, but edge " + (i + 1) + " is " + edges[i]);
            }
            copy[i] = edges[i] + 0.0;
        }
        return new Binning(0, copy);
    }

    /** Returns the edges; none for quantiles that have not been found yet. */
    public double[] edges() {
        return edges.clone();
    }

    /** The number of quantiles wanted, or 0 once the edges are known. */
    public int quantiles() {
        return quantiles;
    }

    /** The number of bins, counting the last, which is for missing values. */
    int size() {
        return edges.length + 2;
    }

    /** The bin of a value; NaN stands for a missing one. */
    int indexOf(double value) {
        if (Double.isNaN(value)) {
            return edges.length + 1;
        }
        int found = Arrays.binarySearch(edges, value + 0.0);
        return Math.abs(found + 1);
    }

    String label(int bin) {
        if (bin > edges.length) {
            return "missing";
        } else if (edges.length == 0) {
            return "any";
        } else if (bin == 0) {
            return "<" + plain(edges[0]);
        } else if (bin == edges.length) {
            return ">=" + plain(edges[bin - 1]);
        }
        return "[" + plain(edges[bin - 1]) + "," + plain(edges[bin]) + ")";
    }

    /** Labels are stored, so they must not depend on the JDK, whose Double.toString changed in version 19. */
    private static String plain(double edge) {
        BigDecimal exact = new BigDecimal(edge);
        BigDecimal rounded = exact;
        for (int digits = 17; digits > 0; digits--) {
            BigDecimal shorter = exact.round(new MathContext(digits));
            rounded = shorter.doubleValue() == edge ? shorter : rounded;
        }
        rounded = rounded.stripTrailingZeros();
        return Math.abs(rounded.scale()) > 20 ? rounded.toString() : rounded.toPlainString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Binning bins && quantiles == bins.quantiles && Arrays.equals(edges, bins.edges);
    }

    @Override
    public int hashCode() {
        return quantiles + Arrays.hashCode(edges);
    }

    @Override
    public String toString() {
        return quantiles > 0
                ? quantiles + " quantiles"
                : "edges " + Arrays.stream(edges).mapToObj(Binning::plain).toList();
    }
}
