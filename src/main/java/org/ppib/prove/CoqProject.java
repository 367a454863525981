package org.ppib.prove;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ppib.io.text.AtomicFile;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;
import org.ppib.solve.Progress;

/** A folder that {@code coq_makefile} and {@code make} can check: the library from the jar, and one result. */
final class CoqProject {
    private static final String PROJECT = "_CoqProject";
    private static final String MARK =
            "# Written by ppib prove. To check: coq_makefile -f _CoqProject -o Makefile && make\n";
    private static final String INSTALL = "install Coq 8.16 with CoqInterval. On Debian or Ubuntu: "
            + "apt-get install make coq libcoq-core-ocaml-dev libcoq-interval";

    private CoqProject() {}

    static void write(Path folder, CoqText text) {
        Map<String, String> files = new LinkedHashMap<>();
        resource(PROJECT)
                .lines()
                .filter(line -> line.startsWith("basics/") || line.startsWith("certificate/"))
                .forEach(name -> files.put(name, resource(name)));
        files.put("Table.v", text.table());
        files.put("Evidence.v", text.evidence());
        files.put("Result.v", text.result());
        String project =
                MARK + "-Q . Ppib\n-arg -w -arg -ambiguous-paths\n\n" + String.join("\n", files.keySet()) + "\n";
        try {
            requireOwn(folder);
            write(folder.resolve(PROJECT), project);
            // The last result must not pass for this one, whatever the clock says.
            for (String compiled : List.of("Table.vo", "Evidence.vo", "Result.vo")) {
                Files.deleteIfExists(folder.resolve(compiled));
            }
            for (Map.Entry<String, String> file : files.entrySet()) {
                write(folder.resolve(file.getKey()), file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + folder + ": " + Messages.reason(e), e);
        }
    }

    private static void requireOwn(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(folder + " is a file, and a proof needs a folder");
        }
        Path project = folder.resolve(PROJECT);
        boolean own = Files.isRegularFile(project) && new String(Files.readAllBytes(project), UTF_8).startsWith(MARK);
        try (Stream<Path> entries = Files.list(folder)) {
            if (!own && entries.findAny().isPresent()) {
                throw new InvalidInputException(
                        folder + " is not empty, and holds no earlier proof: name a new folder");
            }
        }
    }

    /** A file that is already right keeps its date, so that make compiles the library only once. */
    private static void write(Path file, String content) throws IOException {
        if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content.getBytes(UTF_8))) {
            Files.createDirectories(file.toAbsolutePath().getParent());
            AtomicFile.write(file, out -> out.write(content));
        }
    }

    private static String resource(String name) {
        try (InputStream in = CoqProject.class.getResourceAsStream("coq/" + name)) {
            return new String(
                    Objects.requireNonNull(in, "the jar lacks " + name).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns what Coq said, if it refused. */
    static Optional<String> check(Path folder, Progress progress) {
        Optional<String> failure = run(folder, progress, "coq_makefile", "-f", PROJECT, "-o", "Makefile");
        if (failure.isPresent()) {
            throw new InvalidInputException(
                    "coq_makefile failed: " + failure.get() + "\nTo check the proof, " + INSTALL);
        }
        failure = run(folder, progress, "make", "-j2");
        if (failure.filter(said ->
                        said.matches("(?s).*(Cannot find a physical path|Unable to locate library|coqc.*not found).*"))
                .isPresent()) {
            throw new InvalidInputException(
                    "Coq lacks a library: " + failure.get() + "\nTo check the proof, " + INSTALL);
        }
        return failure.isEmpty() && !Files.exists(folder.resolve("Result.vo"))
                ? Optional.of("make did not compile Result.v")
                : failure;
    }

    private static Optional<String> run(Path folder, Progress progress, String... command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        // An outer make could ask this one to ignore errors.
        builder.environment().remove("MAKEFLAGS");
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new InvalidInputException(
                    "the proof is in " + folder + ", but " + command[0] + " is missing. To check it, " + INSTALL, e);
        }
        List<String> said = new ArrayList<>();
        try (BufferedReader output = process.inputReader(UTF_8)) {
            int started = 0;
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.startsWith("COQC ")) {
                    progress.update("Coq checks " + line.substring("COQC ".length()), started++, 0);
                } else if (!line.startsWith("COQDEP") && !line.startsWith("make")) {
                    said.add(line);
                }
            }
            int status = process.waitFor();
            return status == 0
                    ? Optional.empty()
                    : Optional.of(
                            said.isEmpty()
                                    ? command[0] + " exited with " + status
                                    : String.join("\n", said.subList(Math.max(0, said.size() - 12), said.size()))
                                            .strip());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read from " + command[0] + ": " + Messages.reason(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of("the check was interrupted");
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
    }
}
