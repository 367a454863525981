package org.ppib.io.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ppib.model.InvalidInputException;

/** Files in {@code java.io.tmpdir} that only their owner can read. */
public final class TemporaryFiles {
    private TemporaryFiles() {}

    static Path create() {
        try {
            return Files.createTempFile("ppib-", ".tmp");
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot use the temporary folder " + System.getProperty("java.io.tmpdir") + " ("
                            + Messages.reason(e) + "): name another, as in PPIB_JAVA_OPTS=-Djava.io.tmpdir=.",
                    e);
        }
    }

    /** Opens one that is never left behind. */
    public static FileChannel open() throws IOException {
        return FileChannel.open(
                create(), StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Closes one, if it was ever opened. */
    public static void close(@Nullable FileChannel file, Function<IOException, UncheckedIOException> failure) {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failure.apply(e);
        }
    }
}
