package org.ppib.io.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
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

    private final Path target;
    private final @Nullable Path temporary;
    private final Writer writer;

    private AtomicFile(Path target, @Nullable Path temporary, Writer writer) {
        this.target = target;
        this.temporary = temporary;
        this.writer = writer;
    }

    /** Starts a file, refusing a target that is one of the inputs. */
    public static AtomicFile create(Path target, Path... inputs) {
        requireWritable(target, inputs);
        try {
            boolean exists = Files.exists(target);
            if (exists && !Files.isRegularFile(target)) {
                // A device or a pipe, such as /dev/null, must not be replaced by a file.
                return new AtomicFile(target, null, open(target, StandardOpenOption.WRITE));
            }
            Path real = exists ? target.toRealPath() : target;
            Path temporary = real.resolveSibling(".ppib-" + Long.toHexString(System.nanoTime()) + ".tmp");
            AtomicFile file = new AtomicFile(real, temporary, open(temporary, StandardOpenOption.CREATE_NEW));
            temporary.toFile().deleteOnExit();
            if (exists && Files.getFileAttributeView(real, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(real));
            }
            return file;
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
