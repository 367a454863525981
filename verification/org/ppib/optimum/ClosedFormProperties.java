package org.ppib.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ppib.optimum.OptimumProperties.EXACT;
import static org.ppib.optimum.OptimumProperties.GAP;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;

/** Problems whose optimum is known in closed form. In each, X = (S, C) with C independent of the secret. */
@PropertyDefaults(tries = 25, shrinking = ShrinkingMode.OFF)
class ClosedFormProperties {
    /** By Mrs. Gerber's lemma the best U is C flipped with some probability, here {@code noise}. */
    @Property(seed = "1")
    void binarySymmetricChannel(@ForAll long seed) {
        Random random = new Random(seed);
        double flip = 0.01 + 0.48 * random.nextDouble();
        double noise = 0.49 * Math.pow(1e-6, Math.pow(random.nextDouble(), 2));
        double blurred = noise * (1 - flip) + (1 - noise) * flip;
        double rate = Math.log(2) - entropy(noise, 1 - noise);
        double utility = Math.log(2) - entropy(blurred, 1 - blurred);
        double beta = Math.log(1 / noise - 1) / ((1 - 2 * flip) * Math.log(1 / blurred - 1));
        JointDistribution joint = besideSecret(random, new double[][] {{1 - flip, flip}, {flip, 1 - flip}});

        assertOptimum(joint, Goal.beta(beta), rate - beta * utility);
        assertOptimum(joint, Goal.rate(rate), -utility);
        assertOptimum(joint, Goal.maxUtility(), entropy(flip, 1 - flip) - Math.log(2));
    }

    /** With Y a function of C, the curve is the straight line utility = rate up to H(Y), and flat from there. */
    @Property(seed = "2")
    void deterministicTarget(@ForAll long seed) {
        Random random = new Random(seed);
        double[] target = distribution(random, 2 + random.nextInt(2));
        double[][] pair = new double[2 * target.length][target.length];
        for (int y = 0; y < target.length; y++) {
            pair[2 * y][y] = target[y] * random.nextDouble();
            pair[2 * y + 1][y] = target[y] - pair[2 * y][y];
        }
        JointDistribution joint = besideSecret(random, pair);
        double most = entropy(target);
        double beta = Math.pow(1e5, random.nextDouble());
        double rate = 1.5 * most * random.nextDouble();

        assertOptimum(joint, Goal.beta(beta), (1 - beta) * most);
        assertOptimum(joint, Goal.rate(rate), -Math.min(rate, most));
        Solution limit = assertOptimum(joint, Goal.maxUtility(), -most);
        assertThat(limit.figures().rate()).as("the critical rate").isBetween(most - GAP, most + GAP);
    }

    /** The solver's value, and the bound that it proves, enclose the least objective or the least −utility. */
    private static Solution assertOptimum(JointDistribution joint, Goal goal, double least) {
        Solution solution = Solver.solve(joint, goal, Settings.defaults().withThreads(1));
        double beta = goal instanceof Goal.TradeOff tradeOff ? tradeOff.beta() : 0;
        double value = beta > 0
                ? solution.figures().objective(beta)
                : -solution.figures().utility();
        double gap = solution.gap().orElseThrow();
        double rounding = EXACT * (1 + beta);
        assertThat(gap).as("gap for %s on %s", goal, joint).isLessThanOrEqualTo(GAP);
        assertThat(least).as("%s on %s", goal, joint).isBetween(value - gap - rounding, value + rounding);
        return solution;
    }

    private static JointDistribution besideSecret(Random random, double[][] pair) {
        double[] secret = distribution(random, 2 + random.nextInt(2));
        double[][][] weights = new double[secret.length][secret.length * pair.length][pair[0].length];
        for (int s = 0; s < secret.length; s++) {
            for (int c = 0; c < pair.length; c++) {
                for (int y = 0; y < pair[c].length; y++) {
                    weights[s][s * pair.length + c][y] = secret[s] * pair[c][y];
                }
            }
        }
        return JointDistribution.of(weights);
    }

    private static double[] distribution(Random random, int letters) {
        double[] weights = random.doubles(letters).map(r -> Math.pow(1e-3, r)).toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    private static double entropy(double... probabilities) {
        return Arrays.stream(probabilities).map(p -> -p * Math.log(p)).sum();
    }
}
