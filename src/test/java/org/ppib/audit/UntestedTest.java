package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

class UntestedTest {
    private static final double[][][] SYMMETRIC = {{{1}, {1}}, {{1}, {1}}};

    private static Iterate at(double x, double z, double lambda) {
        return Iterate.of(
                new double[] {x, 1 - x}, new double[] {z, 1 - z, 0.5, 0.5}, new double[] {lambda, 0, 0, 0, 0, 0});
    }

    private static List<Untested> exercised(double[][][] joint, double tau, Iterate... iterates) {
        List<String> untested = new DenseRun(
                        JointDistribution.of(joint), AdmmParameters.of(2, 3, tau, 40, 0.1), List.of(iterates))
                .audit()
                .untested();
        return Arrays.stream(Untested.values())
                .filter(part -> !untested.contains(part.sentence()))
                .toList();
    }

    @Test
    void aMoveCountsOnlyBeyondRounding() {
        Iterate start = at(0.5, 0.5, 0);
        assertThat(exercised(SYMMETRIC, 0.5, at(0.5, 0.5, 1e-16), at(0.5 + 1e-14, 0.5 + 1e-14, 0)))
                .isEmpty();
        assertThat(exercised(SYMMETRIC, 0.5, start, at(0.6, 0.5, 1))).containsExactly(Untested.X_UPDATE);
        assertThat(exercised(SYMMETRIC, 0.5, start, at(0.5, 0.6, 0))).containsExactly(Untested.Z_UPDATE);
        assertThat(exercised(SYMMETRIC, 0.5, at(0.5, 0.5, 1), start)).containsExactly(Untested.DAMPING);
        assertThat(exercised(SYMMETRIC, 1e-20, at(0.5, 0.5, 1), start)).containsExactly(Untested.TAU);
        Iterate low = at(0.5, 0.1 + 1e-14, 0);
        assertThat(exercised(SYMMETRIC, 0.5, low, low)).containsExactly(Untested.FLOOR);
    }

    @Test
    void eachPropertyOfTheJointIsToldFromTheOthers() {
        assertThat(exercised(new double[][][] {{{3}, {1}}, {{1}, {3}}})).containsExactly(Untested.PRIVACY);
        assertThat(exercised(new double[][][] {{{1}, {1}}, {{3}, {3}}})).containsExactly(Untested.CONDITIONAL);
        // S is X, so P(s) is P(x) wherever the pair occurs.
        assertThat(exercised(new double[][][] {{{1}, {0}}, {{0}, {3}}}))
                .containsExactly(Untested.PRIVACY, Untested.INPUT_WEIGHTS);
    }

    private static List<Untested> exercised(double[][][] joint) {
        return exercised(joint, 0.5, at(0.5, 0.5, 0), at(0.5, 0.5, 0));
    }
}
