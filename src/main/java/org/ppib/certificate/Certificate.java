package org.ppib.certificate;

import java.util.List;
import org.ppib.model.Internal;

/**
 * The evidence for a lower bound on I(X;U) − β·I(U;Y) over all private mechanisms, with any number of symbols.
 *
 * <p>It is a claim until it has been checked. Its arrays are indexed by the letters of positive probability.
 */
public final class Certificate {
    private final double beta;
    private final double[] potentials;
    private final List<Cell> cells;
    private final boolean boxes;
    private final double price;

    private Certificate(double beta, double[] potentials, List<Cell> cells, boolean boxes, double price) {
        this.price = price;
        this.boxes = boxes;
        this.beta = beta;
        this.potentials = potentials;
        this.cells = cells;
    }

    /** From β, the vector a, and a tree of simplices in preorder. */
    @Internal
    public static Certificate of(double beta, double[] potentials, List<Cell> cells) {
        return new Certificate(beta, potentials.clone(), List.copyOf(cells), false, 0);
    }

    /** From β, the vector a, and a tree of boxes in preorder. */
    @Internal
    public static Certificate ofBoxes(double beta, double[] potentials, List<Cell> cells) {
        return new Certificate(beta, potentials.clone(), List.copyOf(cells), true, 0);
    }

    /** Returns the same certificate with this α. */
    @Internal
    public Certificate withPrice(double newPrice) {
        return new Certificate(beta, potentials, cells, boxes, newPrice);
    }

    /** Returns α, the price of leakage. Only a budget has a use for it. */
    @Internal
    public double price() {
        return price;
    }

    /** Returns whether the cells are boxes, or else simplices. */
    @Internal
    public boolean hasBoxes() {
        return boxes;
    }

    /** Returns the β of the objective that is bounded. */
    public double beta() {
        return beta;
    }

    /** Returns a, one number per input. */
    @Internal
    public double[] potentials() {
        return potentials.clone();
    }

    /** Returns the tree in preorder: a split is followed by its first child's subtree, then its second's. */
    @Internal
    public List<Cell> cells() {
        return cells;
    }
}
