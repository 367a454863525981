package org.ppib.conform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.Examples;
import org.ppib.conform.design.ScenarioData;
import org.ppib.conform.design.SeededScenarios;
import org.ppib.contract.AdmmImplementation;
import org.ppib.contract.Regime;
import org.ppib.contract.Scenario;
import org.ppib.contract.Trial;
import org.ppib.faults.Fault;
import org.ppib.faults.Naming;
import org.ppib.faults.ReferenceAdmm;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

class ConformanceTest {
    private static final ConformanceOptions OPTIONS = ConformanceOptions.defaults();
    private static final List<ScenarioData> SCENARIOS = OPTIONS.scenarios();

    @Test
    void theScenariosOfAnySeedReachEveryRegimeAndLeaveNothingUntested() {
        for (long seed = 1; seed <= 3; seed++) {
            Set<Regime> missing = EnumSet.complementOf(EnumSet.of(Regime.EMPTY_LETTERS, Regime.MEASURED_SMALL_FLOOR));
            for (ScenarioData data : SeededScenarios.shortRuns(seed, false)) {
                Scenario scenario = Scenario.of(data.weights(), data.parameters(), data.start(), data.steps());
                missing.removeAll(Trial.of(ReferenceAdmm::new, scenario).regimes());
            }
            assertThat(missing).as("seed %d", seed).isEmpty();
            ConformanceReport report = Conformance.test(
                    data -> Naming.answer(ReferenceAdmm::new, data),
                    OPTIONS.withSeed(seed).scenarios(),
                    OPTIONS);
            assertThat(report.passed()).as(report.toString()).isTrue();
            assertThat(report.audit().report().untested()).isEmpty();
        }
    }

    /** A sound program with no floor could break down near the boundary, so the scenarios must keep it away. */
    @Test
    @Tag("deep")
    void noSeedRaisesAFalseAlarmOrLetsAGentleRunNearTheBoundary() {
        for (long seed = 1; seed <= 40; seed++) {
            ConformanceOptions options = seed % 2 == 0
                    ? OPTIONS.withSeed(seed)
                    : OPTIONS.withSeed(seed).asPrinted();
            ConformanceReport report = Conformance.test(
                    data -> {
                        Answer answer = Naming.answer(ReferenceAdmm::new, data);
                        if (data.steps() == 3 || data.steps() > 100) {
                            assertThat(answer.iterates().stream()
                                            .flatMapToDouble(at -> Arrays.stream(at.z()))
                                            .min()
                                            .orElseThrow())
                                    .isGreaterThan(0.02);
                        }
                        return answer;
                    },
                    options.scenarios(),
                    options);
            assertThat(report.passed()).as("seed %d: %s", seed, report).isTrue();
        }
    }

    @Test
    void theFlagIsSuggestedToAProgramThatAlsoStopsEarlyAndNotForAnotherFault() {
        AdmmImplementation loose = (joint, given, start) -> new ReferenceAdmm(
                joint,
                AdmmParameters.of(
                                given.beta(),
                                given.penalty(),
                                given.perturbation(),
                                given.proximalWeight(),
                                given.floor())
                        .withErrors(new ErrorSchedule(1e-5, 0)),
                start);
        AdmmImplementation squared = (joint, given, start) -> new ReferenceAdmm(
                joint,
                given.withMetric(Arrays.stream(given.metric(joint.inputs()))
                        .map(q -> q * q)
                        .toArray()),
                start);

        assertThat(Naming.conform(loose, OPTIONS).notes()).anyMatch(note -> note.contains("asPrinted"));
        assertThat(Naming.conform(squared, OPTIONS).notes()).noneMatch(note -> note.contains("asPrinted"));
    }

    @Test
    void aProgramAsPrintedIsToldOfTheFlagAndPassesWithIt() {
        AdmmImplementation printed = (joint, given, start) -> new ReferenceAdmm(
                joint,
                AdmmParameters.of(
                        given.beta(), given.penalty(), given.perturbation(), given.proximalWeight(), given.floor()),
                start);
        ConformanceReport report = Naming.conform(printed, OPTIONS);
        assertThat(report.notes()).anyMatch(note -> note.contains("ConformanceOptions.asPrinted"));
        assertThat(report.needs()).containsExactly("a Q other than I");
        assertThat(Naming.conform(printed, OPTIONS.asPrinted()).passed()).isTrue();
        assertThat(OPTIONS.asPrinted().scenarios())
                .allMatch(data -> data.parameters().floor() == 0);
    }

    @Test
    void aSquaredMetricIsPlacedAndGetsNoCause() {
        ConformanceReport report = Naming.conform(
                (joint, given, start) -> new ReferenceAdmm(
                        joint,
                        given.withMetric(Arrays.stream(given.metric(joint.inputs()))
                                .map(q -> q * q)
                                .toArray()),
                        start),
                OPTIONS);
        assertThat(Naming.places(report.audit())).containsExactly("z proximal");
        assertThat(report.audit().diagnoses()).isEmpty();
    }

    @Test
    void aFaultThatNoRegressionFitsIsFoundBySwitchingTermsOff() {
        // Y is taken from the first group alone, and P(s, x) is right.
        AdmmImplementation oneGroup = (joint, given, start) -> {
            double[][][] cells = joint.toArray();
            double[][] pairs = joint.secretInput();
            for (int s = 1; s < cells.length; s++) {
                for (int x = 0; x < pairs[s].length; x++) {
                    cells[s][x] =
                            pairs[0][x] > 0 ? MathArrays.scale(pairs[s][x] / pairs[0][x], cells[0][x]) : cells[s][x];
                }
            }
            return new ReferenceAdmm(JointDistribution.of(cells), given, start);
        };
        ConformanceReport report = Naming.conform(oneGroup, OPTIONS);
        assertThat(report.audit().suspects()).singleElement().asString().contains("target term", "with this term off");
        assertThat(report.audit().diagnoses()).isEmpty();
        assertThat(report.needs()).containsExactly("a second secret");
    }

    @Test
    void aPenaltyThatDoublesEveryFiftyStepsIsCaught() {
        AdmmImplementation doubling = (joint, given, start) -> {
            Iterate[] last = {start};
            int[] k = {0};
            return () -> last[0] = new ReferenceAdmm(
                            joint,
                            AdmmParameters.of(
                                    given.beta(),
                                    Math.scalb(given.penalty(), ++k[0] / 50),
                                    given.perturbation(),
                                    given.proximalWeight(),
                                    given.floor()),
                            last[0])
                    .get();
        };
        ConformanceReport report = Naming.conform(doubling, OPTIONS.asPrinted());
        assertThat(Naming.places(report.audit())).containsExactly("lambda penalty", "x penalty", "z penalty");
        assertThat(report.needs()).containsExactly("50 steps");
    }

    @Test
    void aFixedTolerancePassesOnlyWhenDeclaredAndHidesNoWrongFormula() {
        AdmmImplementation tolerant =
                (joint, given, start) -> new ReferenceAdmm(joint, given.withErrors(new ErrorSchedule(1e-7, 0)), start);
        ConformanceOptions declared = OPTIONS.withInnerTolerance(1e-7);
        assertThat(Naming.conform(tolerant, declared).passed()).isTrue();
        ConformanceReport undeclared = Naming.conform(tolerant, OPTIONS);
        assertThat(undeclared.passed()).isFalse();
        assertThat(undeclared.audit().suspects()).isEmpty();
        assertThat(Naming.places(Naming.conform(Fault.GAMMA_OFF, declared).audit()))
                .containsExactly("z proximal");
    }

    @Test
    void failingFastAsksNothingMore() {
        List<ScenarioData> asked = new ArrayList<>();
        ConformanceReport report = Conformance.test(
                data -> {
                    asked.add(data);
                    return Naming.answer(Fault.GAMMA_OFF, data);
                },
                SCENARIOS,
                OPTIONS.failFast());
        assertThat(report.passed()).isFalse();
        assertThat(asked).hasSize(1);
    }

    @Test
    void theUsersProblemIsAdded() {
        ConformanceOptions own = OPTIONS.withProblem(Examples.random(2, 7, 3, 1));
        assertThat(own.scenarios())
                .filteredOn(data -> data.joint().inputs() == 7)
                .hasSize(4);
        assertThat(Naming.conform(ReferenceAdmm::new, own).passed()).isTrue();
    }

    @Test
    void aFailureIsShrunkToFewLettersAndOneStep() {
        ConformanceReport report = Conformance.test(data -> Naming.answer(Fault.GAMMA_OFF, data), SCENARIOS, OPTIONS);
        assertThat(report.failure().orElseThrow().replaceAll("-?\\d[\\d.]*", "n"))
                .contains("\"joint\":[[[n,n],[n,n]],[[n,n],[n,n]]]", "\"x\":[n,n],");
        assertThat(report.audit().report().steps()).isEqualTo(1);
    }

    @Test
    void aClientThatStopsAnsweringKeepsItsFailure() {
        ConformanceReport report = Conformance.test(
                data -> {
                    if (!SCENARIOS.contains(data)) {
                        throw new InvalidInputException("it crashed");
                    }
                    return Naming.answer(Fault.GAMMA_OFF, data);
                },
                SCENARIOS,
                OPTIONS);
        assertThat(report.audit().summary()).contains("fits gamma");
        assertThat(report.notes()).singleElement().asString().endsWith("it crashed");
    }

    @Test
    void declaringHugeErrorsDoesNotPass() {
        ConformanceReport report = Conformance.test(
                data -> new Answer(
                        data,
                        new ErrorSchedule(1e9, 1),
                        Naming.answer(ReferenceAdmm::new, data).iterates()),
                SCENARIOS,
                OPTIONS);
        assertThat(report.passed()).isFalse();
        assertThat(report.audit().report().passedStrictly()).isFalse();
    }

    @Test
    void aFailureNearTheBoundaryIsSavedAsOneThatASoundProgramPasses(@TempDir Path folder) throws IOException {
        // Only the scenario near the boundary meets this guard.
        Client clipping = data -> new Answer(
                data,
                data.parameters().errors(),
                Naming.answer(ReferenceAdmm::new, data).iterates().stream()
                        .map(at -> Iterate.of(
                                at.x(),
                                Arrays.stream(at.z())
                                        .map(v -> Math.max(v, 1e-3))
                                        .toArray(),
                                at.lambda()))
                        .toList());
        ConformanceReport report = Conformance.test(clipping, SCENARIOS, OPTIONS);
        ScenarioData saved = ScenarioLines.read(Files.writeString(
                folder.resolve("saved.jsonl"), report.failure().orElseThrow()));

        assertThat(saved.start().z()).as("the solution, not shrunk").hasSize(20).contains(1e-4);
        assertThat(Naming.answer(ReferenceAdmm::new, saved).audit().passed()).isTrue();
        assertThat(clipping.answer(saved).audit().passed()).isFalse();
    }

    @Test
    void aStartOutsideTheDomainIsBadInputAndNoFaultOfTheProgram() {
        ScenarioData first = SCENARIOS.get(0);
        Iterate start = first.start();
        List<ScenarioData> edited =
                List.of(first.withStart(Iterate.of(MathArrays.scale(0.99, start.x()), start.z(), start.lambda())));

        assertThatThrownBy(() -> Conformance.test(data -> Naming.answer(ReferenceAdmm::new, data), edited, OPTIONS))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("the scenario's start misses |sum of x - 1|");
    }

    @Test
    void progressIsToldOfEachScenarioAndProbe() {
        List<String> heard = new ArrayList<>();
        List<ScenarioData> asked = new ArrayList<>();
        Conformance.test(
                data -> {
                    asked.add(data);
                    return Naming.answer(Fault.GAMMA_OFF, data);
                },
                SCENARIOS.subList(0, 1),
                OPTIONS.withProgress((stage, done, total) -> heard.add(stage + " " + done + "/" + total)));

        assertThat(heard).hasSameSizeAs(asked).startsWith("scenarios 0/1", "explaining the failure, probes 0/0");
    }
}
