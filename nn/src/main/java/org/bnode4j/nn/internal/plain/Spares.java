package org.bnode4j.nn.internal.plain;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;

/** Keeps released buffers for the next allocation of their shape, which finds them still in the processor's cache. */
final class Spares {
    private static final long MOST_BYTES = 4 << 20;

    private record Shape(int rows, int columns) {}

    private final Map<Shape, ArrayDeque<PlainBuffer>> byShape = new HashMap<>();
    private Shape lastShape = new Shape(0, 0);
    private ArrayDeque<PlainBuffer> last = new ArrayDeque<>();
    private long bytes;

    PlainBuffer take(int rows, int columns) {
        PlainBuffer spare = stack(rows, columns).pollLast();
        if (spare == null) {
            return new PlainBuffer(rows, columns);
        }
        bytes -= spare.bytes();
        return spare;
    }

    void give(PlainBuffer buffer) {
        if (bytes + buffer.bytes() > MOST_BYTES) {
            // What has piled up may be of shapes that nobody asks for any more.
            byShape.values().forEach(ArrayDeque::clear);
            bytes = 0;
        } else {
            stack(buffer.rows(), buffer.columns()).addLast(buffer);
            bytes += buffer.bytes();
        }
    }

    private ArrayDeque<PlainBuffer> stack(int rows, int columns) {
        if (rows != lastShape.rows || columns != lastShape.columns) {
            lastShape = new Shape(rows, columns);
            last = byShape.computeIfAbsent(lastShape, shape -> new ArrayDeque<>());
        }
        return last;
    }
}
