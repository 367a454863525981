package org.ppib.conform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Starts a program in a session of its own, where Linux and {@code setsid} allow it. A process keeps its session when
 * its parent ends, so one that was started in the background can still be found.
 */
final class ProcessSession {
    private ProcessSession() {}

    /** Returns the command to start. One that cannot be run stays as it is, so that the error is its own. */
    static List<String> leading(List<String> command) {
        boolean possible = Files.exists(Path.of("/proc/self/stat")) && canRun("setsid") && canRun(command.get(0));
        return possible
                ? Stream.concat(Stream.of("setsid", "--"), command.stream()).toList()
                : command;
    }

    private static boolean canRun(String program) {
        String folders = program.contains("/") ? "" : Objects.requireNonNullElse(System.getenv("PATH"), "");
        try {
            return Stream.of(folders.split(File.pathSeparator, -1))
                    .map(folder -> Path.of(folder).resolve(program))
                    .anyMatch(file -> Files.isRegularFile(file) && Files.isExecutable(file));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** Returns the running processes of the session that a process began; none if it began none. */
    static List<ProcessHandle> members(long leader) {
        return ProcessHandle.allProcesses()
                .filter(process -> isMember(process.pid(), leader))
                .toList();
    }

    private static boolean isMember(long pid, long leader) {
        try {
            String stat = Files.readString(Path.of("/proc", Long.toString(pid), "stat"), ISO_8859_1);
            // After the name, which may hold anything: the state, the parent, the group and the session.
            String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", 5);
            return fields.length == 5 && !fields[0].equals("Z") && fields[3].equals(Long.toString(leader));
        } catch (IOException goneOrNotLinux) {
            return false;
        }
    }
}
