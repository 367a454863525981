package org.ppib.solve.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.Examples;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;
import org.ppib.solve.lp.MasterProblem;
import org.ppib.solve.lp.Polytope;
import org.ppib.solve.lp.RevisedSimplex;
import org.ppib.solve.lp.Vertex;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.Relaxation;
import org.ppib.solve.search.WorkMeter;

class LpColumnGenerationTest {
    private static final Settings DEFAULTS = Settings.defaults();

    private static ReducedProblem underRatio(JointDistribution joint, double ratio) {
        return ReducedProblem.merged(joint, Privacy.ratio(ratio), new Relaxation.Gap(1e-6, true));
    }

    /** These are small enough for the solver to take a large β, which shares no search with the programme. */
    @ParameterizedTest
    @CsvSource({"2, 2, 0.8", "4, 2, 0.5", "3, 3, 0.99", "3, 2, 0"})
    void aLeastRatioHasTheUtilityThatALargeBetaFinds(int secrets, int classes, double ratio) {
        JointDistribution joint = Examples.random(secrets, 9, classes, secrets);

        LpColumnGeneration.Result result =
                new LpColumnGeneration(underRatio(joint, ratio), DEFAULTS, WorkMeter.unlimited()).solve();

        Solution limit = Solver.solve(joint, Goal.maxUtility(), DEFAULTS.withLeastRatio(ratio));
        assertThat(result.mechanism().utility).isCloseTo(limit.figures().utility(), within(1e-6));
        assertThat(result.bound()).isCloseTo(result.mechanism().utility, within(2e-9));
    }

    @Test
    void aLargeProblemUnderALeastRatioIsCertifiedByTheProgrammeAlone() {
        List<String> log = new ArrayList<>();

        Solution solution = Solver.solve(
                Examples.random(3, 80, 2, 1),
                Goal.maxUtility(),
                DEFAULTS.withLeastRatio(0.8).withLog(log::add));

        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        assertThat(solution.figures().leakage()).isPositive();
        assertThat(log).isNotEmpty().allMatch(line -> line.startsWith("lp "));
    }

    /** X is the secret, so the vertex takes all of one group and leaves some of the other. */
    @Test
    void whatOneVertexLeavesIsMadeToMeetTheRatioToo() {
        JointDistribution joint = JointDistribution.of(new double[][][] {{{3, 1}, {0, 0}}, {{0, 0}, {1, 3}}});
        ReducedProblem problem = underRatio(joint, 0.95);
        Polytope polytope = Polytope.of(problem);
        RevisedSimplex simplex = RevisedSimplex.atFirstVertex(polytope, WorkMeter.unlimited());
        double[] scores = new double[polytope.unknowns];
        scores[0] = 1;
        simplex.maximise(scores, simplex.all);
        Vertex vertex = simplex.vertex();

        MasterProblem programme = new MasterProblem(polytope, List.of(vertex), 1e-12, WorkMeter.unlimited());

        Mechanism mechanism = problem.toMechanism(programme.mechanism());
        assertThat(mechanism.symbols()).isEqualTo(2);
        assertThat(Privacy.ratio(0.95).admits(joint, mechanism, Figures.of(joint, mechanism)))
                .isTrue();
    }

    /** The prices of this programme swing, and forgetting vertices in every round would never close the gap. */
    @Test
    void aDegenerateProgrammeDoesNotCycle() {
        ReducedProblem problem = underRatio(Examples.random(10, 120, 2, 1), 0.8);

        LpColumnGeneration.Result result =
                new LpColumnGeneration(problem, DEFAULTS.withMaxIterations(100), WorkMeter.unlimited()).solve();

        assertThat(result.bound()).isCloseTo(result.mechanism().utility, within(2e-9));
    }
}
