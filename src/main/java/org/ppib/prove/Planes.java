package org.ppib.prove;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ppib.certificate.Cell;
import org.ppib.certificate.Certificate;

/** Turns a leaf's g and ν into what Coq tests: admissible multipliers λ, and a level above ln Σ exp. */
final class Planes {
    private static final double LEAST_STEP = 1e-15;

    /** Covers the widths of the exponentials, whose arguments are above −35. */
    private static final double LEVEL_MARGIN = 2e-11;

    final double price;
    final double slack;

    private final CountTable table;
    private final double beta;
    private final double[] potentials;
    private final double[][] targetGivenInput;
    private final double[][] secretGivenInput;
    private final List<double[]> shares = new ArrayList<>();

    /** The multipliers are indexed [comparison][group]. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Plane(double[] slope, double[][] multipliers, double level) {}

    Planes(CountTable table, Certificate certificate) {
        this.table = table;
        beta = certificate.beta();
        potentials = certificate.potentials();
        // The checker divides by the price. This one costs the bound under 1e-12.
        price = Math.max(certificate.price(), 1e-12 / (1 + table.privacy.limit()));
        targetGivenInput = givenInput(table.targetInput);
        secretGivenInput = givenInput(table.secretInput);
        int rows = 0;
        for (int[][] groups : table.comparisons) {
            BigInteger[] masses = Rounding.rowSums(CountTable.byGroup(groups, table.secretInput));
            BigInteger stratum = Rounding.sum(masses);
            shares.add(Arrays.stream(masses)
                    .mapToDouble(mass -> Rounding.quotient(mass, stratum))
                    .toArray());
            rows += groups.length + 1;
        }
        slack = (table.targets + table.secrets + rows + 12) * Rounding.OPERATION;
    }

    private double[][] givenInput(BigInteger[][] pair) {
        double[][] conditional = new double[pair.length][table.inputs];
        for (int i = 0; i < pair.length; i++) {
            for (int x = 0; x < table.inputs; x++) {
                conditional[i][x] = Rounding.quotient(pair[i][x], table.input[x]);
            }
        }
        return conditional;
    }

    /** Returns P(y|x) for each x. */
    double[] targetGivenInput(int y) {
        return targetGivenInput[y];
    }

    Plane of(Cell.Leaf leaf) {
        double[] slope = leaf.slope();
        double[] nu = table.privacy.constrains() ? leaf.multipliers() : new double[0];
        double[] exponents = Arrays.stream(potentials).map(this::up).toArray();
        for (int y = 0; y < slope.length; y++) {
            add(exponents, -beta * slope[y], targetGivenInput[y]);
        }
        double[][] multipliers = new double[shares.size()][];
        for (int c = 0, from = 0; c < multipliers.length; c++) {
            double[] share = shares.get(c);
            double[] own =
                    nu.length == 0 ? new double[share.length] : Arrays.copyOfRange(nu, from, from + share.length);
            from += share.length;
            multipliers[c] = admissible(own, share);
            for (int g = 0; g < share.length; g++) {
                for (int s : table.comparisons.get(c)[g]) {
                    add(exponents, multipliers[c][g], secretGivenInput[s]);
                }
            }
        }
        double largest = Arrays.stream(exponents).max().orElseThrow();
        double sum = Arrays.stream(exponents).map(e -> Math.exp(e - largest)).sum();
        double margin = LEVEL_MARGIN + 4 * Rounding.OPERATION * exponents.length;
        return new Plane(slope, multipliers, up(largest + Math.log(sum)) + margin);
    }

    private void add(double[] exponents, double coefficient, double[] probabilities) {
        double raised = up(coefficient);
        for (int x = 0; x < exponents.length; x++) {
            exponents[x] += raised * probabilities[x];
        }
    }

    private double up(double value) {
        return value + slack * Math.abs(value);
    }

    /** Adds to ν the least constant that docs/certificate.md allows, and then what Coq needs to see that it does. */
    private double[] admissible(double[] nu, double[] share) {
        boolean budgeted = table.privacy.leakageBudget().isPresent();
        double least = budgeted ? shiftForBudget(nu, share) : shiftForRatio(nu, share);
        for (double step = LEAST_STEP; step < Double.POSITIVE_INFINITY; step *= 2) {
            double shift = least + step;
            double[] lambda = Arrays.stream(nu).map(value -> value + shift).toArray();
            double room = budgeted ? 1 : 0;
            for (int g = 0; g < nu.length; g++) {
                double cost = budgeted
                        ? Rounding.exponential(-lambda[g] / price)
                        : -Math.min(lambda[g], table.ratio() * lambda[g]);
                room -= share[g] * up(cost);
            }
            if (room > 0) {
                return lambda;
            }
        }
        throw new IllegalStateException("no shift makes the multipliers admissible");
    }

    private double shiftForBudget(double[] nu, double[] share) {
        double least = Arrays.stream(nu).min().orElseThrow();
        double sum = 0;
        for (int g = 0; g < nu.length; g++) {
            sum += share[g] * Math.exp((least - nu[g]) / price);
        }
        return price * Math.log(sum) - least;
    }

    private double shiftForRatio(double[] nu, double[] share) {
        double most = Double.NEGATIVE_INFINITY;
        for (double threshold : nu) {
            double sum = 0;
            double weight = 0;
            for (int g = 0; g < nu.length; g++) {
                double own = share[g] * (nu[g] <= threshold ? 1 : table.ratio());
                sum -= own * nu[g];
                weight += own;
            }
            most = Math.max(most, sum / weight);
        }
        return most;
    }
}
