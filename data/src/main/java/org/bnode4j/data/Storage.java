package org.bnode4j.data;

import java.nio.ByteBuffer;

/** The bytes of an array, seen with three axes: (n) as (1, 1, n), and (rows, n) as (rows, 1, n). */
interface Storage {
    /** Takes {@code count} elements along the last axis from (row, i, j). They start at the buffer's position. */
    interface Runs {
        void accept(int row, int i, int j, ByteBuffer bytes, int count);
    }

    /** Hands over every element of the rows from {@code from} up to {@code to} once, in any order. */
    void read(int from, int to, Runs runs);

    /** Returns a shape of at most three axes, or a chunk's shape or offset, with three. New axes get the filler. */
    static long[] threeAxes(long[] axes, long filler) {
        return switch (axes.length) {
            case 0 -> new long[] {filler, filler, filler};
            case 1 -> new long[] {filler, filler, axes[0]};
            case 2 -> new long[] {axes[0], filler, axes[1]};
            default -> axes.clone();
        };
    }
}
