package org.ppib.conform;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Auditor;
import org.ppib.audit.Claim;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.conform.design.ScenarioData;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;

/**
 * Tests a program that speaks the protocol of {@code docs/conform.md}.
 *
 * <pre>{@code
 * ConformanceReport report = Conformance.test(List.of("python3", "client.py"), 1, Duration.ofSeconds(30));
 * System.out.println(report.passed() ? "passed" : report.audit().summary());
 * }</pre>
 */
public final class Conformance {
    /** Declared errors or few digits may leave a scenario inconclusive. The jqwik contract asks for the same share. */
    private static final double LEAST_CONCLUSIVE = 0.6;

    private Conformance() {}

    /**
     * Starts the command once, sends it the scenarios of a seed, and ends it.
     *
     * @param limit how long it may take over one scenario
     * @throws InvalidInputException with its standard error, if it cannot be started, ends early, does not answer in
     *     time or prints something else than an answer
     */
    public static ConformanceReport test(List<String> command, long seed, Duration limit) {
        return test(command, ConformanceOptions.defaults().withSeed(seed).withTimeLimit(limit));
    }

    /** As {@link #test(List, long, Duration)}, with any options. */
    public static ConformanceReport test(List<String> command, ConformanceOptions options) {
        return test(command, options.scenarios(), options);
    }

    /** As {@link #test(List, long, Duration)}, on the one scenario in a file that holds a report's failure. */
    public static ConformanceReport replay(List<String> command, Path scenario, Duration limit) {
        return replay(command, scenario, ConformanceOptions.defaults().withTimeLimit(limit));
    }

    /** The same, with the options of the test that saved it. If it fails again, the failure is explained again. */
    public static ConformanceReport replay(List<String> command, Path scenario, ConformanceOptions options) {
        return test(command, List.of(ScenarioLines.read(scenario)), options);
    }

    private static ConformanceReport test(
            List<String> command, List<ScenarioData> scenarios, ConformanceOptions options) {
        try (ExternalProgram program = new ExternalProgram(command, scenarios, options.limit)) {
            ConformanceReport report = test(program, scenarios, options);
            return new ConformanceReport(
                    report.audit(),
                    report.scenarios(),
                    report.failure(),
                    Stream.concat(report.notes().stream(), program.notes().stream())
                            .toList(),
                    report.needs());
        }
    }

    /** Tests any client. A single scenario is not shrunk. */
    @Internal
    public static ConformanceReport test(Client client, List<ScenarioData> scenarios, ConformanceOptions options) {
        Client held = scenario -> client.answer(scenario).heldTo(options.innerTolerance);
        List<Answer> passed = new ArrayList<>();
        List<Answer> conclusive = new ArrayList<>();
        List<Answer> inconclusive = new ArrayList<>();
        for (ScenarioData scenario : scenarios) {
            options.progress.update("scenarios", passed.size(), scenarios.size());
            Answer answer = ask(held, scenario, passed);
            AuditReport report = answer.audit();
            requireStartInDomain(report);
            int answered = passed.size() + 1;
            if (!report.passed()) {
                return options.failFast
                        ? failed(DiagnosedAudit.of(report), answered, answer, List.of())
                        : new Explanation(held, options, passed)
                                .of(answer, scenarios.subList(answered, scenarios.size()), scenarios.size() > 1);
            }
            passed.add(answer);
            (report.passedStrictly() ? conclusive : inconclusive).add(answer);
        }
        String note = inconclusive.size() + " of the " + scenarios.size() + " scenarios showed too little, given the"
                + " errors allowed and the digits printed";
        if (conclusive.size() < LEAST_CONCLUSIVE * scenarios.size()) {
            return failed(audited(inconclusive.subList(0, 1)), scenarios.size(), inconclusive.get(0), List.of(note));
        }
        return new ConformanceReport(
                audited(conclusive),
                scenarios.size(),
                Optional.empty(),
                inconclusive.isEmpty() ? List.of() : List.of(note + "; the audit is of the others"),
                List.of());
    }

    /** The start is not the program's work. Only the digits of the answer tell how far it may be rounded. */
    private static void requireStartInDomain(AuditReport report) {
        report.finding(Claim.DOMAIN)
                .violation()
                .filter(first -> first.step() == 0)
                .ifPresent(first -> {
                    throw new InvalidInputException("the scenario's start misses " + first.statement()
                            + ", so no program can pass it: mend iterate 0, or save a new failure");
                });
    }

    /** A program that knows no floor may break down on the first scenario that has one. */
    private static Answer ask(Client client, ScenarioData scenario, List<Answer> passed) {
        try {
            return client.answer(scenario);
        } catch (InvalidInputException e) {
            if (scenario.parameters().floor() > 0
                    && !passed.isEmpty()
                    && passed.stream().noneMatch(Answer::hasFloor)) {
                throw new InvalidInputException(
                        e.getMessage() + "\nThis is the first scenario with a floor. If the program has none, as in the"
                                + " paper, use ConformanceOptions.asPrinted.",
                        e);
            }
            throw e;
        }
    }

    private static DiagnosedAudit audited(List<Answer> answers) {
        Auditor auditor = new Auditor();
        answers.forEach(answer -> answer.play(auditor));
        return DiagnosedAudit.of(auditor.report());
    }

    private static ConformanceReport failed(DiagnosedAudit audit, int answered, Answer answer, List<String> notes) {
        return new ConformanceReport(
                audit, answered, Optional.of(ScenarioLines.write(answer.scenario())), notes, List.of());
    }
}
