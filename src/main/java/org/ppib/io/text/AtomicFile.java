package org.ppib.io.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;
import org.ppib.model.InvalidInputException;

/**
 * A UTF-8 file that appears whole or not at all. It is written under a temporary name beside its target, and moved
 * there by {@link #commit}. Closing it before that, or an interrupt, leaves the target as it was and nothing else.
 */
public final class AtomicFile implements AutoCloseable {
    /** Writes the text of a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes it all, without closing the writer. */
        void writeTo(Writer writer) throws IOException;
    }

    private static final int MOST_LINKS = 40;

    private final Path target;
    private final @Nullable Path temporary;
    private final @Nullable FileChannel held;
    private final Writer writer;

    private AtomicFile(Path target, @Nullable Path temporary, @Nullable FileChannel held, Writer writer) {
        this.held = held;
        this.target = target;
        this.temporary = temporary;
        this.writer = writer;
    }

    /** Starts a file, refusing a target that is one of the inputs. */
    public static AtomicFile create(Path target, Path... inputs) {
        requireWritable(target, inputs);
        try {
            boolean exists = Files.exists(target);
            Path real = followLinks(target);
            if (isDescriptor(real) || (exists && !Files.isRegularFile(target))) {
                // A device, a pipe or an open file must not be replaced, and gets nothing until all is written.
                FileChannel held = TemporaryFiles.open();
                return new AtomicFile(
                        target,
                        null,
                        held,
                        new BufferedWriter(
                                new OutputStreamWriter(Channels.newOutputStream(held), StandardCharsets.UTF_8)));
            }
            Path temporary = real.resolveSibling(".ppib-" + Long.toHexString(System.nanoTime()) + ".tmp");
            AtomicFile file = new AtomicFile(real, temporary, null, open(temporary, StandardOpenOption.CREATE_NEW));
            temporary.toFile().deleteOnExit();
            if (exists && Files.getFileAttributeView(real, PosixFileAttributeView.class) != null) {
                keepAccess(real, temporary);
            }
            return file;
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    private static void keepAccess(Path old, Path fresh) throws IOException {
        PosixFileAttributes access = Files.readAttributes(old, PosixFileAttributes.class);
        var permissions = new HashSet<>(access.permissions());
        try {
            Files.setAttribute(fresh, "posix:group", access.group());
        } catch (IOException notAMember) {
            // Another group must not gain what this one was allowed.
            permissions.removeIf(permission -> permission.name().startsWith("GROUP"));
        }
        Files.setPosixFilePermissions(fresh, permissions);
    }

    /** Where links lead, even if nothing is there yet. It stops at the name of an open file. */
    private static Path followLinks(Path target) throws IOException {
        Path path = target.toAbsolutePath();
        for (int links = 0; !isDescriptor(path) && Files.isSymbolicLink(path); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("its links form a loop");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    private static boolean isDescriptor(Path path) {
        return path.normalize().toString().matches("/(dev|proc/[^/]+)/fd/\\d+");
    }

    /** Tells whether a path is a name of standard output, such as /dev/stdout. */
    public static boolean isStandardOutput(Path target) {
        try {
            return followLinks(target).normalize().toString().matches("/(dev|proc/self)/fd/1");
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    private static Writer open(Path path, StandardOpenOption how) throws IOException {
        return new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(path, how), StandardCharsets.UTF_8));
    }

    /** Writes a whole file, refusing a target that is one of the inputs. */
    public static void write(Path target, Content content, Path... inputs) {
        try (AtomicFile file = create(target, inputs)) {
            content.writeTo(file.writer());
            file.commit();
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Refuses, before any long work, a target that cannot be written or is one of the inputs under any name. */
    public static void requireWritable(Path target, Path... inputs) {
        Path folder = target.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(target)) {
            throw new InvalidInputException("cannot write " + target + ": it is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException("cannot write " + target + ": there is no folder " + folder);
        }
        if (!Files.isWritable(Files.exists(target) ? target : folder)) {
            throw new InvalidInputException("cannot write " + target + ": permission denied");
        }
        for (Path input : inputs) {
            // Standard input may have been redirected from the target.
            if (isSameFile(target, TextSource.isStandardInput(input) ? Path.of("/dev/stdin") : input)) {
                throw new InvalidInputException("will not write " + target + ": it is also an input");
            }
        }
    }

    private static boolean isSameFile(Path target, Path input) {
        try {
            return Files.isRegularFile(target) && Files.exists(input) && Files.isSameFile(target, input);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Returns the buffered writer of the file's text. */
    public Writer writer() {
        return writer;
    }

    /** Puts the finished file in the target's place. */
    public void commit() {
        try {
            writer.flush();
            if (held != null) {
                try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
                    Channels.newInputStream(held.position(0)).transferTo(out);
                }
            }

            writer.close();
            if (temporary != null) {
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() {
        try {
            try {
                writer.close();
            } finally {
                if (temporary != null) {
                    Files.deleteIfExists(temporary);
                }
            }
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    private static UncheckedIOException failure(Path target, IOException cause) {
        return new UncheckedIOException("cannot write " + target + ": " + Messages.reason(cause), cause);
    }
}
