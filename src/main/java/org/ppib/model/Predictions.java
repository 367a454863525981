package org.ppib.model;

/** What each symbol says about the target: P(y|u). */
@Internal
public final class Predictions {
    private Predictions() {}

    /** Returns P(y|u), indexed [u][y]. A symbol that is never drawn has P(Y). */
    public static double[][] of(JointDistribution joint, Mechanism mechanism) {
        double[][] predictions = withSymbol(joint, mechanism);
        double[] released = Information.rowSums(predictions);
        for (int u = 0; u < released.length; u++) {
            double[] row = predictions[u];
            for (int y = 0; y < row.length; y++) {
                row[y] /= released[u];
            }
            predictions[u] = released[u] > 0 ? row : joint.targetMarginal();
        }
        return predictions;
    }

    /** Returns P(u, y), indexed [u][y]. */
    public static double[][] withSymbol(JointDistribution joint, Mechanism mechanism) {
        double[][] targetInput = joint.targetInput();
        double[][] pair = new double[mechanism.symbols()][joint.targets()];
        for (int y = 0; y < joint.targets(); y++) {
            double[] column = mechanism.marginal(targetInput[y]);
            for (int u = 0; u < column.length; u++) {
                pair[u][y] = column[u];
            }
        }
        return pair;
    }

    /** Returns the same mechanism with its symbols renumbered, so that the mean place of y among the targets rises. */
    public static Mechanism ordered(JointDistribution joint, Mechanism mechanism) {
        double[][] predictions = of(joint, mechanism);
        double[] means = new double[predictions.length];
        for (int u = 0; u < means.length; u++) {
            for (int y = 0; y < joint.targets(); y++) {
                means[u] += y * predictions[u][y];
            }
        }
        // By insertion: a stream would add a tenth to a short solve in a cold JVM.
        int[] order = new int[means.length];
        for (int u = 0; u < order.length; u++) {
            int place = u;
            for (; place > 0 && means[order[place - 1]] > means[u]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = u;
        }
        return mechanism.renumbered(order);
    }

    /** Returns the place of the largest probability. A tie goes to the first. */
    public static int likeliest(double[] distribution) {
        int best = 0;
        for (int y = 1; y < distribution.length; y++) {
            best = distribution[y] > distribution[best] ? y : best;
        }
        return best;
    }
}
