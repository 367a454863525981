package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ppib.oracle.DensePaper.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.apache.commons.math3.linear.RealVector;
import org.ppib.Examples;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.oracle.DensePaper;

/** The measured modulus, against Hessians, against its bound (β−1)/m, and under rounding. */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class ModulusProperties {
    /** Two points with a problem. One in three lies near the boundary. */
    private record Segment(DensePaper dense, RealVector from, RealVector to) {
        static Segment of(long seed) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            JointDistribution joint = Examples.random(2, 2 + random.nextInt(3), 2 + random.nextInt(2), seed);
            DensePaper dense = new DensePaper(joint, AdmmParameters.of(1 + 30 * random.nextDouble(), 1, 0.7, 1, 0), 2);
            double reach = random.nextInt(3) == 0 ? 0.01 : 1;
            return new Segment(dense, point(joint, reach, random), point(joint, reach, random));
        }

        private static RealVector point(JointDistribution joint, double reach, Random random) {
            double[] z = new double[2 * joint.inputs()];
            for (int i = 0; i < z.length; i += 2) {
                z[i] = reach * (0.1 + 0.8 * random.nextDouble());
                z[i + 1] = 1 - z[i];
            }
            return vector(z);
        }

        RealVector at(double share) {
            return from.combine(1 - share, share, to);
        }

        /** Minus the Hessian's quadratic form along the segment, over that of D. */
        double curvature(double share) {
            RealVector change = to.subtract(from);
            return -DensePaper.square(
                            change,
                            AnalysisConstantsTest.hessian(
                                    dense::hGradient, at(share).toArray()))
                    / DensePaper.square(change, dense.inputs);
        }

        /** The modulus that the auditor finds for a step along this share of the segment. */
        double measured(double share) {
            return audit(
                            dense.joint,
                            dense.parameters,
                            from.toArray(),
                            at(share).toArray())
                    .runs()
                    .get(0)
                    .modulus();
        }
    }

    private static AuditReport audit(JointDistribution joint, AdmmParameters parameters, double[]... mechanisms) {
        List<Iterate> iterates = Arrays.stream(mechanisms)
                .map(z -> Iterate.of(new double[] {0.5, 0.5}, z, new double[2 * (1 + joint.secrets())]))
                .toList();
        return new DenseRun(joint, parameters, iterates).audit();
    }

    @Property(tries = 60, seed = "1")
    void itIsTheLargerOfTwoMeansOfTheHessianOverTheStep(@ForAll long seed) {
        Segment segment = Segment.of(seed);
        int parts = 100;
        double secant = 0;
        double tangent = 0;
        for (int i = 0; i < parts; i++) {
            double share = (i + 0.5) / parts;
            double curvature = segment.curvature(share);
            secant += curvature / parts;
            tangent += 2 * share * curvature / parts;
        }
        Statistics.collect(Math.max(secant, tangent) < 0 ? "convex" : secant > tangent ? "secant" : "tangent");
        Statistics.coverage(kinds -> List.of("convex", "secant", "tangent")
                .forEach(kind -> kinds.check(kind).count(count -> count >= 3)));
        double expected = Math.max(0, Math.max(secant, tangent));
        // The midpoint rule errs by about a thousandth of the terms that cancel.
        assertThat(segment.measured(1)).isCloseTo(expected, within(1e-3 * (expected + 1 / segment.from.getMinValue())));
    }

    @Property(tries = 200, seed = "2")
    void itIsAtMostBetaLessOneOverTheLeastProbabilityGivenATarget(@ForAll long seed) {
        Segment segment = Segment.of(seed);
        double m = Math.exp(segment.dense
                .logDecoder(segment.from)
                .append(segment.dense.logDecoder(segment.to))
                .getMinValue());
        double share = segment.measured(1) / ((segment.dense.beta - 1) / m);
        assertThat(share).isBetween(0.0, 1.0);
        Statistics.collect(share > 0.4);
        Statistics.coverage(near -> near.check(true).count(count -> count >= 10));
    }

    @Property(tries = 60, seed = "3")
    void aShortStepShowsTheHessianAndRoundingNeverAddsToIt(@ForAll long seed) {
        Segment segment = Segment.of(seed);
        double local = Math.max(0, segment.curvature(0));
        // The differences that give the Hessian, and the direction of a rounded step, are good to this.
        double tolerance = 1e-3 * (local + 1 / segment.from.getMinValue());
        assertThat(segment.measured(1e-4)).isCloseTo(local, within(tolerance));
        for (double share = 1e-5; share > 1e-18; share /= 10) {
            assertThat(segment.measured(share)).isLessThanOrEqualTo(local + tolerance);
        }
        assertThat(segment.measured(1e-13)).isZero();
    }

    @Example
    void aRunWithNoFloorIsInsideByItsOwnModulusAlone() {
        AdmmParameters parameters = AdmmParameters.of(3, 11, 0.7, 2, 0);
        AuditReport report =
                DenseRun.sound(SoundRuns.JOINT, parameters, 2, 3, 4).audit();
        RunSummary run = report.runs().get(0);
        assertThat(AuditorTest.verdicts(report)).isEqualTo("hhhhhhhhhhhhhi");
        assertThat(SoundRuns.constants(SoundRuns.JOINT, parameters)
                        .withModulus(run.worstCaseModulus().orElseThrow())
                        .isMet())
                .isFalse();
    }

    @Example
    void leavingTheConditionLaterExcusesNoEarlierMiss() {
        DenseRun sound = DenseRun.sound(SoundRuns.JOINT, AdmmParameters.of(3, 11, 0.7, 60, 0), 2, 3, 4);
        List<Iterate> iterates = new ArrayList<>(sound.moved(2, "lambda", 0, 1).iterates());
        for (double entry : new double[] {1e-5, 0}) {
            double[] z = {entry, 1 - entry, entry, 1 - entry, entry, 1 - entry, entry, 1 - entry};
            iterates.add(Iterate.of(new double[] {0.5, 0.5}, z, new double[6]));
        }
        List<StepMeasurements> figures = new ArrayList<>();
        Auditor auditor = new Auditor(figures::add);
        new DenseRun(sound.joint(), sound.parameters(), iterates).play(auditor);
        AuditReport report = auditor.report();

        assertThat(figures.stream().map(step -> step.dualBound().isPresent()))
                .startsWith(true, true, true)
                .endsWith(false);
        assertThat(report.runs().get(0).conditionMet()).isFalse();
        assertThat(report.runs().get(0).worstCaseModulus()).isEmpty();
        assertThat(report.verdict(Claim.LYAPUNOV_DESCENT)).isEqualTo(Verdict.VIOLATED);
        assertThat(report.verdict(Claim.DUAL_BOUND)).isEqualTo(Verdict.NOT_APPLICABLE);
    }

    @Example
    void breakingTheFloorEarnsNoMoreThanTheFloorAllows() {
        double[] from = {1e-3, 1 - 1e-3};
        double[] to = {2e-3, 1 - 2e-3};
        RunSummary run = audit(Examples.random(1, 1, 1, 0), AdmmParameters.of(3, 1, 0.7, 1, 0.1), from, to)
                .runs()
                .get(0);
        assertThat(run.modulus()).isEqualTo(20);
        assertThat(run.worstCaseModulus()).hasValue(20);
    }
}
