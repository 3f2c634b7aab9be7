package org.bnode4j.nn.internal.plain;

import java.util.Arrays;
import org.bnode4j.nn.internal.Buffer;

/** A matrix laid out row by row in an array of its own. */
final class PlainBuffer implements Buffer {
    final double[] values;
    private final int rows;
    private final int columns;

    PlainBuffer(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        this.values = new double[Math.multiplyExact(rows, columns)];
    }

    static double[] values(Buffer buffer) {
        return ((PlainBuffer) buffer).values;
    }

    /** Returns the array to add a result to, cleared first unless the result is to be added to what it holds. */
    static double[] target(Buffer buffer, boolean add) {
        double[] values = values(buffer);
        if (!add) {
            Arrays.fill(values, 0);
        }
        return values;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    /** Counts the objects around the numbers too, which outweigh them for a single small row. */
    @Override
    public long bytes() {
        return 128 + (long) Double.BYTES * values.length;
    }
}
