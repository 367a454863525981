package org.ppib.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ppib.optimum.CountTable.cover;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.ppib.certificate.Certificate;
import org.ppib.certificate.CertificateChecker;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Mechanism;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;

/** The global search, seen only through the public solver, against mechanisms found without it. */
@PropertyDefaults(tries = 60)
@StatisticsReport(onFailureOnly = true)
class OptimumProperties {
    /** The gap that the solver is asked for by default. */
    static final double GAP = 1e-6;

    /** The promise for |P(u|s) − P(u)|. It is also far above the rounding of a figure of these small problems. */
    static final double EXACT = 1e-12;

    @Provide
    Arbitrary<CountTable> twoClasses() {
        return CountTable.withTargets(2);
    }

    @Provide
    Arbitrary<CountTable> threeClasses() {
        return CountTable.withTargets(3);
    }

    private static Solution solve(CountTable problem, Goal goal, Settings settings) {
        Solution solution = Solver.solve(problem.joint, goal, settings.withThreads(1));
        assertThat(solution.figures().parityError()).isLessThanOrEqualTo(EXACT);
        return solution;
    }

    static Solution certified(CountTable problem, Goal goal) {
        Solution solution = solve(problem, goal, Settings.defaults());
        assertThat(solution.gap().orElseThrow()).as("gap for %s", goal).isLessThanOrEqualTo(GAP);
        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        return solution;
    }

    static Figures measure(CountTable problem, Mechanism rival) {
        Figures figures = Figures.of(problem.joint, rival);
        assertThat(figures.parityError()).as("the rival's own privacy").isLessThan(1e-14);
        return figures;
    }

    /** Returns how far the best rival stays above the bound. */
    static double assertUnbeaten(CountTable problem, Solution solution) {
        double bound =
                solution.figures().objective(problem.beta) - solution.gap().orElseThrow();
        Rivals rivals = new Rivals(problem);
        List<Mechanism> mechanisms = new ArrayList<>(List.of(rivals.bruteForce(problem.beta), rivals.mostUseful()));
        for (int i = 0; i < 10; i++) {
            mechanisms.add(rivals.any());
        }
        double best = mechanisms.stream()
                .mapToDouble(rival -> measure(problem, rival).objective(problem.beta))
                .min()
                .orElseThrow();
        assertThat(best).isGreaterThanOrEqualTo(bound - EXACT * problem.beta);
        return best - bound;
    }

    @Property(seed = "1")
    void noPrivateMechanismBeatsTheBound(@ForAll("twoClasses") CountTable problem) {
        Solution solution = certified(problem, Goal.beta(problem.beta));
        double margin = assertUnbeaten(problem, solution);

        problem.requireCoverage();
        cover(
                "a rival near a bound below zero",
                margin < 1e-4 && solution.figures().utility() > 1e-3,
                25);
    }

    @Property(seed = "2")
    void boundHoldsWhenTheSearchIsCutShort(@ForAll("threeClasses") CountTable problem) {
        Settings settings = problem.seed % 2 == 0
                ? Settings.defaults().withGap(1e-3 * problem.beta)
                : Settings.defaults().withGap(1e-3).withSymbols(2);
        Solution solution = solve(problem, Goal.beta(problem.beta), settings);
        assertUnbeaten(problem, solution);

        problem.requireCoverage();
        cover("a gap left open", solution.gap().orElseThrow() > GAP, 25);
    }

    @Property(seed = "3")
    void noPrivateMechanismWithinTheBudgetBeatsTheBound(@ForAll("twoClasses") CountTable problem) {
        assertUnbeatenWithinBudget(problem);
        problem.requireCoverage();
    }

    static void assertUnbeatenWithinBudget(CountTable problem) {
        Figures rival = measure(problem, new Rivals(problem).bruteForce(problem.beta));
        Solution solution = certified(problem, Goal.rate(rival.rate()));

        assertThat(solution.figures().rate()).isLessThanOrEqualTo(rival.rate() + 1e-9);
        assertThat(rival.utility())
                .isLessThanOrEqualTo(
                        solution.figures().utility() + solution.gap().orElseThrow() + EXACT);
        cover("a useful rival", rival.utility() > 1e-3, 25);
    }

    @Property(seed = "4")
    void forgedCertificateIsRefusedOrProvesOnlyWhatIsTrue(@ForAll("twoClasses") CountTable problem) {
        assertNoForgeryWins(problem, certified(problem, Goal.beta(problem.beta)));
    }

    static void assertNoForgeryWins(CountTable problem, Solution solution) {
        double reached = solution.figures().objective(problem.beta);
        Random random = new Random(problem.seed);
        for (Certificate genuine : solution.certificate().stream().toList()) {
            for (Forgery forgery : Forgery.values()) {
                double bound = boundOrNaN(problem, forgery.apply(genuine, random));
                assertThat(bound > reached + EXACT * problem.beta)
                        .as("%s proves %s, but a mechanism reaches %s", forgery, bound, reached)
                        .isFalse();
                assertThat(forgery != Forgery.DROP_CELL || Double.isNaN(bound))
                        .as("a tree that lacks a cell is refused")
                        .isTrue();
                cover("refused", Double.isNaN(bound), 10);
                cover("proves less", bound < reached - GAP, 25);
            }
        }
        cover("certified by a tree", solution.certificate().isPresent(), 50);
    }

    private static double boundOrNaN(CountTable problem, Certificate certificate) {
        double bound;
        try {
            bound = CertificateChecker.lowerBound(problem.joint, certificate);
        } catch (InvalidInputException refused) {
            return Double.NaN;
        }
        assertThat(bound).isFinite();
        return bound;
    }

    @Property(seed = "5")
    void curveIsConcaveAndNeverFalls(@ForAll("twoClasses") CountTable problem) {
        Figures end = measure(problem, new Rivals(problem).mostUseful());
        double[] utility = new double[5];
        for (int i = 0; i < utility.length; i++) {
            utility[i] = certified(problem, Goal.rate(0.3 * i * end.rate()))
                    .figures()
                    .utility();
        }

        assertThat(utility[0]).isCloseTo(0, within(EXACT));
        assertThat(utility[4]).isCloseTo(end.utility(), within(GAP));
        for (int i = 1; i < utility.length; i++) {
            assertThat(utility[i]).isGreaterThanOrEqualTo(utility[i - 1] - GAP);
        }
        for (int i = 1; i < utility.length - 1; i++) {
            assertThat(utility[i]).isGreaterThanOrEqualTo((utility[i - 1] + utility[i + 1]) / 2 - GAP);
        }
        cover("a curve that bends", utility[1] > utility[2] / 2 + 100 * GAP, 25);
    }

    @Property(seed = "6")
    void limitAgreesWithTheSimplexOverAllVertices(@ForAll("twoClasses") CountTable problem) {
        assertLimit(problem);
        problem.requireCoverage();
    }

    @Property(seed = "7")
    void limitAgreesWithTheSimplexForThreeClasses(@ForAll("threeClasses") CountTable problem) {
        assertLimit(problem);
        problem.requireCoverage();
    }

    static void assertLimit(CountTable problem) {
        cover("private utility exists", assertLimitReached(problem) > 1e-3, 40);
    }

    private static double assertLimitReached(CountTable problem) {
        Figures simplex = measure(problem, new Rivals(problem).mostUseful());
        Solution solution = solve(problem, Goal.maxUtility(), Settings.defaults());

        // The simplex stops at reduced costs of 1e-10, on each of at most seven symbols.
        assertThat(solution.figures().utility()).isCloseTo(simplex.utility(), within(1e-9));
        assertThat(simplex.utility())
                .isLessThanOrEqualTo(
                        solution.figures().utility() + solution.gap().orElseThrow() + EXACT);
        return simplex.utility();
    }

    /** Each has an input near 1e-8, whose symbol needs as small a share of the common inputs. */
    @Example
    void theLimitIsReachedWithRareInputs() {
        assertLimitReached(new CountTable(4466077869374151090L, 2));
        assertLimitReached(new CountTable(-6519373134207795559L, 3));
    }
}
