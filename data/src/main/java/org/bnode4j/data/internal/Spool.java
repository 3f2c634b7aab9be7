package org.bnode4j.data.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Bytes that wait to be copied into a file: a few in memory, and the rest in a temporary file beside the target. */
final class Spool implements Bytes {
    static final int BUFFER_BYTES = 1 << 18;

    private final Path target;
    private ByteBuffer buffer = allocate(0);
    private @Nullable FileChannel overflow;
    private long spilled;

    Spool(Path target) {
        this.target = target;
    }

    /** Returns a buffer in the byte order that jhdf declares for numbers. */
    static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }

    /** Returns the buffer to append to, with room for at least this many bytes. */
    ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes && buffer.capacity() >= BUFFER_BYTES) {
            spill();
        }
        if (buffer.remaining() < bytes) {
            buffer = allocate(Math.max(2 * buffer.capacity(), buffer.position() + bytes))
                    .put(buffer.flip());
        }
        return buffer;
    }

    private void spill() {
        try {
            if (overflow == null) {
                // On Unix the name is removed at once, so not even a killed process leaves the file behind.
                overflow = FileChannel.open(
                        AtomicFile.temporaryBeside(target),
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            // A view at a fixed place, so that a failed write changes nothing.
            ByteBuffer pending = buffer.slice(0, buffer.position());
            while (pending.hasRemaining()) {
                overflow.write(pending, spilled + pending.position());
            }
            spilled += pending.limit();
            buffer.clear();
        } catch (IOException e) {
            throw AtomicFile.failure(target, e);
        }
    }

    @Override
    public long size() {
        return spilled + buffer.position();
    }

    @Override
    public ByteBuffer read(ByteBuffer into, long offset) throws IOException {
        while (overflow != null && into.hasRemaining() && offset + into.position() < spilled) {
            if (overflow.read(into, offset + into.position()) < 0) {
                throw new EOFException("its temporary file was cut off");
            }
        }
        if (into.hasRemaining()) {
            into.put(buffer.slice((int) (offset + into.position() - spilled), into.remaining()));
        }
        return into.flip();
    }

    @Override
    public void close() {
        try {
            if (overflow != null) {
                overflow.close();
            }
        } catch (IOException e) {
            throw AtomicFile.failure(target, e);
        }
    }
}
