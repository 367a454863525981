package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import org.ppib.certificate.Cell;
import org.ppib.solve.search.WorkMeter;

/**
 * Branch and bound over the posteriors of Y, for one dual vector a. It proves that no column has a reduced gain above
 * the gap goal, or finds the cells where one has.
 *
 * <p>The <em>reduced gain</em> of a symbol is its reduced cost with the sign changed: how fast giving it weight lowers
 * the objective. The largest one bounds the distance to the global optimum.
 *
 * <p>Branch and bound is from Land and Doig, "An automatic method of solving discrete programming problems",
 * Econometrica 28 (1960).
 */
final class PricingTree {
    private static final int MAX_FINDS_COMPARED = 3000;

    private final ReducedProblem problem;
    private final CellBound cellBound;
    private final double beta;
    private final double notable;
    private final double gapGoal;
    private final WorkMeter meter;
    private final PricingCell root;
    private final PriorityQueue<PricingCell> open = new PriorityQueue<>();
    private final List<PricingCell> finds = new ArrayList<>();
    private double threshold;
    private double closedBound = Double.NEGATIVE_INFINITY;
    private int cells = 1;

    /** Bounds the reduced gain of a symbol at a cell's centre. */
    interface CellBound {
        /**
         * Sets the cell's reduced gain and ν, starting from its parent's ν. It may stop once the reduced gain is at
         * most {@code enough}, or is known to a small part of {@code slack}. Returns whether the reduced gain is known
         * to be attained.
         */
        boolean evaluate(PricingCell cell, double[] inherited, double enough, double slack);
    }

    /**
     * Once something is found, cells that cannot hold the share {@code notable} of its reduced gain are left unrefined.
     */
    PricingTree(
            ReducedProblem problem, CellBound cellBound, double beta, double notable, double gapGoal, WorkMeter meter) {
        this.problem = problem;
        this.cellBound = cellBound;
        this.beta = beta;
        this.notable = notable;
        this.gapGoal = gapGoal;
        this.meter = meter;
        threshold = gapGoal;
        root = PricingCell.whole(problem.targets);
    }

    /** Bounds the whole simplex, starting from the given ν. Call it once, before {@link #refine}. */
    void boundRoot(double[] firstNu) {
        assess(root, firstNu);
    }

    /** Returns the most cells that a tree for this problem may have. */
    static int mostCells(ReducedProblem problem) {
        return SearchPolicy.MAX_TREE_SIZE / (problem.targets + problem.basis.rank + 1);
    }

    /** Refines the worst cells until all are settled, and returns true; or until there are too many. */
    boolean refine(int maxCells) {
        while (!open.isEmpty() && open.element().bound > threshold) {
            if (cells >= maxCells || meter.exhausted()) {
                return false;
            }
            PricingCell worst = open.remove();
            List<PricingCell> halves = worst.split(cells);
            for (PricingCell half : halves) {
                assess(half, worst.nu);
            }
            if (halves.isEmpty()) {
                closedBound = Math.max(closedBound, worst.bound);
            }
            cells += halves.size();
        }
        return true;
    }

    private void assess(PricingCell cell, double[] inherited) {
        double slack = beta * cell.radius;
        boolean attained = cellBound.evaluate(cell, inherited, threshold - slack, slack);
        cell.bound = cell.reducedGain + slack;
        meter.spend(300 + Math.pow(problem.targets, 3));
        // A cell too small to hide anything is not split for ever because its ν will not converge.
        boolean found = cell.reducedGain > 0.7 * gapGoal && slack <= (attained ? 0.4 : 1e-3) * cell.reducedGain;
        if (found) {
            finds.add(cell);
            threshold = Math.max(threshold, notable * cell.reducedGain);
        }
        if (found || cell.bound <= threshold) {
            closedBound = Math.max(closedBound, cell.bound);
        } else {
            open.add(cell);
        }
    }

    /** Returns how many cells were bounded. */
    int cellCount() {
        return cells;
    }

    /** Returns the proved bound on the reduced gain of any symbol. */
    double bound() {
        return open.isEmpty() ? closedBound : Math.max(closedBound, open.element().bound);
    }

    /** Returns the cells that hold a column to add, one from each cluster, best first. */
    List<PricingCell> peaks() {
        List<PricingCell> sorted = new ArrayList<>(finds);
        sorted.sort(PricingCell.BY_REDUCED_GAIN);
        List<PricingCell> peaks = new ArrayList<>();
        for (int i = 0; i < Math.min(sorted.size(), MAX_FINDS_COMPARED); i++) {
            PricingCell cell = sorted.get(i);
            boolean overshadowed = cell.reducedGain < notable * sorted.get(0).reducedGain;
            for (int j = 0; j < i && !overshadowed; j++) {
                // The distance is about twice the divergence, so cells that touch are well within this.
                double reach = Math.sqrt(cell.radius) + Math.sqrt(sorted.get(j).radius);
                overshadowed = SymbolParameters.distance(cell.centre, sorted.get(j).centre) < 4 * reach * reach;
            }
            if (!overshadowed) {
                peaks.add(cell);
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
        return root.toCells(problem.basis, scale);
    }
}
