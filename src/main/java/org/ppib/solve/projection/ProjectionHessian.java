package org.ppib.solve.projection;

import java.util.Arrays;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.OuterProducts;
import org.ppib.solve.search.WorkMeter;

/**
 * The Hessian of Λ = Σ_x p(x) ln Z_x in the coefficients of the logits: ν for every symbol but the {@link
 * ReducedProblem#fixedSymbols fixed} one, and then θ for every symbol.
 *
 * <p>Only the weights Σ_x p(x) z_ux z_vx φ_x φ_xᵀ of distinct symbols are summed, with φ = (T, G). The diagonal blocks
 * follow from them without the cancellation in z(1 − z), which would drown the curvature of a near-deterministic row.
 */
public final class ProjectionHessian {
    /** With no more symbols and constraints than this, whole columns of z are quicker than gathering the terms. */
    private static final int FEW = 12;

    public final int nuUnknowns;
    public final int size;

    /** Empty until it is first filled, since many projections never need it. */
    public double[][] matrix = {};

    private final ReducedProblem problem;
    private final WorkMeter meter;
    private final int symbols;
    private final int targets;
    private final int rank;
    private final int features;
    private final int fixed;

    /** For each symbol, a bit for each merged input that can go to it. At large β few can. */
    private final long[][] reaches;

    /** With few symbols and constraints, z indexed [u][input] in place of the bits; otherwise empty. */
    private final double[][] columns;

    private Lane[] lanes = {};

    public ProjectionHessian(ReducedProblem problem, int symbols, WorkMeter meter) {
        this.problem = problem;
        this.symbols = symbols;
        this.meter = meter;
        targets = problem.targets;
        rank = problem.basis.rank;
        features = targets + rank;
        fixed = problem.fixedSymbols();
        nuUnknowns = (symbols - fixed) * rank;
        size = nuUnknowns + symbols * targets;
        reaches = new long[symbols][(problem.count + 63) / 64];
        columns = new double[symbols <= FEW && rank <= FEW ? symbols : 0][problem.count];
    }

    /** Returns about the most work that summing this many blocks in ν takes. */
    double work(double blocks) {
        return blocks * (3.0 * problem.count + problem.secretGroups * rank * (2 + 0.12 * rank));
    }

    /** Fills the upper triangle for the mechanism z: all of it, or only the part in ν. */
    public void fill(double[] z, boolean whole) {
        if (matrix.length == 0) {
            matrix = new double[size][size];
        }
        prepare(z);
        int first = whole ? 0 : targets;
        int filled = whole ? size : nuUnknowns;
        for (int i = 0; i < filled; i++) {
            Arrays.fill(matrix[i], i, filled, 0);
        }
        meter.run(lanes.length, work(0.5 * symbols * symbols), lane -> lanes[lane].addPairs(z, first, lane));
        for (Lane lane : lanes) {
            for (int u = 0; u < symbols; u++) {
                put(u, u, lane.diagonal[u], first, 1);
            }
        }
        for (Lane lane : lanes) {
            meter.spend(lane.spent);
            lane.spent = 0;
        }
    }

    private void prepare(double[] z) {
        boolean inColumns = columns.length > 0;
        if (lanes.length == 0) {
            lanes = new Lane[WorkMeter.lanes(work(0.5 * symbols * symbols))];
            for (int lane = 0; lane < lanes.length; lane++) {
                lanes[lane] = new Lane();
            }
        }
        for (int u = 0; inColumns && u < symbols; u++) {
            for (int a = 0; a < problem.count; a++) {
                columns[u][a] = z[a * symbols + u];
            }
        }
        for (int u = 0; !inColumns && u < symbols; u++) {
            for (int word = 0; word < reaches[u].length; word++) {
                long bits = 0;
                for (int a = 64 * word; a < Math.min(64 * word + 64, problem.count); a++) {
                    bits |= z[a * symbols + u] > 0 ? 1L << a : 0;
                }
                reaches[u][word] = bits;
            }
        }
        meter.spend(z.length);
    }

    /** A fixed share of the pairs of symbols, with what one thread needs to sum them. */
    private final class Lane {
        private final double[][] block = new double[features][features];
        final double[][][] diagonal = new double[symbols][features][features];
        double spent;

        private final OuterProducts byGroup = new OuterProducts(features, problem.secretGroups);
        private final double[] weights = new double[columns.length > 0 ? problem.count : 0];
        private final double[] weighted = new double[weights.length];
        private final double[] groupWeights = new double[Math.min(weights.length, problem.secretGroups)];
        private final double[] groupWeighted = new double[groupWeights.length];

        void addPairs(double[] z, int first, int lane) {
            for (double[][] own : diagonal) {
                clear(own, first);
            }
            int pair = 0;
            for (int v = 1; v < symbols; v++) {
                for (int u = 0; u < v; u++) {
                    if (pair++ % lanes.length == lane
                            && (columns.length > 0 ? sumColumns(u, v, first) : sum(z, u, v, first))) {
                        put(u, v, block, first, -1);
                        for (int i = first; i < features; i++) {
                            DoubleArrays.addScaled(diagonal[u][i], 1, block[i], i, features);
                            DoubleArrays.addScaled(diagonal[v][i], 1, block[i], i, features);
                        }
                    }
                }
            }
        }

        /** Does what {@link #sum} does, a whole column at a time. */
        private boolean sumColumns(int u, int v, int first) {
            DoubleArrays.multiply(weights, columns[u], columns[v]);
            DoubleArrays.multiply(weights, weights, problem.weight);
            for (int y = first; y < targets; y++) {
                DoubleArrays.multiply(weighted, weights, problem.targetByClass[y]);
                for (int other = y; other < targets; other++) {
                    block[y][other] = DoubleArrays.longDot(weighted, problem.targetByClass[other]);
                }
                setAgainstConstraints(y, perGroup(weighted));
            }
            double[] summed = perGroup(weights);
            for (int j = 0; j < rank; j++) {
                DoubleArrays.multiply(groupWeighted, summed, problem.basis.byFunction[j]);
                setAgainstConstraints(targets + j, groupWeighted);
            }
            spent += problem.count * (1.5 + (targets - first) * (1 + 0.2 * targets))
                    + (features - first) * (20 + 0.3 * rank * problem.secretGroups + 3.0 * features);
            return true;
        }

        private void setAgainstConstraints(int row, double[] byGroups) {
            for (int j = Math.max(0, row - targets); j < rank; j++) {
                block[row][targets + j] = DoubleArrays.longDot(byGroups, problem.basis.byFunction[j]);
            }
        }

        private double[] perGroup(double[] values) {
            if (problem.secretGroups == problem.count) {
                return values;
            }
            for (int c = 0; c < groupWeights.length; c++) {
                double sum = 0;
                for (int a = problem.groupStart[c]; a < problem.groupStart[c + 1]; a++) {
                    sum += values[a];
                }
                groupWeights[c] = sum;
            }
            return groupWeights;
        }

        /** Sums p z_u z_v φφᵀ into the block. Returns whether there was any term. */
        private boolean sum(double[] z, int u, int v, int first) {
            clear(block, first);
            byGroup.begin(block, first, targets, features);
            int group = -1;
            int place = 0;
            double groupWeight = 0;
            int inputs = 0;
            int groups = 0;
            for (int word = 0; word < reaches[u].length; word++) {
                for (long both = reaches[u][word] & reaches[v][word]; both != 0; both &= both - 1) {
                    int a = 64 * word + Long.numberOfTrailingZeros(both);
                    if (problem.groupOf[a] != group) {
                        closeGroup(group, place, groupWeight);
                        group = problem.groupOf[a];
                        place = byGroup.next();
                        groupWeight = 0;
                        groups++;
                        for (int y = first; y < targets; y++) {
                            byGroup.left[y][place] = 0;
                        }
                    }
                    double weight = problem.weight[a] * z[a * symbols + u] * z[a * symbols + v];
                    groupWeight += weight;
                    inputs++;
                    if (first == 0) {
                        addTargets(a, weight, place);
                    }
                }
            }
            closeGroup(group, place, groupWeight);
            spent += 20 + reaches[u].length + 0.2 * features * features;
            if (inputs > 0) {
                byGroup.finish();
                spent += inputs * (3 + (targets - first) * (2 + 0.15 * targets))
                        + groups * rank * (2 + 0.12 * rank)
                        + 3.0 * features * features;
            }
            return inputs > 0;
        }

        private void addTargets(int input, double weight, int groupPlace) {
            for (int y = 0; y < targets; y++) {
                double mass = weight * problem.target[input * targets + y];
                byGroup.left[y][groupPlace] += mass;
                for (int other = y; other < targets; other++) {
                    block[y][other] += mass * problem.target[input * targets + other];
                }
            }
        }

        private void closeGroup(int group, int place, double weight) {
            for (int j = 0; group >= 0 && j < rank; j++) {
                double g = problem.basis.values[group * rank + j];
                byGroup.left[targets + j][place] = weight * g;
                byGroup.right[place][targets + j] = g;
            }
        }

        private void clear(double[][] upper, int first) {
            for (int i = first; i < features; i++) {
                Arrays.fill(upper[i], 0);
            }
        }
    }

    /** Adds a symmetric block, given by its upper triangle, where the unknowns of u meet those of v. */
    private void put(int u, int v, double[][] block, int first, double sign) {
        for (int i = first; i < targets; i++) {
            for (int j = u == v ? i : 0; j < features; j++) {
                add(index(u, i), index(v, j), sign * block[Math.min(i, j)][Math.max(i, j)]);
                if (u != v && j >= targets) {
                    add(index(u, j), index(v, i), sign * block[i][j]);
                }
            }
        }
        // Where ν meets ν, u ≤ v keeps every entry above the diagonal.
        int shift = index(v, targets) - targets;
        for (int i = targets; u >= fixed && i < features; i++) {
            double[] row = matrix[index(u, i)];
            for (int j = targets; u != v && j < i; j++) {
                row[shift + j] += sign * block[j][i];
            }
            for (int j = i; j < features; j++) {
                row[shift + j] += sign * block[i][j];
            }
        }
    }

    private void add(int a, int b, double value) {
        if (Math.min(a, b) >= 0) {
            matrix[Math.min(a, b)][Math.max(a, b)] += value;
        }
    }

    /** Returns the unknown of a symbol's feature; negative for the fixed symbol's ν. */
    private int index(int symbol, int feature) {
        return feature < targets
                ? nuUnknowns + symbol * targets + feature
                : (symbol - fixed) * rank + feature - targets;
    }
}
