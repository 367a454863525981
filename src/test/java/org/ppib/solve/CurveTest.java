package org.ppib.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.model.Goal;
import org.ppib.model.Information;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.curve.Planner;
import org.ppib.solve.curve.Runner;
import org.ppib.solve.search.Outcome;

class CurveTest {
    private static final double LN2 = Math.log(2);
    private static final Settings SETTINGS = Settings.defaults().withThreads(1);
    private static final JointDistribution BITS = Examples.twoBits(0.1);
    private static final double BITS_HEIGHT = LN2 - entropy(0.1);

    private static double entropy(double p) {
        return Information.entropy(new double[] {p, 1 - p});
    }

    /** By Mrs Gerber's lemma the best mechanism flips the public bit: here with probability i / 4000. */
    private static double[] onBitsCurve(int i) {
        double flip = i / 4000.0;
        return new double[] {Math.max(0, LN2 - entropy(flip)), LN2 - entropy(0.9 * flip + 0.1 * (1 - flip))};
    }

    private static Solution last(Curve curve) {
        return curve.points().get(curve.points().size() - 1);
    }

    private static Curve traceWith(BiFunction<Goal, List<Mechanism>, Solution> solver) {
        Planner planner = new Planner(BITS, true, false, 24, solver);
        return new Curve(SETTINGS, Runner.run(List.of(planner), 24, SETTINGS).get(0));
    }

    private static Solution withStatus(Goal goal, Solution solution, Status status) {
        Outcome outcome = new Outcome(solution.mechanism(), status, 1, List.of(), null, null);
        return new Solution(goal, SETTINGS, outcome, solution.figures(), OptionalDouble.empty(), 0);
    }

    @Test
    void theKnownCurveOfABinaryChannelLiesBetweenThePointsAndTheEnvelope() {
        Curve curve = Curve.trace(BITS, SETTINGS);

        assertThat(curve.points().get(0).figures().rate()).isZero();
        assertThat(last(curve).figures().rate()).isCloseTo(LN2, within(1e-9));
        double distance = curve.envelopeDistance().orElseThrow();
        double bend = 0;
        for (int i = 0; i <= 2000; i++) {
            double rate = onBitsCurve(i)[0];
            double best = onBitsCurve(i)[1];
            assertThat(curve.upperBound(rate).orElseThrow()).isBetween(best - 1e-15, best + distance + 1e-15);
            assertThat(curve.interpolate(rate)).isBetween(best - distance - 1e-15, best + 1e-12);
            if (i > 0 && i < 2000) {
                double[] before = onBitsCurve(i - 1);
                double[] after = onBitsCurve(i + 1);
                double turn = (after[1] - best) / (after[0] - rate) - (best - before[1]) / (rate - before[0]);
                bend += Math.sqrt(Math.abs(turn * (before[0] - after[0]) / 2));
            }
        }
        // The best n chords leave (∫√|u″| dR / 2n)², and halving chords stays within four times that.
        assertThat(distance).isLessThan(4 * Math.pow(bend / (2 * 31), 2));
    }

    @Test
    void theCornersOfTheEnvelopeLeaveNoLineOut() {
        Curve curve = Curve.trace(BITS, SETTINGS, 10);
        List<double[]> corners = curve.envelope();

        assertThat(corners).hasSizeGreaterThan(8);
        for (int i = 1; i < corners.size(); i++) {
            double middle = (corners.get(i - 1)[0] + corners.get(i)[0]) / 2;
            assertThat(curve.upperBound(middle).orElseThrow())
                    .isCloseTo((corners.get(i - 1)[1] + corners.get(i)[1]) / 2, within(1e-15));
        }
    }

    @Test
    void pointsCrowdWhereTheCurveBends() {
        List<Double> rates = Curve.trace(BITS, SETTINGS).points().stream()
                .map(point -> point.figures().rate())
                .toList();

        assertThat(rates).hasSizeLessThanOrEqualTo(32).isSorted().doesNotHaveDuplicates();
        assertThat(rates.stream().filter(rate -> rate > 0.75 * LN2).count())
                .isGreaterThan(
                        2 * rates.stream().filter(rate -> rate < 0.25 * LN2).count());
    }

    @Test
    void aStraightCurveIsItsTwoEnds() {
        JointDistribution noiseless =
                JointDistribution.ofMarkov(new double[][] {{1, 1}}, new double[][] {{1, 0}, {0, 1}});
        Curve curve = Curve.trace(noiseless, SETTINGS);

        assertThat(curve.points()).hasSize(2);
        assertThat(curve.envelopeDistance().orElseThrow()).isLessThan(1e-9);
    }

    @Test
    void withNoPrivateUtilityTheCurveIsTheOriginAndSaysSo() {
        JointDistribution secretIsInput =
                JointDistribution.ofMarkov(new double[][] {{1, 0}, {0, 1}}, new double[][] {{0.9, 0.1}, {0.2, 0.8}});
        Curve curve = Curve.trace(secretIsInput, SETTINGS);

        assertThat(curve.points()).hasSize(1);
        assertThat(curve.notes()).anyMatch(note -> note.contains("tells anything about the target"));
    }

    @Test
    void threadsAndOtherCurvesChangeNothing() {
        JointDistribution joint = Examples.random(2, 12, 2, 7);
        List<Curve> together = Curve.traceAll(joint, List.of(SETTINGS.withThreads(3), SETTINGS.withoutPrivacy()), 14);

        assertThat(fingerprint(together.get(0))).isEqualTo(fingerprint(Curve.trace(joint, SETTINGS, 14)));
        assertThat(together.get(0).points()).hasSizeGreaterThan(8);
    }

    private static List<String> fingerprint(Curve curve) {
        return curve.points().stream()
                .map(point -> point.goal() + " " + point.gap()
                        + Arrays.deepToString(point.mechanism().toArray()))
                .toList();
    }

    @Test
    void everyPointThatDidNotConvergeIsKept() {
        List<Solution> failed = new ArrayList<>();
        Curve curve = traceWith((goal, starts) -> {
            Solution solution = Solver.solve(BITS, goal, SETTINGS, List.of());
            if (starts.isEmpty() && goal instanceof Goal.TradeOff tradeOff && tradeOff.beta() > 3) {
                // The same point again and again, which would be dropped had it converged.
                failed.add(withStatus(
                        goal, Solver.solve(BITS, Goal.beta(1), SETTINGS, List.of()), Status.OUT_OF_ITERATIONS));
                return failed.get(failed.size() - 1);
            }
            return solution;
        });

        assertThat(failed).hasSizeGreaterThan(1);
        assertThat(curve.points())
                .filteredOn(point -> point.status() == Status.OUT_OF_ITERATIONS)
                .hasSameSizeAs(failed);
    }

    @Test
    void neighboursStartAPointButOnlyACertifiedResultOfThatIsUsed() {
        List<Solution> warm = new ArrayList<>();
        Curve curve = traceWith((goal, starts) -> {
            Solution solution = Solver.solve(BITS, goal, SETTINGS, starts);
            if (starts.isEmpty()) {
                return solution;
            }
            warm.add(withStatus(goal, solution, Status.STATIONARY));
            return warm.get(warm.size() - 1);
        });

        assertThat(warm).hasSizeGreaterThan(10);
        assertThat(curve.points())
                .allMatch(point -> point.status() == Status.CERTIFIED_OPTIMAL)
                .hasSizeGreaterThan(15);
    }

    @Test
    void ifTheEndIsRefusedTheCurveRunsUntilItIsLevelAndSaysSo() {
        Curve curve = traceWith((goal, starts) -> {
            if (goal instanceof Goal.MaxUtility) {
                throw new InvalidInputException("too many vertices");
            }
            return Solver.solve(BITS, goal, SETTINGS, starts);
        });

        assertThat(last(curve).figures().utility()).isCloseTo(BITS_HEIGHT, within(1e-3 * BITS_HEIGHT));
        assertThat(String.join(" ", curve.notes())).contains("too many vertices", "ended at beta");
    }

    @Test
    void aFixedAlphabetIsFilledInWhereNoBetaReaches() {
        // Every β gives one end of this straight curve.
        JointDistribution joint = JointDistribution.ofMarkov(new double[][] {{1, 1}}, new double[][] {{1, 0}, {0, 1}});
        Curve curve = Curve.trace(joint, SETTINGS.withSymbols(2));

        assertThat(curve.points())
                .filteredOn(point -> point.goal() instanceof Goal.RateBudget)
                .hasSize(7)
                .allSatisfy(point -> assertThat(point.mechanism().symbols()).isEqualTo(2));
    }

    @Test
    void progressRunsToItsEnd() {
        List<Double> shares = new CopyOnWriteArrayList<>();
        Curve.trace(BITS, SETTINGS.withProgress((stage, done, total) -> shares.add((double) done / total)), 8);

        assertThat(shares).hasSizeGreaterThan(7).isSorted().endsWith(1.0);
    }

    @Test
    void theBudgetIsKeptAndChecked() {
        assertThat(Curve.trace(BITS, SETTINGS, 2).points()).hasSize(2);
        assertThatThrownBy(() -> Curve.trace(BITS, SETTINGS, 1)).hasMessageContaining("points is 1");
    }
}
