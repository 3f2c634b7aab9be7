package org.bnode4j.training.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bnode4j.training.internal.RunException;
import org.jspecify.annotations.Nullable;

/** One training's claim on its folder. The system drops it when the process ends, however it ends. */
public final class FolderLock implements AutoCloseable {
    /** Closing any channel to a file drops all of this process's locks on it, so a second one must not be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Makes the folder if need be and claims it, or throws a {@link RunException}. */
    public static FolderLock claim(RunFolder folder) {
        try {
            Path file = Files.createDirectories(folder.path().resolve(".hydra"))
                    .toRealPath()
                    .resolve("lock");
            if (HELD.add(file)) {
                FolderLock lock = tryLock(file);
                if (lock != null) {
                    return lock;
                }
            }
        } catch (IOException e) {
            throw new RunException("Cannot write to the folder " + folder.path() + ": " + e, e);
        }
        throw new RunException(
                "Another training is running in " + folder.path() + ". Wait for it, or choose another folder.");
    }

    private static @Nullable FolderLock tryLock(Path file) throws IOException {
        FileChannel channel = null;
        boolean locked = false;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            locked = channel.tryLock() != null;
            return locked ? new FolderLock(file, channel) : null;
        } finally {
            if (!locked) {
                if (channel != null) {
                    channel.close();
                }
                HELD.remove(file);
            }
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(file);
        }
    }
}
