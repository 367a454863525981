package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ppib.solve.search.WorkMeter;

/** The linear programme over a list of vertices, solved: minimise Σ q_w H(Tw) subject to Σ q_w w = P(X), q ≥ 0. */
final class LpMaster {
    static {
        // Otherwise ojAlgo greets unfamiliar hardware on standard output.
        if (System.getProperty("shut.up.ojAlgo") == null) {
            System.setProperty("shut.up.ojAlgo", "true");
        }
    }

    /**
     * A merged input may be left over at this cost, far above any entropy, so that rounding cannot make a row
     * infeasible.
     */
    private static final double STRAY_COST = 100;

    /** The library stops at reduced costs of about 5e-8, and J* is wanted to 1e-9. */
    private static final double COST_SCALE = 1e5;

    /** A row that is missed by more than this is the result of a breakdown, not of rounding. */
    private static final double LARGEST_MISS = 1e-6;

    /**
     * Only a merged input of no weight to speak of has a price this far out, and it must not overflow a certificate.
     */
    private static final double LARGEST_PRICE = 1e50;

    /** The dual solution a, one price per merged input. */
    final double[] prices;

    /** The vertices in use, and their weights. */
    final List<LpColumn> used = new ArrayList<>();

    private final List<Double> weights = new ArrayList<>();
    private final ReducedProblem problem;

    private LpMaster(ReducedProblem problem, double[] prices) {
        this.problem = problem;
        this.prices = prices;
    }

    /** Returns null if the library finds no optimum. */
    static @Nullable LpMaster solve(ReducedProblem problem, List<LpColumn> vertices, WorkMeter meter) {
        int columns = vertices.size();
        double[][] rows = new double[problem.count][columns + problem.count];
        double[] costs = new double[columns + problem.count];
        // Each row is a share of its merged input, and each unknown a share of its capacity, or rare merged inputs
        // would be lost.
        for (int j = 0; j < columns; j++) {
            LpColumn vertex = vertices.get(j);
            double capacity = vertex.capacity(problem.weight);
            costs[j] = COST_SCALE * capacity * vertex.entropy;
            for (int i = 0; i < vertex.support.length; i++) {
                rows[vertex.support[i]][j] =
                        Math.min(capacity * vertex.shares[i] / problem.weight[vertex.support[i]], 1);
            }
        }
        Arrays.fill(costs, columns, costs.length, COST_SCALE * STRAY_COST);
        LinearSolver.Builder builder = LinearSolver.newBuilder(costs).lower(0);
        for (int a = 0; a < problem.count; a++) {
            rows[a][columns + a] = 1;
            builder.equality(1, rows[a]);
        }
        // The library's variants break down on different badly scaled problems, so each is checked, and tried in turn.
        for (int variant = 0; variant < 4 && (variant == 0 || !meter.exhausted()); variant++) {
            Optimisation.Options options = new Optimisation.Options();
            options.sparse = variant % 2 == 1;
            options.linear(
                    variant < 2 ? options.linear().dual() : options.linear().primal());
            options.iterations_abort = 100 * (problem.count + 10);
            Optimisation.Result result = builder.build(options).solve();
            meter.spend(0.2 * (1 + problem.basis.rank) * problem.count * problem.count * costs.length);
            if (result.getState().isOptimal() && meets(rows, result.toRawCopy1D(), columns)) {
                return read(problem, vertices, result);
            }
        }
        return null;
    }

    private static boolean meets(double[][] rows, double[] solution, int columns) {
        for (double[] row : rows) {
            double sum = 0;
            for (int j = 0; j < columns; j++) {
                sum += row[j] * Math.max(solution[j], 0);
            }
            if (!(Math.abs(sum - 1) <= LARGEST_MISS)) {
                return false;
            }
        }
        return true;
    }

    private static LpMaster read(ReducedProblem problem, List<LpColumn> vertices, Optimisation.Result result) {
        double[] solution = result.toRawCopy1D();
        double[] prices = result.getDualSolution().orElseThrow().get().toRawCopy1D();
        for (int a = 0; a < problem.count; a++) {
            prices[a] = Math.max(-LARGEST_PRICE, Math.min(-prices[a] / COST_SCALE / problem.weight[a], LARGEST_PRICE));
        }
        LpMaster solved = new LpMaster(problem, prices);
        for (int j = 0; j < vertices.size(); j++) {
            LpColumn vertex = vertices.get(j);
            if (solution[j] > 0) {
                solved.used.add(vertex);
                solved.weights.add(solution[j] * vertex.capacity(problem.weight));
            }
            // A vertex of tiny capacity may look cheap within the library's tolerance. This costs the bound as little.
            int bottleneck = vertex.bottleneck(problem.weight);
            prices[vertex.support[bottleneck]] -= Math.max(vertex.reducedGain(prices), 0) / vertex.shares[bottleneck];
        }
        return solved;
    }

    /** Returns the mechanism with one symbol for each vertex in use. It is private to the programme's accuracy. */
    ReducedMechanism mechanism() {
        int symbols = used.size();
        double[] entries = new double[problem.count * symbols];
        for (int u = 0; u < symbols; u++) {
            LpColumn vertex = used.get(u);
            for (int i = 0; i < vertex.support.length; i++) {
                entries[vertex.support[i] * symbols + u] = weights.get(u) * vertex.shares[i];
            }
        }
        for (int row = 0; row < entries.length; row += symbols) {
            double total = 0;
            for (int u = 0; u < symbols; u++) {
                // A merged input too rare for the programme to notice is spread like P(U).
                entries[row + u] += 1e-200 * weights.get(u);
                total += entries[row + u];
            }
            for (int u = 0; u < symbols; u++) {
                entries[row + u] = entries[row + u] / total < 1e-100 ? 0 : entries[row + u] / total;
            }
        }
        return new ReducedMechanism(problem, entries);
    }
}
