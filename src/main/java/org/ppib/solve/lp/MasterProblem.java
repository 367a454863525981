package org.ppib.solve.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ppib.model.Information;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.InteriorPoint;
import org.ppib.numeric.SparseColumns;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/**
 * The linear programme over a list of vertices, solved: minimise Σ q_w H(Tw) subject to Σ q_w w ≤ P(X), q ≥ 0.
 *
 * <p>What is left of P(X) becomes one more symbol. It is private too, or under a least ratio is made so by a share of
 * the other symbols' weight. It costs more than any entropy that this can add, so the optimum over all vertices leaves
 * nothing; and it keeps every programme feasible and its prices bounded.
 */
public final class MasterProblem {
    private static final int MAX_STEPS = 150;
    private static final int USUAL_STEPS = 30;

    /** A row that is missed by this much can cost as much utility, which is a tenth of what the search aims for. */
    private static final double NOTABLE_MISS = 1e-10;

    /** A row that is missed by less than this is met to rounding, and scaling it leaks no more than that. */
    private static final double ROUNDING = 2e-14;

    /** A mechanism is a dense array. One with more entries than this has its symbols merged first. */
    private static final int MAX_ENTRIES = 10_000_000;

    /** The costs must be positive. Adding this to every entropy changes no solution. */
    private static final double LIFT = 1;

    /** The dual solution a, one price per merged input. */
    public final double[] prices;

    /** The vertices in use. */
    public final List<Vertex> used;

    public final double utility;

    private final Polytope polytope;
    private final ReducedProblem problem;
    private final List<Vertex> vertices;
    private final Mixture mixture;

    /** Solves to about the given duality gap. */
    public MasterProblem(Polytope polytope, List<Vertex> vertices, double tolerance, WorkMeter meter) {
        this.polytope = polytope;
        problem = polytope.problem;
        this.vertices = vertices;
        InteriorPoint programme = solved(programme(false), tolerance, meter);
        // A rare input can need a common vertex at a share as small as itself.
        if (programme.infeasibility() > Math.max(tolerance, NOTABLE_MISS)) {
            InteriorPoint stable = programme(true);
            if (USUAL_STEPS * stable.stepWork() < Math.min(meter.left(), SearchPolicy.STABLE_MASTER_WORK)) {
                programme = solved(stable, tolerance, meter);
            }
        }
        prices = programme.dual();
        for (int a = 0; a < prices.length; a++) {
            prices[a] = prices[a] / problem.weight[a] - LIFT;
        }
        Mixture inner = new Mixture(programme.solution());
        Mixture rounded = new Mixture(programme.rounded());
        mixture = rounded.entropy <= inner.entropy + Math.max(programme.gap(), 1e-12) ? rounded : inner;
        utility = Information.entropy(problem.targetMarginal) - mixture.entropy;
        used = mixture.columns;
    }

    private InteriorPoint solved(InteriorPoint programme, double tolerance, WorkMeter meter) {
        double stepWork = programme.stepWork();
        meter.spend(3.0 * problem.count * problem.count + 8 * stepWork);
        for (int step = 0; step < MAX_STEPS && programme.gap() > tolerance && !meter.overrun(); step++) {
            meter.spend(stepWork);
            if (!programme.step() || meter.outOfTime()) {
                break;
            }
        }
        return programme;
    }

    /** Each row is a share of its merged input, and each unknown a share of its capacity, or rare ones would be lost. */
    private InteriorPoint programme(boolean stable) {
        int columns = vertices.size();
        int[] start = new int[columns + 1];
        for (int j = 0; j < columns; j++) {
            start[j + 1] = start[j] + vertices.get(j).support.length;
        }
        int[] rows = new int[start[columns]];
        double[] entries = new double[rows.length];
        double[] costs = new double[columns + problem.count];
        for (int j = 0; j < columns; j++) {
            Vertex vertex = vertices.get(j);
            costs[j] = vertex.capacity * (vertex.entropy + LIFT);
            for (int i = 0; i < vertex.support.length; i++) {
                rows[start[j] + i] = vertex.support[i];
                entries[start[j] + i] = vertex.capacity * vertex.shares[i] / problem.weight[vertex.support[i]];
            }
        }
        for (int a = 0; a < problem.count; a++) {
            double entropy = Math.log(problem.targets) * (1 + polytope.mostShortfall(a));
            costs[columns + a] = problem.weight[a] * (entropy + LIFT + 0.1);
        }
        return new InteriorPoint(new SparseColumns(problem.count, start, rows, entries), costs, stable);
    }

    /** Vertices with weights that fit within P(X), and what they leave of it. */
    private final class Mixture {
        final List<Vertex> columns = new ArrayList<>();
        final double[] weights;
        final double[] left = new double[problem.count];

        /** P(U, Y), with a last row for what is left, if anything is. */
        final double[][] symbolTarget;

        /** H(Y|U). */
        final double entropy;

        Mixture(double[] solution) {
            weights = new double[vertices.size()];
            double[] filled = new double[problem.count];
            for (int j = 0; j < weights.length; j++) {
                Vertex vertex = vertices.get(j);
                double weight = solution[j] * vertex.capacity;
                if (weight > 0) {
                    weights[columns.size()] = weight;
                    columns.add(vertex);
                    for (int i = 0; i < vertex.support.length; i++) {
                        filled[vertex.support[i]] += weight * vertex.shares[i] / problem.weight[vertex.support[i]];
                    }
                }
            }
            double fullest = Math.max(1, DoubleArrays.maxAbs(filled));
            Arrays.setAll(left, a -> 1 - filled[a] / fullest);
            boolean anyLeft = DoubleArrays.maxAbs(left) > ROUNDING;
            double shortfall = anyLeft ? polytope.shortfall(left) : 0;
            Arrays.setAll(left, a -> (left[a] + shortfall) / (1 + shortfall));
            symbolTarget = new double[columns.size() + (anyLeft ? 1 : 0)][problem.targets];
            for (int u = 0; u < columns.size(); u++) {
                weights[u] /= fullest * (1 + shortfall);
                symbolTarget[u] = DoubleArrays.scaled(weights[u], columns.get(u).target);
            }
            for (int a = 0; anyLeft && a < problem.count; a++) {
                DoubleArrays.addScaled(
                        symbolTarget[columns.size()],
                        left[a] * problem.weight[a],
                        problem.targetOf(a),
                        0,
                        problem.targets);
            }
            entropy = Information.entropy(problem.targetMarginal) - Information.mutualInformation(symbolTarget);
        }
    }

    /** Returns the mechanism with a symbol for each vertex in use, but for those that can be merged at no loss. */
    public ReducedMechanism mechanism() {
        int[] symbolOf = ReducedMechanism.merging(
                mixture.symbolTarget, MAX_ENTRIES / problem.count, SearchPolicy.LOSSLESS_MERGE);
        int symbols = Arrays.stream(symbolOf).max().orElseThrow() + 1;
        double[] entries = new double[problem.count * symbols];
        for (int u = 0; u < used.size(); u++) {
            Vertex vertex = used.get(u);
            for (int i = 0; i < vertex.support.length; i++) {
                int a = vertex.support[i];
                entries[a * symbols + symbolOf[u]] += mixture.weights[u] * vertex.shares[i] / problem.weight[a];
            }
        }
        for (int a = 0; a < problem.count; a++) {
            if (symbolOf.length > used.size()) {
                entries[a * symbols + symbolOf[used.size()]] += mixture.left[a];
            } else {
                for (int u = 0; u < symbols; u++) {
                    entries[a * symbols + u] /= 1 - mixture.left[a];
                }
            }
        }
        return new ReducedMechanism(problem, entries);
    }
}
