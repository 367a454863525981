package org.ppib.solve.pricing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.ppib.certificate.Cell;
import org.ppib.certificate.Certificate;
import org.ppib.numeric.Decimals;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.Exponential;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.Relaxation;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/** A dual vector and its {@link PricingTree}: a lower bound on the objective at one β, and its certificate. */
public final class Proof {
    /** A smaller tree is written as it is. In a larger one, numbers are rounded and boxes share their leaves. */
    private static final int SMALL_TREE = 2000;

    /** A box is tried with this many of the leaves last used. */
    private static final int RECENT = 48;

    /** So many simplices take a moment, and may prove more than is needed. */
    private static final int CHEAP_CELLS = 40_000;

    /** An estimate of the number of simplices may be too high by this factor. */
    private static final double ESTIMATE_ERROR = 3;

    public final double beta;

    private final ReducedProblem problem;
    private final double[] potentials;
    private final double price;
    private final double baseline;
    private final PricingTree tree;
    private final double scale;

    /** Scratch space for a {@link Plane}: a large tree makes many. */
    private final double[] shifts;

    private final double[] logits;

    /**
     * The bound is {@code baseline} less the largest reduced gain.
     *
     * @param price α, for a leakage budget, whose cost is part of the baseline
     * @param scale what the tree's reduced gains and ν must be multiplied by to suit this β
     */
    public Proof(
            ReducedProblem problem,
            double beta,
            double price,
            double[] potentials,
            double baseline,
            PricingTree tree,
            double scale) {
        this.problem = problem;
        this.beta = beta;
        this.price = price;
        this.potentials = potentials;
        this.baseline = baseline;
        this.tree = tree;
        this.scale = scale;
        shifts = new double[problem.secretGroups];
        logits = new double[problem.count];
    }

    /** Returns the bound on the objective, before the checker's allowance for rounding. */
    public double bound() {
        return baseline - scale * tree.bound();
    }

    /** Returns the bound on the utility within a rate budget. */
    public double mostUtility(double rate) {
        return (Math.min(rate, problem.rateCap) - bound()) / beta;
    }

    /**
     * Returns a proof by simplices of a bound of at least {@code needed}, if there is one within the limits, and
     * otherwise this proof. Every checker reads simplices.
     */
    public Proof preferringSimplices(double needed, WorkMeter meter) {
        double loosest = (baseline - needed) / scale;
        if (tree.root instanceof SimplexCell || !(loosest > Math.max(0, tree.bestReducedGain()))) {
            return this;
        }
        int most = SearchPolicy.mostCells(problem.targets, problem.basis.rank, false);
        PricingTree sample = tree.ofSimplices(loosest, meter);
        double estimate = sample.estimateCells(ESTIMATE_ERROR * most);
        if (estimate > ESTIMATE_ERROR * Math.min(most, meter.left() / sample.cellWork())) {
            return this;
        }
        double tightest = Math.max(tree.bound(), tree.goal());
        for (double goal :
                estimate < CHEAP_CELLS && tightest < loosest ? List.of(tightest, loosest) : List.of(loosest)) {
            PricingTree simplices = tree.ofSimplices(goal, meter);
            simplices.refine(goal < loosest ? Math.min(2 * CHEAP_CELLS, most) : most);
            if (simplices.bound() <= loosest) {
                return new Proof(problem, beta, price, potentials, baseline, simplices, scale);
            }
        }
        return this;
    }

    /** Returns a certificate of one cell, for a result whose gap rests on data processing alone. */
    public Certificate withoutTree() {
        Cell leaf = new Cell.Leaf(new double[problem.targets], PricingCell.NONE);
        return Certificate.of(beta, problem.toInputPotentials(new double[problem.count]), List.of(leaf));
    }

    /** Returns whether the tree has about as many cells as it may. */
    public boolean outgrown() {
        return tree.cellCount() > 0.9 * tree.mostCells();
    }

    public int cellCount() {
        return tree.cellCount();
    }

    public Certificate certificate() {
        boolean boxes = tree.root instanceof BoxCell;
        List<Cell> cells = new ArrayList<>();
        List<Plane> recent = new ArrayList<>();
        Deque<PricingCell> waiting = new ArrayDeque<>();
        waiting.push(tree.root);
        while (!waiting.isEmpty()) {
            PricingCell cell = waiting.pop();
            PricingCell.Halves halves = cell.halves;
            if (halves != null) {
                cells.add(halves.node());
                waiting.push(halves.second());
                waiting.push(halves.first());
            } else if (tree.cellCount() < SMALL_TREE) {
                cells.add(new Cell.Leaf(cell.slope(), multipliers(cell)));
            } else {
                cells.add((boxes ? shared(cell, recent) : rounded(cell)).leaf);
            }
        }
        double[] spread = problem.toInputPotentials(potentials);
        return (boxes ? Certificate.ofBoxes(beta, spread, cells) : Certificate.of(beta, spread, cells))
                .withPrice(price);
    }

    private double[] multipliers(PricingCell cell) {
        return admissible(problem.basis.againstRows(DoubleArrays.scaled(scale, cell.multipliers())));
    }

    /** Folds ψ into multipliers of the rows, as the checker will. */
    private double[] admissible(double[] multipliers) {
        Relaxation relaxation = problem.relaxation;
        return relaxation == null ? multipliers : relaxation.withRelaxationTerm(multipliers, price);
    }

    private Plane shared(PricingCell box, List<Plane> recent) {
        Plane found = null;
        for (int i = 0; i < recent.size() && found == null; i++) {
            found = recent.get(i).suffices(box) ? recent.remove(i) : null;
        }
        Plane plane = found == null ? rounded(box) : found;
        recent.add(0, plane);
        if (recent.size() > RECENT) {
            recent.remove(RECENT);
        }
        return plane;
    }

    /**
     * Rounds a leaf as far as it stays no worse than the worst leaf. Near the best g and ν an error costs about its
     * square, and at most about its size.
     */
    private Plane rounded(PricingCell cell) {
        double[] slope = cell.slope();
        double[] multipliers = multipliers(cell);
        double margin = scale * (tree.bound() - cell.bound) / beta;
        int most = Decimals.places(margin / 4);
        // A linear programme's bound, which is scaled by β, has a kink at the best g and ν.
        int places = Math.max(1, Decimals.places(scale == beta ? margin : Math.sqrt(margin / beta)));
        while (margin > 0 && places <= most) {
            Plane plane = new Plane(
                    Decimals.round(slope, places), Decimals.round(multipliers, places + Decimals.places(beta)));
            if (plane.suffices(cell)) {
                return plane;
            }
            places += 1 + (most - places) / 4;
        }
        return new Plane(slope, multipliers);
    }

    /** A leaf as it is written, with the part of its bound that does not depend on the cell. */
    private final class Plane {
        final Cell.Leaf leaf;
        private final double[] slope;
        private final double logSum;

        Plane(double[] slope, double[] multipliers) {
            this.slope = slope;
            leaf = new Cell.Leaf(slope, multipliers);
            Arrays.fill(shifts, 0);
            if (multipliers.length > 0) {
                DoubleArrays.addRows(shifts, admissible(multipliers), 0, problem.basis.centredRows);
            }
            System.arraycopy(potentials, 0, logits, 0, logits.length);
            DoubleArrays.addRows(logits, DoubleArrays.scaled(-beta, slope), 0, problem.targetByClass);
            double largest = Double.NEGATIVE_INFINITY;
            for (int a = 0; a < logits.length; a++) {
                logits[a] += shifts[problem.groupOf[a]];
                largest = logits[a] > largest ? logits[a] : largest;
            }
            double sum = 0;
            for (double logit : logits) {
                sum += logit - largest < Exponential.LEAST ? 0 : Exponential.of(logit - largest);
            }
            logSum = largest + Math.log(sum);
        }

        boolean suffices(PricingCell cell) {
            return logSum - beta * cell.offset(slope) <= scale * tree.bound();
        }
    }
}
