package org.ppib.conform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import org.ppib.io.text.Limits;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;

/** A running program. A thread serves each of its three pipes, so that nothing it does can block the caller. */
final class ChildProcess implements AutoCloseable {
    private static final int POLL_MILLIS = 50;

    /** How long a program gets to end by itself, and its pipes to drain. */
    private static final int GRACE_MILLIS = 1000;

    private static final int KEPT_ERROR_CHARACTERS = 4000;
    private static final int KILL_ROUNDS = 20;
    private static final int QUEUED_LINES = 64;

    private interface Pump {
        void run() throws IOException, InterruptedException;
    }

    private final Process process;
    private final BlockingQueue<Optional<String>> input = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> lines = new ArrayBlockingQueue<>(QUEUED_LINES);
    private final StringBuilder errors = new StringBuilder();
    /** Noted as the program runs: once its parent has ended, one outside the session can no longer be found. */
    private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();

    private final Thread outputPump;
    private final Thread errorPump;
    private final Thread onShutdown = new Thread(this::kill);

    ChildProcess(List<String> command) {
        if (command.isEmpty()) {
            throw new InvalidInputException("the command is empty");
        }
        try {
            process = new ProcessBuilder(ProcessSession.leading(command)).start();
        } catch (IOException e) {
            String reason = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
            throw new InvalidInputException(
                    "cannot start " + Messages.quote(command.get(0)) + ": " + reason.replaceFirst("^error=\\d+, ", ""),
                    e);
        }
        Runtime.getRuntime().addShutdownHook(onShutdown);
        start(this::pumpInput);
        outputPump = start(this::pumpOutput);
        errorPump = start(this::pumpErrors);
    }

    private static Thread start(Pump pump) {
        Thread thread = new Thread(() -> {
            try {
                pump.run();
            } catch (IOException | InterruptedException closed) {
                // The program has ended or is being ended, which the caller sees for itself.
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void pumpInput() throws IOException, InterruptedException {
        try (OutputStream stream = process.getOutputStream()) {
            for (Optional<String> text = input.take(); text.isPresent(); text = input.take()) {
                stream.write(text.get().getBytes(UTF_8));
                stream.flush();
            }
        }
    }

    private void pumpOutput() throws IOException, InterruptedException {
        InputStream stream = process.getInputStream();
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = stream.read(); next >= 0; next = stream.read()) {
            if (next == '\n' || line.size() == Limits.LINE_LENGTH) {
                lines.put(line.toString(UTF_8));
                line.reset();
            } else {
                line.write(next);
            }
        }
        lines.put(line.toString(UTF_8));
    }

    private void pumpErrors() throws IOException {
        byte[] bytes = new byte[1 << 14];
        InputStream stream = process.getErrorStream();
        for (int count = stream.read(bytes); count >= 0; count = stream.read(bytes)) {
            synchronized (errors) {
                errors.append(new String(bytes, 0, count, UTF_8));
                errors.delete(0, Math.max(0, errors.length() - KEPT_ERROR_CHARACTERS));
            }
        }
    }

    void send(String text) {
        input.add(Optional.of(text));
    }

    void closeInput() {
        noteDescendants();
        input.add(Optional.empty());
    }

    /** Returns the next line of its output, unless none comes within a moment. */
    Optional<String> poll() {
        try {
            String line = lines.poll(POLL_MILLIS, MILLISECONDS);
            if (line == null) {
                noteDescendants();
            }
            return Optional.ofNullable(line);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InvalidInputException("the test was interrupted", e);
        }
    }

    /** Returns whether no more lines will come. A child of the program may hold the pipe open after it has ended. */
    boolean isDrained() {
        if (!process.isAlive() && lines.isEmpty()) {
            await(() -> outputPump.join(GRACE_MILLIS));
        }
        return (!process.isAlive() || !outputPump.isAlive()) && lines.isEmpty();
    }

    /** Returns its exit code, if it has ended or is about to. */
    OptionalInt exitCode() {
        await(() -> process.waitFor(GRACE_MILLIS, MILLISECONDS));
        return process.isAlive() ? OptionalInt.empty() : OptionalInt.of(process.exitValue());
    }

    /** Ends the program, and returns the last of its standard error. */
    String abort() {
        kill();
        await(() -> errorPump.join(GRACE_MILLIS));
        synchronized (errors) {
            return errors.toString();
        }
    }

    /** Remembers the children that it has now, to end them with it. */
    void noteDescendants() {
        if (process.isAlive()) {
            process.descendants().forEach(descendants::add);
        }
    }

    private void kill() {
        noteDescendants();
        List.copyOf(descendants).stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(ProcessHandle::descendants)
                .forEach(descendants::add);
        // Process.destroy would also close the pipes, which blocks while a pump holds them.
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        // A member may start another while it is being ended.
        for (int round = 0; round < KILL_ROUNDS; round++) {
            List<ProcessHandle> members = ProcessSession.members(process.pid());
            if (members.isEmpty()) {
                return;
            }
            members.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private static void await(Pump waiting) {
        try {
            waiting.run();
        } catch (IOException | InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closeInput();
        await(() -> process.waitFor(GRACE_MILLIS, MILLISECONDS));
        kill();
        outputPump.interrupt();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and has nothing left to do.
        }
    }
}
