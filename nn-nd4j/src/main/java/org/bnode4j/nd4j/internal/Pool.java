package org.bnode4j.nd4j.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Matrices for reuse, by shape. However shapes change, it holds at most twice the most that was in use at once: past
 * that, it frees idle matrices of the shapes that were asked for longest ago.
 */
final class Pool implements AutoCloseable {
    private record Shape(int rows, int columns) {}

    private final Map<Shape, Deque<Matrix>> idle = new LinkedHashMap<>(16, 0.75f, true);
    private final Set<Matrix> taken = new LinkedHashSet<>();
    private long bytesHeld;
    private long bytesTaken;
    private long mostTaken;

    /** Returns a matrix whose content is undefined. */
    Matrix take(int rows, int columns) {
        long bytes = Matrix.bytes(rows, columns);
        bytesTaken += bytes;
        mostTaken = Math.max(mostTaken, bytesTaken);
        Deque<Matrix> ready = idle.get(new Shape(rows, columns));
        Matrix matrix = ready == null ? null : ready.poll();
        if (matrix == null) {
            shrinkTo(2 * mostTaken - bytes);
            matrix = new Matrix(rows, columns);
            bytesHeld += bytes;
        }
        taken.add(matrix);
        return matrix;
    }

    void release(Matrix matrix) {
        if (taken.remove(matrix)) {
            bytesTaken -= matrix.bytes();
            idle.computeIfAbsent(new Shape(matrix.rows(), matrix.columns()), shape -> new ArrayDeque<>())
                    .push(matrix);
        }
    }

    /** Lends a matrix for an intermediate result. */
    void lend(int rows, int columns, Consumer<Matrix> use) {
        Matrix scratch = take(rows, columns);
        use.accept(scratch);
        release(scratch);
    }

    void releaseAll() {
        List.copyOf(taken).forEach(this::release);
    }

    long bytesHeld() {
        return bytesHeld;
    }

    @Override
    public void close() {
        releaseAll();
        shrinkTo(0);
    }

    private void shrinkTo(long limit) {
        Iterator<Deque<Matrix>> oldestFirst = idle.values().iterator();
        while (bytesHeld > limit && oldestFirst.hasNext()) {
            Deque<Matrix> matrices = oldestFirst.next();
            while (bytesHeld > limit && !matrices.isEmpty()) {
                Matrix matrix = matrices.removeLast();
                bytesHeld -= matrix.bytes();
                matrix.close();
            }
            if (matrices.isEmpty()) {
                oldestFirst.remove();
            }
        }
    }
}
