package org.bnode4j.data.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/**
 * Writes files that appear whole or not at all. Missing folders are made, and an existing file is replaced. A failure
 * is an {@link UncheckedIOException} that names the file, and leaves an existing file as it was.
 */
public final class AtomicFile {
    private AtomicFile() {}

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes it to a buffered stream, which it need not close. */
        void writeTo(OutputStream stream) throws IOException;
    }

    /** Fills an empty file that already exists. */
    interface Filler {
        void fill(Path file) throws IOException;
    }

    /** Writes bytes. */
    public static void write(Path target, byte[] bytes) {
        write(target, stream -> stream.write(bytes));
    }

    /** Writes what the content streams. */
    public static void write(Path target, Content content) {
        fill(target, file -> {
            try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
                content.writeTo(stream);
            }
        });
    }

    static void fill(Path target, Filler filler) {
        try {
            // Files.createTempFile would keep everyone else from reading the result.
            Path temporary = Files.createFile(temporaryBeside(target));
            try {
                filler.fill(temporary);
                try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Removes what killed processes left half written in a folder. Nothing else may be writing there. */
    public static void removeLeftovers(Path folder) {
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(folder, ".bnode-*.tmp")) {
            for (Path file : leftovers) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    /** Makes the target's folder and returns an unused name in it. */
    static Path temporaryBeside(Path target) throws IOException {
        if (Files.isDirectory(target)) {
            throw new IOException("it is a folder");
        }
        Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
        // Up to Java 18, createDirectories refuses a link to a folder.
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return folder.resolve(".bnode-" + UUID.randomUUID() + ".tmp");
    }

    /** Returns the error for a file that cannot be written. */
    public static UncheckedIOException failure(Path target, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileAlreadyExistsException inTheWay) {
            reason = inTheWay.getFile() + " is not a folder";
        } else if (cause instanceof FileSystemException other && other.getReason() != null) {
            reason = other.getReason();
        }
        return new UncheckedIOException("Cannot write " + target + ": " + reason + ".", cause);
    }
}
