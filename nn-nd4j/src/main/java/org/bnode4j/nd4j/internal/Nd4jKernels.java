package org.bnode4j.nd4j.internal;

import static org.bnode4j.nd4j.internal.Matrix.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bnode4j.nn.internal.Buffer;
import org.bnode4j.nn.internal.DenseKernel;
import org.bnode4j.nn.internal.Elementwise;
import org.bnode4j.nn.internal.Kernels;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Kernels as calls to ND4J on whole matrices. */
final class Nd4jKernels implements Kernels {
    private final Pool pool = new Pool();
    private final Operations ops = new Operations();
    private final Functions functions = new Functions(ops, pool);
    private final List<Nd4jDense> layers = new ArrayList<>();

    @Override
    public Buffer allocate(int rows, int columns) {
        return pool.take(rows, columns);
    }

    @Override
    public void release(Buffer buffer) {
        pool.release(Matrix.of(buffer));
    }

    @Override
    public void releaseAll() {
        pool.releaseAll();
    }

    @Override
    public void write(Buffer out, double[] values) {
        Matrix.of(out).write(values);
    }

    @Override
    public void read(Buffer in, double[] values) {
        float[] stored = Matrix.of(in).read();
        Arrays.setAll(values, i -> stored[i]);
    }

    @Override
    public void fill(Buffer out, double value) {
        ops.fill(array(out), value);
    }

    @Override
    public void affine(Buffer out, Buffer x, double scale, double shift) {
        scale(array(out), array(x), scale);
        if (shift != 0) {
            ops.add(array(out), array(out), ops.scalar(shift));
        }
    }

    @Override
    public void combine(
            Buffer out, @Nullable Buffer base, double @Nullable [] rowScale, double[] weights, Buffer[] terms) {
        if (base == null) {
            scaledSum(Matrix.of(out), rowScale, weights, terms);
        } else if (rowScale == null && terms.length == 1 && weights[0] == 1) {
            ops.add(array(out), array(base), array(terms[0]));
        } else {
            pool.lend(out.rows(), out.columns(), sum -> {
                scaledSum(sum, rowScale, weights, terms);
                ops.add(array(out), array(base), sum.array);
            });
        }
    }

    private void scaledSum(Matrix out, double @Nullable [] rowScale, double[] weights, Buffer[] terms) {
        scale(out.array, array(terms[0]), weights[0]);
        for (int j = 1; j < terms.length; j++) {
            INDArray term = array(terms[j]);
            double weight = weights[j];
            produce(out, true, scaled -> scale(scaled.array, term, weight));
        }
        if (rowScale == null) {
            return;
        }
        if (Arrays.stream(rowScale).allMatch(factor -> factor == rowScale[0])) {
            // Fixed steps are the same for all rows, and then need no copy to the device.
            ops.multiply(out.array, out.array, ops.scalar(rowScale[0]));
        } else {
            pool.lend(out.rows(), 1, factors -> {
                factors.write(rowScale);
                ops.multiply(out.array, out.array, factors.array);
            });
        }
    }

    private void scale(INDArray out, INDArray x, double factor) {
        if (factor == 1) {
            out.assign(x);
        } else {
            ops.multiply(out, x, ops.scalar(factor));
        }
    }

    @Override
    public void multiply(Buffer out, boolean add, Buffer a, Buffer b) {
        produce(out, add, product -> ops.multiply(product.array, array(a), array(b)));
    }

    @Override
    public void divide(Buffer out, Buffer a, Buffer b) {
        ops.divide(array(out), array(a), array(b));
    }

    @Override
    public void apply(Buffer out, Elementwise function, Buffer x) {
        functions.apply(array(out), function, array(x));
    }

    @Override
    public void multiplyBySlope(Buffer gradient, Elementwise function, Buffer at) {
        functions.multiplyBySlope(array(gradient), function, array(at));
    }

    @Override
    public void concat(Buffer out, Buffer[] parts) {
        int from = 0;
        for (Buffer part : parts) {
            ops.copy(Matrix.of(out).slice(from, part.columns()), false, array(part));
            from += part.columns();
        }
    }

    @Override
    public void slice(Buffer out, boolean add, Buffer in, int from) {
        ops.copy(array(out), add, Matrix.of(in).slice(from, out.columns()));
    }

    @Override
    public void addToColumns(Buffer out, int from, Buffer in) {
        ops.copy(Matrix.of(out).slice(from, in.columns()), true, array(in));
    }

    @Override
    public void copyRows(Buffer out, boolean add, Buffer in, int[] choice, int chosen) {
        int[] rows = IntStream.range(0, choice.length)
                .filter(row -> choice[row] == chosen)
                .toArray();
        if (rows.length == out.rows()) {
            ops.copy(array(out), add, array(in));
        } else if (rows.length > 0) {
            pool.lend(rows.length, out.columns(), some -> ops.copyRows(array(out), add, array(in), rows, some.array));
        }
    }

    @Override
    public void sum(Buffer out, boolean add, Buffer in) {
        boolean overRows = out.rows() < in.rows();
        boolean overColumns = out.columns() < in.columns();
        if (overRows && overColumns) {
            pool.lend(in.rows(), 1, rowSums -> {
                sum(rowSums, false, in);
                sum(out, add, rowSums);
            });
        } else if (overRows || overColumns) {
            produce(out, add, sums -> ops.sum(sums.array, array(in), overRows ? 0 : 1));
        } else {
            ops.copy(array(out), add, array(in));
        }
    }

    @Override
    public void broadcast(Buffer out, boolean add, Buffer in) {
        if (!add) {
            fill(out, 0);
        }
        ops.add(array(out), array(out), array(in));
    }

    @Override
    public void transformRows(Buffer out, boolean add, Buffer matrices, boolean transposed, Buffer x) {
        int height = transposed ? x.columns() : out.columns();
        pool.lend(matrices.rows(), matrices.columns(), terms -> {
            ops.multiply(
                    terms.stack(height),
                    Matrix.of(matrices).stack(height),
                    Matrix.of(x).stack(transposed ? height : 1));
            produce(
                    out,
                    add,
                    sums -> ops.sum(sums.stack(transposed ? 1 : height), terms.stack(height), transposed ? 1 : 2));
        });
    }

    @Override
    public void outerRows(Buffer out, boolean add, Buffer a, Buffer b) {
        int height = a.columns();
        produce(
                out,
                add,
                outer -> ops.multiply(
                        outer.stack(height),
                        Matrix.of(a).stack(height),
                        Matrix.of(b).stack(1)));
    }

    @Override
    public DenseKernel dense(int inputs, int outputs) {
        Nd4jDense layer = new Nd4jDense(ops, inputs, outputs);
        layers.add(layer);
        return layer;
    }

    @Override
    public void close() {
        layers.forEach(Nd4jDense::close);
        layers.clear();
        pool.close();
        ops.close();
    }

    /** Lets a kernel that can only write its result add it too. */
    private void produce(Buffer out, boolean add, Consumer<Matrix> kernel) {
        if (add) {
            pool.lend(out.rows(), out.columns(), term -> {
                kernel.accept(term);
                ops.add(array(out), array(out), term.array);
            });
        } else {
            kernel.accept(Matrix.of(out));
        }
    }
}
