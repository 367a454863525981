package org.ppib.certificate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Privacy;

/**
 * The bound that a certificate proves, as derived in docs/certificate.md:
 *
 * <pre>
 * bound = H(X) − βH(Y) + a·P(X) + min over leaves of leaf
 * leaf  = β m − ln Σ_x exp(a_x − β g·P(Y|x) + ν·P(S|x) − ν·P(S))
 * </pre>
 *
 * <p>Here m is the {@link Region#offset} of the leaf's simplex or box. Under another independence, P(S|x) has an
 * entry P(g, c|x) for each group g of each secret in each stratum c, and P(S) the entry P(g|c) P(c|x).
 *
 * <p>Under relaxed privacy a {@link RelaxationTerm} takes the place of −ν·P(S), and a budget ε takes αε off the bound.
 *
 * <p>Every product here is a coefficient times a probability. Moving each coefficient by a few units in its last
 * places, in the direction that weakens the bound, therefore covers the rounding of the whole sum: see {@link #up}.
 */
final class LowerBound {
    private static final double ROUNDOFF = 0x1p-53;

    /** Within this size nothing overflows, and what underflows is far below the allowances. */
    private static final double LARGEST = 1e100;

    /** A term whose exponent is this far below the largest is under one roundoff of the sum. */
    private static final double NEGLIGIBLE = -37;

    private final Marginals data;
    private final Privacy privacy;
    private final double beta;
    private final double price;
    private final double slack;
    private final double[][] targetGivenInput;
    private final List<Row> rows = new ArrayList<>();

    /** The same rows, by secret and stratum. */
    private final List<List<Row>> tables = new ArrayList<>();

    private final double[] potentials;
    private final double[] raisedPotentials;
    private final double[] exponents;

    private LowerBound(Marginals data, Certificate certificate, Privacy privacy) {
        this.data = data;
        this.privacy = privacy;
        beta = certificate.beta();
        require(beta >= 0 && beta <= LARGEST, "has a beta that is not between 0 and 1e100");
        price = privacy.leakageBudget().isPresent() ? certificate.price() : 0;
        require(price >= 0 && price <= LARGEST, "has an alpha that is not between 0 and 1e100");
        targetGivenInput = data.givenInput(data.targetInput);
        for (double[][][] secret : data.tables) {
            for (double[][] table : secret) {
                addRows(table);
            }
        }
        // One roundoff for each term of a sum, ten for the probability, and ten for the operations around them.
        // Otherwise a row has up to two terms, and P(g|c) P(c|x) is a product of ratios that are good to 16 and 14.
        boolean simple = data.plain && !privacy.isRelaxed();
        slack = (data.target.length + (simple ? rows.size() + 20 : 2 * rows.size() + 41)) * ROUNDOFF;
        potentials = numbers(certificate.potentials(), data.input.length, "potentials", "X");
        raisedPotentials = new double[potentials.length];
        for (int x = 0; x < potentials.length; x++) {
            raisedPotentials[x] = up(potentials[x]);
        }
        exponents = new double[potentials.length];
    }

    /** The constraint of a group g in a stratum c: P(g, c|x) − share · P(c|x), where the share is P(g|c). */
    private static final class Row {
        final double[] group;
        final double[] stratum;
        final double share;

        Row(double[] group, double[] stratum, double share) {
            this.group = group;
            this.stratum = stratum;
            this.share = share;
        }
    }

    private void addRows(double[][] table) {
        double[] masses = Marginals.rowSums(table);
        double total = data.stratified ? KahanSum.of(masses) : 1;
        double[] stratum = data.givenInput(new double[][] {Marginals.columnSums(table)})[0];
        double[][] groups = data.givenInput(table);
        List<Row> added = new ArrayList<>();
        for (int g = 0; g < groups.length; g++) {
            added.add(new Row(groups[g], stratum, masses[g] / total));
        }
        rows.addAll(added);
        tables.add(added);
    }

    /** Returns the bound, or throws if the certificate is malformed or, without privacy, relies on it. */
    static double of(Marginals data, Certificate certificate, Privacy privacy) {
        LowerBound bound = new LowerBound(data, certificate, privacy);
        KahanSum sum = new KahanSum();
        sum.add(bound.down(bound.leastLeaf(certificate)));
        sum.add(BoundedValue.entropy(data.input).low());
        sum.add(-bound.beta * BoundedValue.entropy(data.target).high());
        for (int x = 0; x < data.input.length; x++) {
            sum.add(bound.down(bound.potentials[x]) * data.input[x]);
        }
        if (bound.price > 0) {
            sum.add(bound.down(-bound.price * privacy.limit()));
        }
        return sum.value();
    }

    private double leastLeaf(Certificate certificate) {
        Deque<Region> uncovered = new ArrayDeque<>();
        uncovered.push(
                certificate.hasBoxes()
                        ? BoxRegion.root(targetGivenInput, slack)
                        : SimplexRegion.root(data.target.length));
        Map<Cell.Leaf, Plane> planes = new HashMap<>();
        double least = Double.POSITIVE_INFINITY;
        for (Cell cell : certificate.cells()) {
            require(!uncovered.isEmpty(), "has cells left over after its tree is complete");
            Region region = uncovered.pop();
            if (cell instanceof Cell.Leaf leaf) {
                Plane plane = planes.computeIfAbsent(leaf, this::plane);
                double offset = region.offset(plane.slope);
                if (offset < Double.POSITIVE_INFINITY) {
                    least = Math.min(least, down(beta * offset) + plane.centre - plane.logSum);
                }
            } else {
                List<Region> children = region.children(cell);
                uncovered.push(children.get(1));
                uncovered.push(children.get(0));
            }
        }
        require(uncovered.isEmpty(), "has an incomplete tree: part of the simplex has no leaf");
        return least;
    }

    /** The parts of a leaf's bound that do not depend on its region, each moved against the bound. */
    private static final class Plane {
        final double[] slope;
        final double centre;
        final double logSum;

        Plane(double[] slope, double centre, double logSum) {
            this.slope = slope;
            this.centre = centre;
            this.logSum = logSum;
        }
    }

    private Plane plane(Cell.Leaf leaf) {
        double[] slope = numbers(leaf.slope(), data.target.length, "slopes in a leaf", "Y");
        double[] multipliers = leaf.multipliers();
        if (multipliers.length > 0) {
            require(privacy.constrains(), "has multipliers, so it bounds only private mechanisms");
            numbers(multipliers, rows.size(), "multipliers in a leaf", data.plain ? "S" : "a secret in a stratum");
        }
        System.arraycopy(raisedPotentials, 0, exponents, 0, exponents.length);
        for (int y = 0; y < slope.length; y++) {
            addToExponents(up(-beta * slope[y]), targetGivenInput[y]);
            slope[y] = up(slope[y]);
        }
        if (privacy.isRelaxed()) {
            addRelaxed(multipliers);
            return new Plane(slope, 0, up(logSumExp()));
        }
        double centre = 0;
        for (int s = 0; s < multipliers.length; s++) {
            Row row = rows.get(s);
            addToExponents(up(multipliers[s]), row.group);
            if (data.stratified) {
                addToExponents(up(-multipliers[s]) * row.share, row.stratum);
            } else {
                centre += down(multipliers[s]) * row.share;
            }
        }
        return new Plane(slope, down(centre), up(logSumExp()));
    }

    private void addRelaxed(double[] multipliers) {
        RelaxationTerm term = new RelaxationTerm(privacy, price, slack);
        for (int t = 0, from = 0; from < multipliers.length; t++) {
            List<Row> table = tables.get(t);
            double[] own = Arrays.copyOfRange(multipliers, from, from + table.size());
            double[] shares = new double[own.length];
            for (int g = 0; g < own.length; g++) {
                addToExponents(up(own[g]), table.get(g).group);
                shares[g] = table.get(g).share;
            }
            addToExponents(up(term.of(own, shares)), table.get(0).stratum);
            from += own.length;
        }
    }

    private void addToExponents(double coefficient, double[] probabilities) {
        for (int x = 0; x < exponents.length; x++) {
            exponents[x] += coefficient * probabilities[x];
        }
    }

    /** Returns an upper bound on ln Σ exp(exponent), but for the rounding of its last addition. */
    private double logSumExp() {
        double largest = largestExponent();
        double sum = 0;
        for (double exponent : exponents) {
            if (exponent - largest > NEGLIGIBLE) {
                sum += Math.exp(exponent - largest);
            }
        }
        // The sum is at least 1. A term costs it one roundoff when added or left out, and under three when computed.
        return largest + (up(Math.log(sum)) + 4 * ROUNDOFF * exponents.length);
    }

    private double largestExponent() {
        double largest = Double.NEGATIVE_INFINITY;
        for (double exponent : exponents) {
            if (exponent > largest) {
                largest = exponent;
            }
        }
        return largest;
    }

    private double up(double value) {
        return value + slack * Math.abs(value);
    }

    private double down(double value) {
        return value - slack * Math.abs(value);
    }

    private static double[] numbers(double[] values, int length, String name, String variable) {
        if (values.length != length) {
            throw refusal("has " + values.length + " " + name + ", but the data have " + length + " values of "
                    + variable + " with positive probability");
        }
        for (double value : values) {
            require(Math.abs(value) <= LARGEST, "has a number that is not between -1e100 and 1e100");
        }
        return values;
    }

    static void require(boolean valid, String fault) {
        if (!valid) {
            throw refusal(fault);
        }
    }

    static InvalidInputException refusal(String fault) {
        return new InvalidInputException("the certificate " + fault);
    }
}
