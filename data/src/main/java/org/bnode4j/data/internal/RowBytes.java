package org.bnode4j.data.internal;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;

/** Rows of doubles that are fetched as they are read, one at a time. */
final class RowBytes implements Bytes {
    private final int count;
    private final int rowBytes;
    private final IntFunction<double[]> rows;
    private final ByteBuffer row;
    private int held = -1;

    RowBytes(int count, int rowBytes, IntFunction<double[]> rows) {
        this.count = count;
        this.rowBytes = rowBytes;
        this.rows = rows;
        this.row = Spool.allocate(rowBytes);
    }

    @Override
    public long size() {
        return (long) count * rowBytes;
    }

    @Override
    public ByteBuffer read(ByteBuffer into, long offset) {
        while (into.hasRemaining()) {
            long position = offset + into.position();
            int index = (int) (position / rowBytes);
            if (index != held) {
                double[] values = rows.apply(index);
                if (values.length != rowBytes / Double.BYTES) {
                    throw new IllegalStateException("Row " + index + " does not fit the shape of its array.");
                }
                row.asDoubleBuffer().put(values);
                held = index;
            }
            int within = (int) (position % rowBytes);
            into.put(row.slice(within, Math.min(into.remaining(), rowBytes - within)));
        }
        return into.flip();
    }
}
