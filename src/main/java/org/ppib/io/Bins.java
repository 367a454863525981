package org.ppib.io;

import org.jspecify.annotations.Nullable;
import org.ppib.io.table.Binning;

/**
 * How a numeric column is cut into intervals. Edges e₁ &lt; … &lt; eₖ give the bins {@code <e₁}, {@code [e₁,e₂)}, …,
 * {@code >=eₖ}, so every number has a bin. Missing values get one more, labelled {@code missing}.
 */
public final class Bins {
    final Binning binning;

    Bins(Binning binning) {
        this.binning = binning;
    }

    /** Bins of nearly equal weight, whose edges are found when a table is read. Ties can leave fewer. */
    public static Bins quantiles(int count) {
        return new Bins(Binning.quantiles(count));
    }

    /** Bins with these edges, which must be finite and increasing. */
    public static Bins at(double... edges) {
        return new Bins(Binning.at(edges));
    }

    /** Returns the edges; none for quantiles that have not been found yet. */
    public double[] edges() {
        return binning.edges();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bins bins && binning.equals(bins.binning);
    }

    @Override
    public int hashCode() {
        return binning.hashCode();
    }

    @Override
    public String toString() {
        return binning.toString();
    }
}
