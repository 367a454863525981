package org.ppib.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
        Path target = Files.writeString(folder.resolve("out"), "old");
        assertThatThrownBy(() -> AtomicFile.write(target, writer -> {
                    writer.write("new".repeat(10_000));
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessage("cannot write " + target + ": No space left on device");
        assertThat(target).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out");
    }

    @Test
    void aNewFileHasOrdinaryPermissionsAndAReplacedOneKeepsItsOwn() throws IOException {
        Path ordinary = Files.createFile(folder.resolve("ordinary"));
        Path target = folder.resolve("out");
        AtomicFile.write(target, writer -> writer.write("one"));
        assertThat(Files.getPosixFilePermissions(target)).isEqualTo(Files.getPosixFilePermissions(ordinary));
        Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), target);
        AtomicFile.write(link, writer -> writer.write("two"));
        assertThat(target).hasContent("two");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
                .isEqualTo("rw-------");
    }

    @Test
    void anInputIsNotOverwrittenUnderAnyName() throws IOException {
        Path input = Files.writeString(folder.resolve("in"), "records");
        for (Path target : List.of(
                folder.resolve("./in"),
                Files.createSymbolicLink(folder.resolve("soft"), input),
                Files.createLink(folder.resolve("hard"), input))) {
            assertThatThrownBy(() -> AtomicFile.create(target, input)).hasMessageContaining("it is also an input");
        }
        assertThat(input).hasContent("records");
    }

    @Test
    void aTargetThatCannotBeAFileIsRefused() {
        assertThatThrownBy(() -> AtomicFile.create(folder)).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> AtomicFile.create(folder.resolve("a/b"))).hasMessageContaining("there is no folder");
    }

    @Test
    void aReplacedFileKeepsItsGroup() throws IOException {
        Path target = Files.writeString(folder.resolve("out"), "old");
        int other = (int) Files.getAttribute(target, "unix:gid") + 1;
        try {
            Files.setAttribute(target, "unix:gid", other);
        } catch (IOException notAllowed) {
            Assumptions.abort("this user cannot give a file another group");
        }
        AtomicFile.write(target, writer -> writer.write("new"));

        assertThat(Files.getAttribute(target, "unix:gid")).isEqualTo(other);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anOpenFileIsAppendedToAndOnlyOnceAllIsWritten() throws IOException {
        Path log = Files.writeString(folder.resolve("log"), "earlier ").toRealPath();
        try (FileChannel open = FileChannel.open(log, StandardOpenOption.APPEND);
                Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            Path name =
                    descriptors.filter(link -> leadsTo(link, log)).findFirst().orElseThrow();
            assertThatThrownBy(() -> AtomicFile.write(name, writer -> {
                        writer.write("half".repeat(10_000));
                        throw new IOException("cut short");
                    }))
                    .isInstanceOf(UncheckedIOException.class);
            AtomicFile.write(name, writer -> writer.write("later"));

            assertThat(open.size()).isEqualTo(13);
        }
        assertThat(log).hasContent("earlier later");
    }

    private static boolean leadsTo(Path link, Path file) {
        try {
            return Files.readSymbolicLink(link).equals(file);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }
}
