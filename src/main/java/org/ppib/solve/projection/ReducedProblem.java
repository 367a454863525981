package org.ppib.solve.projection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ppib.model.Independence;
import org.ppib.model.Information;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;
import org.ppib.numeric.CompensatedSum;

/**
 * A problem laid out for the exact solver, in flat arrays.
 *
 * <p>Inputs with the same P(Y|x) and P(S|x) form one <em>merged input</em>: an optimal mechanism treats them alike.
 * Merged inputs with the same P(S|x) form a <em>secret group</em> and lie side by side, so work on the secret is done
 * once per group.
 */
public final class ReducedProblem {
    public final int count;
    public final int targets;
    public final int secretGroups;

    /** The probability of each merged input. */
    public final double[] weight;

    /** P(Y|x), indexed [input * targets + y]. */
    public final double[] target;

    /** The same, indexed [y][input]. */
    public final double[][] targetByClass;

    /** Secret group c holds the merged inputs from {@code groupStart[c]} to just before {@code groupStart[c + 1]}. */
    public final int[] groupStart;

    /** The secret group of each merged input. */
    public final int[] groupOf;

    public final ConstraintBasis basis;

    /** What takes the place of independence, if anything does. */
    public final @Nullable Relaxation relaxation;

    public final double[] targetMarginal;

    /** No private mechanism has a higher rate: the least H(X|S) of the secrets, plus any budget; or else H(X). */
    public final double rateCap;

    private final int[] mergedOf;
    private final double[] inputMarginal;

    /** Merges equivalent inputs of a distribution that has no letters of probability zero. */
    public static ReducedProblem merged(JointDistribution joint) {
        return merged(joint, Privacy.PERFECT, Relaxation.Gap.NONE);
    }

    /** The same, for a requirement that may be relaxed, and the gap that is to be proved. */
    public static ReducedProblem merged(JointDistribution joint, Privacy privacy, Relaxation.Gap gap) {
        return new ReducedProblem(joint, privacy, gap, true);
    }

    /** Merges no inputs. */
    public static ReducedProblem separate(JointDistribution joint) {
        return new ReducedProblem(joint, Privacy.PERFECT, Relaxation.Gap.NONE, false);
    }

    ReducedProblem(JointDistribution joint, Privacy privacy, Relaxation.Gap gap, boolean merge) {
        double[][] secretInput = joint.secretInput();
        double[][] targetInput = joint.targetInput();
        int inputs = joint.inputs();
        targets = joint.targets();
        inputMarginal = Information.columnSums(targetInput);
        targetMarginal = Information.rowSums(targetInput);

        int[] groupOfInput = new int[inputs];
        secretGroups = classify(secretInput, groupOfInput);
        mergedOf = groupOfInput.clone();
        if (merge) {
            count = classify(targetInput, mergedOf);
        } else {
            count = inputs;
            for (int x = 0; x < inputs; x++) {
                mergedOf[x] = x;
            }
        }
        groupStart = sortByGroup(groupOfInput);
        groupOf = new int[count];
        for (int c = 0; c < secretGroups; c++) {
            Arrays.fill(groupOf, groupStart[c], groupStart[c + 1], c);
        }

        weight = sums(inputMarginal, mergedOf, count);
        target = new double[count * targets];
        targetByClass = new double[targets][];
        for (int y = 0; y < targets; y++) {
            targetByClass[y] = sums(targetInput[y], mergedOf, count);
            for (int a = 0; a < count; a++) {
                targetByClass[y][a] /= weight[a];
                target[a * targets + y] = targetByClass[y][a];
            }
        }
        double[] groupWeight = sums(inputMarginal, groupOfInput, secretGroups);
        double[][] secretGroup = new double[secretInput.length][];
        for (int s = 0; s < secretInput.length; s++) {
            secretGroup[s] = sums(secretInput[s], groupOfInput, secretGroups);
        }
        Independence independence = joint.independence();
        relaxation = privacy.isRelaxed() ? new Relaxation(privacy, gap, independence, secretGroup, groupWeight) : null;
        basis = relaxation == null ? basis(independence, secretGroup, groupWeight) : relaxation.basis;
        double hidden = independence.isStratified() || privacy.leastRatio().isPresent()
                ? 0
                : Math.max(
                        0,
                        independence.leakage(secretGroup)
                                - privacy.leakageBudget().orElse(0));
        rateCap = Information.entropy(inputMarginal) - hidden;
    }

    /** Returns how many symbols keep their ν. Under independence one does, since a common shift changes nothing. */
    int fixedSymbols() {
        return relaxation == null ? 1 : 0;
    }

    /** Every row is a function of P(S|x), and so of the secret group. */
    private static ConstraintBasis basis(Independence independence, double[][] secretGroup, double[] groupWeight) {
        List<Independence.Row> constraints = independence.rows(secretGroup);
        double[][] rows = new double[constraints.size()][groupWeight.length];
        double[] masses = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Independence.Row row = constraints.get(i);
            CompensatedSum mass = new CompensatedSum();
            for (int c = 0; c < groupWeight.length; c++) {
                rows[i][c] = (row.group()[c] - row.expected()[c]) / groupWeight[c];
                mass.add(groupWeight[c] * (row.group()[c] / groupWeight[c]));
            }
            masses[i] = mass.value();
        }
        return new ConstraintBasis(groupWeight, rows, masses);
    }

    /** Refines the classes by the conditional distribution in each column, and returns their number. */
    private int classify(double[][] pairWithInput, int[] classOf) {
        Map<Key, Integer> classes = new HashMap<>();
        for (int x = 0; x < classOf.length; x++) {
            long[] bits = new long[pairWithInput.length + 1];
            for (int i = 0; i < pairWithInput.length; i++) {
                // Equal ratios of counts differ in their last bits. A missed match only costs time.
                bits[i] = (Double.doubleToLongBits(pairWithInput[i][x] / inputMarginal[x]) + 32) >> 6;
            }
            bits[pairWithInput.length] = classOf[x];
            Integer known = classes.putIfAbsent(new Key(bits), classes.size());
            classOf[x] = known == null ? classes.size() - 1 : known;
        }
        return classes.size();
    }

    /** Renumbers the merged inputs so that each secret group's are consecutive. */
    private int[] sortByGroup(int[] groupOfInput) {
        int[] groupOfMerged = new int[count];
        for (int x = 0; x < mergedOf.length; x++) {
            groupOfMerged[mergedOf[x]] = groupOfInput[x];
        }
        int[] start = new int[secretGroups + 1];
        for (int group : groupOfMerged) {
            start[group + 1]++;
        }
        for (int c = 0; c < secretGroups; c++) {
            start[c + 1] += start[c];
        }
        int[] next = start.clone();
        int[] renumbered = new int[count];
        for (int a = 0; a < count; a++) {
            renumbered[a] = next[groupOfMerged[a]]++;
        }
        for (int x = 0; x < mergedOf.length; x++) {
            mergedOf[x] = renumbered[mergedOf[x]];
        }
        return start;
    }

    private static double[] sums(double[] values, int[] classOf, int classes) {
        CompensatedSum[] sums = CompensatedSum.zeros(classes);
        for (int x = 0; x < values.length; x++) {
            sums[classOf[x]].add(values[x]);
        }
        return CompensatedSum.values(sums);
    }

    /** Returns the largest alphabet whose Newton system and mechanism stay within a few hundred megabytes. */
    public int mostSymbols() {
        return Math.max(2, Math.min(512, Math.min(2500 / (targets + basis.rank), 30_000_000 / count)));
    }

    /** Returns P(Y|x). */
    public double[] targetOf(int input) {
        return Arrays.copyOfRange(target, input * targets, (input + 1) * targets);
    }

    /** Returns I(X;Y). */
    public double mostUtility() {
        double utility = Information.entropy(targetMarginal);
        for (int a = 0; a < count; a++) {
            utility -= weight[a] * Information.entropy(targetOf(a));
        }
        return utility;
    }

    /** Gives each input its merged input's row. */
    public Mechanism toMechanism(ReducedMechanism mechanism) {
        double[] entries = new double[Math.multiplyExact(mergedOf.length, mechanism.symbols)];
        for (int x = 0; x < mergedOf.length; x++) {
            mechanism.copyRow(mergedOf[x], entries, x * mechanism.symbols);
        }
        return Mechanism.ofEntries(mechanism.symbols, entries);
    }

    /** Gives each merged input the mean of its inputs' rows. */
    public ReducedMechanism reduce(Mechanism mechanism) {
        int symbols = mechanism.symbols();
        double[] entries = new double[count * symbols];
        for (int x = 0; x < mergedOf.length; x++) {
            for (int u = 0; u < symbols; u++) {
                entries[mergedOf[x] * symbols + u] +=
                        inputMarginal[x] / weight[mergedOf[x]] * mechanism.probability(x, u);
            }
        }
        return new ReducedMechanism(this, entries);
    }

    /** Spreads a certificate's vector a from the merged inputs to their inputs. */
    public double[] toInputPotentials(double[] potentials) {
        double[] spread = new double[mergedOf.length];
        for (int x = 0; x < spread.length; x++) {
            spread[x] = potentials[mergedOf[x]] + Math.log(inputMarginal[x] / weight[mergedOf[x]]);
        }
        return spread;
    }

    private static final class Key {
        private final long[] bits;

        Key(long[] bits) {
            this.bits = bits;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && Arrays.equals(bits, key.bits);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(bits);
        }
    }
}
