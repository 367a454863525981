package org.ppib.model;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.CompensatedSum;

/**
 * The joint distribution P(S, X, Y) of a secret, the data and a target, over finite alphabets.
 *
 * <p>Weights may be counts or probabilities: they are scaled to sum to one. Letters of probability zero are ordinary.
 * Negative, non-finite, ragged, empty or all-zero weights throw {@link InvalidInputException}.
 */
public final class JointDistribution {
    /** Rows of P(Y|X) copied from a paper are often rounded to two or three digits; further off is a mistake. */
    private static final double ROW_SUM_TOLERANCE = 0.02;

    private final int secrets;
    private final int inputs;
    private final int targets;
    private final double[] cells;
    private final Independence independence;
    private final @Nullable ExactWeights exact;

    private JointDistribution(int secrets, int inputs, int targets, double[] cells) {
        this(secrets, inputs, targets, cells, Independence.plain(secrets), null);
    }

    private JointDistribution(
            int secrets,
            int inputs,
            int targets,
            double[] cells,
            Independence independence,
            @Nullable ExactWeights exact) {
        this.exact = exact;
        this.independence = independence;
        this.secrets = secrets;
        this.inputs = inputs;
        this.targets = targets;
        this.cells = cells;
    }

    /** From weights indexed [s][x][y]. */
    public static JointDistribution of(double[][][] weights) {
        if (weights.length == 0) {
            throw new InvalidInputException("joint is empty");
        }
        Checks.matrix("joint[0]", weights[0]);
        int inputs = weights[0].length;
        int targets = weights[0][0].length;
        double[] cells = allocate(weights.length, inputs, targets);
        for (int s = 0; s < weights.length; s++) {
            Checks.matrix("joint[" + s + "]", weights[s]);
            if (weights[s].length != inputs || weights[s][0].length != targets) {
                throw new InvalidInputException("joint is ragged: joint[" + s + "] is " + weights[s].length + " by "
                        + weights[s][0].length + ", but joint[0] is " + inputs + " by " + targets);
            }
            for (int x = 0; x < inputs; x++) {
                System.arraycopy(weights[s][x], 0, cells, (s * inputs + x) * targets, targets);
            }
        }
        return normalised(weights.length, inputs, targets, cells);
    }

    /** From weights in one array, the weight of (s, x, y) at {@code (s * inputs + x) * targets + y}. */
    public static JointDistribution of(int secrets, int inputs, int targets, double[] weights) {
        if (secrets < 1 || inputs < 1 || targets < 1 || (double) secrets * inputs * targets != weights.length) {
            throw new InvalidInputException("a joint of " + secrets + " by " + inputs + " by " + targets
                    + " cannot be made of " + weights.length + " weights");
        }
        for (int i = 0; i < weights.length; i++) {
            if (!Checks.isWeight(weights[i])) {
                String place = "[" + i / targets / inputs + "][" + i / targets % inputs + "][" + i % targets + "]";
                throw Checks.notAWeight("joint" + place, weights[i]);
            }
        }
        return normalised(secrets, inputs, targets, weights.clone());
    }

    /** From P(S, X), indexed [s][x], and P(Y|X), indexed [x][y], with Y independent of S given X. */
    public static JointDistribution ofMarkov(double[][] secretInput, double[][] targetGivenInput) {
        Checks.matrix("pSX", secretInput);
        Checks.matrix("pYgivenX", targetGivenInput);
        int inputs = secretInput[0].length;
        if (targetGivenInput.length != inputs) {
            throw new InvalidInputException("pSX has " + inputs + " columns, but pYgivenX has "
                    + targetGivenInput.length + " rows: both need one per x");
        }
        int targets = targetGivenInput[0].length;
        double[] cells = allocate(secretInput.length, inputs, targets);
        for (int x = 0; x < inputs; x++) {
            double sum = Arrays.stream(targetGivenInput[x]).sum();
            for (int s = 0; s < secretInput.length; s++) {
                if (secretInput[s][x] == 0) {
                    continue;
                }
                if (Math.abs(sum - 1) > ROW_SUM_TOLERANCE) {
                    throw new InvalidInputException("pYgivenX[" + x + "] sums to " + sum
                            + ", not 1: it is indexed [x][y], so is it transposed?");
                }
                for (int y = 0; y < targets; y++) {
                    cells[(s * inputs + x) * targets + y] = secretInput[s][x] * (targetGivenInput[x][y] / sum);
                }
            }
        }
        return normalised(secretInput.length, inputs, targets, cells);
    }

    private static double[] allocate(int secrets, int inputs, int targets) {
        if ((double) secrets * inputs * targets > Integer.MAX_VALUE) {
            throw new InvalidInputException(
                    "a joint of " + secrets + " by " + inputs + " by " + targets + " is too large");
        }
        return new double[secrets * inputs * targets];
    }

    private static JointDistribution normalised(int secrets, int inputs, int targets, double[] cells) {
        double largest = 0;
        for (double cell : cells) {
            largest = Math.max(largest, cell);
        }
        if (largest == 0) {
            throw new InvalidInputException("joint has no positive weight");
        }
        // A power of two scales exactly, and keeps the sum of huge weights finite.
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        CompensatedSum total = new CompensatedSum();
        for (double cell : cells) {
            total.add(cell * scale);
        }
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Math.abs(cells[i]) * scale / total.value();
        }
        return new JointDistribution(secrets, inputs, targets, cells);
    }

    /**
     * Returns the same distribution, for which privacy means this independence.
     *
     * @throws InvalidInputException unless it has the letters of S
     */
    public JointDistribution withIndependence(Independence required) {
        if (required.letters() != secrets) {
            throw new InvalidInputException(
                    "the independence has " + required.letters() + " letters, but S has " + secrets);
        }
        return new JointDistribution(secrets, inputs, targets, cells, required, exact);
    }

    /** Returns the same distribution, which remembers the weights that it was made from unless it is too large. */
    @Internal
    public JointDistribution withExactWeights(@Nullable ExactWeights weights) {
        return cells.length > ExactWeights.MOST_CELLS
                ? this
                : new JointDistribution(secrets, inputs, targets, cells, independence, weights);
    }

    /** Returns the weights as a file gave them, if they were kept. */
    @Internal
    public Optional<ExactWeights> exactWeights() {
        return Optional.ofNullable(exact);
    }

    /** Returns what privacy means for this distribution: the paper's independence, unless another was set. */
    public Independence independence() {
        return independence;
    }

    /** Returns |S|. */
    public int secrets() {
        return secrets;
    }

    /** Returns |X|. */
    public int inputs() {
        return inputs;
    }

    /** Returns |Y|. */
    public int targets() {
        return targets;
    }

    /** Returns P(s, x, y). */
    public double probability(int s, int x, int y) {
        if (x < 0 || x >= inputs || y < 0 || y >= targets) {
            throw new IndexOutOfBoundsException("no cell (" + s + ", " + x + ", " + y + ") in " + this);
        }
        return cells[(s * inputs + x) * targets + y];
    }

    /** Returns P(S, X), indexed [s][x]. */
    public double[][] secretInput() {
        double[][] pair = new double[secrets][inputs];
        int i = 0;
        for (int s = 0; s < secrets; s++) {
            for (int x = 0; x < inputs; x++) {
                for (int y = 0; y < targets; y++) {
                    pair[s][x] += cells[i++];
                }
            }
        }
        return pair;
    }

    /** Returns P(Y, X), indexed [y][x]. */
    public double[][] targetInput() {
        double[][] pair = new double[targets][inputs];
        int i = 0;
        for (int s = 0; s < secrets; s++) {
            for (int x = 0; x < inputs; x++) {
                for (int y = 0; y < targets; y++) {
                    pair[y][x] += cells[i++];
                }
            }
        }
        return pair;
    }

    /** Returns P(S). */
    public double[] secretMarginal() {
        return Information.rowSums(secretInput());
    }

    /** Returns P(X). */
    public double[] inputMarginal() {
        return Information.columnSums(targetInput());
    }

    /** Returns P(Y). */
    public double[] targetMarginal() {
        return Information.rowSums(targetInput());
    }

    /** Returns the probabilities, indexed [s][x][y]. */
    public double[][][] toArray() {
        double[][][] copy = new double[secrets][inputs][targets];
        for (int row = 0; row < secrets * inputs; row++) {
            System.arraycopy(cells, row * targets, copy[row / inputs][row % inputs], 0, targets);
        }
        return copy;
    }

    /** Returns the same X and Y beside a constant secret, for which every mechanism is private. */
    public JointDistribution withoutSecret() {
        double[] merged = new double[inputs * targets];
        for (int i = 0; i < cells.length; i++) {
            merged[i % merged.length] += cells[i];
        }
        return new JointDistribution(1, inputs, targets, merged);
    }

    /** Returns the distribution without its letters of probability zero. The others keep their order. */
    public JointDistribution support() {
        double[][] targetInput = targetInput();
        int[] keptS = positive(secretMarginal());
        int[] keptX = positive(Information.columnSums(targetInput));
        int[] keptY = positive(Information.rowSums(targetInput));
        if (keptS.length == secrets && keptX.length == inputs && keptY.length == targets) {
            return this;
        }
        double[] kept = new double[keptS.length * keptX.length * keptY.length];
        int i = 0;
        for (int s : keptS) {
            for (int x : keptX) {
                for (int y : keptY) {
                    kept[i++] = probability(s, x, y);
                }
            }
        }
        return new JointDistribution(
                keptS.length,
                keptX.length,
                keptY.length,
                kept,
                independence.select(keptS),
                exact == null ? null : exact.select(keptS, keptX, keptY));
    }

    private static int[] positive(double[] marginal) {
        int[] letters = new int[marginal.length];
        int count = 0;
        for (int i = 0; i < marginal.length; i++) {
            if (marginal[i] > 0) {
                letters[count++] = i;
            }
        }
        return Arrays.copyOf(letters, count);
    }

    @Override
    public String toString() {
        String sizes = "|S| = " + secrets + ", |X| = " + inputs + ", |Y| = " + targets
                + (independence.isPlain() ? "" : ", " + independence);
        return cells.length > 200 ? sizes : sizes + ": " + Arrays.deepToString(toArray());
    }
}
