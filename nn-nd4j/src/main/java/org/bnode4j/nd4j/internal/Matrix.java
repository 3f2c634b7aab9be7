package org.bnode4j.nd4j.internal;

import java.util.HashMap;
import java.util.Map;
import org.bnode4j.nn.internal.Buffer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

/** An array that owns its memory, and its views, which are kept because making one costs more than most kernels. */
final class Matrix implements Buffer, AutoCloseable {
    /** An estimate of the Java and native objects around an array's numbers. */
    private static final int OVERHEAD = 1024;

    private record Columns(int from, int count) {}

    final INDArray array;
    private final int rows;
    private final int columns;
    private final Map<Columns, INDArray> slices = new HashMap<>();
    private final Map<Integer, INDArray> stacks = new HashMap<>();

    /** Allocates outside any workspace that the caller has open, whose end would free the memory under us. */
    Matrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        // Not createUninitializedDetached: on CUDA it ignores the order that it is given.
        MemoryWorkspace outside = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
        try (outside) {
            this.array = Nd4j.createUninitialized(DataType.FLOAT, new long[] {rows, columns}, 'c');
        }
    }

    static Matrix of(Buffer buffer) {
        return (Matrix) buffer;
    }

    static INDArray array(Buffer buffer) {
        return of(buffer).array;
    }

    static long bytes(int rows, int columns) {
        return OVERHEAD + (long) Float.BYTES * rows * columns;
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
        return bytes(rows, columns);
    }

    INDArray slice(int from, int count) {
        if (count == columns) {
            return array;
        }
        return slices.computeIfAbsent(
                new Columns(from, count),
                key -> array.get(NDArrayIndex.all(), NDArrayIndex.interval(from, from + count)));
    }

    /** Views each row as a matrix of a height: (rows, height, columns / height). */
    INDArray stack(int height) {
        return stacks.computeIfAbsent(height, key -> array.reshape('c', rows, height, columns / height));
    }

    void write(double... values) {
        float[] rounded = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            rounded[i] = (float) values[i];
        }
        // CUDA copies on another stream than it computes on, where a kernel may still be reading the old values.
        Nd4j.getExecutioner().commit();
        array.data().setData(rounded);
    }

    float[] read() {
        Nd4j.getExecutioner().commit();
        return array.data().asFloat();
    }

    @Override
    public void close() {
        array.close();
    }
}
