package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Iterate;

/** The auditor's numbers against the dense oracle. Arbitrary sequences reach the sides that sound runs never do. */
class SidesTest {
    private final Set<String> tightest = new HashSet<>();
    private final Set<Claim> violated = EnumSet.noneOf(Claim.class);

    @Test
    void soundRun() {
        compare(SoundRuns.SOUND);
        assertThat(violated).isEmpty();
    }

    @Test
    void arbitrarySequences() {
        for (int seed = 0; seed < 24; seed++) {
            AdmmParameters parameters = AdmmParameters.of(
                            seed % 3 == 0 ? 1.5 : 7, seed % 4 < 2 ? 11 : 0.3, seed % 2 == 0 ? 0.7 : 0.3, 900, 0.08)
                    .withMetric(SoundRuns.METRIC)
                    .withErrors(new ErrorSchedule(seed % 5 * 0.3, 0.8));
            DenseRun run = DenseRun.arbitrary(SoundRuns.JOINT, parameters, 3, 3, seed);
            compare(run);
            compare(stalled(run));
        }
        // Two claims share the residuals' statements, and kkt has three.
        assertThat(tightest).hasSize(15);
        assertThat(violated).isEqualTo(EnumSet.range(Claim.DUAL_UPDATE, Claim.SUBGRADIENT_BOUND));
    }

    /** Keeps z where it starts, repeats step 1, and then blows the multipliers up. */
    private static DenseRun stalled(DenseRun run) {
        Iterate start = run.iterates().get(0);
        Iterate first = Iterate.of(run.iterates().get(1).x(), start.z(), start.lambda());
        double[] wild = AuditMath.scaled(30, run.iterates().get(2).lambda());
        return new DenseRun(
                run.joint(), run.parameters(), List.of(start, first, first, Iterate.of(first.x(), first.z(), wild)));
    }

    @Test
    void withFloorZero() {
        AdmmParameters parameters = AdmmParameters.of(3, 11, 0.7, 90, 0).withMetric(SoundRuns.METRIC);
        for (int seed = 0; seed < 4; seed++) {
            compare(DenseRun.arbitrary(SoundRuns.JOINT, parameters, 2, 3, seed));
        }
    }

    private void compare(DenseRun run) {
        List<StepMeasurements> figures = new ArrayList<>();
        Auditor auditor = new Auditor(figures::add);
        run.play(auditor);
        AuditReport report = auditor.report();
        RunSummary summary = report.runs().get(0);
        assertThat(summary.conditionMet()).isTrue();
        ClaimSidesOracle oracle = new ClaimSidesOracle(run, summary.d(), summary.eta1());
        oracle.sides.forEach((claim, sides) -> compare(report.finding(claim), sides));

        // The auditor leaves out what rounding could explain: about 1e-12 over the length of the step.
        assertThat(summary.modulus()).isBetween(oracle.modulus - 1e-7, oracle.modulus);
        assertThat(figures).hasSameSizeAs(oracle.figures);
        for (int i = 0; i < figures.size(); i++) {
            assertThat(numbers(figures.get(i))).containsExactly(numbers(oracle.figures.get(i)), within(1e-8));
        }
        StepMeasurements last = oracle.figures.get(figures.size() - 1);
        double epsilon = Math.max(Math.max(last.xResidual(), last.zResidual()), last.feasibility());
        double limit = run.parameters().perturbation() / run.parameters().penalty() * last.dualNorm();
        assertClose("epsilon", summary.epsilon().orElseThrow(), epsilon);
        assertClose("limit", summary.limitEpsilon().orElseThrow(), limit);
    }

    private static double[] numbers(StepMeasurements f) {
        return new double[] {
            (double) f.run(),
            (double) f.step(),
            Math.log(Math.abs(f.lyapunov())),
            f.xStep(),
            f.zStep(),
            f.dualStep(),
            f.dualNorm(),
            f.dualBound().orElseThrow(),
            f.xResidual(),
            f.zResidual(),
            f.feasibility()
        };
    }

    private void compare(Finding finding, List<ClaimSidesOracle.Sides> sides) {
        String name = finding.claim().id();
        Comparison closest = finding.tightest().orElseThrow();
        ClaimSidesOracle.Sides expected = sides.stream()
                .min(Comparator.comparingDouble(ClaimSidesOracle.Sides::margin))
                .orElseThrow();
        assertThat(finding.checks()).as(name).isEqualTo(sides.size());
        assertClose(name, closest.left(), expected.left());
        assertClose(name, closest.right(), expected.right());
        assertClose(name, closest.margin(), expected.margin());
        tightest.add(name + closest.statement());

        List<ClaimSidesOracle.Sides> misses =
                sides.stream().filter(step -> step.margin() < -1e-7).toList();
        assertThat(finding.verdict()).as(name).isEqualTo(misses.isEmpty() ? Verdict.HOLDS : Verdict.VIOLATED);
        if (!misses.isEmpty()) {
            Comparison first = finding.violation().orElseThrow();
            assertThat(first.step()).as(name).isEqualTo(misses.get(0).step());
            assertClose(name, first.left(), misses.get(0).left());
            assertClose(name, first.right(), misses.get(0).right());
            violated.add(finding.claim());
        }
    }

    /** Both computations round at about 1e-13 of terms that reach 1e3. */
    private static void assertClose(String name, double actual, double expected) {
        assertThat(actual).as(name).isCloseTo(expected, within(1e-10 * (1 + Math.abs(expected))));
    }
}
