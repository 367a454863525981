package org.ppib.audit.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ppib.audit.diagnose.TermwiseAdmm.JOINT;
import static org.ppib.audit.diagnose.TermwiseAdmm.log;
import static org.ppib.audit.diagnose.TermwiseAdmm.proximal;
import static org.ppib.audit.diagnose.TermwiseAdmm.times;
import static org.ppib.audit.diagnose.TermwiseAdmm.with;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ppib.audit.Claim;
import org.ppib.audit.Verdict;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;

class BlockEvidenceTest {
    private static final AdmmParameters HEADER = new TermwiseAdmm().header;
    private static final List<Iterate> SOUND = new TermwiseAdmm().run(0);

    /** The sound run up to step 2, with that iterate changed, as {x, z, λ}. */
    private static List<Iterate> changed(Consumer<double[][]> change) {
        List<Iterate> run = new ArrayList<>(SOUND.subList(0, 3));
        double[][] blocks = {run.get(2).x(), run.get(2).z(), run.get(2).lambda()};
        change.accept(blocks);
        run.set(2, Iterate.of(blocks[0], blocks[1], blocks[2]));
        return run;
    }

    private static BlockEvidence of(Block block, AdmmParameters header, List<Iterate> run) {
        return BlockEvidence.of(block, JOINT, header, List.of(run));
    }

    /** For λ, x and z: passes, fails or neither. */
    private static String outcomes(List<Iterate> run) {
        return Stream.of(Block.values())
                .map(block -> of(block, HEADER, run))
                .map(found -> (found.passes() ? "p" : "") + (found.fails() ? "f" : "") + ",")
                .collect(Collectors.joining());
    }

    @Test
    void onlyTheFirstUpdateThatIsNotFiniteFails() {
        assertThat(outcomes(SOUND)).isEqualTo("p,p,p,");
        assertThat(outcomes(changed(at -> at[0][1] = Double.NaN))).isEqualTo(",f,,");
        assertThat(outcomes(changed(at -> at[1][1] = Double.NaN))).isEqualTo(",p,f,");
        assertThat(outcomes(changed(at -> at[2][1] = Double.NaN))).isEqualTo("f,p,p,");
        assertThat(outcomes(changed(at -> {
                    at[0][1] += 1e-6;
                    at[2][1] = Double.NaN;
                })))
                .isEqualTo("f,f,f,");
        BlockEvidence broken = of(Block.Z, HEADER, changed(at -> at[1][1] = Double.NaN));
        assertThat(broken.firstMiss()).isEqualTo(2);
        assertThat(broken.largestResidual()).isInfinite();
        assertThat(broken.suspects()).isEmpty();
    }

    @Test
    void aBlockOutsideItsSimplexBlamesTheProjection() {
        BlockEvidence unsummed = of(Block.Z, HEADER, changed(at -> at[1][11] += 2e-5));
        assertThat(unsummed.leavesDomain()).isTrue();
        assertThat(unsummed.suspects()).extracting(Suspect::term).containsExactly("projection");
        assertThat(of(Block.Z, HEADER, changed(at -> at[1][11] += 5e-6)).leavesDomain())
                .isFalse();
        assertThat(of(Block.LAMBDA, HEADER, changed(at -> at[2][1] += 1)).leavesDomain())
                .isFalse();
        double least = Arrays.stream(SOUND.get(1).x()).min().orElseThrow();
        assertThat(underFloor(least + 2e-5)).isTrue();
        assertThat(underFloor(least + 5e-6)).isFalse();
    }

    private static boolean underFloor(double floor) {
        return of(Block.X, AdmmParameters.of(2.5, 9, 0.7, 12, floor), SOUND.subList(0, 2))
                .leavesDomain();
    }

    @Test
    void leavingTheDomainAfterAnotherMissOrByRoundingDoesNot() {
        List<Iterate> run = changed(at -> at[1][11] += 0.1);
        assertThat(of(Block.Z, AdmmParameters.of(2.5, 9, 0.7, 13, 0), run).leavesDomain())
                .isFalse();
        List<Iterate> rounded = SOUND.stream()
                .map(at -> Iterate.of(threeDecimals(at.x()), threeDecimals(at.z()), threeDecimals(at.lambda())))
                .toList();
        assertThat(of(Block.Z, HEADER, rounded).passes()).isTrue();
    }

    private static double[] threeDecimals(double[] entries) {
        return Arrays.stream(entries).map(entry -> Math.rint(1e3 * entry) / 1e3).toArray();
    }

    @Test
    void aTermIsExercisedIfItIsTenTimesWhatIsAllowed() {
        assertThat(of(Block.X, HEADER, SOUND).exercised())
                .containsExactlyInAnyOrder(Term.ENTROPY, Term.MULTIPLIER, Term.PENALTY);
        double largest = of(Block.Z, HEADER, SOUND).largestTerm();
        assertThat(of(Block.Z, HEADER.withInnerTolerance(largest / 10.1), SOUND).exercised())
                .hasSize(1);
        assertThat(of(Block.Z, HEADER.withInnerTolerance(largest / 9.9), SOUND).exercised())
                .isEmpty();
        assertThat(of(Block.Z, HEADER, SOUND.subList(0, 2)).largestTerm()).isEqualTo(largest);
    }

    @Test
    void theLargestResidualAndTheFirstMissAreKept() {
        BlockEvidence found = of(Block.LAMBDA, HEADER, changed(at -> at[2][1] += 0.25));
        assertThat(found.largestResidual()).isCloseTo(0.25, within(1e-12));
        assertThat(found.firstMiss()).isEqualTo(2);
    }

    @Test
    void aSingleTermOrABlockThatNeverMovesDecidesNothing() {
        TermwiseAdmm run = with(r -> r.header = AdmmParameters.of(1, 9, 1, 12, 0));
        run.xMultiplier = x -> times(0, x);
        run.xEntropy = x -> times(0.5, log(x));
        assertThat(run.evidence(Block.X, 1).fails()).isTrue();
        assertThat(run.evidence(Block.X, 1).suspects()).isEmpty();
        run.dualMultiplier = lambda -> times(0, lambda);
        run.dualPenalty = z -> times(2, TermwiseAdmm.penalty(run.x(0), z));
        assertThat(run.evidence(Block.LAMBDA, 1).suspects())
                .extracting(Suspect::term)
                .containsExactly("penalty");
        assertThat(with(r -> r.innerSteps = 0).evidence(Block.X, 1).suspects()).isEmpty();
    }

    @Test
    void onlyTheFirstMissesOfARunAreRegressed() {
        for (int change : new int[] {24, 25}) {
            TermwiseAdmm run = with(r -> r.steps = 25);
            run.innerSteps = 1;
            run.dualMultiplier = lambda -> times(run.k < change ? 0.5 : 0.6, lambda);
            assertThat(run.evidence(Block.LAMBDA, 1).suspects().get(0).message())
                    .contains(change == 24 ? "step to step" : "times");
        }
    }

    @Test
    void laterStepsThatFitNothingAreLeftOutOfSeveralRuns() {
        TermwiseAdmm run = with(r -> r.innerSteps = 1);
        run.dualMultiplier = lambda -> run.k == 1 ? lambda : lambda.map(Math::sin);
        assertThat(run.evidence(Block.LAMBDA, 3).suspects())
                .extracting(Suspect::term)
                .containsExactly("multiplier");
        assertThat(run.evidence(Block.LAMBDA, 2).suspects()).isEmpty();
    }

    @Test
    void aCauseBesideAnEarlyStopMustFitTheOtherRunsToo() {
        Diagnoser both = new Diagnoser();
        new VariedAdmm()
                .with(r -> r.innerSteps = 3)
                .with(r -> r.header = AdmmParameters.of(6, 11.011, 0.7, 40, 0.05))
                .play(both);
        assertThat(both.causes(List.of())).hasSize(2);
        assertThat(both.causes(List.of(withGamma(1.1, 0)))).isEmpty();
    }

    @Test
    void aWrongFormulaIsNeverCalledInexact() {
        DiagnosedAudit extra =
                with(r -> r.xProximal = x -> x.subtract(r.x(1))).diagnoser(0).result();
        assertThat(extra.diagnoses()).isEmpty();
        assertThat(extra.summary()).startsWith("Diagnosis of this run:\n  suspect a proximal term in the x-update");
        assertThat(with(r -> r.zTarget = z -> TermwiseAdmm.target(z))
                        .diagnoser(0)
                        .result()
                        .diagnoses())
                .isEmpty();
        assertThat(stopping(8).result().diagnoses()).extracting(Diagnosis::id).containsExactly("inexact");
    }

    private static Diagnoser stopping(int innerSteps) {
        Diagnoser diagnoser = new Diagnoser();
        new VariedAdmm().with(r -> r.innerSteps = innerSteps).play(diagnoser);
        return diagnoser;
    }

    private static Diagnoser withGamma(double factor, int seed) {
        return with(r -> r.zProximal = z -> times(factor, proximal(z.subtract(r.z(1)))))
                .diagnoser(seed);
    }

    @Test
    void aCauseMustFitEveryFaultyRun() {
        Diagnoser first = withGamma(1.1, 0);
        assertThat(first.result().suspects()).hasSize(1);
        assertThat(first.result().diagnoses()).hasSize(1);
        Diagnoser sound = new TermwiseAdmm().diagnoser(1);
        assertThat(sound.causes(List.of(first))).isEmpty();
        assertThat(first.causes(List.of(withGamma(1.2, 1), sound))).hasSize(1);
        Diagnoser other = with(r -> r.zEntropy = z -> log(z)).diagnoser(1);
        assertThat(first.causes(List.of(withGamma(1.2, 1), other))).isEmpty();
        Diagnoser early = stopping(8);
        assertThat(early.causes(List.of(stopping(10)))).hasSize(1);
        assertThat(early.causes(List.of(other))).isEmpty();
        Diagnoser broken = with(r -> r.dualMultiplier = lambda -> times(Double.NaN, lambda))
                .diagnoser(1);
        assertThat(first.causes(List.of(broken))).hasSize(1);
        assertThat(early.causes(List.of(broken))).isEmpty();
    }

    @Test
    void anotherRunMayFitRoughlyOrWithinItsTolerance() {
        Diagnoser first = withGamma(1.1, 0);
        for (double tolerance : new double[] {0, 0.01}) {
            TermwiseAdmm rough = with(r -> r.zProximal = z -> times(1.1, proximal(z.subtract(r.z(1)))));
            rough.innerSteps = tolerance == 0 ? 18 : 5;
            rough.header = rough.header.withInnerTolerance(tolerance);
            assertThat(first.causes(List.of(rough.diagnoser(1)))).hasSize(1);
        }
    }

    @Test
    void aMisreadRecordHasNoSuspects() {
        Diagnoser negated = new Diagnoser();
        negated.start(JOINT, HEADER);
        SOUND.forEach(at -> negated.accept(Iterate.of(at.x(), at.z(), MathArrays.scale(-1, at.lambda()))));
        assertThat(negated.result().diagnoses()).extracting(Diagnosis::id).containsExactly("multiplier");
        assertThat(negated.result().suspects()).isEmpty();
    }

    @Test
    void aToleranceCoversAnEarlyStop() {
        Diagnoser diagnoser = Diagnoser.withInnerTolerance(1e-4);
        diagnoser.start(JOINT, HEADER);
        with(r -> r.innerSteps = 14).run(0).forEach(diagnoser::accept);
        assertThat(diagnoser.result().report().passedStrictly()).isTrue();
        assertThat(diagnoser.result().report().verdict(Claim.ERROR_SUMMABILITY)).isEqualTo(Verdict.NOT_APPLICABLE);
    }
}
