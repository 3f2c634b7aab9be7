package org.bnode4j.data.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void theOldContentStaysUntilTheNewIsWhole() {
        Path target = folder.resolve("new/file");
        AtomicFile.write(target, new byte[] {1, 2});
        AtomicFile.write(target, stream -> {
            stream.write(3);
            stream.close();
            assertThat(target).hasBinaryContent(new byte[] {1, 2});
        });
        assertThat(target).hasBinaryContent(new byte[] {3});
        assertThat(target.getParent().toFile().list()).containsExactly("file");
    }

    @Test
    void aFailureNamesTheFileAndLosesNothing() {
        Path target = folder.resolve("file");
        AtomicFile.write(target, new byte[] {1});
        assertThatThrownBy(() -> AtomicFile.write(target, stream -> {
                    stream.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessage("Cannot write " + target + ": No space left on device.");
        assertThatThrownBy(() -> AtomicFile.write(folder, new byte[0])).hasMessageEndingWith("it is a folder.");
        assertThatThrownBy(() -> AtomicFile.write(target.resolve("below"), new byte[0]))
                .hasMessageEndingWith(target + " is not a folder.");
        assertThat(target).hasBinaryContent(new byte[] {1});
        assertThat(folder.toFile().list()).containsExactly("file");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void permissionsAreThoseOfAnyNewFileAlsoInALinkedFolder() throws IOException {
        Path target = Files.createSymbolicLink(folder.resolve("link"), folder).resolve("file");
        AtomicFile.write(target, new byte[0]);
        assertThat(Files.getPosixFilePermissions(target))
                .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("ordinary"))));
    }
}
