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

    final int tiltUnknowns;
    final int size;
    final double[][] matrix;

    private final ReducedProblem atoms;
    private final int symbols;
    private final int targets;
    private final int rank;
    private final int pairs;

    /** Indexed [i][j][pair], for features i ≤ j. */
    private final double[][][] sums;

    /** Sums over the current profile of the pair weights, alone and times T_y. */
    private final double[] profileWeights;

    private final double[][] profileTargets;
    private final double[] weights;
    private final int[] active;
    private final double[] features;
    private double work;

    KlProjectionHessian(ReducedProblem atoms, int symbols) {
        this.atoms = atoms;
        this.symbols = symbols;
        targets = atoms.targets;
        rank = atoms.basis.rank;
        pairs = symbols * (symbols - 1) / 2;
        tiltUnknowns = (symbols - 1) * rank;
        size = tiltUnknowns + symbols * targets;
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
        profileWeights = new double[pairs];
        profileTargets = new double[targets][pairs];
    }

    /** Fills the upper triangle for the channel z: all of it, or only the part in ν. Returns the work done. */
    double fill(double[] z, boolean whole) {
        int first = whole ? 0 : targets;
        work = pairs * Math.pow(sums.length - first, 2);
        for (int i = first; i < sums.length; i++) {
            for (int j = i; j < sums.length; j++) {
                Arrays.fill(sums[i][j], 0);
            }
        }
        for (int c = 0; c < atoms.profiles; c++) {
            addProfile(z, c, whole);
        }
        assemble(first, whole ? size : tiltUnknowns);
        return work;
    }

    private void addProfile(double[] z, int profile, boolean whole) {
        int from = atoms.profileStart[profile];
        int to = atoms.profileStart[profile + 1];
        boolean alone = to - from == 1;
        if (!alone) {
            Arrays.fill(profileWeights, 0);
            for (int y = 0; whole && y < targets; y++) {
                Arrays.fill(profileTargets[y], 0);
            }
        }
        int sparse = 0;
        for (int a = from; a < to; a++) {
            if (addIfSparse(z, a, profile, whole)) {
                sparse++;
                continue;
            }
            weighPairs(z, a);
            if (!alone) {
                add(profileWeights, 1, weights);
            }
            for (int y = 0; whole && y < targets; y++) {
                double t = atoms.target[a * targets + y];
                if (!alone) {
                    add(profileTargets[y], t, weights);
                }
                for (int other = y; other < targets; other++) {
                    add(sums[y][other], t * atoms.target[a * targets + other], weights);
                }
            }
        }
        for (int i = 0; sparse < to - from && i < rank; i++) {
            double g = atoms.basis.values[profile * rank + i];
            work += 0.1 * pairs * rank;
            for (int y = 0; whole && y < targets; y++) {
                double factor = alone ? g * atoms.target[from * targets + y] : g;
                add(sums[y][targets + i], factor, alone ? weights : profileTargets[y]);
            }
            for (int j = i; j < rank; j++) {
                double factor = g * atoms.basis.values[profile * rank + j];
                add(sums[targets + i][targets + j], factor, alone ? weights : profileWeights);
            }
        }
    }

    /** At large β an atom goes to few of many symbols. Then its few pairs are added one by one. */
    private boolean addIfSparse(double[] z, int atom, int profile, boolean whole) {
        int count = 0;
        for (int u = 0; symbols > FEW && u < symbols; u++) {
            if (z[atom * symbols + u] > 0) {
                active[count++] = u;
            }
        }
        if (symbols <= FEW || 3 * count > symbols) {
            work += pairs * 0.2 * (whole ? 3 + targets * targets : 3);
            return false;
        }
        System.arraycopy(atoms.target, atom * targets, features, 0, targets);
        System.arraycopy(atoms.basis.values, profile * rank, features, targets, rank);
        int first = whole ? 0 : targets;
        for (int i = first; i < features.length; i++) {
            for (int j = i; j < features.length; j++) {
                double[] sum = sums[i][j];
                for (int b = 1; b < count; b++) {
                    int v = active[b];
                    double factor = atoms.weight[atom] * features[i] * features[j] * z[atom * symbols + v];
                    for (int a = 0; a < b; a++) {
                        sum[v * (v - 1) / 2 + active[a]] += factor * z[atom * symbols + active[a]];
                    }
                }
            }
        }
        work += symbols + 0.15 * Math.pow(count * (double) (features.length - first), 2);
        return true;
    }

    private void weighPairs(double[] z, int atom) {
        int row = atom * symbols;
        int pair = 0;
        for (int v = 1; v < symbols; v++) {
            double mass = atoms.weight[atom] * z[row + v];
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
        return feature < targets ? tiltUnknowns + symbol * targets + feature : (symbol - 1) * rank + feature - targets;
    }

    private void put(int a, int b, double value) {
        if (a >= 0 && b >= 0) {
            matrix[Math.min(a, b)][Math.max(a, b)] += value;
        }
    }
}
