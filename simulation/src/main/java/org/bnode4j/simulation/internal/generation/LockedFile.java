package org.bnode4j.simulation.internal.generation;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bnode4j.data.internal.AtomicFile;
import org.bnode4j.simulation.SimulationException;

/**
 * A file that one generation has to itself, until it closes the file or its process dies. Threads may share it, and
 * interrupting one does not close it, as it would a channel. A file that is left empty is removed.
 */
final class LockedFile implements AutoCloseable {
    // On Unix, closing any handle of a file drops the whole process's lock, so a second one must not even be opened.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();
    private static final int LARGEST_TRANSFER = 1 << 20;

    private final Path path;
    private final Path key;
    private final RandomAccessFile file;

    private LockedFile(Path path, Path key, RandomAccessFile file) {
        this.path = path;
        this.key = key;
        this.file = file;
    }

    /** Opens or makes the file, and refuses one that is in use. */
    static LockedFile open(Path path) {
        Path folder = Objects.requireNonNull(path.getParent());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Path key = folder.toRealPath().resolve(path.getFileName());
            if (!HELD.add(key)) {
                throw inUse(folder);
            }
            try {
                return new LockedFile(path, key, lock(path, folder));
            } catch (IOException | RuntimeException e) {
                HELD.remove(key);
                throw e;
            }
        } catch (IOException e) {
            throw AtomicFile.failure(path, e);
        }
    }

    private static RandomAccessFile lock(Path path, Path folder) throws IOException {
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
        try {
            // The earlier owner may have removed the file between its opening and its locking here.
            if (file.getChannel().tryLock() == null || Files.notExists(path)) {
                throw inUse(folder);
            }
            return file;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static SimulationException inUse(Path folder) {
        return new SimulationException("Another generation is writing to " + folder
                + ". Wait for it or stop it, or choose another pModel.RawData.versionName.");
    }

    synchronized long size() {
        try {
            return file.length();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    synchronized void read(long position, byte[] into) {
        try {
            file.seek(position);
            for (int done = 0; done < into.length; done += LARGEST_TRANSFER) {
                file.readFully(into, done, Math.min(LARGEST_TRANSFER, into.length - done));
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    synchronized void write(long position, byte[] bytes) {
        try {
            file.seek(position);
            for (int done = 0; done < bytes.length; done += LARGEST_TRANSFER) {
                file.write(bytes, done, Math.min(LARGEST_TRANSFER, bytes.length - done));
            }
        } catch (IOException e) {
            throw AtomicFile.failure(path, e);
        }
    }

    synchronized void clear() {
        try {
            file.setLength(0);
        } catch (IOException e) {
            throw AtomicFile.failure(path, e);
        }
    }

    /** Waits until what was written would outlast a power cut. Writers go on meanwhile. */
    void sync() {
        try {
            file.getFD().sync();
        } catch (IOException e) {
            throw AtomicFile.failure(path, e);
        }
    }

    private UncheckedIOException unreadable(IOException cause) {
        return new UncheckedIOException("Cannot read " + path + ": " + cause.getMessage() + ".", cause);
    }

    @Override
    public synchronized void close() {
        try {
            boolean toRemove;
            try (file) {
                toRemove = file.length() == 0 && !path.toFile().delete();
            }
            if (toRemove) {
                // Windows removes no file that is open.
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            throw AtomicFile.failure(path, e);
        } finally {
            HELD.remove(key);
        }
    }
}
