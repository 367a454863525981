package org.ppib.kernel.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.audit.Auditor;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.JointDistribution;

/**
 * Whole runs, judged by the auditor. The bounds on inner steps are counts, not times: each is about a tenth above
 * what the method takes, which leaves room for another platform's rounding and none for a lost order of convergence.
 */
class RobustnessTest {
    private static long auditedInnerSteps(Instance instance, boolean newton, int steps) {
        AtomicLong innerSteps = new AtomicLong();
        // The factory is asked for the x-solver first. Only the z-solver's steps count.
        Iterator<AtomicLong> counters = List.of(new AtomicLong(), innerSteps).iterator();
        Admm kernel = instance.kernel(
                block -> Fixtures.counting(newton, counters.next()).of(block));
        Auditor auditor = new Auditor();
        auditor.start(instance.joint(), instance.parameters());
        auditor.accept(instance.start());
        for (int k = 1; k <= steps; k++) {
            assertThat(kernel.step(instance.parameters().errors().bound(k)))
                    .as("%s", instance)
                    .isTrue();
            auditor.accept(instance.read(kernel));
        }
        assertThat(auditor.report().violations()).as("%s", instance).isEmpty();
        return innerSteps.get();
    }

    @Test
    void newtonSolvesWhateverTheKernelAccepts() {
        long steps = 0;
        for (int seed = 0; seed < 200; seed++) {
            steps += auditedInnerSteps(Instance.wild(seed), true, 4);
        }
        assertThat(steps).isBetween(1L, 2900L);
    }

    @Test
    void newtonSolvesAStiffTableFromAStartThatLeaks() {
        JointDistribution joint = Examples.random(6, 150, 2, 1);
        AdmmParameters parameters = AdmmParameters.of(100, 1e6, 1e-9, 10, 1e-10).withMetric(joint.inputMarginal());
        Instance instance = new Instance(joint, parameters, Instance.start(new Random(1), joint, 4, 1e-10, 100));

        assertThat(auditedInnerSteps(instance, true, 5)).isBetween(1L, 60L);
    }

    @Test
    void projectedGradientReachesRoundingLevelOrADeclaredBoundSooner() {
        long exact = 0;
        long inexact = 0;
        for (int seed = 0; seed < 40; seed++) {
            Instance instance = Instance.convex(seed);
            AdmmParameters loose = instance.parameters().withErrors(new ErrorSchedule(1e-3, 1));
            exact += auditedInnerSteps(instance, false, 4);
            inexact += auditedInnerSteps(new Instance(instance.joint(), loose, instance.start()), false, 4);
        }
        assertThat(exact).isLessThan(2900);
        assertThat(inexact).isPositive().isLessThan(exact * 9 / 10);
    }

    @Test
    void aWorkspaceThatIsResetStepsExactlyAsANewOne() {
        for (int seed = 0; seed < 20; seed++) {
            boolean newton = seed % 2 == 0;
            Instance instance = Instance.convex(seed);
            Admm used = instance.kernel(newton);
            used.reset(new Admm.Parameters(2, 7, 0.3, 50, 1e-3));
            used.step(1e-6);

            used.reset(instance.kernelParameters());
            used.start(
                    instance.start().x(), instance.start().z(), instance.start().lambda());
            assertThat(used.multiplierChange()).isZero();
            Admm fresh = instance.kernel(newton);
            used.step(1e-6);
            fresh.step(1e-6);

            assertThat(instance.read(used)).usingRecursiveComparison().isEqualTo(instance.read(fresh));
        }
    }

    @Test
    void aLetterOfProbability1e34ThatIsASecretOfItsOwnDoesNotRuinTheStep() {
        JointDistribution joint =
                JointDistribution.of(new double[][][] {{{3, 1}, {1, 4}, {0, 0}}, {{0, 0}, {0, 0}, {1e-34, 2e-34}}});
        AdmmParameters parameters = AdmmParameters.of(185, 4, 0.5, 2, 0.03).withMetric(joint.inputMarginal());

        Admm kernel = new Instance(joint, parameters, Instance.start(new Random(1), joint, 4, 0.03, 1)).kernel(true);

        assertThat(kernel.step(0)).isTrue();
    }
}
