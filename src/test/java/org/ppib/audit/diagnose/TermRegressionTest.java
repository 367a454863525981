package org.ppib.audit.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ppib.audit.diagnose.TermwiseAdmm.A;
import static org.ppib.audit.diagnose.TermwiseAdmm.P;
import static org.ppib.audit.diagnose.TermwiseAdmm.PAIRS;
import static org.ppib.audit.diagnose.TermwiseAdmm.back;
import static org.ppib.audit.diagnose.TermwiseAdmm.decoder;
import static org.ppib.audit.diagnose.TermwiseAdmm.diagonal;
import static org.ppib.audit.diagnose.TermwiseAdmm.log;
import static org.ppib.audit.diagnose.TermwiseAdmm.penalty;
import static org.ppib.audit.diagnose.TermwiseAdmm.proximal;
import static org.ppib.audit.diagnose.TermwiseAdmm.target;
import static org.ppib.audit.diagnose.TermwiseAdmm.times;
import static org.ppib.audit.diagnose.TermwiseAdmm.with;

import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ppib.model.Iterate;

class TermRegressionTest {
    /** The one suspect of a block, over some runs, has this term and this evidence. */
    private static void assertSuspect(
            Block block, int runs, String term, String evidence, Consumer<TermwiseAdmm> fault) {
        assertThat(with(fault).evidence(block, runs).suspects())
                .as(evidence)
                .singleElement()
                .satisfies(suspect -> {
                    assertThat(suspect.term()).isEqualTo(term);
                    assertThat(suspect.message()).contains(evidence);
                });
    }

    private static void inX(String term, String evidence, Consumer<TermwiseAdmm> fault) {
        assertSuspect(Block.X, 1, term, evidence, fault);
    }

    private static void inZ(String term, String evidence, Consumer<TermwiseAdmm> fault) {
        assertSuspect(Block.Z, 1, term, evidence, fault);
    }

    private static void inDual(String term, String evidence, Consumer<TermwiseAdmm> fault) {
        assertSuspect(Block.LAMBDA, 1, term, evidence, fault);
    }

    @Test
    void theWeightOfEachTermInX() {
        inX(
                "entropy",
                "the entropy -(beta - 1) H(U) in the x-update: it is 1.2 times the paper's",
                r -> r.xEntropy = x -> times(1.8, log(x)));
        inX(
                "multiplier",
                "the multiplier (1 - tau) lambda in the x-update: it is missing",
                r -> r.xMultiplier = x -> times(0, x));
        inX(
                "proximal",
                "a proximal term in the x-update: it has one of weight 3,",
                r -> r.xProximal = x -> times(3, x.subtract(r.x(1))));
    }

    @Test
    void theWeightOfEachTermInZAndTheDualUpdate() {
        inZ(
                "entropy",
                "the entropy -H(U|X) in the z-update: it is -1 times",
                r -> r.zEntropy = z -> times(-1, P.multiply(log(z))));
        inZ(
                "target",
                "beta H(U|Y) in the z-update: it is 0.6 times",
                r -> r.zTarget = z -> times(0.6, target(decoder(z))));
        inZ(
                "proximal",
                "Q or the anchor) in the z-update: it is 1.001 times",
                r -> r.zProximal = z -> times(1.001, proximal(z.subtract(r.z(1)))));
        inDual(
                "penalty",
                "(rho, A or B) in the dual update: it is 1.618 times",
                r -> r.dualPenalty = z -> times(1.618, penalty(r.x(0), z)));
        inDual("multiplier", "3.333 times", r -> r.dualMultiplier = lambda -> lambda);
    }

    @Test
    void operandsOfX() {
        inX("entropy", "previous x", r -> r.xEntropy = x -> times(1.5, log(r.x(1))));
        inX("entropy", "inside the logarithm", r -> r.xEntropy = x -> times(1.5, log(x.scalarAdd(1e-8))));
        inX("multiplier", "two steps before", r -> r.xMultiplier = x -> A.transposeMultiply(times(0.3, r.lambda(2))));
        inX(
                "multiplier",
                "already updated",
                r -> r.xMultiplier = x ->
                        A.transposeMultiply(times(0.3, times(0.3, r.lambda(1)).add(penalty(r.x(1), r.z(1))))));
        inX("penalty", "the first z", r -> r.xPenalty = x -> A.transposeMultiply(penalty(x, r.z(9))));
    }

    @Test
    void operandsOfTheEntropiesInZ() {
        inZ("entropy", "previous z", r -> r.zEntropy = z -> P.multiply(log(r.z(1))));
        inZ("entropy", "lacks the weights", r -> r.zEntropy = z -> log(z));
        inZ("entropy", "inside the logarithm", r -> r.zEntropy = z -> P.multiply(log(z.scalarAdd(1e-8))));
        inZ("target", "previous z", r -> r.zTarget = z -> target(decoder(r.z(1))));
        inZ(
                "target",
                "inside the logarithm",
                r -> r.zTarget = z -> target(decoder(z).scalarAdd(1e-8)));
        inZ(
                "target",
                "logarithm of P(u,y)",
                r -> r.zTarget = z -> target(PAIRS.multiply(z).scalarAdd(1e-8)));
    }

    @Test
    void operandsOfTheOtherTerms() {
        inZ(
                "multiplier",
                "already updated",
                r -> r.zMultiplier =
                        z -> back(times(0.3, times(0.3, r.lambda(1)).add(penalty(r.x(0), r.z(1))))));
        inZ("penalty", "the previous x", r -> r.zPenalty = z -> back(penalty(r.x(1), z)));
        inZ("proximal", "stays at the start", r -> r.zProximal = z -> proximal(z.subtract(r.z(9))));
        inZ("proximal", "the step before", r -> r.zProximal = z -> proximal(z.subtract(r.z(2))));
        inZ("proximal", "ignores Q", r -> r.zProximal = z -> times(12, z.subtract(r.z(1))));
        inDual("penalty", "the previous z", r -> r.dualPenalty = z -> penalty(r.x(0), r.z(1)));
        inDual("multiplier", "the first lambda", r -> r.dualMultiplier = lambda -> times(0.3, r.lambda(9)));
    }

    @Test
    void twoWeightsAndAWeightThatChanges() {
        List<Suspect> both = with(r -> {
                    r.zEntropy = z -> times(1.4, P.multiply(log(z)));
                    r.zTarget = z -> times(1.4, target(decoder(z)));
                })
                .evidence(Block.Z, 1)
                .suspects();
        assertThat(both).extracting(Suspect::term).containsExactly("entropy", "target");
        assertThat(both)
                .allMatch(suspect ->
                        suspect.block().equals("z") && suspect.toString().contains("one of two"));
        inZ(
                "proximal",
                "from step to step",
                r -> r.zProximal = z -> times(1 + 0.01 * r.k * r.k, proximal(z.subtract(r.z(1)))));
        inDual("multiplier", "from step to step", r -> r.dualMultiplier = lambda -> times(0.3 / r.k, lambda));
    }

    @Test
    void wrongWeightsWithinATerm() {
        RealMatrix uneven = diagonal(1.2, 0.7, 1);
        String how = "weighted or combined wrongly";
        assertSuspect(Block.Z, 3, "entropy", how, r -> r.zEntropy = z -> P.multiply(log(z.scalarAdd(0.01))));
        assertSuspect(Block.Z, 3, "target", how, r -> r.zTarget = z -> uneven.multiply(target(decoder(z))));
        assertSuspect(
                Block.Z, 3, "proximal", how, r -> r.zProximal = z -> uneven.multiply(proximal(z.subtract(r.z(1)))));
        inDual("multiplier", how, r -> r.dualMultiplier = lambda -> times(0.3, uneven.multiply(lambda)));
        assertSuspect(Block.LAMBDA, 3, "penalty", "rows of the constraint", r -> {
            r.dualMultiplier = lambda -> times(0.3, uneven.multiply(lambda));
            r.dualPenalty = z -> uneven.multiply(penalty(r.x(0), z));
        });
    }

    @Test
    void aWideModelNeedsManyMoreDigitsInOneRunThanInSeveral() {
        TermwiseAdmm guarded = with(r -> r.zEntropy = z -> P.multiply(log(z.scalarAdd(0.01))));
        assertThat(guarded.evidence(Block.Z, 2).suspects()).isEmpty();
    }

    @Test
    void rescalingIsTheProjection() {
        inZ(
                "projection",
                "the projection in the z-update: it rescales",
                r -> r.projection = v -> MathArrays.normalizeArray(v, 1));
    }

    @Test
    void whatFitsTwoTermsOrNoneNamesNone() {
        assertThat(with(r -> r.xProximal = x -> times(2, x))
                        .evidence(Block.X, 3)
                        .suspects())
                .isEmpty();
        assertThat(with(r -> r.zMultiplier = z -> back(r.lambda(1).map(Math::abs)))
                        .evidence(Block.Z, 3)
                        .suspects())
                .isEmpty();
        assertThat(with(r -> r.innerSteps = 4).evidence(Block.Z, 3).suspects()).isEmpty();
    }

    /** The proximal term is 10% too strong, a residual near 0.05. */
    private static List<Suspect> tooStrong(int innerSteps, double tolerance) {
        return with(r -> {
                    r.zProximal = z -> times(1.1, proximal(z.subtract(r.z(1))));
                    r.innerSteps = innerSteps;
                    r.header = r.header.withInnerTolerance(tolerance);
                })
                .evidence(Block.Z, 1)
                .suspects();
    }

    @Test
    void aFitMustLeaveWhatIsAllowedOrAlmostNothing() {
        assertThat(tooStrong(200, 5e-4)).hasSize(1);
        assertThat(tooStrong(200, 1e-2)).isEmpty();
        assertThat(tooStrong(16, 0)).hasSize(1);
        assertThat(tooStrong(7, 0)).isEmpty();
        assertThat(tooStrong(7, 5e-4)).hasSize(1);
    }

    @Test
    void entriesOnTheFloorAreLeftOut() {
        VariedAdmm run = new VariedAdmm().with(r -> r.gamma = 50);
        run.start = Iterate.of(run.start.x(), run.start.z(), new double[] {0, 0, 200, -200, 0, 0});
        assertThat(run.diagnose().suspects()).extracting(Suspect::term).containsExactly("proximal");
    }

    @Test
    void oneStepWithTwoSymbolsHasTooFewEquations() {
        VariedAdmm run = new VariedAdmm().with(r -> r.w[0] = 6);
        assertThat(run.with(r -> r.steps = 2).diagnose().suspects()).isEmpty();
        assertThat(run.with(r -> r.steps = 3).diagnose().suspects())
                .extracting(Suspect::term)
                .containsExactly("entropy");
    }
}
