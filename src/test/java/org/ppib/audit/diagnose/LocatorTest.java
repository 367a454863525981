package org.ppib.audit.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

class LocatorTest {
    /** Changes a sound run, whose iterates are {x, z, λ}, and locates the fault with no search for a cause. */
    private static List<String> places(Consumer<List<double[][]>> fault) {
        Diagnoser diagnoser = new Diagnoser();
        new VariedAdmm().with(r -> r.log = fault).play(diagnoser);
        return diagnoser.result(List.of(), List.of()).locations().stream()
                .map(Object::toString)
                .toList();
    }

    @Test
    void onlyTheFirstFaultyStepIsLocated() {
        assertThat(places(run -> {
                    run.get(2)[2][4] -= 0.5;
                    run.get(2)[2][1] += 0.25;
                    run.get(3)[0][0] = 0.01;
                }))
                .containsExactly("lambda at step 2, symbol 0, row 2: the residual is largest here, at -5.00e-01");
    }

    @Test
    void anEntryThatIsNotFiniteIsTheOnlyPlace() {
        assertThat(places(run -> run.get(1)[0][1] = Double.NaN))
                .containsExactly("x at step 1, symbol 1: the entry is not finite, or huge");
        assertThat(places(run -> run.get(0)[2][2] = -1e200))
                .containsExactly("lambda at step 0, symbol 0, row 1: the entry is not finite, or huge");
    }

    @Test
    void aStartOutsideTheDomainIsLocatedByEntryOrByColumn() {
        assertThat(places(run -> run.get(0)[1][2] = 0.01))
                .startsWith("z at step 0, symbol 0, input 1: 0.01 is below the floor");
        assertThat(places(run -> run.get(0)[0][0] = 0.8))
                .containsExactly("x at step 0, symbol 0: the column from here sums to 1.5");
        assertThat(places(run -> run.get(0)[1] = new double[] {0.5, 0.625, 0.5, 0.5, 0.25, 0.5}))
                .startsWith("z at step 0, symbol 0, input 2: the column from here sums to 0.75");
    }

    @Test
    void aBlockThatRaisesItsObjectiveIsShownEvenWhereZerosExcuseItsResidual() {
        Diagnoser diagnoser = new Diagnoser();
        VariedAdmm run = new VariedAdmm();
        run.header = AdmmParameters.of(6, 11, 0.7, 40, 0);
        run.log = all -> all.get(1)[1] = new double[] {1, 0, 1, 0, 1, 0};
        run.play(diagnoser);
        assertThat(diagnoser.result(List.of(), List.of()).locations())
                .filteredOn(place -> place.block().equals("z"))
                .singleElement()
                .matches(place -> place.what().startsWith("the block raises its own objective, and the residual"));
    }

    @Test
    void aResidualThatOverflowsIsNoPlace() {
        Diagnoser diagnoser = new Diagnoser();
        VariedAdmm run = new VariedAdmm();
        run.header = AdmmParameters.of(6, 11, 0.7, 1e160, 0.05);
        run.log = all -> all.get(1)[2][0] += 1;
        run.play(diagnoser);
        assertThat(diagnoser.result(List.of(), List.of()).locations())
                .extracting(ResidualLocation::block)
                .containsExactly("lambda");
    }

    @Test
    void aLaterRunChangesNeitherThePlaceNorTheCause() {
        Diagnoser diagnoser = new Diagnoser();
        VariedAdmm faulty = new VariedAdmm().with(r -> r.gamma = 50);
        faulty.play(diagnoser);
        diagnoser.start(JointDistribution.of(faulty.weights), faulty.header);
        diagnoser.misspelt("'Q'", "q", faulty.header);
        diagnoser.accept(Iterate.of(new double[] {0, 1}, faulty.start.z(), faulty.start.lambda()));

        DiagnosedAudit audit = diagnoser.result(
                List.of(new Diagnosis("a", "b", Optional.empty(), OptionalDouble.empty(), 1)), List.of());

        assertThat(audit.summary()).isEqualTo("Diagnosis of run 1:\n  a: b.");
        assertThat(audit.locations()).extracting(ResidualLocation::block).containsExactly("z");
    }
}
