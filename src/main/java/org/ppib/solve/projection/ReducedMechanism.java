package org.ppib.solve.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ppib.model.Information;
import org.ppib.numeric.DoubleArrays;

/**
 * A mechanism on merged inputs, with its rate and utility. Merging symbols and sharing time both keep it private.
 *
 * <p>The greedy merging is from Slonim and Tishby, "Agglomerative information bottleneck", NIPS (1999).
 */
public final class ReducedMechanism {
    public final int symbols;
    public final double rate;
    public final double utility;

    private final ReducedProblem problem;
    private final double[] entries;

    /** P(U, Y), indexed [u][y]. */
    private final double[][] symbolTarget;

    /** From entries indexed [input * symbols + u], which it keeps. */
    public ReducedMechanism(ReducedProblem problem, double[] entries) {
        this.problem = problem;
        this.entries = entries;
        symbols = entries.length / problem.count;
        symbolTarget = new double[symbols][problem.targets];
        double conditionalEntropy = 0;
        for (int a = 0; a < problem.count; a++) {
            for (int u = 0; u < symbols; u++) {
                double z = entries[a * symbols + u];
                if (z > 0) {
                    double mass = problem.weight[a] * z;
                    conditionalEntropy -= mass * Math.log(z);
                    for (int y = 0; y < problem.targets; y++) {
                        symbolTarget[u][y] += mass * problem.target[a * problem.targets + y];
                    }
                }
            }
        }
        double entropy = Information.entropy(Information.rowSums(symbolTarget));
        rate = symbols == 1 ? 0 : Math.max(entropy - conditionalEntropy, 0);
        utility = Information.mutualInformation(symbolTarget);
    }

    public static ReducedMechanism constant(ReducedProblem problem) {
        double[] ones = new double[problem.count];
        Arrays.fill(ones, 1);
        return new ReducedMechanism(problem, ones);
    }

    public double objective(double beta) {
        return rate - beta * utility;
    }

    double entry(int input, int u) {
        return entries[input * symbols + u];
    }

    void copyRow(int input, double[] into, int offset) {
        System.arraycopy(entries, input * symbols, into, offset, symbols);
    }

    public double mass(int u) {
        return DoubleArrays.sum(symbolTarget[u]);
    }

    /** Returns a bound on every |P(u|s) − P(u)|. */
    public double parityError() {
        int rank = problem.basis.rank;
        double[][] means = new double[symbols][rank];
        for (int a = 0; a < problem.count; a++) {
            for (int u = 0; u < symbols; u++) {
                if (entry(a, u) > 0) {
                    DoubleArrays.addScaled(
                            means[u],
                            problem.weight[a] * entry(a, u),
                            problem.basis.byGroup[problem.groupOf[a]],
                            0,
                            rank);
                }
            }
        }
        double error = 0;
        for (double[] mean : means) {
            error = Math.max(error, problem.basis.parityError(mean, 0));
        }
        return error;
    }

    /** Returns the state from which the exact solver would continue this mechanism. */
    public List<SymbolParameters> toSymbols() {
        List<SymbolParameters> state = new ArrayList<>();
        for (int u = 0; u < symbols; u++) {
            if (mass(u) > 0) {
                state.add(new SymbolParameters(mass(u), symbolTarget[u], new double[problem.basis.rank]));
            }
        }
        return state;
    }

    /** Uses the other mechanism, with symbols of its own, for a share of the records. Rate and utility mix linearly. */
    public ReducedMechanism sharingTime(ReducedMechanism other, double share) {
        int both = symbols + other.symbols;
        double[] mixed = new double[problem.count * both];
        for (int a = 0; a < problem.count; a++) {
            for (int u = 0; u < both; u++) {
                mixed[a * both + u] = u < symbols ? (1 - share) * entry(a, u) : share * other.entry(a, u - symbols);
            }
        }
        return new ReducedMechanism(problem, mixed);
    }

    /** Sends symbol u to {@code groupOf[u]}. The groups are numbered from zero without holes. */
    ReducedMechanism grouped(int[] groupOf) {
        int groups = 0;
        for (int group : groupOf) {
            groups = Math.max(groups, group + 1);
        }
        double[] merged = new double[problem.count * groups];
        for (int a = 0; a < problem.count; a++) {
            for (int u = 0; u < symbols; u++) {
                merged[a * groups + groupOf[u]] += entry(a, u);
            }
        }
        return new ReducedMechanism(problem, merged);
    }

    /**
     * Merges the pair that loses least utility, again and again: until at most {@code limit} symbols are left, and
     * then for as long as the total loss stays within {@code allowedLoss}. The rate never rises.
     */
    public ReducedMechanism condensed(int limit, double allowedLoss) {
        int[] groupOf = merging(symbolTarget, limit, allowedLoss);
        return groupOf[symbols - 1] == symbols - 1 ? this : grouped(groupOf);
    }

    /** Returns the group that {@link #condensed} gives each symbol, from P(U, Y). */
    public static int[] merging(double[][] symbolTarget, int limit, double allowedLoss) {
        int symbols = symbolTarget.length;
        double[][] groups = symbolTarget.clone();
        // Each symbol that is left knows its best partner among those before it. One that is gone knows where it went.
        int[] partner = new int[symbols];
        double[] losses = new double[symbols];
        boolean[] gone = new boolean[symbols];
        for (int u = 0; u < symbols; u++) {
            choosePartner(groups, gone, u, partner, losses);
        }
        double lost = 0;
        for (int left = symbols; left > 1; left--) {
            int from = 0;
            for (int u = 1; u < symbols; u++) {
                from = !gone[u] && losses[u] < losses[from] ? u : from;
            }
            int into = partner[from];
            lost += losses[from];
            if (left <= limit && lost > allowedLoss) {
                break;
            }
            groups[into] = DoubleArrays.scaled(2, DoubleArrays.between(groups[into], groups[from], 0.5));
            gone[from] = true;
            choosePartner(groups, gone, into, partner, losses);
            for (int u = into + 1; u < symbols; u++) {
                double loss = gone[u] ? Double.NaN : mergeLoss(groups[u], groups[into], losses[u]);
                if (loss <= losses[u]) {
                    losses[u] = loss;
                    partner[u] = into;
                } else if (!gone[u] && (partner[u] == from || partner[u] == into)) {
                    choosePartner(groups, gone, u, partner, losses);
                }
            }
        }
        int[] groupOf = new int[symbols];
        for (int u = 0, next = 0; u < symbols; u++) {
            groupOf[u] = gone[u] ? groupOf[partner[u]] : next++;
        }
        return groupOf;
    }

    private static void choosePartner(double[][] groups, boolean[] gone, int u, int[] partner, double[] losses) {
        losses[u] = Double.MAX_VALUE;
        for (int v = 0; v < u && losses[u] > 0; v++) {
            double loss = gone[v] ? Double.NaN : mergeLoss(groups[u], groups[v], losses[u]);
            if (loss < losses[u]) {
                losses[u] = loss;
                partner[u] = v;
            }
        }
    }

    /** Returns the utility lost by merging two symbols, given their rows of P(U, Y); or ∞ if it is far above a limit. */
    private static double mergeLoss(double[] a, double[] b, double limit) {
        double massA = DoubleArrays.sum(a);
        double massB = DoubleArrays.sum(b);
        // Pinsker's inequality, for the first class, rules most pairs out without a logarithm.
        double apart = a[0] * massB - b[0] * massA;
        if (apart * apart > limit * (massA + massB) * massA * massB) {
            return Double.POSITIVE_INFINITY;
        }
        double loss = 0;
        for (int y = 0; y < a.length; y++) {
            double pooled = (a[y] + b[y]) / (massA + massB);
            loss += a[y] > 0 ? a[y] * Math.log(a[y] / massA / pooled) : 0;
            loss += b[y] > 0 ? b[y] * Math.log(b[y] / massB / pooled) : 0;
        }
        return Math.max(loss, 0);
    }
}
