package org.ppib.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/** The checker never says more than exact arithmetic does, and gives away little more than it must. */
class RoundingProperties {
    private static final double ROUNDOFF = 0x1p-53;
    private static final double[] SCALES = {1e-300, 1, 1, 30, 1e5, 1e12, 1e30};

    @Example
    void oracleKnowsItsConstants() {
        assertThat(BoundOracle.ln(BigDecimal.valueOf(2)).toString())
                .startsWith("0.6931471805599453094172321214581765680755");
        assertThat(BoundOracle.exp(BigDecimal.ONE).toString()).startsWith("2.718281828459045235360287471352662497757");
    }

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void boundIsJustUnderTheExactOne(@ForAll long seed) {
        Random random = new Random(seed);
        double[][][] weights = weights(random);
        JointDistribution joint = JointDistribution.of(weights);
        JointDistribution support = joint.support();
        double beta = Math.pow(10, 12 * random.nextDouble() * random.nextInt(2));
        double[] scales = {scale(random), scale(random), scale(random)};
        List<Cell> cells = new ArrayList<>();
        grow(cells, random, support, scales, 3);
        Certificate certificate = Certificate.of(beta, numbers(random, support.inputs(), scales[0]), cells);

        double bound = CertificateChecker.lowerBound(joint, certificate);
        double margin = new BoundOracle(weights)
                .bound(certificate)
                .subtract(BoundOracle.exact(bound))
                .doubleValue();

        double size = 2 + scales[0] + beta * (2 + scales[1]) + scales[2];
        assertThat(margin).isBetween(0.0, 200 * ROUNDOFF * size);
        Statistics.label("zero letters")
                .collect(support != joint)
                .coverage(cover -> cover.check(true).percentage(share -> share > 10));
        Statistics.label("three targets, split")
                .collect(support.targets() == 3 && cells.size() > 3)
                .coverage(cover -> cover.check(true).percentage(share -> share > 5));
    }

    @Property(tries = 150, seed = "4", shrinking = ShrinkingMode.OFF)
    void boundByBoxesIsJustUnderTheExactOne(@ForAll long seed) {
        Random random = new Random(seed);
        double[][][] weights = weights(random, 7);
        JointDistribution joint = JointDistribution.of(weights);
        JointDistribution support = joint.support();
        double beta = Math.pow(10, 12 * random.nextDouble() * random.nextInt(2));
        double[] scales = {scale(random), scale(random), scale(random)};
        List<Cell> cells = new ArrayList<>();
        grow(cells, random, support, scales, 3);
        cells.replaceAll(cell -> cell instanceof Cell.Split split
                ? new Cell.Cut(split.first(), Math.pow(random.nextDouble(), 2))
                : cell);
        Certificate certificate = Certificate.ofBoxes(beta, numbers(random, support.inputs(), scales[0]), cells);

        double margin = new BoundOracle(weights)
                .bound(certificate)
                .subtract(BoundOracle.exact(CertificateChecker.lowerBound(joint, certificate)))
                .doubleValue();

        // Each of four tightenings can hand the error of every end, 8u(|Y| + 1), to the others, where −t ln t has a
        // slope of up to 37. In these boxes the ends stay within 40 such errors in all.
        double ends = 40 * 8 * (support.targets() + 1) * ROUNDOFF;
        assertThat(margin)
                .isBetween(0.0, 200 * ROUNDOFF * (2 + scales[0] + scales[2]) + beta * ends * (37 + scales[1]));
        Statistics.label("five classes or more, cut")
                .collect(support.targets() >= 5 && cells.size() > 3)
                .coverage(cover -> cover.check(true).percentage(share -> share > 10));
    }

    /** Constants added to a, g or ν cancel in exact arithmetic, so all that they can change is the rounding. */
    @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
    void hugeShiftsCostTheirAllowanceAndNeverGain(@ForAll long seed) {
        Random random = new Random(seed);
        JointDistribution joint = JointDistribution.of(weights(random)).support();
        double shift = Math.pow(10, 6 + 90 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
        int shifted = random.nextInt(3);

        double loss = shiftedBound(joint, shifted, 0) - shiftedBound(joint, shifted, shift);

        // A shift enters the bound twice, with opposite signs, and each time is allowed for at two stages.
        double allowance = 4 * (joint.targets() + joint.secrets() + 20) * ROUNDOFF;
        assertThat(loss / Math.abs(shift)).isCloseTo(allowance, within(0.1 * allowance));
    }

    private static double shiftedBound(JointDistribution joint, int shifted, double shift) {
        double[][] parts = {new double[joint.inputs()], new double[joint.targets()], new double[joint.secrets()]};
        Arrays.fill(parts[shifted], shift);
        return CertificateChecker.lowerBound(
                joint, Certificate.of(1, parts[0], List.of(new Cell.Leaf(parts[1], parts[2]))));
    }

    @Example
    void termsTooSmallToAddAreStillPaidFor() {
        int inputs = 4000;
        double[] weights = new double[inputs];
        double[] potentials = new double[inputs];
        Arrays.fill(weights, 1e-30);
        Arrays.fill(potentials, -37.1);
        weights[0] = 1;
        potentials[0] = 0;
        Certificate certificate = Certificate.of(0, potentials, List.of(new Cell.Leaf(new double[1], new double[0])));

        double bound = CertificateChecker.lowerBound(JointDistribution.of(1, inputs, 1, weights), certificate);

        assertThat(bound).isBetween(-5 * ROUNDOFF * inputs, -(inputs - 1) * Math.exp(-37.1));
    }

    @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
    void figuresEncloseTheExactOnes(@ForAll long seed) {
        Random random = new Random(seed);
        double[][][] weights = weights(random);
        JointDistribution joint = JointDistribution.of(weights);
        double[][] channel = new double[joint.inputs()][];
        for (int x = 0; x < channel.length; x++) {
            double first = random.nextInt(3) == 0 ? 0 : Math.pow(random.nextDouble(), 9);
            double second = (1 - first) * random.nextDouble();
            channel[x] = new double[] {first, second, 1 - first - second};
        }
        MechanismFigures measured = new MechanismFigures(joint, new Marginals(joint), Mechanism.of(channel));
        BoundOracle oracle = new BoundOracle(weights);

        assertEncloses(measured.rate(), oracle.rate(channel));
        assertEncloses(measured.utility(), oracle.utility(channel));
        assertEncloses(measured.leakage(), oracle.leakage(channel));
    }

    private static void assertEncloses(BoundedValue estimate, BigDecimal exact) {
        assertThat(exact).isBetween(BoundOracle.exact(estimate.low()), BoundOracle.exact(estimate.high()));
        assertThat(estimate.error()).isBetween(95 * ROUNDOFF, 320 * ROUNDOFF);
    }

    private static double[][][] weights(Random random) {
        return weights(random, 3);
    }

    private static double[][][] weights(Random random, int classes) {
        double[][][] weights = new double[1 + random.nextInt(3)][1 + random.nextInt(5)][1 + random.nextInt(classes)];
        double zeros = 0.7 * random.nextDouble();
        for (double[][] plane : weights) {
            for (double[] row : plane) {
                double size = random.nextInt(5) == 0 ? 1e-13 : 1;
                Arrays.setAll(row, y -> random.nextDouble() < zeros ? 0 : size * random.nextDouble());
            }
        }
        weights[0][0][0] += 0.1;
        return weights;
    }

    private static void grow(List<Cell> cells, Random random, JointDistribution joint, double[] scales, int depth) {
        int targets = joint.targets();
        if (depth == 0 || targets == 1 || random.nextInt(4) == 0) {
            int multipliers = random.nextInt(4) == 0 ? 0 : joint.secrets();
            cells.add(new Cell.Leaf(numbers(random, targets, scales[1]), numbers(random, multipliers, scales[2])));
            return;
        }
        int first = random.nextInt(targets);
        cells.add(new Cell.Split(first, (first + 1 + random.nextInt(targets - 1)) % targets));
        grow(cells, random, joint, scales, depth - 1);
        grow(cells, random, joint, scales, depth - 1);
    }

    private static double scale(Random random) {
        return SCALES[random.nextInt(SCALES.length)];
    }

    private static double[] numbers(Random random, int length, double scale) {
        return random.doubles(length, -1, 1).map(value -> scale * value).toArray();
    }
}
