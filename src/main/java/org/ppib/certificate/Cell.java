package org.ppib.certificate;

import org.ppib.model.Internal;

/** A node of a certificate's tree, whose leaves cover the distributions of Y with simplices or with boxes. */
@Internal
public sealed interface Cell {
    /**
     * Halves a simplex at the midpoint of an edge. The first child has the midpoint in place of corner {@code second};
     * the second child has it in place of corner {@code first}.
     *
     * @param first one end of the edge
     * @param second the other end
     */
    record Split(int first, int second) implements Cell {}

    /**
     * Cuts a box in two. The first child has P(y) ≤ {@code at}, and the second P(y) ≥ {@code at}.
     *
     * @param y the class whose interval is cut
     * @param at from 0 to 1
     */
    record Cut(int y, double at) implements Cell {}

    /**
     * A cell that is not split, with the multipliers of its bound. Any values give a valid bound. One object may serve
     * several boxes, and is then written and summed over X only once.
     */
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
