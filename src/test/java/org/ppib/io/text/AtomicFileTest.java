package org.ppib.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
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
}
