package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import org.ppib.certificate.Cell;
import org.ppib.solve.search.WorkMeter;

/**
 * Branch and bound over the posteriors of Y, for one vector a. It proves that no new symbol is worth more than a
 * target, or finds the places where one is.
 *
 * <p>The <em>worth</em> of a symbol is the rate at which giving it weight lowers the objective. The largest worth bounds
 * the distance to the global optimum.
 */
final class PricingTree {
    /** Bounds the memory of a tree and the size of its file, as numbers stored. */
    private static final int MAX_TREE_SIZE = 4_000_000;

    private static final int MAX_FINDS_COMPARED = 3000;

    private final ReducedProblem atoms;
    private final Appraiser appraiser;
    private final double beta;
    private final double notable;
    private final double target;
    private final WorkMeter budget;
    private final PricingCell root;
    private final PriorityQueue<PricingCell> open = new PriorityQueue<>();
    private final List<PricingCell> finds = new ArrayList<>();
    private double threshold;
    private double closedBound = Double.NEGATIVE_INFINITY;
    private int cells = 1;

    /** Bounds the worth of a symbol at a cell's centre. */
    interface Appraiser {
        /**
         * Sets the cell's worth and ν, starting from its parent's ν. It may stop once the worth is at most {@code
         * enough}, or is known to a small part of {@code slack}. Returns whether the worth is known to be attained.
         */
        boolean appraise(PricingCell region, double[] inherited, double enough, double slack);
    }

    /** Once something is found, cells that cannot hold the share {@code notable} of its worth are left unrefined. */
    PricingTree(
            ReducedProblem atoms,
            Appraiser appraiser,
            double beta,
            double notable,
            double[] firstTilt,
            double target,
            WorkMeter budget) {
        this.atoms = atoms;
        this.appraiser = appraiser;
        this.beta = beta;
        this.notable = notable;
        this.target = target;
        this.budget = budget;
        threshold = target;
        root = PricingCell.whole(atoms.targets);
        assess(root, firstTilt);
    }

    /** Returns the most cells that a tree for this problem may have. */
    static int mostCells(ReducedProblem atoms) {
        return MAX_TREE_SIZE / (atoms.targets + atoms.basis.rank + 1);
    }

    /** Refines the worst cells until all are settled, and returns true; or until there are too many. */
    boolean refine(int maxCells) {
        while (!open.isEmpty() && open.element().bound > threshold) {
            if (cells >= maxCells || budget.exhausted()) {
                return false;
            }
            PricingCell worst = open.remove();
            List<PricingCell> halves = worst.split(cells);
            for (PricingCell half : halves) {
                assess(half, worst.tilt);
            }
            if (halves.isEmpty()) {
                closedBound = Math.max(closedBound, worst.bound);
            }
            cells += halves.size();
        }
        return true;
    }

    private void assess(PricingCell region, double[] inherited) {
        double slack = beta * region.radius;
        boolean attained = appraiser.appraise(region, inherited, threshold - slack, slack);
        region.bound = region.worth + slack;
        budget.spend(300 + Math.pow(atoms.targets, 3));
        // A cell too small to hide anything is not split for ever because its ν will not converge.
        boolean found = region.worth > 0.7 * target && slack <= (attained ? 0.4 : 1e-3) * region.worth;
        if (found) {
            finds.add(region);
            threshold = Math.max(threshold, notable * region.worth);
        }
        if (found || region.bound <= threshold) {
            closedBound = Math.max(closedBound, region.bound);
        } else {
            open.add(region);
        }
    }

    /** Returns the proved bound on the worth of any symbol. */
    double bound() {
        return open.isEmpty() ? closedBound : Math.max(closedBound, open.element().bound);
    }

    /** Returns the cells that hold a worthwhile symbol, one from each cluster, best first. */
    List<PricingCell> peaks() {
        List<PricingCell> sorted = new ArrayList<>(finds);
        for (PricingCell region : sorted) {
            region.bound = region.worth;
        }
        Collections.sort(sorted);
        List<PricingCell> peaks = new ArrayList<>();
        for (int i = 0; i < Math.min(sorted.size(), MAX_FINDS_COMPARED); i++) {
            PricingCell region = sorted.get(i);
            boolean overshadowed = region.worth < notable * sorted.get(0).worth;
            for (int j = 0; j < i && !overshadowed; j++) {
                // The distance is about twice the divergence, so cells that touch are well within this.
                double reach = Math.sqrt(region.radius) + Math.sqrt(sorted.get(j).radius);
                overshadowed = SymbolParameters.distance(region.centre, sorted.get(j).centre) < 4 * reach * reach;
            }
            if (!overshadowed) {
                peaks.add(region);
            }
        }
        return peaks;
    }

    /** Returns up to this many of the unsettled cells, spread from the worst to the best. */
    List<PricingCell> unsettled(int count) {
        List<PricingCell> sorted = new ArrayList<>(open);
        Collections.sort(sorted);
        List<PricingCell> sample = new ArrayList<>();
        int size = Math.min(count, sorted.size());
        for (int i = 0; i < size; i++) {
            sample.add(sorted.get(i * (sorted.size() / size)));
        }
        return sample;
    }

    /** Returns the tree as a certificate holds it, with each ν multiplied by {@code scale}. */
    List<Cell> cells(double scale) {
        return root.toCells(atoms.basis, scale);
    }
}
