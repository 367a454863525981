package org.ppib.solve.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.lp.RevisedSimplex;
import org.ppib.solve.lp.Vertex;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.WorkMeter;

/**
 * Bounds cells for the linear programme, where rate is free: the reduced gain of a prediction r is the largest
 * a·w + (Tw)·ln r over the private w. On the way it keeps the best vertex seen for each merged input.
 */
public final class LpPricing implements PricingTree.CellBound {
    private final ReducedProblem problem;
    private final WorkMeter meter;
    private final RevisedSimplex simplex;
    private final double[] prices;
    private final double[] scores;
    private final @Nullable Vertex[] best;
    private final double[] bestReducedGain;
    private @Nullable LpBoxRelaxation relaxation;

    /** The largest score at the last slope. */
    private double value;

    /** Keeps only vertices whose reduced gain is above {@code least}. */
    public LpPricing(ReducedProblem problem, double[] prices, double least, WorkMeter meter) {
        this.problem = problem;
        this.prices = prices;
        this.meter = meter;
        simplex = RevisedSimplex.atFirstVertex(problem, meter);
        scores = new double[problem.count];
        best = new Vertex[problem.count];
        bestReducedGain = new double[problem.count];
        Arrays.fill(bestReducedGain, least);
    }

    @Override
    public void price(PricingCell cell, double[] slope, double enough, double slack) {
        cell.reducedGain = maximise(slope);
        cell.nu = simplex.nu();
        cell.attained = true;
        // One new column for each row, not one for each cell, makes the rounds few.
        double near = -8 * (slack + cell.reducedGain);
        for (int a = 0; cell.reducedGain > 0 && a < scores.length; a++) {
            if (simplex.lastGain(a) > near) {
                offer(simplex.neighbour(a));
            }
        }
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
            relaxation = new LpBoxRelaxation(problem, meter);
        }
        double surplus = maximise(slope) - box.offset(slope) - enough;
        double[] centre = relaxation.improve(box, simplex, slope, surplus);
        maximise(slope);
        return centre;
    }

    /** Returns the ν for the last slope. */
    double[] nu() {
        return simplex.nu();
    }

    private double maximise(double[] slope) {
        System.arraycopy(prices, 0, scores, 0, scores.length);
        DoubleArrays.addRows(scores, DoubleArrays.scaled(-1, slope), 0, problem.targetByClass);
        meter.spend(0.3 * scores.length * (1 + slope.length));
        value = simplex.maximise(scores);
        offer(simplex.vertex());
        return value;
    }

    private void offer(@Nullable Vertex vertex) {
        if (vertex == null) {
            return;
        }
        meter.spend(150 + vertex.support.length * (20.0 + 2 * problem.targets) + 10 * problem.targets);
        double reducedGain = vertex.reducedGain(prices);
        for (int input : vertex.support) {
            if (reducedGain > bestReducedGain[input]) {
                bestReducedGain[input] = reducedGain;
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
