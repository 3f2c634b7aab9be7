package org.bnode4j.export.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.nn.internal.Buffer;
import org.bnode4j.nn.internal.DenseKernel;
import org.bnode4j.nn.internal.Elementwise;
import org.bnode4j.nn.internal.Kernels;
import org.jspecify.annotations.Nullable;

/** Kernels that compute symbols and not numbers. A tensor has one row, which stands for any batch. Nothing runs backward. */
final class TracingKernels implements Kernels {
    private final Algebra algebra;

    /** The symbol on its way into the next buffer that is filled, or out of the last one that was read. */
    @Nullable
    Symbol passing;

    private static final class Slot implements Buffer {
        private final int columns;
        private @Nullable Symbol symbol;

        Slot(int columns) {
            this.columns = columns;
        }

        @Override
        public int rows() {
            return 1;
        }

        @Override
        public int columns() {
            return columns;
        }

        @Override
        public long bytes() {
            return 0;
        }
    }

    TracingKernels(Algebra algebra) {
        this.algebra = algebra;
    }

    private static Symbol of(Buffer buffer) {
        return Objects.requireNonNull(((Slot) buffer).symbol);
    }

    private void set(Buffer out, boolean add, Symbol value) {
        ((Slot) out).symbol = add ? algebra.plus(of(out), value) : value;
    }

    private static UnsupportedOperationException untraceable(String what) {
        return new UnsupportedOperationException(what + " cannot be exported.");
    }

    @Override
    public Buffer allocate(int rows, int columns) {
        if (rows != 1) {
            throw untraceable("A tensor with a fixed number of rows");
        }
        return new Slot(columns);
    }

    @Override
    public void release(Buffer buffer) {}

    @Override
    public void releaseAll() {}

    @Override
    public void write(Buffer out, double[] values) {
        set(out, false, new Symbol.Constant(values.clone()));
    }

    @Override
    public void read(Buffer in, double[] values) {
        passing = of(in);
        Arrays.fill(values, Double.NaN);
    }

    @Override
    public void fill(Buffer out, double value) {
        set(out, false, passing == null ? Symbol.Constant.of(out.columns(), value) : passing);
    }

    @Override
    public void affine(Buffer out, Buffer x, double scale, double shift) {
        Symbol scaled = algebra.times(of(x), scale);
        set(out, false, shift == 0 ? scaled : algebra.plus(scaled, Symbol.Constant.of(out.columns(), shift)));
    }

    @Override
    public void combine(
            Buffer out, @Nullable Buffer base, double @Nullable [] rowScale, double[] weights, Buffer[] terms) {
        if (rowScale != null) {
            throw untraceable("A factor for each row");
        }
        Stream<Symbol> scaled = IntStream.range(0, terms.length).mapToObj(j -> algebra.times(of(terms[j]), weights[j]));
        set(
                out,
                false,
                Stream.concat(Stream.ofNullable(base).map(TracingKernels::of), scaled)
                        .reduce(algebra::plus)
                        .orElseThrow());
    }

    @Override
    public void multiply(Buffer out, boolean add, Buffer a, Buffer b) {
        set(out, add, algebra.times(of(a), of(b)));
    }

    @Override
    public void apply(Buffer out, Elementwise function, Buffer x) {
        set(out, false, algebra.apply(function, of(x)));
    }

    @Override
    public void concat(Buffer out, Buffer[] parts) {
        set(
                out,
                false,
                algebra.concat(Arrays.stream(parts).map(TracingKernels::of).toList()));
    }

    @Override
    public void slice(Buffer out, boolean add, Buffer in, int from) {
        set(
                out,
                add,
                algebra.select(
                        of(in), IntStream.range(from, from + out.columns()).toArray()));
    }

    @Override
    public void transformRows(Buffer out, boolean add, Buffer matrices, boolean transposed, Buffer x) {
        if (transposed) {
            throw untraceable("A gradient");
        }
        set(out, add, algebra.transform(of(matrices), of(x)));
    }

    @Override
    public DenseKernel dense(int inputs, int outputs) {
        return new DenseKernel() {
            private @Nullable Affine map;

            @Override
            public void load(double[] weight, double[] bias) {
                double[][] rows = new double[outputs][];
                Arrays.setAll(rows, row -> Arrays.copyOfRange(weight, row * inputs, (row + 1) * inputs));
                map = new Affine(rows, bias.clone());
            }

            @Override
            public void forward(Buffer out, Buffer x) {
                set(out, false, algebra.dense(Objects.requireNonNull(map), of(x)));
            }

            @Override
            public void backward(Buffer out, boolean add, Buffer gradient) {
                throw untraceable("A gradient");
            }

            @Override
            public void accumulate(Buffer gradient, Buffer x) {
                throw untraceable("A gradient");
            }

            @Override
            public void addGradientsTo(double[] into, int offset, boolean withBias) {
                throw untraceable("A gradient");
            }

            @Override
            public void clearGradients() {}
        };
    }

    @Override
    public void divide(Buffer out, Buffer a, Buffer b) {
        throw untraceable("A division");
    }

    @Override
    public void multiplyBySlope(Buffer gradient, Elementwise function, Buffer at) {
        throw untraceable("A gradient");
    }

    @Override
    public void addToColumns(Buffer out, int from, Buffer in) {
        throw untraceable("A gradient");
    }

    @Override
    public void copyRows(Buffer out, boolean add, Buffer in, int[] choice, int chosen) {
        throw untraceable("A choice of rows");
    }

    @Override
    public void sum(Buffer out, boolean add, Buffer in) {
        throw untraceable("A sum over an axis");
    }

    @Override
    public void broadcast(Buffer out, boolean add, Buffer in) {
        throw untraceable("A repeated column");
    }

    @Override
    public void outerRows(Buffer out, boolean add, Buffer a, Buffer b) {
        throw untraceable("A gradient");
    }
}
