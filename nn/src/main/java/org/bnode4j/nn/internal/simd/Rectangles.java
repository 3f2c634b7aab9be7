package org.bnode4j.nn.internal.simd;

import static org.bnode4j.nn.internal.simd.Block.LANES;
import static org.bnode4j.nn.internal.simd.Block.SPECIES;

import jdk.incubator.vector.FloatVector;

/** Moves a range of columns between blocks, touching nothing beside it. A source stride of 0 repeats one row. */
final class Rectangles {
    private Rectangles() {}

    static void copy(Block out, int outColumn, Block in, int inColumn, int inStride, int count) {
        int rows = out.rows();
        int column = 0;
        for (; column + LANES <= count; column += LANES) {
            int from = in.start + inColumn + column;
            int to = out.start + outColumn + column;
            for (int row = 0; row < rows; row++, from += inStride, to += out.stride) {
                FloatVector.fromArray(SPECIES, in.data, from).intoArray(out.data, to);
            }
        }
        for (; column < count; column++) {
            int from = in.start + inColumn + column;
            int to = out.start + outColumn + column;
            for (int row = 0; row < rows; row++, from += inStride, to += out.stride) {
                out.data[to] = in.data[from];
            }
        }
    }

    static void add(Block out, int outColumn, Block in, int inColumn, int inStride, int count) {
        int rows = out.rows();
        int column = 0;
        for (; column + LANES <= count; column += LANES) {
            int from = in.start + inColumn + column;
            int to = out.start + outColumn + column;
            for (int row = 0; row < rows; row++, from += inStride, to += out.stride) {
                FloatVector.fromArray(SPECIES, in.data, from)
                        .add(FloatVector.fromArray(SPECIES, out.data, to))
                        .intoArray(out.data, to);
            }
        }
        for (; column < count; column++) {
            int from = in.start + inColumn + column;
            int to = out.start + outColumn + column;
            for (int row = 0; row < rows; row++, from += inStride, to += out.stride) {
                out.data[to] += in.data[from];
            }
        }
    }
}
