package org.bnode4j.export.internal;

import java.util.stream.DoubleStream;

/** What a traced tensor stands for. Its last axis holds the tensor's columns. */
sealed interface Symbol {
    /** The axes before the columns. A value with fewer is repeated to fit one with more. */
    enum Extent {
        CONSTANT,
        /** (batch). */
        BATCH,
        /** (samples, batch). */
        SERIES
    }

    Extent extent();

    int columns();

    /** A value of the graph. */
    record Named(String name, Extent extent, int columns) implements Symbol {}

    /** The same numbers for each trajectory. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Constant(double[] values) implements Symbol {
        static Constant of(int columns, double value) {
            return new Constant(
                    DoubleStream.generate(() -> value).limit(columns).toArray());
        }

        @Override
        public Extent extent() {
            return Extent.CONSTANT;
        }

        @Override
        public int columns() {
            return values.length;
        }
    }

    /**
     * An affine map of a value that is not in the graph yet, so that the scales, masks and slices that follow still fold
     * into its weights.
     *
     * @param home the graph in which it arose, so that what arose before a loop is not computed in it
     * @param embedding whether the map only pads or sums its input, and so is best folded into the next layer
     */
    record Mapped(Symbol base, Affine map, OnnxGraph home, boolean embedding) implements Symbol {
        @Override
        public Extent extent() {
            return base.extent();
        }

        @Override
        public int columns() {
            return map.outputs();
        }
    }
}
