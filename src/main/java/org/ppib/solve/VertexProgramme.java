package org.ppib.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;

/** The linear programme over a list of vertices, solved: minimise Σ q_w H(Tw) subject to Σ q_w w = P(X), q ≥ 0. */
final class VertexProgramme {
    static {
        // Otherwise ojAlgo greets unfamiliar hardware on standard output.
        if (System.getProperty("shut.up.ojAlgo") == null) {
            System.setProperty("shut.up.ojAlgo", "true");
        }
    }

    /** An atom may be left over at this cost, far above any entropy, so that rounding cannot make a row infeasible. */
    private static final double STRAY_COST = 100;

    /** The library stops at reduced costs of about 5e-8, and J* is wanted to 1e-9. */
    private static final double COST_SCALE = 1000;

    /** Columns that miss P(X) by more than this in total are the result of a breakdown, not of rounding. */
    private static final double LARGEST_MISS = 1e-6;

    /** The dual solution a, one price per atom. */
    final double[] prices;

    /** The vertices in use, and their weights. */
    final List<Vertex> used = new ArrayList<>();

    private final List<Double> weights = new ArrayList<>();
    private final Atoms atoms;

    private VertexProgramme(Atoms atoms, double[] prices) {
        this.atoms = atoms;
        this.prices = prices;
    }

    /** Returns null if the library finds no optimum. */
    static @Nullable VertexProgramme solve(Atoms atoms, List<Vertex> vertices, Budget budget) {
        int columns = vertices.size();
        double[][] rows = new double[atoms.count][columns + atoms.count];
        double[] costs = new double[columns + atoms.count];
        for (int j = 0; j < columns; j++) {
            Vertex vertex = vertices.get(j);
            costs[j] = COST_SCALE * vertex.entropy;
            for (int i = 0; i < vertex.atoms.length; i++) {
                rows[vertex.atoms[i]][j] = vertex.shares[i];
            }
        }
        for (int a = 0; a < atoms.count; a++) {
            rows[a][columns + a] = 1;
            costs[columns + a] = COST_SCALE * STRAY_COST;
        }
        LinearSolver.Builder builder = LinearSolver.newBuilder(costs).lower(0);
        // Scaled so that a typical right-hand side is one, which the library's tolerances assume.
        for (int a = 0; a < atoms.count; a++) {
            builder.equality(atoms.weight[a] * atoms.count, rows[a]);
        }
        Optimisation.Result result = builder.build().solve();
        budget.spend(0.2 * (1 + atoms.basis.rank) * atoms.count * atoms.count * costs.length);
        if (!result.getState().isOptimal() || result.getDualSolution().isEmpty()) {
            return null;
        }
        Access1D<?> duals = result.getDualSolution().orElseThrow().get();
        VertexProgramme solved = new VertexProgramme(atoms, Vectors.scaled(-1 / COST_SCALE, duals.toRawCopy1D()));
        for (int j = 0; j < columns; j++) {
            if (result.doubleValue(j) > 0) {
                solved.used.add(vertices.get(j));
                solved.weights.add(result.doubleValue(j) / atoms.count);
            }
        }
        return solved.miss() <= LARGEST_MISS ? solved : null;
    }

    private double miss() {
        double[] left = atoms.weight.clone();
        for (int u = 0; u < used.size(); u++) {
            Vertex vertex = used.get(u);
            for (int i = 0; i < vertex.atoms.length; i++) {
                left[vertex.atoms[i]] -= weights.get(u) * vertex.shares[i];
            }
        }
        return Arrays.stream(left).map(Math::abs).sum();
    }

    /** Returns the channel with one symbol for each vertex in use. It is private to the programme's accuracy. */
    Channel channel() {
        int symbols = used.size();
        double[] entries = new double[atoms.count * symbols];
        for (int u = 0; u < symbols; u++) {
            Vertex vertex = used.get(u);
            for (int i = 0; i < vertex.atoms.length; i++) {
                entries[vertex.atoms[i] * symbols + u] = weights.get(u) * vertex.shares[i];
            }
        }
        for (int row = 0; row < entries.length; row += symbols) {
            double total = 0;
            for (int u = 0; u < symbols; u++) {
                // An atom too rare for the programme to notice is spread like P(U).
                entries[row + u] += 1e-200 * weights.get(u);
                total += entries[row + u];
            }
            for (int u = 0; u < symbols; u++) {
                entries[row + u] = entries[row + u] / total < 1e-100 ? 0 : entries[row + u] / total;
            }
        }
        return new Channel(atoms, entries);
    }
}
