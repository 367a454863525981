package org.ppib.faults;

import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.audit.diagnose.Diagnoser;
import org.ppib.audit.diagnose.Diagnosis;
import org.ppib.conform.Answer;
import org.ppib.conform.Conformance;
import org.ppib.conform.ConformanceOptions;
import org.ppib.conform.ConformanceReport;
import org.ppib.conform.design.ScenarioData;
import org.ppib.contract.AdmmImplementation;

/** Which cause is named for an implementation's runs. */
public final class Naming {
    private Naming() {}

    /** What was said of one faulty run. */
    enum Outcome {
        RIGHT,
        /** Several explanations fit equally well, the right one among them. */
        SEVERAL,
        NONE,
        WRONG
    }

    /** Returns each explanation, the likeliest first, as the id and name of each of its causes. */
    static List<String> of(DiagnosedAudit audit) {
        return List.copyOf(audit.diagnoses().stream()
                .collect(Collectors.groupingBy(
                        Diagnosis::explanation,
                        TreeMap::new,
                        Collectors.mapping(
                                cause -> cause.id()
                                        + cause.name().map(name -> " " + name).orElse(""),
                                Collectors.joining(" + "))))
                .values());
    }

    /** Returns each suspect as its block and term. */
    public static List<String> places(DiagnosedAudit audit) {
        return audit.suspects().stream()
                .map(suspect -> suspect.block() + " " + suspect.term())
                .toList();
    }

    /** Returns the outcome of each scenario on which a defining claim is violated. */
    static List<Outcome> outcomes(Fault fault, List<ScenarioData> scenarios) {
        return scenarios.stream()
                .map(scenario -> {
                    Diagnoser diagnoser = new Diagnoser();
                    diagnoser.start(scenario.joint(), scenario.parameters());
                    diagnoser.accept(scenario.start());
                    answer(fault, scenario).iterates().forEach(diagnoser::accept);
                    return diagnoser.result();
                })
                .filter(audit -> audit.run() > 0)
                .map(audit -> outcome(fault, of(audit)))
                .toList();
    }

    static Outcome outcome(Fault fault, List<String> named) {
        if (named.contains(fault.cause())) {
            return named.size() == 1 ? Outcome.RIGHT : Outcome.SEVERAL;
        }
        return named.isEmpty() ? Outcome.NONE : Outcome.WRONG;
    }

    /** Does in this process what {@code ppib conform} does. */
    static ConformanceReport conform(AdmmImplementation implementation, long seed) {
        return conform(implementation, ConformanceOptions.defaults().withSeed(seed));
    }

    public static ConformanceReport conform(AdmmImplementation implementation, ConformanceOptions options) {
        return conform(implementation, options.scenarios(), options);
    }

    /** The clock is taken out of it, so that the result does not depend on the machine. */
    static ConformanceReport conform(
            AdmmImplementation implementation, List<ScenarioData> scenarios, ConformanceOptions options) {
        return Conformance.test(
                scenario -> answer(implementation, scenario), scenarios, options.withTimeLimit(Duration.ofDays(1)));
    }

    public static Answer answer(AdmmImplementation implementation, ScenarioData scenario) {
        var run = implementation.start(scenario.joint(), scenario.parameters(), scenario.start());
        return new Answer(
                scenario,
                scenario.parameters().errors(),
                Stream.generate(run).limit(scenario.steps()).toList());
    }
}
