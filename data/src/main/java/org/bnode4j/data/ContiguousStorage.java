package org.bnode4j.data;

import java.nio.ByteBuffer;

/** An array that is stored in one piece, which is read through a small buffer. */
record ContiguousStorage(int middle, int last, int elementSize, Bytes source) implements Storage {
    private static final int BUFFER_BYTES = 1 << 18;

    /** Fills a buffer with the array's bytes from an offset. */
    interface Bytes {
        void read(ByteBuffer into, long offset);
    }

    @Override
    public void read(int from, int to, Runs runs) {
        long next = (long) from * middle * last;
        long end = (long) to * middle * last;
        int capacity = (int) Math.min(end - next, Math.max(1, BUFFER_BYTES / elementSize));
        ByteBuffer buffer = ByteBuffer.allocate(capacity * elementSize);
        while (next < end) {
            int elements = (int) Math.min(capacity, end - next);
            source.read(buffer.clear().limit(elements * elementSize), next * elementSize);
            for (int done = 0; done < elements; ) {
                long line = next / last;
                int j = (int) (next % last);
                int count = Math.min(last - j, elements - done);
                runs.accept(
                        (int) (line / middle), (int) (line % middle), j, buffer.position(done * elementSize), count);
                done += count;
                next += count;
            }
        }
    }
}
