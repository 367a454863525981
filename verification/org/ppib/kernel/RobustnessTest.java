package org.ppib.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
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
        Admm kernel = instance.kernel(newton);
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
        return kernel.innerSteps();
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
    void aLetterOfProbability1e34ThatIsASecretOfItsOwnDoesNotRuinTheStep() {
        JointDistribution joint =
                JointDistribution.of(new double[][][] {{{3, 1}, {1, 4}, {0, 0}}, {{0, 0}, {0, 0}, {1e-34, 2e-34}}});
        AdmmParameters parameters = AdmmParameters.of(185, 4, 0.5, 2, 0.03).withMetric(joint.inputMarginal());

        Admm kernel = new Instance(joint, parameters, Instance.start(new Random(1), joint, 4, 0.03, 1)).kernel(true);

        assertThat(kernel.step(0)).isTrue();
    }
}
