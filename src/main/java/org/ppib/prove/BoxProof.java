package org.ppib.prove;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.ppib.certificate.Cell;
import org.ppib.certificate.Certificate;
import org.ppib.model.InvalidInputException;

/** A tree of boxes as Coq reads it, and the bound that Coq will be able to confirm. Each box here holds Coq's. */
final class BoxProof {
    private static final int MOST_DEPTH = 1000;

    final Certificate certificate;
    final List<Planes.Plane> planes = new ArrayList<>();
    final Node root;
    final double price;
    final double bound;

    private final Planes maker;
    private final Map<Cell.Leaf, Integer> places = new HashMap<>();
    private double leastLeaf = Double.POSITIVE_INFINITY;

    sealed interface Node {}

    /** A box with the plane of this number. */
    record Leaf(int plane) implements Node {}

    record Cut(int y, double at, Node below, Node above) implements Node {}

    /** From a certificate of boxes that is well formed. */
    BoxProof(CountTable table, Certificate certificate) {
        this.certificate = certificate;
        maker = new Planes(table, certificate);
        price = maker.price;
        double[] lower = new double[table.targets];
        double[] upper = new double[table.targets];
        Arrays.setAll(lower, y -> Arrays.stream(maker.targetGivenInput(y)).min().orElseThrow() * (1 - maker.slack));
        Arrays.setAll(upper, y -> Arrays.stream(maker.targetGivenInput(y)).max().orElseThrow() * (1 + maker.slack));
        root = walk(certificate.cells().iterator(), lower, upper, 0);

        double[] potentials = certificate.potentials();
        double mean = 0;
        double size = 0;
        for (int x = 0; x < potentials.length; x++) {
            double term = Rounding.quotient(table.input[x], table.total) * potentials[x];
            mean += term;
            size += Math.abs(term);
        }
        double[] parts = {
            leastLeaf,
            Rounding.entropy(table.input).low(),
            -certificate.beta()
                    * Rounding.entropy(Rounding.rowSums(table.targetInput)).high(),
            mean - size * (potentials.length + 8) * Rounding.OPERATION,
            -price * table.privacy.leakageBudget().orElse(0)
        };
        bound = Arrays.stream(parts)
                .map(part -> part - maker.slack * Math.abs(part))
                .sum();
    }

    /** Returns −t ln t. */
    static double term(double t) {
        return t == 0 ? 0 : -t * Math.log(t);
    }

    private Node walk(Iterator<Cell> tree, double[] looseLower, double[] looseUpper, int depth) {
        if (depth > MOST_DEPTH) {
            throw new InvalidInputException(
                    "the certificate is too deep to prove: the limit is " + MOST_DEPTH + " cuts");
        }
        double[] lower = looseLower.clone();
        double[] upper = looseUpper.clone();
        double least = Arrays.stream(lower).sum();
        double most = Arrays.stream(upper).sum();
        double error = (lower.length + 2) * Rounding.OPERATION;
        boolean empty = false;
        for (int y = 0; y < lower.length; y++) {
            lower[y] = Math.max(lower[y], 1 - (most - looseUpper[y]) - error * Math.max(1, most));
            upper[y] = Math.min(upper[y], 1 - (least - looseLower[y]) + error * Math.max(1, least));
            empty |= lower[y] > upper[y];
        }
        Cell cell = tree.next();
        if (cell instanceof Cell.Cut cut) {
            double[] below = upper.clone();
            double[] above = lower.clone();
            below[cut.y()] = Math.min(upper[cut.y()], cut.at());
            above[cut.y()] = Math.max(lower[cut.y()], cut.at());
            return new Cut(cut.y(), cut.at(), walk(tree, lower, below, depth + 1), walk(tree, above, upper, depth + 1));
        }
        if (empty) {
            // Coq finds it empty too, and looks up no plane.
            return new Leaf(0);
        }
        int place = places.computeIfAbsent((Cell.Leaf) cell, leaf -> {
            planes.add(maker.of(leaf));
            return planes.size() - 1;
        });
        Planes.Plane plane = planes.get(place);
        double offset = 0;
        for (int y = 0; y < lower.length; y++) {
            offset += Math.min(height(lower[y], plane.slope()[y]), height(upper[y], plane.slope()[y]));
        }
        double leaf = certificate.beta() * offset - plane.level() - maker.slack * Math.abs(plane.level());
        leastLeaf = Math.min(leastLeaf, leaf);
        return new Leaf(place);
    }

    private double height(double t, double slope) {
        double term = term(t);
        return term
                - slope * t
                - (Rounding.LOGARITHM + maker.slack) * Math.abs(term)
                - maker.slack * Math.abs(slope * t);
    }
}
