package org.bnode4j.nn.internal.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.bnode4j.nn.internal.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * A matrix within a slab. Each row is padded to whole cache lines and the rows to a multiple of {@link #ROW_GROUP}, so
 * that kernels need no tails. Padding holds anything, and no kernel lets it reach a real entry.
 */
final class Block implements Buffer {
    static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();
    static final int LINE = 16;
    static final int ROW_GROUP = 8;

    final float[] data;
    final int start;
    final int stride;

    /** The floats from the first row's start to the last real row's end. */
    final int length;

    /** The free list that this block returns to, and its successor there. */
    final Arena.Shelf shelf;

    @Nullable
    Block nextFree;

    private final int rows;
    private final int columns;

    Block(float[] data, int start, int rows, int columns, Arena.Shelf shelf) {
        this.data = data;
        this.start = start;
        this.rows = rows;
        this.columns = columns;
        this.stride = roundUp(columns, LINE);
        this.length = rows * stride;
        this.shelf = shelf;
    }

    static int roundUp(int count, int unit) {
        return (count + unit - 1) / unit * unit;
    }

    static int floats(int rows, int columns) {
        return Math.multiplyExact(roundUp(rows, ROW_GROUP), roundUp(columns, LINE));
    }

    int row(int row) {
        return start + row * stride;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public long bytes() {
        return (long) Float.BYTES * roundUp(rows, ROW_GROUP) * stride;
    }
}
