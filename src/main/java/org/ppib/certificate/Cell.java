package org.ppib.certificate;

import org.ppib.model.Internal;

/** A node of a certificate's tree, whose root is the simplex of distributions of Y with corner i at the letter i. */
@Internal
public sealed interface Cell {
    /**
     * Halves a cell at the midpoint of an edge. The first child has the midpoint in place of corner {@code second};
     * the second child has it in place of corner {@code first}.
     *
     * @param first one end of the edge
     * @param second the other end
     */
    record Split(int first, int second) implements Cell {}

    /** A cell that is not split, with the multipliers of its bound. Any values give a valid bound. */
    final class Leaf implements Cell {
        private final double[] slope;
        private final double[] multipliers;

        /** From g, one number per target, and ν, one per secret or none. */
        public Leaf(double[] slope, double[] multipliers) {
            this.slope = slope.clone();
            this.multipliers = multipliers.clone();
        }

        /** Returns g, the slope of a plane that the checker lowers until it lies under the entropy on this cell. */
        public double[] slope() {
            return slope.clone();
        }

        /** Returns ν, written against P(s|x) − P(s). It is empty in a bound that does not use privacy. */
        public double[] multipliers() {
            return multipliers.clone();
        }
    }
}
