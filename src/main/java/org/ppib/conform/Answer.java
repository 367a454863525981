package org.ppib.conform;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Auditor;
import org.ppib.audit.diagnose.Block;
import org.ppib.audit.diagnose.BlockEvidence;
import org.ppib.audit.diagnose.Diagnoser;
import org.ppib.conform.design.ScenarioData;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Internal;
import org.ppib.model.Iterate;
import org.ppib.model.RunListener;

/** A scenario with its iterates from 1 on, and the accuracy that they are held to. */
@Internal
public record Answer(ScenarioData scenario, ErrorSchedule errors, double innerTolerance, List<Iterate> iterates) {
    public Answer(ScenarioData scenario, ErrorSchedule errors, List<Iterate> iterates) {
        this(scenario, errors, 0, iterates);
    }

    /** Takes answers with the same problem and parameters. */
    static BlockEvidence evidence(Block block, List<Answer> answers) {
        Answer first = answers.get(0);
        return BlockEvidence.of(
                block,
                first.scenario.joint(),
                first.parameters(),
                answers.stream()
                        .map(answer -> Stream.concat(Stream.of(answer.scenario.start()), answer.iterates.stream())
                                .toList())
                        .toList());
    }

    private AdmmParameters parameters() {
        return scenario.parameters().withErrors(errors).withInnerTolerance(innerTolerance);
    }

    void play(RunListener listener) {
        listener.start(scenario.joint(), parameters());
        listener.accept(scenario.start());
        iterates.forEach(listener::accept);
    }

    AuditReport audit() {
        Auditor auditor = new Auditor();
        play(auditor);
        return auditor.report();
    }

    Diagnoser diagnoser() {
        Diagnoser diagnoser = new Diagnoser();
        play(diagnoser);
        return diagnoser;
    }

    /** Returns the first step that violates a claim. There must be one. */
    long firstViolation() {
        return audit().violations().stream()
                .mapToLong(finding -> finding.violation().orElseThrow().step())
                .min()
                .orElseThrow();
    }

    boolean hasFloor() {
        return scenario.parameters().floor() > 0;
    }

    boolean hasMetric() {
        return Arrays.stream(scenario.parameters().metric(scenario.weights()[0].length))
                .anyMatch(weight -> weight != 1);
    }

    Answer heldTo(double tolerance) {
        return new Answer(scenario, errors, tolerance, iterates);
    }

    Answer upTo(int step) {
        return new Answer(scenario.withSteps(step), errors, innerTolerance, iterates.subList(0, step));
    }
}
