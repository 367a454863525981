package org.ppib.errata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.theorems.LojasiewiczSequence;

/** Correction 8: two slips in the appendices, which leave the results standing. */
class SlipsTest {
    @Test
    void lemma3HasTheStepInZWhereItPrintsTheStepInLambda() {
        // Only with |X| = 1 + |S| do z and λ have the same length, so that the printed line has a value at all.
        JointDistribution joint = Examples.random(2, 3, 2, 8);
        double rho = 50;
        double gamma = 200;
        double d = 0.8;
        AdmmParameters parameters = AdmmParameters.of(4, rho, 0.5, gamma, 0.05);
        Statements paper = new Statements(joint, parameters, d);
        List<Iterate> run = TwoSymbolRuns.of(joint, parameters, TwoSymbolRuns.start(joint, 0.3, 0.5, 0.8), 2);
        Iterate now = run.get(2);
        Statements.Step step = new Statements.Step(now, run.get(1));
        RealVector v = new ArrayRealVector(new double[] {1e-6, -1e-6, 0, 0, 0, 0});
        RealVector up = Statements.z(now).add(v);
        RealVector down = Statements.z(now).subtract(v);

        double slope = (paper.lyapunov(Iterate.of(now.x(), up.toArray(), now.lambda()), run.get(1))
                        - paper.lyapunov(Iterate.of(now.x(), down.toArray(), now.lambda()), run.get(1)))
                / 2e-6;
        RealVector pull = Statements.lambda(now).combine(0.5, rho, paper.residual(now));
        double common = (paper.h(up) - paper.h(down)) / 2e-6 - 1e6 * pull.dotProduct(paper.b.operate(v));
        RealMatrix history = paper.gram.scalarMultiply(2 * d * rho * d).add(paper.q.scalarMultiply(d * gamma));

        // A central difference with h = 1e-6 loses about 1e-15/h.
        assertThat(common + 1e6 * v.dotProduct(history.operate(step.z()))).isCloseTo(slope, within(1e-7));
        assertThat(common + 1e6 * v.dotProduct(history.operate(step.lambda()))).isNotCloseTo(slope, within(1.0));
    }

    @Test
    void corollary1NeedsTheFactorCInItsFeasibilityConstant() {
        LojasiewiczSequence sequence = new LojasiewiczSequence(0.75, 0.01, 1, 10, 1, 0, 0);
        double[] distances = sequence.distances();
        // With ‖A‖ = 1 and ‖B‖ ≤ 1, let x alone move, along the limit's residual: then r_c − ε is the distance itself.
        double printed = 2;
        double repaired = sequence.distanceFactor() * printed;

        for (int k = 1; k < 100; k++) {
            assertThat(distances[k + 1]).isStrictlyBetween(printed * sequence.decay(k), repaired * sequence.decay(k));
        }
    }
}
