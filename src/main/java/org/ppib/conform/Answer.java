package org.ppib.conform;

import java.util.List;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Auditor;
import org.ppib.conform.design.ScenarioData;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Internal;
import org.ppib.model.Iterate;
import org.ppib.model.RunListener;

/** A scenario with its iterates from 1 on, and the accuracy that they are held to. */
@Internal
public record Answer(ScenarioData scenario, ErrorSchedule errors, List<Iterate> iterates) {
    void play(RunListener listener) {
        listener.start(scenario.joint(), scenario.parameters().withErrors(errors));
        listener.accept(scenario.start());
        iterates.forEach(listener::accept);
    }

    AuditReport audit() {
        Auditor auditor = new Auditor();
        play(auditor);
        return auditor.report();
    }

    Answer upTo(int step) {
        return new Answer(scenario.withSteps(step), errors, iterates.subList(0, step));
    }
}
