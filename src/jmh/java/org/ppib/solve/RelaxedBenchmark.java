package org.ppib.solve;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;

/**
 * Prints how many times the perfectly private solve's CPU time a relaxed one takes, on one thread and with the check.
 * Each figure is over the same four problems, and but for the slow last goal the least of some alternating runs.
 * The argument is |X|, 100 by default.
 */
public final class RelaxedBenchmark {
    private static final int RUNS = 3;
    private static final Settings PERFECT = Settings.defaults().withThreads(1);

    private RelaxedBenchmark() {}

    public static void main(String[] arguments) {
        int inputs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
        List<Settings> settings = List.of(PERFECT, PERFECT.withLeakageBudget(0.005), PERFECT.withLeastRatio(0.8));
        System.out.println(
                "| goal | groups | perfect, s | `--leakage 0.005` | `--ratio 0.8` |\n| --- | --- | --- | --- | --- |");
        for (Goal goal : List.of(Goal.beta(25), Goal.rate(0.5), Goal.maxUtility())) {
            for (int groups : new int[] {2, 5, 10}) {
                List<JointDistribution> problems = IntStream.range(0, 4)
                        .mapToObj(seed -> problem(groups, inputs, seed))
                        .toList();
                double[] least = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
                for (int run = 0; run < (goal instanceof Goal.MaxUtility ? 1 : RUNS) * least.length; run++) {
                    int i = run % least.length;
                    least[i] = Math.min(least[i], seconds(problems, goal, settings.get(i)));
                }
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %d | %.3f | %.1f | %.1f |%n",
                        goal.kind(),
                        groups,
                        least[0] / problems.size(),
                        least[1] / least[0],
                        least[2] / least[0]);
            }
        }
    }

    private static double seconds(List<JointDistribution> problems, Goal goal, Settings settings) {
        // This is the gap that the largest utility promises under a budget.
        boolean loose = goal instanceof Goal.MaxUtility
                && settings.privacy().leakageBudget().isPresent();
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (JointDistribution joint : problems) {
            Solution solution = Solver.solve(joint, goal, loose ? settings.withGap(1e-5) : settings);
            if (solution.status() != Status.CERTIFIED_OPTIMAL) {
                throw new IllegalStateException("not certified: " + solution.status());
            }
        }
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }

    /** Each group leans to a class, so that privacy costs utility. With an odd seed, X tells the group. */
    private static JointDistribution problem(int groups, int inputs, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][][] weights = new double[groups][inputs][2];
        for (int x = 0; x < inputs; x++) {
            for (int s = 0; s < groups; s++) {
                double size = s == x % groups ? groups : seed % 2 == 0 ? random.nextDouble() : 0;
                for (int y = 0; y < 2; y++) {
                    weights[s][x][y] = size * Math.pow(random.nextGaussian(), 2) * (y == s % 2 ? 2 : 1);
                }
            }
        }
        return JointDistribution.of(weights);
    }
}
