package org.ppib.conform;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ppib.conform.design.ScenarioData;
import org.ppib.model.InvalidInputException;
import org.ppib.solve.Progress;

/**
 * The questions that follow a failure. They may only explain it, so a client that stops answering, or a part of the
 * inquiry that runs out of steps or time, ends the questions and nothing else.
 */
final class Inquiry {
    /** Counted, so that the result is the same on any machine that is not stopped by the clock first. */
    private static final int STEPS_FOR_A_PART = 2500;

    private final Client client;
    private final Progress progress;
    private final List<String> notes = new ArrayList<>();
    private boolean lost;
    private String part = "";
    private long deadline;
    private int stepsLeft;
    private int asked;

    Inquiry(Client client, Progress progress) {
        this.client = client;
        this.progress = progress;
    }

    /** Begins a part, which asks nothing new once its time is up. */
    void begin(String name, Duration time) {
        part = name;
        deadline = System.nanoTime() + time.toNanos();
        stepsLeft = STEPS_FOR_A_PART;
    }

    boolean isOpen() {
        return !lost && stepsLeft > 0;
    }

    Optional<Answer> ask(ScenarioData scenario) {
        if (!isOpen()) {
            return Optional.empty();
        }
        if (System.nanoTime() - deadline > 0) {
            stepsLeft = 0;
            notes.add(part + " ran out of time; a longer time limit gives it more");
            return Optional.empty();
        }
        stepsLeft -= scenario.steps();
        progress.update("explaining the failure, probes", asked++, 0);
        try {
            return Optional.of(client.answer(scenario));
        } catch (InvalidInputException e) {
            lost = true;
            notes.add(part + " was cut short: " + e.getMessage());
            return Optional.empty();
        }
    }

    List<String> notes() {
        return notes;
    }
}
