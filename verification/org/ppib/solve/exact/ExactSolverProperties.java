package org.ppib.solve.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;
import org.ppib.solve.exact.RandomProblems.Problem;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.PrivateProjection;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/** What the exact solver promises, measured on the user's own distribution rather than on the merged inputs. */
@PropertyDefaults(tries = 60)
@StatisticsReport(onFailureOnly = true)
class ExactSolverProperties {
    @Provide
    Arbitrary<Problem> problems() {
        return Combinators.combine(Arbitraries.longs().between(0, 1_000_000), Arbitraries.of(2, 2, 2, 3))
                .as((seed, targets) -> RandomProblems.draw(seed, 24, targets, targets == 2 ? 1e3 : 30));
    }

    /** The figures of a descent from a random start, stopped after each of its first steps and after some later ones. */
    private static List<Figures> steps(Problem problem, int symbols) {
        JointDistribution joint = problem.joint().support();
        ReducedProblem reduced = ReducedProblem.merged(joint);
        WorkMeter meter = WorkMeter.unlimited();
        List<SymbolParameters> start =
                Restarts.random(reduced, 1, symbols, problem.seed()).get(0);
        List<Figures> steps = new ArrayList<>();
        Status end = Status.OUT_OF_ITERATIONS;
        for (int limit = 0; end == Status.OUT_OF_ITERATIONS; limit += 1 + limit / 16) {
            FeasiblePoint first = FeasiblePoint.of(reduced, start, 0, problem.beta(), SearchPolicy.MIN_BARRIER, meter);
            LocalDescent descent = new LocalDescent(reduced, first, limit, meter);
            end = descent.run(1e-8);
            steps.add(Figures.of(
                    joint, reduced.toMechanism(descent.point().projection.mechanism())));
            assertThat(limit).isLessThan((int) SearchPolicy.DEFAULT_MAX_STEPS);
        }
        assertThat(end).isEqualTo(Status.STATIONARY);
        cover("five steps or more", steps.size() > 5, 50);
        cover("ends with utility", steps.get(steps.size() - 1).utility() > 1e-4, 30);
        cover("beta above 100", problem.beta() > 100, 10);
        return steps;
    }

    private static void cover(String label, boolean reached, int percent) {
        Statistics.label(label).collect(reached);
        Statistics.label(label).coverage(checker -> checker.check(true).percentage(share -> share >= percent));
    }

    @Property(seed = "11", tries = 200)
    void aDescentIsPrivateWhereverItIsStopped(
            @ForAll("problems") Problem problem, @ForAll @IntRange(min = 2, max = 5) int symbols) {
        assertThat(steps(problem, symbols))
                .allSatisfy(step -> assertThat(step.parityError()).isLessThanOrEqualTo(1e-12));
    }

    @Property(seed = "12", tries = 200)
    void moreStepsNeverRaiseTheObjective(
            @ForAll("problems") Problem problem, @ForAll @IntRange(min = 2, max = 5) int symbols) {
        List<Figures> steps = steps(problem, symbols);
        // What falls is the objective plus the barrier, which is under 30 times 1e-12 per symbol; and a parity error
        // of 4e-13 moves the objective by that times a multiplier of the size of β.
        double allowance = symbols * (3e-11 + 4e-13 * problem.beta());
        for (int k = 1; k < steps.size(); k++) {
            assertThat(steps.get(k).objective(problem.beta()))
                    .isLessThanOrEqualTo(steps.get(k - 1).objective(problem.beta()) + allowance);
        }
    }

    @Property(seed = "13")
    void relabellingChangesNothing(@ForAll("problems") Problem problem) {
        JointDistribution joint = problem.joint();
        Random random = new Random(problem.seed());
        List<Integer> secrets = shuffled(joint.secrets(), random);
        List<Integer> inputs = shuffled(joint.inputs(), random);
        List<Integer> targets = shuffled(joint.targets(), random);
        double[] cells = secrets.stream()
                .flatMap(s -> inputs.stream().flatMap(x -> targets.stream().map(y -> joint.probability(s, x, y))))
                .mapToDouble(Double::doubleValue)
                .toArray();
        Goal goal = Goal.beta(problem.beta());

        Solution original = Solver.solve(joint, goal);
        Solution relabelled =
                Solver.solve(JointDistribution.of(joint.secrets(), joint.inputs(), joint.targets(), cells), goal);

        assertThat(List.of(original.status(), relabelled.status())).containsOnly(Status.CERTIFIED_OPTIMAL);
        assertThat(relabelled.figures().objective(problem.beta()))
                .isCloseTo(original.figures().objective(problem.beta()), within(1e-6));
        cover("not constant", original.mechanism().symbols() > 1, 30);
    }

    private static List<Integer> shuffled(int size, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, random);
        return order;
    }

    @Property(seed = "14")
    void noSymbolIsDeadOrADuplicate(@ForAll("problems") Problem problem) {
        JointDistribution joint = problem.joint();
        Mechanism mechanism = Solver.solve(joint, Goal.beta(problem.beta())).mechanism();
        double[] mass = mechanism.marginal(joint.inputMarginal());
        double[][] targetInput = joint.targetInput();
        for (int u = 0; u < mass.length; u++) {
            // Inactive symbols weigh about 1e-9; the rarest generated letter, about 1e-8.
            assertThat(mass[u]).isGreaterThan(5e-9);
            for (int v = 0; v < u; v++) {
                double apart = 0;
                for (double[] row : targetInput) {
                    double[] pair = mechanism.marginal(row);
                    apart = Math.max(apart, Math.abs(pair[u] / mass[u] - pair[v] / mass[v]));
                }
                assertThat(apart).isGreaterThan(1e-5);
            }
        }
        cover("three symbols or more", mass.length > 2, 20);
    }

    @Property(seed = "15", tries = 25)
    void threadsChangeNothing(@ForAll("problems") Problem problem, @ForAll boolean byRate) {
        Goal goal = byRate ? Goal.rate(0.3) : Goal.beta(problem.beta());
        Settings settings = Settings.defaults().withSymbols(2).withSeed(problem.seed());

        Solution one = Solver.solve(problem.joint(), goal, settings.withThreads(1));
        Solution three = Solver.solve(problem.joint(), goal, settings.withThreads(3));

        assertThat(three.mechanism().toArray()).isDeepEqualTo(one.mechanism().toArray());
        assertThat(three.iterations()).isEqualTo(one.iterations());
        cover("restarts were needed", one.status() != Status.CERTIFIED_OPTIMAL, 25);
    }

    @Property(seed = "16")
    void aRateBudgetIsKeptAndCertified(
            @ForAll("problems") Problem problem, @ForAll @DoubleRange(min = 0, max = 2) double rate) {
        Solution solution = Solver.solve(problem.joint(), Goal.rate(rate));

        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.figures().rate()).isLessThanOrEqualTo(rate);
        cover("the budget binds", rate > 0 && solution.figures().rate() > 0.999 * rate, 25);
        cover("the budget is slack", solution.figures().rate() < 0.9 * rate, 10);
    }

    @Property(seed = "17", tries = 200)
    void projectionMakesAnyMechanismPrivateAndLeavesAPrivateOne(
            @ForAll("problems") Problem problem,
            @ForAll @IntRange(min = 1, max = 5) int symbols,
            @ForAll boolean hard) {
        JointDistribution joint = problem.joint().support();
        Random random = new Random(problem.seed());
        double[][] rows = new double[joint.inputs()][symbols];
        for (double[] row : rows) {
            double share = hard ? 1 : random.nextDouble();
            row[random.nextInt(symbols)] += share;
            row[random.nextInt(symbols)] += 1 - share;
        }
        cover("leaked before", Figures.of(joint, Mechanism.of(rows)).parityError() > 0.01, 50);

        Mechanism once = PrivateProjection.of(joint, Mechanism.of(rows));
        Mechanism twice = PrivateProjection.of(joint, once);

        assertThat(Figures.of(joint, once).parityError()).isLessThanOrEqualTo(1e-12);
        double[] weights = joint.inputMarginal();
        for (int x = 0; x < joint.inputs(); x++) {
            for (int u = 0; u < symbols; u++) {
                // A parity error of 4e-13 is that much mass, which ill-conditioned secrets may magnify.
                assertThat(weights[x] * (twice.probability(x, u) - once.probability(x, u)))
                        .isCloseTo(0, within(1e-9));
            }
        }
        cover("still informative", Figures.of(joint, once).rate() > 0.05, 40);
    }
}
