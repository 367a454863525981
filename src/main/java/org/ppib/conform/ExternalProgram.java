package org.ppib.conform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ppib.conform.design.ScenarioData;
import org.ppib.io.IterateLayout;
import org.ppib.io.TraceLine;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;

/**
 * Speaks the protocol to a program. One that buffers its output answers only when it has more to say or its input
 * ends. So after each silence it is sent more scenarios, few at first, since one that is only slow must answer them all
 * before any probe. After a long silence its input is closed, which costs only the explanation.
 */
final class ExternalProgram implements Client, AutoCloseable {
    /** The two silences, as shares of the time limit. */
    private static final double SEND_MORE_AFTER = 0.05;

    private static final double CLOSE_AFTER = 0.3;

    /** A long scenario gets the time limit once for each stretch of this many steps. */
    private static final double STEPS_PER_LIMIT = 100;

    static final String STOPPING_RULE =
            "If that is the paper's stopping rule, |Ax - Bz| <= epsilon, switch it off: every step is needed";

    private final ChildProcess process;
    private final double limitSeconds;
    private final Deque<ScenarioData> unsent;
    private final Deque<ScenarioData> unanswered = new ArrayDeque<>();
    private @Nullable ErrorSchedule declared;
    private boolean inputClosed;
    private int answered;
    private int batchSize = 1;
    private long askedAt;
    private double stretches = 1;

    ExternalProgram(List<String> command, List<ScenarioData> planned, Duration limit) {
        process = new ChildProcess(command);
        limitSeconds = limit.toMillis() / 1e3;
        unsent = new ArrayDeque<>(planned);
    }

    @Override
    public Answer answer(ScenarioData scenario) {
        if (!unanswered.contains(scenario)) {
            if (inputClosed) {
                throw new InvalidInputException("the program's input was already closed");
            }
            if (!unsent.remove(scenario)) {
                unsent.clear();
            }
            send(scenario);
        }
        Answer answer;
        do {
            answer = read(unanswered.remove());
        } while (!answer.scenario().equals(scenario));
        return answer;
    }

    private void send(ScenarioData scenario) {
        unanswered.add(scenario);
        process.send(ScenarioLines.write(scenario));
    }

    private Answer read(ScenarioData scenario) {
        askedAt = System.nanoTime();
        stretches = Math.max(1, Math.floor(scenario.steps() / STEPS_PER_LIMIT));
        IterateLayout layout = new IterateLayout(scenario.joint());
        List<Iterate> iterates = new ArrayList<>();
        while (iterates.size() < scenario.steps()) {
            int k = iterates.size() + 1;
            String text = nextLine(k);
            boolean begunAgain = false;
            try (JsonReader json =
                    new JsonReader(TextSource.of("it", new ByteArrayInputStream(text.getBytes(UTF_8)), UTF_8))) {
                TraceLine line = new TraceLine(json);
                json.endDocument();
                Optional<ErrorSchedule> errors = line.errors();
                if (errors.isPresent() && k == 1) {
                    declared = errors.get();
                } else if (k > 1 && (errors.isPresent() || line.step() == 1) && !unanswered.isEmpty()) {
                    begunAgain = true;
                } else if (line.step() != k) {
                    throw new InvalidInputException(
                            "k is " + line.step() + ", and the answer is iterates 1 to " + scenario.steps());
                } else {
                    iterates.add(requireLengths(layout.iterate(line), scenario.start()));
                }
            } catch (InvalidInputException e) {
                String cause = String.valueOf(e.getMessage()).replaceFirst("^it, line \\d+[:,] ", "");
                throw failure(
                        k,
                        "printed " + Messages.quote(text),
                        ": " + cause + ". Anything but an answer belongs on standard error");
            }
            if (begunAgain) {
                throw failure(k, "began its next answer", stoppedEarly(k));
            }
        }
        if (answered++ == 0) {
            process.noteDescendants();
        }
        return new Answer(scenario, declared == null ? scenario.parameters().errors() : declared, iterates);
    }

    private static Iterate requireLengths(Iterate iterate, Iterate start) {
        if (!lengths(iterate).equals(lengths(start))) {
            throw new InvalidInputException(
                    "x, z and lambda have the lengths " + lengths(iterate) + ", and in iterate 0 " + lengths(start));
        }
        return iterate;
    }

    private static List<Integer> lengths(Iterate iterate) {
        return List.of(iterate.x().length, iterate.z().length, iterate.lambda().length);
    }

    private String nextLine(int k) {
        long lastLine = System.nanoTime();
        int batches = 0;
        while (true) {
            if ((System.nanoTime() - askedAt) / 1e9 > stretches * limitSeconds) {
                throw failure(k, "passed the time limit of " + stretches * limitSeconds + " s", "");
            }
            // A program may compute a whole answer before it prints the first line.
            double waited = (System.nanoTime() - lastLine) / 1e9 / limitSeconds / (k == 1 ? stretches : 1);
            Optional<String> line = process.poll();
            if (line.isPresent()) {
                if (!line.get().isBlank()) {
                    return line.get();
                }
            } else if (process.isDrained()) {
                OptionalInt code = process.exitCode();
                throw failure(
                        k,
                        code.isPresent() ? "ended with exit code " + code.getAsInt() : "closed its output",
                        k > 1 && code.equals(OptionalInt.of(0)) ? stoppedEarly(k) : "");
            } else if (waited > SEND_MORE_AFTER * (1 + batches) && !unsent.isEmpty()) {
                for (int i = 0; i < batchSize && !unsent.isEmpty(); i++) {
                    send(unsent.remove());
                }
                batches++;
                batchSize *= 3;
            } else if (waited > CLOSE_AFTER && !inputClosed) {
                inputClosed = true;
                process.closeInput();
            }
        }
    }

    private static String stoppedEarly(int k) {
        return ", so it stopped early, after iterate " + (k - 1) + ". " + STOPPING_RULE;
    }

    private InvalidInputException failure(int k, String what, String why) {
        String errors = process.abort()
                .strip()
                .lines()
                .map(line -> "\n  " + Messages.printable(line))
                .collect(Collectors.joining());
        return new InvalidInputException("the program " + what + " where iterate " + k + " of scenario "
                + (answered + 1) + " was due" + why + ". "
                + (errors.isEmpty() ? "Its standard error is empty." : "Its standard error ends:" + errors));
    }

    List<String> notes() {
        return inputClosed
                ? List.of(
                        "The program was silent for so long that its input was closed early: flush its output after each line")
                : List.of();
    }

    @Override
    public void close() {
        process.close();
    }
}
