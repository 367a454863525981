package org.ppib.audit.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ppib.audit.UpdateRule;
import org.ppib.model.ErrorSchedule;

/** The rules of the search, on made-up causes that are tried before the known ones. */
class CauseSearchTest {
    private static VariedAdmm run(Consumer<VariedAdmm> change) {
        return new VariedAdmm().with(r -> r.steps = 2).with(change);
    }

    private static Cause cause(String id, String group, Consumer<Hypothesis> change) {
        return Cause.of(id, group, id, change);
    }

    private static List<Diagnosis> search(VariedAdmm run, Cause... first) {
        Hypothesis header = run.reading(1);
        for (int i = 0; i < first.length; i++) {
            header.excerpt.misspellings.put("key " + i, first[i]);
        }
        return new CauseSearch(header).diagnoses();
    }

    private static List<String> ids(VariedAdmm run, Cause... first) {
        return search(run, first).stream().map(Diagnosis::id).toList();
    }

    @Test
    void atMostThreeExplanationsAreGivenAndOneOfEachGroup() {
        Consumer<Hypothesis> right = tried -> tried.gamma = 50;
        assertThat(ids(
                        run(r -> r.gamma = 50),
                        cause("a", "1", right),
                        cause("b", "1", right),
                        cause("c", "2", right),
                        cause("d", "3", right)))
                .containsExactly("a", "c", "d");
    }

    @Test
    void aCauseThatHoldsButFitsClearlyWorseIsDropped() {
        assertThat(ids(run(r -> r.gamma = 50), cause("near", "1", roughly(50.001))))
                .containsExactly("parameter");
    }

    private static Consumer<Hypothesis> roughly(double gamma) {
        return tried -> {
            tried.gamma = gamma;
            tried.errors = new ErrorSchedule(0.01, 1);
        };
    }

    @Test
    void aCauseMustDivideTheMisfitByTenUnlessItIsReadOffTheRun() {
        // No known cause has this Q, and the misfit is in proportion to the error in its second weight.
        VariedAdmm run = run(r -> r.q = new double[] {1, 1.001, 1});
        assertThat(ids(run, cause("a", "1", metric(1.00088)), cause("b", "2", metric(1.00092))))
                .containsExactly("b");
        assertThat(ids(run, cause("a", "1", metric(1)).excusing(null))).containsExactly("a");
    }

    private static Consumer<Hypothesis> metric(double second) {
        return roughly(40).andThen(tried -> tried.metric = new double[] {1, second, 1});
    }

    @Test
    void aValueIsStatedOnlyIfBothALargerAndASmallerOneFail() {
        VariedAdmm run = run(r -> r.gamma = 50);
        // Each is right over a range: up to 57 and from 43, half of the change is inside it on one side.
        assertThat(ids(run, flat("up", 50, 57), flat("down", 43, 50), flat("narrow", 47, 53)))
                .containsExactly("narrow", "parameter");
    }

    private static Cause flat(String id, double from, double to) {
        return Cause.of(
                id,
                id,
                40,
                Causes::number,
                (tried, value) -> tried.gamma = value > from - 1e-3 && value < to + 1e-3 ? 50 : value);
    }

    @Test
    void aChangeInTheEighthDigitIsACauseOnlyIfTheMissIsLarge() {
        VariedAdmm slight = run(r -> r.gamma = 40 + 1e-7);
        assertThat(ids(slight, cause("a", "1", tried -> tried.gamma = 40 + 1e-7)))
                .containsExactly("a");
        assertThat(search(run(r -> r.gamma = 40.00001)))
                .extracting(Diagnosis::message)
                .containsExactly("the run fits gamma = 40.00001, and its header says 40");
    }

    @Test
    void nothingIsTriedOnARunThatIsNotFiniteOrStaysOnVertices() {
        Cause untried = cause("a", "1", tried -> {
            throw new AssertionError("a cause was tried");
        });
        assertThat(search(run(r -> r.log = all -> all.get(2)[2][0] = Double.NaN), untried))
                .isEmpty();
        assertThat(search(run(r -> {}).logging(1, 1, z -> new double[] {0.05, 0.95, 0.95, 0.05, 0.05, 0.95}), untried))
                .isEmpty();
    }

    private static VariedAdmm withRho(double rho) {
        return run(r -> r.w = new double[] {5, 0.3, rho, 1, 6, 0.3, rho, 0.3, rho});
    }

    @Test
    void theBlocksDecideAValueOnWhichTheDualUpdateBarelyDepends() {
        VariedAdmm run = run(r -> r.gamma = 50).rounding(entry -> Math.rint(entry * 1e7) / 1e7, 0, 1, 2);
        Cause both = Cause.of("both", "both", 40, Causes::number, (tried, value) -> {
            tried.gamma = value;
            tried.rho = 11 + 1e-6 * (value - 40);
        });
        assertThat(ids(run, both)).contains("both");
    }

    @Test
    void theDualUpdateDecidesAValueWhoseCauseAlsoDeclaresErrors() {
        Cause both = Cause.of("both", "both", 11, Causes::number, (tried, value) -> {
            tried.rho = value;
            tried.errors = new ErrorSchedule(0.01, 1);
        });
        assertThat(ids(withRho(12).with(r -> r.innerSteps = 8), both)).containsExactly("both");
    }

    @Test
    void aCauseThatImitatesAnEarlyStopDoesNotHideTheOneThatMendsTheDualUpdate() {
        // A larger γ removes most of the misfit here, and leaves the dual update violated.
        assertThat(ids(withRho(11.00001).with(r -> r.innerSteps = 1))).containsExactly("parameter", "inexact");
    }

    @Test
    void aValueBesideAnEarlyStopIsShortenedToo() {
        VariedAdmm run =
                withRho(12).with(r -> r.innerSteps = 2).rounding(entry -> Math.rint(entry * 1e10) / 1e10, 0, 1, 2);
        assertThat(search(run)).extracting(found -> found.value().orElse(0)).containsExactly(12.0, 0.0);
    }

    @Test
    void aShorterValueThatPassesButFitsWorseIsNotStated() {
        VariedAdmm run = run(r -> {
            r.gamma = 50.4;
            r.header = r.header.withErrors(new ErrorSchedule(0.05, 1));
        });
        assertThat(run.reading(1)
                        .under(List.of(new Cause.Fitted(cause("a", "1", tried -> tried.gamma = 50), List.of())))
                        .holds())
                .isTrue();
        assertThat(search(run)).extracting(found -> found.value().orElseThrow()).startsWith(50.4);
    }

    @Test
    void aShorterValueThatFitsAsWellButFailsTheAuditIsNotStated() {
        // Both 12 and 12.4 give the right ρ, but 12 also puts the floor above the start, which no residual shows.
        Cause cause = Cause.of("a", "a", 11, Causes::number, (tried, value) -> {
            tried.rho = value == 12 ? 12 : value - 0.4;
            tried.floor = value == 12 ? 0.21 : tried.floor;
        });
        for (int innerSteps : new int[] {70, 8}) {
            assertThat(search(withRho(12).with(r -> r.innerSteps = innerSteps), cause)
                            .get(0)
                            .value())
                    .hasValue(12.4);
        }
    }

    @Test
    void valuesAreStatedOnlyIfThereAreMoreEquationsThanUnknowns() {
        // Two steps miss in three columns of two entries, which is six equations.
        VariedAdmm run = run(r -> r.gamma = 50);
        assertThat(ids(run, unknowns(5))).contains("many");
        assertThat(ids(run, unknowns(6))).containsExactly("parameter");
    }

    /** Fits γ, and weights that are in truth the paper's. */
    private static Cause unknowns(int count) {
        List<UpdateRule.Term> terms = List.of(UpdateRule.Term.values());
        List<Double> guess = List.of(40.0, 11.0, 0.7, 5.0, 1.0, 6.0).subList(0, count);
        return new Cause(
                "many",
                null,
                "many",
                guess,
                false,
                (tried, values) -> {
                    tried.gamma = values.get(0);
                    tried.rho = values.get(1);
                    tried.tau = values.get(2);
                    IntStream.range(3, count)
                            .forEach(i -> tried.changeRule(rule -> rule.with(terms.get(i - 3), values.get(i))));
                },
                String::valueOf);
    }

    @Test
    void aRunWhoseFirstNumberIsNotFiniteIsOnlyLocated() {
        DiagnosedAudit audit =
                run(r -> r.log = all -> all.get(1)[0][0] = Double.NaN).diagnose();

        assertThat(audit.diagnoses()).isEmpty();
        assertThat(audit.locations()).extracting(ResidualLocation::block).containsExactly("x");
    }
}
