package org.ppib.prove;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ppib.model.ExactWeights;
import org.ppib.model.Independence;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Privacy;

/** The problem of a theorem: whole numbers in exact proportion to the user's weights, and the requirement. */
final class CountTable {
    /** Exact arithmetic on longer counts would take Coq hours. */
    private static final int MOST_DIGITS = 2000;

    final int secrets;
    final int inputs;
    final int targets;

    /** Indexed [x][s][y]. */
    final BigInteger[][][] counts;

    /** Indexed [s][x] and [y][x]. */
    final BigInteger[][] secretInput;

    final BigInteger[][] targetInput;
    final BigInteger[] input;
    final BigInteger total;
    final Privacy privacy;
    final boolean plain;

    /** The letters of each group of each secret in each stratum, in the order of a certificate's multipliers. */
    final List<int[][]> comparisons = new ArrayList<>();

    /** From a distribution without letters of probability zero. */
    CountTable(JointDistribution joint, Privacy required) {
        secrets = joint.secrets();
        inputs = joint.inputs();
        targets = joint.targets();
        ExactWeights weights = joint.exactWeights()
                .orElseThrow(() -> new InvalidInputException("the table is too large to prove: the limit is "
                        + ExactWeights.MOST_CELLS + " cells, and 100000 with fractional weights"));
        counts = wholeNumbers(weights);
        secretInput = new BigInteger[secrets][inputs];
        targetInput = new BigInteger[targets][inputs];
        for (int x = 0; x < inputs; x++) {
            BigInteger[] byTarget = Rounding.columnSums(counts[x]);
            for (int y = 0; y < targets; y++) {
                targetInput[y][x] = byTarget[y];
            }
            for (int s = 0; s < secrets; s++) {
                secretInput[s][x] = Rounding.sum(counts[x][s]);
            }
        }
        input = Rounding.columnSums(targetInput);
        total = Rounding.sum(input);
        // A least ratio of 0 asks nothing.
        privacy = required.leastRatio().orElse(1) == 0 ? Privacy.NONE : required;
        Independence independence = joint.independence();
        plain = independence.isPlain();
        if (privacy.constrains()) {
            for (int secret = 0; secret < independence.secrets(); secret++) {
                comparisons.addAll(Arrays.asList(independence.tables(secret)));
            }
        } else {
            int[] everyone = new int[secrets];
            Arrays.setAll(everyone, s -> s);
            comparisons.add(new int[][] {everyone});
        }
    }

    private BigInteger[][][] wholeNumbers(ExactWeights weights) {
        Set<BigDecimal> divisors = new HashSet<>();
        BigDecimal common = BigDecimal.ONE;
        for (int x = 0; x < inputs; x++) {
            BigDecimal divisor = weights.divisor(x).stripTrailingZeros();
            common = divisors.add(divisor) ? common.multiply(divisor) : common;
            if (common.precision() > MOST_DIGITS) {
                throw new InvalidInputException("the rows of pYgivenX have so many different sums that exact counts"
                        + " would pass the limit of " + MOST_DIGITS + " digits: make each sum to 1, or give 'joint'");
            }
        }
        BigDecimal[] cells = new BigDecimal[inputs * secrets * targets];
        int places = 0;
        for (int x = 0, i = 0; x < inputs; x++) {
            BigDecimal factor = common.divide(weights.divisor(x));
            for (int j = 0; j < secrets * targets; j++, i++) {
                cells[i] = weights.weight(j / targets, x, j % targets)
                        .multiply(factor)
                        .stripTrailingZeros();
                places = Math.max(places, cells[i].scale());
            }
        }
        BigInteger[][][] whole = new BigInteger[inputs][secrets][targets];
        for (int i = 0; i < cells.length; i++) {
            whole[i / targets / secrets][i / targets % secrets][i % targets] =
                    cells[i].movePointRight(places).toBigIntegerExact();
        }
        return whole;
    }

    /** Adds up the rows of the letters of each group. */
    static BigInteger[][] byGroup(int[][] groups, BigInteger[][] byLetter) {
        return Arrays.stream(groups)
                .map(letters -> Rounding.columnSums(
                        Arrays.stream(letters).mapToObj(s -> byLetter[s]).toArray(BigInteger[][]::new)))
                .toArray(BigInteger[][]::new);
    }

    /** Returns R for a least ratio, and otherwise 1, which is independence. */
    double ratio() {
        return privacy.leastRatio().orElse(1);
    }

    /** Returns what no rate exceeds: H(X), or H(X|S) plus any budget where that is true and less. */
    double mostRate() {
        double most = Rounding.entropy(input).high();
        for (int[][] groups : comparisons) {
            BigInteger[][] pair = byGroup(groups, secretInput);
            BigInteger[] masses = Rounding.rowSums(pair);
            if (ratio() == 1 && Rounding.sum(masses).equals(total)) {
                BigInteger[] cells = Arrays.stream(pair).flatMap(Arrays::stream).toArray(BigInteger[]::new);
                double remaining = Rounding.entropy(cells).high()
                        - Rounding.entropy(masses).low();
                most = Math.min(most, remaining + privacy.leakageBudget().orElse(0) * (1 + 8 * Rounding.OPERATION));
            }
        }
        return most;
    }
}
