package org.ppib.conform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.ppib.conform.design.ScenarioData;
import org.ppib.conform.design.SeededScenarios;
import org.ppib.contract.Regime;
import org.ppib.contract.Scenario;
import org.ppib.contract.Trial;
import org.ppib.faults.Fault;
import org.ppib.faults.Naming;
import org.ppib.faults.ReferenceAdmm;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.InvalidInputException;

class ConformanceTest {
    private static final List<ScenarioData> SCENARIOS = SeededScenarios.of(1);

    @Test
    void theScenariosOfAnySeedReachEveryRegimeAndLeaveNothingUntested() {
        for (long seed = 1; seed <= 3; seed++) {
            Set<Regime> missing = EnumSet.complementOf(EnumSet.of(Regime.EMPTY_LETTERS, Regime.MEASURED_SMALL_FLOOR));
            for (ScenarioData data : SeededScenarios.of(seed)) {
                Scenario scenario = Scenario.of(data.weights(), data.parameters(), data.start(), data.steps());
                missing.removeAll(Trial.of(ReferenceAdmm::new, scenario).regimes());
            }
            assertThat(missing).as("seed %d", seed).isEmpty();
            ConformanceReport report =
                    Conformance.test(data -> Naming.answer(ReferenceAdmm::new, data), SeededScenarios.of(seed));
            assertThat(report.passed()).isTrue();
            assertThat(report.audit().report().untested()).isEmpty();
        }
    }

    @Test
    void aFailureIsShrunkToFewLettersAndOneStep() {
        ConformanceReport report = Conformance.test(data -> Naming.answer(Fault.GAMMA_OFF, data), SCENARIOS);
        assertThat(report.failure().orElseThrow().replaceAll("-?\\d[\\d.]*", "n"))
                .contains("\"joint\":[[[n,n],[n,n],[n,n]],[[n,n],[n,n],[n,n]]]", "\"x\":[n,n],");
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
                SCENARIOS);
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
                SCENARIOS);
        assertThat(report.passed()).isFalse();
        assertThat(report.audit().report().passedStrictly()).isFalse();
    }
}
