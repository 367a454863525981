package org.ppib.solve.pricing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.lp.Polytope;
import org.ppib.solve.lp.RevisedSimplex;
import org.ppib.solve.lp.Vertex;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.WorkMeter;

/**
 * Bounds cells for the linear programme, where rate is free: the reduced gain of a prediction r is the largest
 * a·w + (Tw)·ln r over the private w. On the way it keeps a vertex for each merged input: the one with
 * the largest reduced gain times the square of that input's share. By the gain alone, many inputs would keep the same
 * vertex, and a round would bring fewer.
 */
public final class LpPricing implements PricingTree.CellBound {
    /** The cells within a cell mostly lie within this many times its own distance from its parent. */
    private static final double REACH = 1.5;

    /** An edge is followed if its reduced cost is within this many times the cell's bound of zero. */
    private static final double NEAR = 2;

    private final ReducedProblem problem;
    private final WorkMeter meter;
    private final RevisedSimplex simplex;
    private final double[] prices;
    private final double[] scores;
    private final Shortlist everyInput;
    private final @Nullable Vertex[] best;
    private final double[] bestMerit;
    private final double least;
    private @Nullable LpBoxRelaxation relaxation;

    /** The largest score at the last slope. */
    private double value;

    /** What a simplex hands down to its halves. */
    record Start(RevisedSimplex.Position position, Shortlist shortlist, Shortlist.Anchor anchor) {}

    /** Keeps only vertices whose reduced gain is above {@code least}. */
    public LpPricing(Polytope polytope, double[] prices, double least, WorkMeter meter) {
        problem = polytope.problem;
        this.prices = prices;
        this.least = least;
        this.meter = meter;
        simplex = RevisedSimplex.atFirstVertex(polytope, meter);
        scores = new double[polytope.unknowns];
        everyInput = Shortlist.of(simplex.all);
        best = new Vertex[problem.count];
        bestMerit = new double[problem.count];
    }

    @Override
    public void price(PricingCell cell, double[] slope, double enough, double slack) {
        Shortlist priced = everyInput;
        if (cell instanceof SimplexCell region) {
            priced = maximiseWithin(region, slope, enough);
        } else {
            maximise(slope, everyInput);
        }
        offer(simplex.vertex());
        cell.reducedGain = value;
        cell.nu = simplex.nu();
        cell.attained = true;
        if (value > 0) {
            // One new column for each row, not one for each cell, makes the rounds few.
            double near = -NEAR * (slack + value);
            for (int a : priced.inputs) {
                if (simplex.lastGain(a) > near) {
                    offer(simplex.neighbour(a));
                }
            }
        }
    }

    /** Starts from the parent's vertex and shortlist, and returns the list that sufficed. */
    private Shortlist maximiseWithin(SimplexCell cell, double[] slope, double enough) {
        Start parent = cell.start;
        Shortlist safe = everyInput;
        if (parent != null) {
            simplex.moveTo(parent.position);
            safe = parent.shortlist;
        }
        Shortlist tried;
        Shortlist.Anchor anchor;
        do {
            tried = safe;
            maximise(slope, tried);
            anchor = new Shortlist.Anchor(slope, simplex.dual());
            safe = tried.safeAt(anchor);
        } while (safe.inputs.length > tried.inputs.length);
        cell.start = null;
        if (value > enough) {
            if (parent != null) {
                safe = safe.narrowed(simplex, anchor, REACH * parent.anchor.riseTo(anchor));
                meter.spend(tried.inputs.length);
            }
            cell.start = new Start(simplex.position(), safe, anchor);
        }
        return tried;
    }

    @Override
    public void relax(BoxCell box, double enough) {
        double[] slope = box.secants();
        double[] centre = bestSlope(box, slope, enough);
        box.relaxed(slope, simplex.nu(), value, 1, centre);
    }

    /** Moves the slope from the secants' to the relaxation's, or until the bound is {@code enough}. Returns the best t. */
    double[] bestSlope(BoxCell box, double[] slope, double enough) {
        if (relaxation == null) {
            relaxation = new LpBoxRelaxation(simplex, meter);
        }
        maximise(slope, everyInput);
        offer(simplex.vertex());
        double surplus = value - box.offset(slope) - enough;
        double[] centre = relaxation.improve(box, slope, surplus);
        maximise(slope, everyInput);
        offer(simplex.vertex());
        return centre;
    }

    /** Returns the ν for the last slope. */
    double[] nu() {
        return simplex.nu();
    }

    private void maximise(double[] slope, Shortlist shortlist) {
        int[] inputs = shortlist.inputs;
        if (inputs.length == scores.length) {
            System.arraycopy(prices, 0, scores, 0, prices.length);
            for (int y = 0; y < slope.length; y++) {
                DoubleArrays.addScaled(scores, -slope[y], problem.targetByClass[y], 0, prices.length);
            }
            meter.spend(0.3 * scores.length * (1 + slope.length));
        } else {
            for (int a : inputs) {
                scores[a] =
                        a < prices.length ? prices[a] - DoubleArrays.dot(slope, problem.target, a * slope.length) : 0;
            }
            meter.spend(inputs.length * (1.0 + slope.length));
        }
        value = simplex.maximise(scores, inputs);
    }

    private void offer(@Nullable Vertex vertex) {
        if (vertex == null) {
            return;
        }
        meter.spend(150 + vertex.support.length * (20.0 + 2 * problem.targets) + 10 * problem.targets);
        double reducedGain = vertex.reducedGain(prices);
        for (int i = 0; reducedGain > least && i < vertex.support.length; i++) {
            int input = vertex.support[i];
            double merit = reducedGain * vertex.shares[i] * vertex.shares[i];
            if (merit > bestMerit[input]) {
                bestMerit[input] = merit;
                best[input] = vertex;
            }
        }
    }

    /** Returns the vertices kept, some more than once. */
    public List<Vertex> found() {
        List<Vertex> found = new ArrayList<>();
        for (Vertex vertex : best) {
            if (vertex != null) {
                found.add(vertex);
            }
        }
        return found;
    }
}
