package org.ppib.conform;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ppib.audit.AuditReport;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.audit.diagnose.Diagnoser;
import org.ppib.conform.design.ScenarioData;
import org.ppib.conform.design.SeededScenarios;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;

/**
 * Tests a program that speaks the protocol of {@code docs/auditing.md}.
 *
 * <pre>{@code
 * ConformanceReport report = Conformance.test(List.of("python3", "client.py"), 1, Duration.ofSeconds(30));
 * System.out.println(report.passed() ? "passed" : report.audit().summary());
 * }</pre>
 */
public final class Conformance {
    /** Declared errors or few digits may leave a scenario inconclusive. The jqwik contract asks for the same share. */
    private static final double LEAST_CONCLUSIVE = 0.6;

    /** If a failure has no diagnosis, another may show the cause better. This many are tried. */
    private static final int MOST_FAILURES = 4;

    private Conformance() {}

    /**
     * Starts the command once, sends it the scenarios of a seed, and ends it.
     *
     * @param limit how long it may take over one scenario
     * @throws InvalidInputException with its standard error, if it cannot be started, ends early, does not answer in
     *     time or prints something else than an answer
     */
    public static ConformanceReport test(List<String> command, long seed, Duration limit) {
        return test(command, SeededScenarios.of(seed), limit);
    }

    /** As {@link #test(List, long, Duration)}, on the one scenario in a file that holds a report's failure. */
    public static ConformanceReport replay(List<String> command, Path scenario, Duration limit) {
        return test(command, List.of(ScenarioLines.read(scenario)), limit);
    }

    private static ConformanceReport test(List<String> command, List<ScenarioData> scenarios, Duration limit) {
        try (ExternalProgram program = new ExternalProgram(command, scenarios, limit)) {
            ConformanceReport report = test(program, scenarios);
            return new ConformanceReport(
                    report.audit(),
                    report.scenarios(),
                    report.failure(),
                    Stream.concat(report.notes().stream(), program.notes().stream())
                            .toList());
        }
    }

    /** Tests any client. A single scenario is not shrunk. */
    @Internal
    public static ConformanceReport test(Client client, List<ScenarioData> scenarios) {
        List<Answer> conclusive = new ArrayList<>();
        List<Answer> inconclusive = new ArrayList<>();
        for (int i = 0; i < scenarios.size(); i++) {
            Answer answer = client.answer(scenarios.get(i));
            AuditReport report = answer.audit();
            if (!report.passed()) {
                return scenarios.size() == 1
                        ? failed(diagnosed(List.of(answer)), 1, answer, List.of())
                        : explain(client, scenarios, i, answer);
            }
            (report.passedStrictly() ? conclusive : inconclusive).add(answer);
        }
        String note = inconclusive.size() + " of the " + scenarios.size() + " scenarios showed too little, given the"
                + " errors allowed and the digits printed";
        if (conclusive.size() < LEAST_CONCLUSIVE * scenarios.size()) {
            return failed(diagnosed(inconclusive.subList(0, 1)), scenarios.size(), inconclusive.get(0), List.of(note));
        }
        return new ConformanceReport(
                diagnosed(conclusive),
                scenarios.size(),
                Optional.empty(),
                inconclusive.isEmpty() ? List.of() : List.of(note + "; the audit is of the others"));
    }

    private static ConformanceReport explain(Client client, List<ScenarioData> scenarios, int index, Answer first) {
        Answer failing = first;
        DiagnosedAudit cause = diagnosed(List.of(first));
        int answered = index + 1;
        Shrinker shrinker = new Shrinker(client);
        for (int failures = 1;
                cause.diagnoses().isEmpty() && failures < MOST_FAILURES && answered < scenarios.size();
                answered++) {
            Optional<Answer> next = shrinker.ask(scenarios.get(answered));
            if (next.isEmpty()) {
                break;
            }
            if (!next.get().audit().passed()) {
                failures++;
                DiagnosedAudit other = diagnosed(List.of(next.get()));
                if (!other.diagnoses().isEmpty()) {
                    failing = next.get();
                    cause = other;
                }
            }
        }
        Answer smallest = shrinker.shrink(failing);
        Diagnoser diagnoser = new Diagnoser();
        smallest.play(diagnoser);
        // A small scenario has few equations, so more causes would fit it.
        return failed(diagnoser.result(cause.diagnoses()), answered, smallest, shrinker.notes());
    }

    private static DiagnosedAudit diagnosed(List<Answer> answers) {
        Diagnoser diagnoser = new Diagnoser();
        answers.forEach(answer -> answer.play(diagnoser));
        return diagnoser.result();
    }

    private static ConformanceReport failed(DiagnosedAudit audit, int answered, Answer answer, List<String> notes) {
        return new ConformanceReport(audit, answered, Optional.of(ScenarioLines.write(answer.scenario())), notes);
    }
}
