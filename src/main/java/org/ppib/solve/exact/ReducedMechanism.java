package org.ppib.solve.exact;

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
final class ReducedMechanism {
    final int symbols;
    final double rate;
    final double utility;

    private final ReducedProblem problem;
    private final double[] entries;

    /** P(U, Y), indexed [u][y]. */
    private final double[][] symbolTarget;

    /** From entries indexed [input * symbols + u], which it keeps. */
    ReducedMechanism(ReducedProblem problem, double[] entries) {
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

    static ReducedMechanism constant(ReducedProblem problem) {
        double[] ones = new double[problem.count];
        Arrays.fill(ones, 1);
        return new ReducedMechanism(problem, ones);
    }

    double objective(double beta) {
        return rate - beta * utility;
    }

    double entry(int input, int u) {
        return entries[input * symbols + u];
    }

    double[] row(int input) {
        return Arrays.copyOfRange(entries, input * symbols, (input + 1) * symbols);
    }

    double mass(int u) {
        return DoubleArrays.sum(symbolTarget[u]);
    }

    /** Returns the state from which the exact solver would continue this mechanism. */
    List<SymbolParameters> toSymbols() {
        List<SymbolParameters> state = new ArrayList<>();
        for (int u = 0; u < symbols; u++) {
            if (mass(u) > 0) {
                state.add(new SymbolParameters(mass(u), symbolTarget[u], new double[problem.basis.rank]));
            }
        }
        return state;
    }

    /** Uses the other mechanism, with symbols of its own, for a share of the records. Rate and utility mix linearly. */
    ReducedMechanism sharingTime(ReducedMechanism other, double share) {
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
    ReducedMechanism condensed(int limit, double allowedLoss) {
        List<double[]> groups = new ArrayList<>(Arrays.asList(symbolTarget));
        int[] groupOf = new int[symbols];
        double[][] losses = new double[symbols][symbols];
        List<Integer> alive = new ArrayList<>();
        for (int u = 0; u < symbols; u++) {
            groupOf[u] = u;
            alive.add(u);
            for (int v = 0; v < u; v++) {
                losses[u][v] = mergeLoss(symbolTarget[u], symbolTarget[v]);
            }
        }
        double lost = 0;
        while (alive.size() > 1) {
            int from = alive.get(1);
            int into = alive.get(0);
            for (int i = 1; i < alive.size(); i++) {
                for (int j = 0; j < i; j++) {
                    if (losses[alive.get(i)][alive.get(j)] < losses[from][into]) {
                        from = alive.get(i);
                        into = alive.get(j);
                    }
                }
            }
            lost += losses[from][into];
            if (alive.size() <= limit && lost > allowedLoss) {
                break;
            }
            groups.set(into, DoubleArrays.scaled(2, DoubleArrays.between(groups.get(into), groups.get(from), 0.5)));
            alive.remove(Integer.valueOf(from));
            for (int v : alive) {
                losses[Math.max(v, into)][Math.min(v, into)] = mergeLoss(groups.get(v), groups.get(into));
            }
            for (int u = 0; u < symbols; u++) {
                groupOf[u] = groupOf[u] == from ? into : groupOf[u];
            }
        }
        for (int u = 0; u < symbols; u++) {
            groupOf[u] = alive.indexOf(groupOf[u]);
        }
        return alive.size() == symbols ? this : grouped(groupOf);
    }

    /** Returns the utility lost by merging two symbols, given their rows of P(U, Y). */
    private static double mergeLoss(double[] a, double[] b) {
        double massA = DoubleArrays.sum(a);
        double massB = DoubleArrays.sum(b);
        double loss = 0;
        for (int y = 0; y < a.length; y++) {
            double pooled = (a[y] + b[y]) / (massA + massB);
            loss += a[y] > 0 ? a[y] * Math.log(a[y] / massA / pooled) : 0;
            loss += b[y] > 0 ? b[y] * Math.log(b[y] / massB / pooled) : 0;
        }
        return Math.max(loss, 0);
    }

    /** Numbers the symbols by rising P(last target | u), so that results read alike from run to run. */
    ReducedMechanism sorted() {
        int last = problem.targets - 1;
        double[] keys = new double[symbols];
        for (int u = 0; u < symbols; u++) {
            keys[u] = symbolTarget[u][last] / Math.max(mass(u), Double.MIN_NORMAL);
        }
        int[] place = new int[symbols];
        for (int u = 0; u < symbols; u++) {
            for (int v = 0; v < symbols; v++) {
                place[u] += keys[v] < keys[u] || (keys[v] == keys[u] && v < u) ? 1 : 0;
            }
        }
        return grouped(place);
    }
}
