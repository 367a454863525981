package org.ppib.solve.exact;

import java.util.Arrays;
import org.ppib.numeric.DoubleArrays;

/**
 * The Hessian of Λ = Σ_x p(x) ln Z_x in the coefficients of the logits: ν for every symbol but the first, whose ν stays
 * put because a common shift changes nothing, and then θ for every symbol.
 *
 * <p>Only the weights Σ_x p(x) z_ux z_vx φ_x φ_xᵀ of distinct symbols are summed, with φ = (T, G). The diagonal blocks
 * follow from them without the cancellation in z(1 − z), which would drown the curvature of a near-deterministic row.
 */
final class KlProjectionHessian {
    private static final int FEW = 12;

    final int nuUnknowns;
    final int size;
    final double[][] matrix;

    private final ReducedProblem problem;
    private final int symbols;
    private final int targets;
    private final int rank;
    private final int pairs;

    /** Indexed [i][j][pair], for features i ≤ j. */
    private final double[][][] sums;

    /** Sums over the current secret group of the pair weights, alone and times T_y. */
    private final double[] groupWeights;

    private final double[][] groupTargets;
    private final double[] weights;
    private final int[] active;
    private final double[] features;
    private double work;

    KlProjectionHessian(ReducedProblem problem, int symbols) {
        this.problem = problem;
        this.symbols = symbols;
        targets = problem.targets;
        rank = problem.basis.rank;
        pairs = symbols * (symbols - 1) / 2;
        nuUnknowns = (symbols - 1) * rank;
        size = nuUnknowns + symbols * targets;
        matrix = new double[size][size];
        sums = new double[targets + rank][targets + rank][];
        for (int i = 0; i < sums.length; i++) {
            for (int j = i; j < sums.length; j++) {
                sums[i][j] = new double[pairs];
            }
        }
        weights = new double[pairs];
        active = new int[symbols];
        features = new double[targets + rank];
        groupWeights = new double[pairs];
        groupTargets = new double[targets][pairs];
    }

    /** Fills the upper triangle for the mechanism z: all of it, or only the part in ν. Returns the work done. */
    double fill(double[] z, boolean whole) {
        int first = whole ? 0 : targets;
        work = pairs * Math.pow(sums.length - first, 2);
        for (int i = first; i < sums.length; i++) {
            for (int j = i; j < sums.length; j++) {
                Arrays.fill(sums[i][j], 0);
            }
        }
        for (int c = 0; c < problem.secretGroups; c++) {
            addGroup(z, c, whole);
        }
        assemble(first, whole ? size : nuUnknowns);
        return work;
    }

    private void addGroup(double[] z, int group, boolean whole) {
        int from = problem.groupStart[group];
        int to = problem.groupStart[group + 1];
        boolean alone = to - from == 1;
        if (!alone) {
            Arrays.fill(groupWeights, 0);
            for (int y = 0; whole && y < targets; y++) {
                Arrays.fill(groupTargets[y], 0);
            }
        }
        int sparse = 0;
        for (int a = from; a < to; a++) {
            if (addIfSparse(z, a, group, whole)) {
                sparse++;
                continue;
            }
            weighPairs(z, a);
            if (!alone) {
                add(groupWeights, 1, weights);
            }
            for (int y = 0; whole && y < targets; y++) {
                double t = problem.target[a * targets + y];
                if (!alone) {
                    add(groupTargets[y], t, weights);
                }
                for (int other = y; other < targets; other++) {
                    add(sums[y][other], t * problem.target[a * targets + other], weights);
                }
            }
        }
        for (int i = 0; sparse < to - from && i < rank; i++) {
            double g = problem.basis.values[group * rank + i];
            work += 0.1 * pairs * rank;
            for (int y = 0; whole && y < targets; y++) {
                double factor = alone ? g * problem.target[from * targets + y] : g;
                add(sums[y][targets + i], factor, alone ? weights : groupTargets[y]);
            }
            for (int j = i; j < rank; j++) {
                double factor = g * problem.basis.values[group * rank + j];
                add(sums[targets + i][targets + j], factor, alone ? weights : groupWeights);
            }
        }
    }

    /** At large β a merged input goes to few of many symbols. Then its few pairs are added one by one. */
    private boolean addIfSparse(double[] z, int input, int group, boolean whole) {
        int count = 0;
        for (int u = 0; symbols > FEW && u < symbols; u++) {
            if (z[input * symbols + u] > 0) {
                active[count++] = u;
            }
        }
        if (symbols <= FEW || 3 * count > symbols) {
            work += pairs * 0.2 * (whole ? 3 + targets * targets : 3);
            return false;
        }
        System.arraycopy(problem.target, input * targets, features, 0, targets);
        System.arraycopy(problem.basis.values, group * rank, features, targets, rank);
        int first = whole ? 0 : targets;
        for (int i = first; i < features.length; i++) {
            for (int j = i; j < features.length; j++) {
                double[] sum = sums[i][j];
                for (int b = 1; b < count; b++) {
                    int v = active[b];
                    double factor = problem.weight[input] * features[i] * features[j] * z[input * symbols + v];
                    for (int a = 0; a < b; a++) {
                        sum[v * (v - 1) / 2 + active[a]] += factor * z[input * symbols + active[a]];
                    }
                }
            }
        }
        work += symbols + 0.15 * Math.pow(count * (double) (features.length - first), 2);
        return true;
    }

    private void weighPairs(double[] z, int input) {
        int row = input * symbols;
        int pair = 0;
        for (int v = 1; v < symbols; v++) {
            double mass = problem.weight[input] * z[row + v];
            for (int u = 0; u < v; u++) {
                weights[pair++] = mass * z[row + u];
            }
        }
    }

    private void add(double[] sum, double factor, double[] source) {
        if (factor != 0) {
            DoubleArrays.addScaled(sum, factor, source, 0, pairs);
        }
    }

    private void assemble(int first, int filled) {
        for (int i = 0; i < filled; i++) {
            Arrays.fill(matrix[i], i, filled, 0);
        }
        for (int i = first; i < sums.length; i++) {
            for (int j = i; j < sums.length; j++) {
                double[] sum = sums[i][j];
                int pair = 0;
                for (int v = 1; v < symbols; v++) {
                    int vi = index(v, i);
                    int vj = index(v, j);
                    for (int u = 0; u < v; u++) {
                        double weight = sum[pair++];
                        if (weight == 0) {
                            continue;
                        }
                        int ui = index(u, i);
                        int uj = index(u, j);
                        put(ui, uj, weight);
                        put(vi, vj, weight);
                        put(ui, vj, -weight);
                        if (i != j) {
                            put(uj, vi, -weight);
                        }
                    }
                }
            }
        }
    }

    /** Returns the unknown of a symbol's feature; negative for the first symbol's ν. */
    private int index(int symbol, int feature) {
        return feature < targets ? nuUnknowns + symbol * targets + feature : (symbol - 1) * rank + feature - targets;
    }

    private void put(int a, int b, double value) {
        if (a >= 0 && b >= 0) {
            matrix[Math.min(a, b)][Math.max(a, b)] += value;
        }
    }
}
