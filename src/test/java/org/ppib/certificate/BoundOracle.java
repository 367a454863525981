package org.ppib.certificate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The formulas of docs/certificate.md, transcribed literally in 50 digits, with no allowance and no short cut. */
final class BoundOracle {
    private static final MathContext DIGITS = new MathContext(50);
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private final BigDecimal[][][] joint;
    private final int[] secrets;
    private final int[] inputs;
    private final int[] targets;

    /** For each multiplier, the letters of its group and of its stratum. */
    private final List<int[][]> rows = new ArrayList<>();

    /** From the weights as a user gives them, before anything has been rounded. */
    BoundOracle(double[][][] weights) {
        this(
                weights,
                new int[weights.length],
                IntStream.range(0, weights.length).toArray());
    }

    /** The same, with the stratum of each letter and its group in each secret. */
    BoundOracle(double[][][] weights, int[] strata, int[]... groups) {
        int[] allS = IntStream.range(0, weights.length).toArray();
        int[] allX = IntStream.range(0, weights[0].length).toArray();
        int[] allY = IntStream.range(0, weights[0][0].length).toArray();
        BigDecimal total = sum(allS, s -> sum(allX, x -> sum(allY, y -> exact(weights[s][x][y]))));
        joint = new BigDecimal[allS.length][allX.length][allY.length];
        for (int s : allS) {
            for (int x : allX) {
                Arrays.setAll(joint[s][x], y -> exact(weights[s][x][y]).divide(total, DIGITS));
            }
        }
        secrets = positive(allS, s -> sum(allX, x -> sum(allY, y -> joint[s][x][y])));
        inputs = positive(allX, x -> sum(allS, s -> sum(allY, y -> joint[s][x][y])));
        targets = positive(allY, y -> sum(allS, s -> sum(allX, x -> joint[s][x][y])));
        for (int[] group : groups) {
            for (int c : Arrays.stream(secrets).map(s -> strata[s]).distinct().toArray()) {
                int[] stratum =
                        Arrays.stream(secrets).filter(s -> strata[s] == c).toArray();
                for (int g :
                        Arrays.stream(stratum).map(s -> group[s]).distinct().toArray()) {
                    rows.add(new int[][] {
                        Arrays.stream(stratum).filter(s -> group[s] == g).toArray(), stratum
                    });
                }
            }
        }
    }

    /** P(g, c|x) − P(g|c) P(c|x). */
    private BigDecimal row(int[] group, int[] stratum, int x) {
        BigDecimal share = sum(group, this::secret).divide(sum(stratum, this::secret), DIGITS);
        return sum(group, s -> pairS(s, x))
                .subtract(share.multiply(sum(stratum, s -> pairS(s, x))))
                .divide(input(x), DIGITS);
    }

    BigDecimal bound(Certificate certificate) {
        BigDecimal[][] corners = new BigDecimal[targets.length][targets.length];
        for (int i = 0; i < corners.length; i++) {
            Arrays.fill(corners[i], BigDecimal.ZERO);
            corners[i][i] = BigDecimal.ONE;
        }
        double[] a = certificate.potentials();
        return sum(inputs, x -> surprise(input(x)))
                .subtract(exact(certificate.beta()).multiply(sum(targets, y -> surprise(target(y)))))
                .add(sum(places(inputs), i -> exact(a[i]).multiply(input(inputs[i]))))
                .add(
                        certificate.hasBoxes()
                                ? leastOfBoxes(certificate)
                                : least(certificate, certificate.cells().iterator(), corners));
    }

    private BigDecimal least(Certificate certificate, Iterator<Cell> cells, BigDecimal[][] corners) {
        Cell cell = cells.next();
        if (cell instanceof Cell.Split split) {
            BigDecimal[] middle = new BigDecimal[corners.length];
            Arrays.setAll(
                    middle,
                    y -> corners[split.first()][y]
                            .add(corners[split.second()][y])
                            .multiply(HALF));
            BigDecimal[][] first = corners.clone();
            BigDecimal[][] second = corners.clone();
            first[split.second()] = middle;
            second[split.first()] = middle;
            return least(certificate, cells, first).min(least(certificate, cells, second));
        }
        double[] g = ((Cell.Leaf) cell).slope();
        BigDecimal offset = Arrays.stream(corners)
                .map(v -> sum(
                        places(targets),
                        y -> surprise(v[y]).subtract(exact(g[y]).multiply(v[y]))))
                .reduce(BigDecimal::min)
                .orElseThrow();
        return leaf(certificate, (Cell.Leaf) cell, offset);
    }

    private BigDecimal leastOfBoxes(Certificate certificate) {
        BigDecimal[] lower = new BigDecimal[targets.length];
        BigDecimal[] upper = new BigDecimal[targets.length];
        for (int j : places(targets)) {
            List<BigDecimal> given = Arrays.stream(inputs)
                    .mapToObj(x -> pairY(x, targets[j]).divide(input(x), DIGITS))
                    .sorted()
                    .toList();
            lower[j] = given.get(0);
            upper[j] = given.get(given.size() - 1);
        }
        return least(certificate, certificate.cells().iterator(), lower, upper);
    }

    private BigDecimal least(Certificate certificate, Iterator<Cell> cells, BigDecimal[] from, BigDecimal[] to) {
        int[] classes = places(targets);
        BigDecimal[] lower = new BigDecimal[classes.length];
        BigDecimal[] upper = new BigDecimal[classes.length];
        Arrays.setAll(
                lower, y -> from[y].max(BigDecimal.ONE.subtract(sum(classes, j -> j == y ? BigDecimal.ZERO : to[j]))));
        Arrays.setAll(
                upper, y -> to[y].min(BigDecimal.ONE.subtract(sum(classes, j -> j == y ? BigDecimal.ZERO : from[j]))));
        Cell cell = cells.next();
        if (cell instanceof Cell.Cut cut) {
            BigDecimal[] below = upper.clone();
            BigDecimal[] above = lower.clone();
            below[cut.y()] = upper[cut.y()].min(exact(cut.at()));
            above[cut.y()] = lower[cut.y()].max(exact(cut.at()));
            return least(certificate, cells, lower, below).min(least(certificate, cells, above, upper));
        }
        // A box that is one point can seem empty in the last of the 50 digits.
        if (Arrays.stream(classes).anyMatch(y -> lower[y].subtract(upper[y]).doubleValue() > 1e-40)) {
            return exact(Double.MAX_VALUE);
        }
        double[] g = ((Cell.Leaf) cell).slope();
        BigDecimal offset = sum(
                classes,
                y -> Stream.of(lower[y], upper[y].max(lower[y]))
                        .map(t -> surprise(t).subtract(exact(g[y]).multiply(t)))
                        .reduce(BigDecimal::min)
                        .orElseThrow());
        return leaf(certificate, (Cell.Leaf) cell, offset);
    }

    private BigDecimal leaf(Certificate certificate, Cell.Leaf leaf, BigDecimal offset) {
        double[] g = leaf.slope();
        double[] nu = leaf.multipliers();
        double[] a = certificate.potentials();
        BigDecimal beta = exact(certificate.beta());
        List<BigDecimal> exponents = new ArrayList<>();
        for (int i : places(inputs)) {
            int x = inputs[i];
            BigDecimal tilt = sum(
                    places(targets),
                    j -> exact(g[j]).multiply(pairY(x, targets[j]).divide(input(x), DIGITS)));
            BigDecimal privacy = sum(
                    IntStream.range(0, nu.length).toArray(),
                    k -> exact(nu[k]).multiply(row(rows.get(k)[0], rows.get(k)[1], x)));
            exponents.add(exact(a[i]).subtract(beta.multiply(tilt)).add(privacy));
        }
        BigDecimal top = exponents.stream().reduce(BigDecimal::max).orElseThrow();
        BigDecimal total = sum(places(inputs), i -> exp(exponents.get(i).subtract(top)));
        return beta.multiply(offset).subtract(top).subtract(ln(total));
    }

    BigDecimal rate(double[][] channel) {
        return information(inputs, x -> u -> input(x).multiply(entry(channel, x, u)), channel);
    }

    BigDecimal utility(double[][] channel) {
        return information(targets, y -> u -> sum(inputs, x -> pairY(x, y).multiply(entry(channel, x, u))), channel);
    }

    BigDecimal leakage(double[][] channel) {
        return information(secrets, s -> u -> sum(inputs, x -> pairS(s, x).multiply(entry(channel, x, u))), channel);
    }

    private static BigDecimal information(
            int[] letters, IntFunction<IntFunction<BigDecimal>> pair, double[][] channel) {
        int[] symbols = IntStream.range(0, channel[0].length).toArray();
        return sum(letters, a -> surprise(sum(symbols, pair.apply(a))))
                .add(sum(symbols, u -> surprise(sum(letters, a -> pair.apply(a).apply(u)))))
                .subtract(sum(
                        letters, a -> sum(symbols, u -> surprise(pair.apply(a).apply(u)))));
    }

    private static BigDecimal entry(double[][] channel, int x, int u) {
        int[] symbols = IntStream.range(0, channel[x].length).toArray();
        return exact(channel[x][u]).divide(sum(symbols, v -> exact(channel[x][v])), DIGITS);
    }

    private BigDecimal pairY(int x, int y) {
        return sum(secrets, s -> joint[s][x][y]);
    }

    private BigDecimal pairS(int s, int x) {
        return sum(targets, y -> joint[s][x][y]);
    }

    private BigDecimal input(int x) {
        return sum(secrets, s -> pairS(s, x));
    }

    private BigDecimal secret(int s) {
        return sum(inputs, x -> pairS(s, x));
    }

    private BigDecimal target(int y) {
        return sum(inputs, x -> pairY(x, y));
    }

    private static BigDecimal surprise(BigDecimal p) {
        return p.signum() == 0 ? BigDecimal.ZERO : p.multiply(ln(p), DIGITS).negate();
    }

    /** Refines the double's logarithm by the series of ln(1 + r), where r is about 1e-16. */
    static BigDecimal ln(BigDecimal value) {
        BigDecimal guess = exact(Math.log(value.doubleValue()));
        BigDecimal r = value.multiply(exp(guess.negate()), DIGITS).subtract(BigDecimal.ONE);
        return guess.add(r).subtract(r.multiply(r).multiply(HALF), DIGITS);
    }

    /** Taylor's series at a 2¹⁶th of the argument, squared 16 times. Below −1000 nothing shows in 50 digits. */
    static BigDecimal exp(BigDecimal value) {
        if (value.doubleValue() < -1000) {
            return BigDecimal.ZERO;
        }
        BigDecimal small = value.divide(BigDecimal.valueOf(1 << 16), DIGITS);
        BigDecimal result = BigDecimal.ONE;
        for (int k = 18; k > 0; k--) {
            result = BigDecimal.ONE.add(result.multiply(small).divide(BigDecimal.valueOf(k), DIGITS));
        }
        return result.pow(1 << 16, DIGITS);
    }

    static BigDecimal exact(double value) {
        return new BigDecimal(value);
    }

    private static BigDecimal sum(int[] letters, IntFunction<BigDecimal> term) {
        BigDecimal total = BigDecimal.ZERO;
        for (int letter : letters) {
            total = total.add(term.apply(letter), DIGITS);
        }
        return total;
    }

    private static int[] places(int[] letters) {
        return IntStream.range(0, letters.length).toArray();
    }

    private static int[] positive(int[] letters, IntFunction<BigDecimal> weight) {
        return Arrays.stream(letters).filter(i -> weight.apply(i).signum() > 0).toArray();
    }
}
