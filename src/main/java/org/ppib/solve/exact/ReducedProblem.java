package org.ppib.solve.exact;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ppib.model.Information;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/**
 * A problem laid out for the exact solver, in flat arrays.
 *
 * <p>Inputs with the same P(Y|x) and P(S|x) form one <em>atom</em>: an optimal mechanism treats them alike. Atoms with
 * the same P(S|x) form a <em>profile</em> and lie side by side, so work on the secret is done once per profile.
 */
final class ReducedProblem {
    final int count;
    final int targets;
    final int profiles;

    /** The probability of each atom. */
    final double[] weight;

    /** P(Y|atom), indexed [atom * targets + y]. */
    final double[] target;

    /** Profile c holds the atoms from {@code profileStart[c]} to just before {@code profileStart[c + 1]}. */
    final int[] profileStart;

    final ConstraintBasis basis;
    final double[] targetMarginal;

    /** H(X|S): no private mechanism has a higher rate. */
    final double rateCap;

    private final int[] atomOf;
    private final double[] inputMarginal;

    /** Merges equivalent inputs of a distribution that has no letters of probability zero. */
    static ReducedProblem merged(JointDistribution joint) {
        return new ReducedProblem(joint, true);
    }

    /** Keeps every input as an atom of its own. */
    static ReducedProblem separate(JointDistribution joint) {
        return new ReducedProblem(joint, false);
    }

    private ReducedProblem(JointDistribution joint, boolean merge) {
        double[][] secretInput = joint.secretInput();
        double[][] targetInput = joint.targetInput();
        int inputs = joint.inputs();
        targets = joint.targets();
        inputMarginal = Information.columnSums(targetInput);
        targetMarginal = Information.rowSums(targetInput);

        int[] profileOf = new int[inputs];
        profiles = classify(secretInput, profileOf);
        atomOf = profileOf.clone();
        if (merge) {
            count = classify(targetInput, atomOf);
        } else {
            count = inputs;
            for (int x = 0; x < inputs; x++) {
                atomOf[x] = x;
            }
        }
        profileStart = sortByProfile(profileOf);

        weight = sums(inputMarginal, atomOf, count);
        target = new double[count * targets];
        for (int y = 0; y < targets; y++) {
            double[] column = sums(targetInput[y], atomOf, count);
            for (int a = 0; a < count; a++) {
                target[a * targets + y] = column[a] / weight[a];
            }
        }
        double[] profileWeight = sums(inputMarginal, profileOf, profiles);
        double[][] secretProfile = new double[secretInput.length][];
        double[][] secret = new double[profiles][secretInput.length];
        for (int s = 0; s < secretInput.length; s++) {
            secretProfile[s] = sums(secretInput[s], profileOf, profiles);
            for (int c = 0; c < profiles; c++) {
                secret[c][s] = secretProfile[s][c] / profileWeight[c];
            }
        }
        basis = new ConstraintBasis(profileWeight, secret);
        rateCap = Information.entropy(inputMarginal) - Information.mutualInformation(secretProfile);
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

    /** Renumbers the atoms so that each profile's are consecutive. */
    private int[] sortByProfile(int[] profileOf) {
        int[] profileOfAtom = new int[count];
        for (int x = 0; x < atomOf.length; x++) {
            profileOfAtom[atomOf[x]] = profileOf[x];
        }
        int[] start = new int[profiles + 1];
        for (int profile : profileOfAtom) {
            start[profile + 1]++;
        }
        for (int c = 0; c < profiles; c++) {
            start[c + 1] += start[c];
        }
        int[] next = start.clone();
        int[] renumbered = new int[count];
        for (int a = 0; a < count; a++) {
            renumbered[a] = next[profileOfAtom[a]]++;
        }
        for (int x = 0; x < atomOf.length; x++) {
            atomOf[x] = renumbered[atomOf[x]];
        }
        return start;
    }

    /** Compensated, since many equal terms round the same way and privacy is promised to 1e-12. */
    private static double[] sums(double[] values, int[] classOf, int classes) {
        double[] sums = new double[classes];
        double[] lost = new double[classes];
        for (int x = 0; x < values.length; x++) {
            int c = classOf[x];
            double term = values[x] - lost[c];
            double next = sums[c] + term;
            lost[c] = (next - sums[c]) - term;
            sums[c] = next;
        }
        return sums;
    }

    /** Returns the largest alphabet whose Newton system and channel stay within a few hundred megabytes. */
    int mostSymbols() {
        return Math.max(2, Math.min(512, Math.min(2500 / (targets + basis.rank), 30_000_000 / count)));
    }

    /** Returns P(Y|atom). */
    double[] targetOf(int atom) {
        return Arrays.copyOfRange(target, atom * targets, (atom + 1) * targets);
    }

    /** Returns I(X;Y). */
    double mostUtility() {
        double utility = Information.entropy(targetMarginal);
        for (int a = 0; a < count; a++) {
            utility -= weight[a] * Information.entropy(targetOf(a));
        }
        return utility;
    }

    /** Gives each input its atom's row. */
    Mechanism toMechanism(ReducedMechanism channel) {
        double[][] rows = new double[atomOf.length][];
        for (int x = 0; x < rows.length; x++) {
            rows[x] = channel.row(atomOf[x]);
        }
        return Mechanism.of(rows);
    }

    /** Gives each atom the mean of its inputs' rows. */
    ReducedMechanism toChannel(Mechanism mechanism) {
        int symbols = mechanism.symbols();
        double[] entries = new double[count * symbols];
        for (int x = 0; x < atomOf.length; x++) {
            for (int u = 0; u < symbols; u++) {
                entries[atomOf[x] * symbols + u] += inputMarginal[x] / weight[atomOf[x]] * mechanism.probability(x, u);
            }
        }
        return new ReducedMechanism(this, entries);
    }

    /** Spreads a certificate's vector a from the atoms to their inputs. */
    double[] toInputPotentials(double[] potentials) {
        double[] spread = new double[atomOf.length];
        for (int x = 0; x < spread.length; x++) {
            spread[x] = potentials[atomOf[x]] + Math.log(inputMarginal[x] / weight[atomOf[x]]);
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
